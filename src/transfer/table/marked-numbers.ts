import { markRemover, movePoint } from '../../i18n/number-style.js';
import type { NumberStyle } from '../../model/model.js';
import type { Notation, Reading } from './notation.js';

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
