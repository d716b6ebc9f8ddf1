import { CrosshatchError, type FieldErrors } from '../base/errors.js';
import type { Column, Table } from './table.js';

/** What `pg` and PGlite add to an error. */
interface DatabaseError extends Error {
  code?: string;
  detail?: string;
  column?: string;
  table?: string;
}

const NOT_NULL = '23502';
const UNIQUE = '23505';
const FOREIGN_KEY = ['23503', '23001'];
/** A lost or refused connection, a server that is stopping or full, a deadlock, or a statement that timed out. */
const PASSING_CODE = /^(08|53|57|40001|40P01|ECONN|EPIPE|ETIMEDOUT|ENOENT|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH)/;
const PASSING_MESSAGE = /^(Connection terminated|timeout exceeded|Client has encountered a connection error)/;

const codeOf = (error: unknown): string => String((error as DatabaseError | undefined)?.code);

export const isDataError = (error: unknown): boolean => /^22\w{3}$/.test(codeOf(error));
export const isForeignKeyError = (error: unknown): boolean => FOREIGN_KEY.includes(codeOf(error));

export const isMissingTable = (error: unknown): boolean => codeOf(error) === '42P01';
export const isDeadlock = (error: unknown): boolean => codeOf(error) === '40P01';

/** Whether other rows might have been written: a value, a constraint, a policy or a trigger was in the way. */
export function isAboutRows(error: unknown): boolean {
  if (error instanceof CrosshatchError) return error.code !== 'unavailable' && error.code !== 'timeout';
  return /^(2[237]|44|P0)\w{3}$|^42501$|^54000$/.test(codeOf(error));
}

/** The columns of a violation, whose detail reads `Key (team, lower(email))=(…) already exists.` */
function blamedColumns({ columns, options }: Table, error: DatabaseError): Column[] {
  const isBlamed = (table = ''): boolean => table.split('.').at(-1) === error.table;
  if (!isBlamed(options.table)) return columns.filter(({ link }) => isBlamed(link?.table));
  const listed = /\((.+?)\)=\(/.exec(error.detail ?? '')?.[1].replace(/::\w+/g, '') ?? '';
  const names = error.column ? [error.column] : [...listed.matchAll(/"([^"]+)"|[\w$]+/g)].map((m) => m[1] ?? m[0]);
  return columns.filter(({ name }) => names.includes(name));
}

function violation(table: Table, cause: DatabaseError, code: string, problem: string): CrosshatchError {
  const paths = blamedColumns(table, cause).map(({ path }) => path);
  const fields: FieldErrors = Object.fromEntries(paths.map((path) => [path, { code }]));
  const subject = paths.length ? paths.map((path) => `"${path}"`).join(' with ') : 'a value';
  const message = `The ${table.model.name} was not saved: ${subject} ${problem}.`;
  return new CrosshatchError('invalid', message, { fields, cause });
}

/** Says in the model's terms what the database refused. Its own words, which show SQL, are kept only as the cause. */
export function translateError(table: Table, error: unknown, isWrite: boolean): unknown {
  if (!(error instanceof Error) || error instanceof CrosshatchError) return error;
  const code = codeOf(error);
  if (code === UNIQUE) return violation(table, error, 'unique', 'is already in use');
  if (code === NOT_NULL) return violation(table, error, 'required', 'cannot be empty');
  if (isForeignKeyError(error)) return violation(table, error, 'reference', 'points to a record that does not exist');
  if (/^23\w{3}$/.test(code)) return violation(table, error, 'type', 'breaks a rule of the database');
  if (isDataError(error)) {
    const problem = 'is too long, out of range, or not of a form that the database holds';
    if (isWrite) return violation(table, error, 'type', problem);
    return new CrosshatchError('invalid', `A value in the query ${problem}.`, { cause: error });
  }
  if (!PASSING_CODE.test(code) && !PASSING_MESSAGE.test(error.message)) return error;
  return new CrosshatchError('unavailable', 'The database did not answer. Try again in a moment.', { cause: error });
}
