import { CrosshatchError } from '../base/errors.js';
import type { Values } from '../data/sources/writes.js';
import { deniedRead, fieldErrorOf, refusalOf } from '../data/violations/violation.js';
import type { Database } from './database.js';
import { blame } from './refusals/blame.js';
import { readViolation, type DriverError } from './refusals/read-violation.js';
import type { Table } from './table.js';

/** A lost or refused connection, a server that is stopping or full, a deadlock, or a statement that timed out. */
const PASSING_CODES = [
  /^(ECONN|EPIPE|ETIMEDOUT|ENOENT|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH)/,
  /^(08|53|57|40001|40P01|55P03)/,
  /^SQLITE_(BUSY|LOCKED|FULL|INTERRUPT)/,
  /^(PROTOCOL_CONNECTION_LOST|ER_(LOCK_DEADLOCK|LOCK_WAIT_TIMEOUT|CON_COUNT_ERROR|SERVER_SHUTDOWN|QUERY_INTERRUPTED))/,
];
const PASSING_MESSAGE =
  /^(Connection terminated|timeout exceeded|Client has encountered a connection error|Can't add new command when)/;
/** MariaDB's numbers for a connection that was killed, and for a statement that timed out. */
const PASSING_NUMBERS: unknown[] = [1927, 1969];

const codeOf = (error: unknown): string => String((error as DriverError | undefined)?.code);

/** A value that its column cannot hold. */
export const isDataError = (error: unknown): boolean =>
  ['length', 'range', 'format'].includes(readViolation(error)?.kind ?? '');

export const isForeignKeyError = (error: unknown): boolean => readViolation(error)?.kind === 'reference';

export const isDeadlock = (error: unknown): boolean => ['40P01', 'ER_LOCK_DEADLOCK'].includes(codeOf(error));

export function isMissingTable(error: unknown): boolean {
  if (codeOf(error) === 'SQLITE_ERROR') return (error as Error).message.startsWith('no such table');
  return ['42P01', 'ER_NO_SUCH_TABLE'].includes(codeOf(error));
}

/** Whether other rows might have been written: a value, a constraint, a policy or a trigger was in the way. */
export function isAboutRows(error: unknown): boolean {
  if (error instanceof CrosshatchError) return error.code !== 'unavailable' && error.code !== 'timeout';
  return !!readViolation(error) || /^(27|P0)\w{3}$/.test(codeOf(error));
}

function isPassing(error: DriverError): boolean {
  const code = codeOf(error);
  return (
    PASSING_CODES.some((pattern) => pattern.test(code)) ||
    PASSING_MESSAGE.test(error.message) ||
    PASSING_NUMBERS.includes(error.errno)
  );
}

/** Says in the model's terms what went wrong. The database's own words, which show SQL, are kept only as the cause. */
export function translateError(table: Table, error: unknown, isWrite: boolean): unknown {
  if (!(error instanceof Error) || error instanceof CrosshatchError) return error;
  const violation = readViolation(error);
  if (violation && isWrite) {
    const named = table.columns.filter(({ name }) => violation.columns?.includes(name));
    const fields = Object.fromEntries(named.map(({ path }) => [path, fieldErrorOf(violation)]));
    return refusalOf(table.model, violation, fields, error);
  }
  if (violation?.kind === 'denied') return deniedRead(table.model, error);
  if (isDataError(error)) {
    const message = 'A value in the query is too long, out of range, or not of a form that the database holds.';
    return new CrosshatchError('invalid', message, { cause: error });
  }
  if (!isPassing(error)) return error;
  return new CrosshatchError('unavailable', 'The database did not answer. Try again in a moment.', { cause: error });
}

/** The same for a write of one record's `values`, once it has been undone. It may ask the catalog for the fields. */
export async function explainError(db: Database, table: Table, error: unknown, values: Values = {}): Promise<unknown> {
  const violation = error instanceof CrosshatchError ? undefined : readViolation(error);
  if (!violation || violation.kind === 'raised' || violation.kind === 'denied')
    return translateError(table, error, true);
  return refusalOf(table.model, violation, await blame(db, table, violation, values), error);
}
