import type { Work } from '../../base/slices.js';
import { t } from '../../i18n/translate.js';
import type { Model } from '../../model/model.js';
import { readTogether, type SettledColumns } from './conventions.js';
import { readFields } from './field-columns.js';
import { matchFields, type FieldColumn } from './fields.js';
import { inferColumn, type Remark } from './infer.js';
import { describeFinding, messages, shorten } from './messages.js';
import type { NotationOptions } from './notation.js';
import { checkOptions } from './options.js';

import { storedColumn } from './stored-columns.js';
import type {
  Finding,
  ParsedTable,
  ParseTableOptions,
  RawTable,
  TableColumn,
  TableProblem,
  TableResult,
} from './table.js';

type Item = Record<string, unknown>;
type Contents = Pick<ParsedTable, 'columns' | 'items'> & { settled: SettledColumns<unknown> };

/** Copies of one object share a layout, which makes them small and quick. Even `__proto__` is a plain member of it. */
const blankItem = (columns: TableColumn[]): Item =>
  JSON.parse(`{${columns.map(({ path }) => `${JSON.stringify(path)}:null`).join()}}`) as Item;

const cellsAt = ({ columns }: RawTable, row: number): string[] => columns.map(({ cells }) => String(cells[row]));

function findingOf({ columns, lines }: RawTable, index: number, { row, code }: Remark, locale?: string): Finding {
  const { header: column, cells } = columns[index];
  const place = { line: lines[row], column, value: String(cells[row]) };
  if (code !== 'maybeCode') return { ...place, code };
  return {
    ...place,
    code: 'ambiguous',
    message: t(messages.maybeCode, { column, value: shorten(place.value) }, locale),
  };
}

function* inferItems(table: RawTable, options: NotationOptions): Work<Contents> {
  const { columns: rawColumns, lines, findings, storesTypes } = table;
  const settled = yield* readTogether(table, options, function* (index, conventions) {
    const stored = storesTypes ? yield* storedColumn(rawColumns[index], lines, findings) : undefined;
    return stored ?? (yield* inferColumn(rawColumns[index], conventions));
  });
  const typed = settled.columns;
  for (const [index, { remarks = [] }] of typed.entries()) {
    for (const remark of remarks) findings.push(findingOf(table, index, remark, options.locale));
  }
  const columns = rawColumns.map(({ header }, index) => ({ path: header, header, type: typed[index].type }));
  const blank = blankItem(columns);
  const items: Item[] = [];
  for (let row = 0; row < lines.length; row++) {
    if (row % 64 === 0) yield;
    const item = { ...blank };
    for (let index = 0; index < columns.length; index++) item[columns[index].path] = typed[index].valueAt(row);
    items.push(item);
  }
  return { columns, items, settled };
}

function* readRecords(table: RawTable, model: Model<unknown>, options: NotationOptions): Work<Contents> {
  const { lines, findings } = table;
  const headers = table.columns.map(({ header }) => header);
  const columns: (TableColumn & FieldColumn & { index: number })[] = [];
  const fields = matchFields(headers, model, options.locale).map((field) =>
    field?.type === 'file' ? undefined : field,
  );
  const settled = yield* readFields(table, model, fields, options);
  for (const [index, field] of fields.entries()) {
    const header = headers[index];
    if (field) columns.push({ path: field.name, header, type: field.type, index, ...settled.columns[index]! });
    else findings.push({ line: table.headerLine || 1, code: 'unknownColumn', column: header });
  }
  const blank = blankItem(columns);
  const items: Item[] = [];
  for (let row = 0; row < lines.length; row++) {
    if (row % 64 === 0) yield;
    const item = { ...blank };
    let cells: string[] | undefined;
    for (const column of columns) {
      const value = column.valueAt(row);
      item[column.path] = value;
      if (value !== undefined) continue;
      cells ??= cellsAt(table, row);
      const code = column.isAmbiguousAt(row) ? 'ambiguous' : 'unreadable';
      const cause = column.failureAt?.(row);
      findings.push({ line: lines[row], code, column: column.header, value: cells[column.index], cells, cause });
    }
    if (!cells) items.push(item);
  }
  return { columns: columns.map(({ path, header, type }) => ({ path, header, type })), items, settled };
}

/** Gives a table's cells their types: those of the model's fields, or else those that the cells suggest. */
export function* typeTable<T>(table: RawTable, options: ParseTableOptions<T>): Work<TableResult<T>> {
  const { model, locale, decimalMark, dateOrder } = checkOptions(options);
  const notation = { locale, decimalMark, dateOrder };
  const { columns, items, settled } = yield* model ? readRecords(table, model, notation) : inferItems(table, notation);
  const findings = table.findings.concat(settled.findings);
  const problems: TableProblem[] = [];
  for (const { cause, ...finding } of findings.sort((a, b) => a.line - b.line)) {
    const message = describeFinding(finding, locale) + (cause ? ` ${cause}` : '');
    if (problems.push({ ...finding, message }) % 64 === 0) yield;
  }
  return {
    columns,
    items: items as T[],
    problems,
    titles: table.titles,
    reading: settled.reading,
    doubts: settled.doubts,
  };
}
