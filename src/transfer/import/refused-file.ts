import type { FieldErrors } from '../../base/errors.js';
import { describeFields } from '../../i18n/describe-error.js';
import { withoutIsolates } from '../../i18n/direction.js';
import { t } from '../../i18n/translate.js';
import type { Field, Model } from '../../model/model.js';
import { exportRows } from '../export.js';
import type { Cell, RawTable } from '../table/table.js';
import { messages } from './messages.js';
import { isToWrite, type PlannedRow } from './planned-row.js';
import type { PlanInput } from './planner.js';

export const cellsOf = ({ columns }: RawTable, { cells, index }: PlannedRow): Cell[] =>
  cells ?? columns.map((column) => column.cells[index!]);

export function reasonOf(errors: FieldErrors, model: Model<unknown>, locale?: string): string {
  const names = Object.keys(model.fields);
  const inOrder = Object.entries(errors).sort(([a], [b]) => names.indexOf(a) - names.indexOf(b));
  return describeFields(Object.fromEntries(inOrder), locale, model);
}

/** Why a row is not stored, or may not be. */
export function errorsOf(row: PlannedRow): FieldErrors {
  if (!isToWrite(row)) return row.errors;
  return { '': { code: row.outcome === 'unknown' ? messages.unanswered : messages.notReached } };
}

export const isUnstored = ({ status, outcome }: PlannedRow): boolean => status !== 'unchanged' && outcome !== 'stored';

/** A workbook's cell is written as its field reads it, so that it is read again as it was. */
function toWrite(cell: Cell | undefined, field?: Field): string | number | undefined {
  if (typeof cell !== 'object') return cell;
  if (field) return cell.valueFor(field.customType?.parse ? 'text' : field.type);
  return cell.type === 'number' ? cell.number : (cell.moment ?? cell.text);
}

export function refusedFile(
  { table, model, fields, format, options }: PlanInput,
  planned: readonly PlannedRow[],
): Promise<Blob> {
  const { locale } = options;
  const rows = planned.filter(isUnstored).map((row) => {
    return [row.line, withoutIsolates(reasonOf(errorsOf(row), model, locale)), ...cellsOf(table, row)];
  });
  const headers = [
    t(messages.lineColumn, {}, locale),
    t(messages.reasonColumn, {}, locale),
    ...table.columns.map(({ header }) => header),
  ];
  const columnFields = [undefined, undefined, ...fields];
  const width = rows.reduce((most, { length }) => Math.max(most, length), headers.length);
  const columns = Array.from({ length: width }, (_, index) => ({
    header: headers[index] ?? '',
    value: (cells: Cell[]) => toWrite(cells[index], columnFields[index]),
  }));
  return exportRows(format, { columns, rows: [rows], locale });
}
