// Cells as a spreadsheet should have them, whether they are exported or copied.
import { isEmpty } from '../../../base/values.js';
import { movePoint } from '../../../i18n/number-style.js';
import { isBlankIn } from '../../../model/built-in-rules.js';
import { toCell, type OutputCell } from '../../../transfer/table/output.js';
import type { Column } from '../columns/column.js';
import type { Uses } from '../contract/apis.js';

type SheetHost = Uses<'references'>;

/** Few enough for their titles to fit in the cache together, even where a cell has many. */
const ROWS_PER_PART = 200;

/** Numbers and dates raw, and keys and codes as what they stand for. A title that is on its way is `undefined`. */
export function sheetValues({ use }: SheetHost, columns: readonly Column[], items: unknown[]): unknown[][] {
  const references = use('references');
  const valueOf = (column: Column, item: unknown): unknown => {
    const titles = references?.titlesOf(column, item);
    if (titles?.length) return titles.length > 1 ? titles : titles[0];
    const value = column.read(item);
    const { type = 'text' } = column;
    if ((isEmpty(value) && isBlankIn({ type }, value)) || type === 'password') return null;
    return type === 'enum' ? [value].flat().map((each) => column.format(each)) : value;
  };
  return items.map((item) => columns.map((column) => valueOf(column, item)));
}

/** A value for the clipboard. An application's type is copied as it is shown, if a paste can read that back. */
export function copiedCell(value: unknown, { type, customType, field, options }: Column, locale: string): OutputCell {
  if (customType?.format && customType.parse && !isEmpty(value))
    return toCell(customType.format(value, { locale: options.locale ?? locale }), 'text');
  const cell = toCell(value, type);
  return field?.percent && cell.kind === 'number' ? { ...cell, text: `${movePoint(cell.text, 2)}%` } : cell;
}

/** `sheetValues` in parts, each once its titles have come. */
export async function* fetchSheetValues(
  grid: SheetHost,
  columns: readonly Column[],
  items: unknown[],
): AsyncGenerator<unknown[][]> {
  const references = grid.use('references');
  for (let from = 0; from < items.length; from += ROWS_PER_PART) {
    const part = items.slice(from, from + ROWS_PER_PART);
    if (references) {
      sheetValues(grid, columns, part);
      await references.whenLoaded();
    }
    yield sheetValues(grid, columns, part);
  }
}
