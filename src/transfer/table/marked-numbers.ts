import { markRemover, movePoint } from '../../i18n/number-style.js';
import { t } from '../../i18n/translate.js';
import type { NumberStyle } from '../../model/model.js';
import { messages } from './messages.js';
import type { Notation, Reading } from './notation.js';
import type { Cell } from './table.js';

const HAS_MARK = /[^-\d.,]/;

/**
 * Lets a notation read numbers that have their field's currency, unit or percent sign. As in a spreadsheet, `15%` and
 * `0.15` are the same number.
 */
export function withMarks(notation: Notation, style: NumberStyle, locale: string): Notation {
  if (!style.currency && !style.unit && !style.percent) return notation;
  const unmarked = markRemover(style, locale);
  const [first, second] = notation.readings.map((read): Reading => (text) => {
    const asItIs = read(text);
    const bare = asItIs === undefined && HAS_MARK.test(text) && unmarked(text);
    if (!bare) return asItIs;
    const digits = read(bare);
    return digits && style.percent ? movePoint(digits, -2) : digits;
  });
  return { ...notation, readings: [first, second] };
}

/**
 * Says why a cell of a percent field cannot be taken. A bare `15` hardly means 1500%, and the `0.5` below it is then
 * no half either, so one such number puts all the bare ones of its column in doubt.
 */
export function percentDoubts(
  cells: Cell[],
  valueAt: (row: number) => unknown,
  locale: string,
): (row: number) => string | undefined {
  const unmarked = markRemover({ percent: true }, locale);
  const bareSizeAt = (row: number): number =>
    unmarked(String(cells[row])) === undefined ? Math.abs(Number(valueAt(row))) : 0;
  const isInDoubt = cells.some((_, row) => bareSizeAt(row) > 1);
  return (row) => (isInDoubt && bareSizeAt(row) > 0 ? t(messages.barePercent, {}, locale) : undefined);
}
