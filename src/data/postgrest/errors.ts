import { CrosshatchError } from '../../base/errors.js';
import { isRecord } from '../../base/values.js';
import { codeOfStatus } from '../rest/request.js';
import { refuseDeleteInUse, type Values } from '../sources/writes.js';
import { readPostgresViolation } from '../violations/postgres.js';
import { deniedRead, fieldErrorOf, isSuspect, refusalOf, type Violation } from '../violations/violation.js';
import type { Column, Table } from './table.js';

/** A table, column, operator or relationship that the model needs and the database lacks. */
const MISFIT = /^(PGRST2\d\d|42P01|42703|42883)$/;

/** PostgreSQL names a constraint `table_column_check`, unless its author did. */
function columnsNamedIn(constraint: string, table: Table): Column[] {
  const middle = /^(.*)_(key|fkey|check)\d*$/.exec(constraint)?.[1];
  if (constraint === `${table.name}_pkey`) return table.keyColumns;
  return [...table.columns.values()].filter(({ name }) => middle === `${table.name}_${name}`);
}

function blamedColumns(table: Table, violation: Violation, written: Values): Column[] {
  const columns = [...table.columns.values()];
  if (violation.columns) return columns.filter(({ name }) => violation.columns!.includes(name));
  if (violation.constraint) return columnsNamedIn(violation.constraint, table);
  const isOfKind = ({ type }: Column): boolean => violation.kind !== 'length' || ['text', 'enum'].includes(type);
  const suspects = columns.filter((column) => isOfKind(column) && isSuspect(violation, written[column.field.name]));
  // One of several may be in a column that holds more.
  return suspects.length === 1 ? suspects : [];
}

/** Reads a failure. `written` is there for a create or an update. */
export async function readError(
  table: Table,
  response: Response,
  method: string,
  written?: Values,
): Promise<CrosshatchError> {
  const body: unknown = await response.json().catch(() => null);
  const cause = (isRecord(body) ? body : {}) as { code?: string; message?: string; details?: string };
  const code = String(cause.code);
  const message = String(cause.message ?? `The server answered with the status ${response.status}.`);
  const violation = readPostgresViolation({ code, message, detail: String(cause.details) });
  if (violation?.kind === 'reference' && method === 'DELETE') refuseDeleteInUse(table.model);
  if (violation?.kind === 'denied' && method === 'GET') return deniedRead(table.model, cause);
  if (violation && method !== 'GET') {
    const blamed = blamedColumns(table, violation, written ?? {}).map(({ field }) => field.name);
    const fields = Object.fromEntries(blamed.map((name) => [name, fieldErrorOf(violation)]));
    return refusalOf(table.model, violation, fields, cause);
  }
  if (!MISFIT.test(code)) return new CrosshatchError(codeOfStatus(response.status), message, { cause });
  const problem = `The model "${table.model.name}" does not fit "${table.name}"`;
  return new CrosshatchError('unsupported', `${problem}: ${message}`, { cause });
}
