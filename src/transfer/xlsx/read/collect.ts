import type { Work } from '../../../base/slices.js';
import { t } from '../../../i18n/translate.js';
import { MAX_CELLS, TableCollector, tooManyCells } from '../../table/collector.js';
import { findHeader, looksLikeData, SAMPLE_ROWS } from '../../table/header.js';
import { isBlank, type ParseTableOptions, type RawTable, type Row } from '../../table/table.js';
import { messages } from '../messages.js';
import { rowsOf } from './rows.js';
import type { Sheet } from './sheet.js';
import type { SheetTable } from './tables.js';

const filledCount = ({ cells }: Row): number => cells.filter((cell) => !isBlank(cell)).length;

function firstRows(sheet: Sheet, locale?: string): Row[] {
  const rows: Row[] = [];
  for (const row of rowsOf(sheet, locale)) {
    if (filledCount(row) > 0) rows.push(row);
    if (rows.length === SAMPLE_ROWS) break;
  }
  return rows;
}

/** The header's row, where the sheet says it: by filter buttons, or by headers that are merged over several rows. */
function markedHeaderRow(sheet: Sheet, locale?: string): number | undefined {
  const { filter, merges } = sheet;
  if (!filter && merges.length === 0) return undefined;
  const rows = firstRows(sheet, locale);
  const isLabelsAt = (line: number, count: number): boolean =>
    rows.some((row) => row.line === line && filledCount(row) >= count && !row.cells.some(looksLikeData));
  if (rows.length === 0) return undefined;
  const found = rows[findHeader(rows)];
  const top = filter && isLabelsAt(filter.top, filledCount(found)) ? filter.top : found.line;
  const bottom = merges.reduce((last, merge) => (merge.top === top ? Math.max(last, merge.bottom) : last), top);
  const line = isLabelsAt(bottom, filledCount(found)) ? bottom : top;
  return line === found.line ? undefined : line;
}

/** The header's row in an export that had subtotals. The gaps that those leave say nothing about the rest. */
function outlinedHeaderRow(sheet: Sheet, locale?: string): number | undefined {
  if (sheet.summary === 'total' && sheet.frozenRows) return sheet.frozenRows;
  const rows = firstRows(sheet, locale);
  return rows[findHeader(rows.map(({ cells }, index) => ({ cells, line: index + 1 })))]?.line;
}

/** Sorts a sheet's rows into columns. A range that is formatted as a table says where the header and the end are. */
export function* collectSheet(sheet: Sheet, tables: SheetTable[], options: ParseTableOptions<unknown>): Work<RawTable> {
  const { locale } = options;
  if (sheet.rows.length * sheet.usedColumns.size > MAX_CELLS) throw tooManyCells(locale);
  const table = tables.find(({ top, hasHeader }) => hasHeader && top === (options.headerRow ?? top));
  const headerRow =
    options.headerRow ?? table?.top ?? (sheet.summary ? outlinedHeaderRow : markedHeaderRow)(sheet, locale);
  const hasNoNotes = !!(table ?? sheet.summary);
  const collector = new TableCollector({ locale, headerRow, storesTypes: true, hasNoNotes });
  const belowTable = t(messages.belowTable, {}, locale);
  let lastLine = table?.bottom ?? Infinity;
  for (const row of rowsOf(sheet, locale)) {
    const { cells, line } = row;
    // A program that appends rows seldom extends the table.
    if (table && !table.hasTotals && line === lastLine + 1 && filledCount(row) * 2 > table.right - table.left + 1) {
      lastLine = line;
    }
    if (table?.hasTotals && line === lastLine) collector.report({ line, code: 'totals', cells: cells.map(String) });
    else if (line <= lastLine) collector.add(cells, line);
    else if (filledCount(row) > 0) {
      collector.report({ line, code: 'missingCells', cells: cells.map(String), message: belowTable });
    }
    yield;
  }
  return yield* collector.finish();
}
