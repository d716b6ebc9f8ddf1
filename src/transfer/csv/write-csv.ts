import { withoutIsolates } from '../../i18n/direction.js';
import { movePoint } from '../../i18n/number-style.js';
import { checkLocale } from '../../i18n/registry.js';
import { listSeparator, usesDecimalComma } from '../table/numbers.js';
import { cellWriter, forEachItem, type OutputCell, type OutputTable, type WriteTableOptions } from '../table/output.js';
import { markedHeader, needsMarkedHeader, textCell } from './quoting.js';

const LINES_PER_PART = 2000;
/** Without it, Excel takes the file for Windows-1252. */
const BYTE_ORDER_MARK = '\ufeff';

/** Writes CSV that Excel opens correctly in `locale`, and in which no text can run as a formula. */
export async function writeCsv<T>(
  table: OutputTable<T>,
  { locale: tag, signal }: WriteTableOptions = {},
): Promise<Blob> {
  const locale = tag ? checkLocale(tag) : undefined;
  const point = usesDecimalComma(locale) ? ',' : '.';
  const delimiter = listSeparator(locale);
  const markedColumns = new Set<number>();
  const spell = ({ kind, text }: OutputCell, column: number): string => {
    if (kind === 'text') {
      if (!markedColumns.has(column) && needsMarkedHeader(text, delimiter)) markedColumns.add(column);
      return textCell(text);
    }
    if (kind === 'number' && table.columns[column].percent) return `${movePoint(text, 2).replace('.', point)}%`;
    if (kind === 'number') return text.replace('.', point);
    if (kind === 'boolean') return text.toUpperCase();
    return kind === 'datetime' ? text.replace('T', ' ').replace('.000', '').replace('.', point) : text;
  };
  const parts: Blob[] = [];
  const lines: string[] = [];
  const flush = (): void => void parts.push(new Blob([lines.splice(0).join('\r\n'), '\r\n']));
  const writers = table.columns.map((column) => cellWriter(column, locale));
  await forEachItem(table.items, signal, (item) => {
    if (lines.length === LINES_PER_PART) flush();
    lines.push(writers.map((cellOf, at) => spell(cellOf(item), at)).join(delimiter));
  });
  if (lines.length > 0) flush();
  const headers = table.columns.map(({ header }, at) =>
    markedColumns.has(at) ? markedHeader(withoutIsolates(header)) : textCell(withoutIsolates(header)),
  );
  return new Blob([BYTE_ORDER_MARK, headers.join(delimiter), '\r\n', ...parts], { type: 'text/csv;charset=utf-8' });
}
