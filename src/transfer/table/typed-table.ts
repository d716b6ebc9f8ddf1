import type { Work } from '../../base/slices.js';
import { checkLocale } from '../../i18n/registry.js';
import type { Model } from '../../model/model.js';
import { matchFields, readField, type FieldColumn } from './fields.js';
import { inferColumn, type TypedColumn } from './infer.js';
import { describeFinding } from './messages.js';
import { storedColumn } from './stored-columns.js';
import type { ParsedTable, ParseTableOptions, RawTable, TableColumn, TableProblem, TableResult } from './table.js';

type Item = Record<string, unknown>;
type Contents = Pick<ParsedTable, 'columns' | 'items'>;

/** Copies of one object share a layout, which makes them small and quick. Even `__proto__` is a plain member of it. */
const blankItem = (columns: TableColumn[]): Item =>
  JSON.parse(`{${columns.map(({ path }) => `${JSON.stringify(path)}:null`).join()}}`) as Item;

const cellsAt = ({ columns }: RawTable, row: number): string[] => columns.map(({ cells }) => String(cells[row]));

function* inferItems({ columns: rawColumns, lines, findings, storesTypes }: RawTable, locale?: string): Work<Contents> {
  const typed: TypedColumn[] = [];
  for (const column of rawColumns) {
    const stored = storesTypes ? yield* storedColumn(column, lines, findings) : undefined;
    typed.push(stored ?? (yield* inferColumn(column, lines, findings, locale)));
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
  return { columns, items };
}

function* readRecords(table: RawTable, model: Model<unknown>, locale?: string): Work<Contents> {
  const { lines, findings } = table;
  const headers = table.columns.map(({ header }) => header);
  const columns: (TableColumn & FieldColumn & { index: number })[] = [];
  for (const [index, field] of matchFields(headers, model, locale).entries()) {
    const { header, cells } = table.columns[index];
    if (!field || field.type === 'file')
      findings.push({ line: table.headerLine, code: 'unknownColumn', column: header });
    else
      columns.push({
        path: field.name,
        header,
        type: field.type,
        index,
        ...(yield* readField(cells, model, field, locale)),
      });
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
  return { columns: columns.map(({ path, header, type }) => ({ path, header, type })), items };
}

/** Gives a table's cells their types: those of the model's fields, or else those that the cells suggest. */
export function* typeTable<T>(table: RawTable, { model, locale: tag }: ParseTableOptions<T>): Work<TableResult<T>> {
  const locale = tag ? checkLocale(tag) : undefined;
  const { columns, items } = yield* model ? readRecords(table, model, locale) : inferItems(table, locale);
  const problems: TableProblem[] = [];
  for (const { cause, ...finding } of table.findings.sort((a, b) => a.line - b.line)) {
    const message = describeFinding(finding, locale) + (cause ? ` ${cause}` : '');
    if (problems.push({ ...finding, message }) % 64 === 0) yield;
  }
  return { columns, items: items as T[], problems, titles: table.titles, reading: table.reading, doubts: table.doubts };
}
