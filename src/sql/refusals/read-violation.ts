// Reads the errors of each driver. They are told apart by their shape, since an error does not know its database.
import { readPostgresViolation } from '../../data/violations/postgres.js';
import type { Violation, ViolationKind } from '../../data/violations/violation.js';

export interface DriverError extends Error {
  code?: string;
  /** From MySQL. */
  errno?: number;
  sqlState?: string;
}

const MYSQL_KINDS: Partial<Record<number, ViolationKind>> = {
  1048: 'required',
  1364: 'required',
  1062: 'unique',
  1586: 'unique',
  1216: 'reference',
  1217: 'reference',
  1451: 'reference',
  1452: 'reference',
  3819: 'check',
  4025: 'check',
  // No partition takes the row.
  1526: 'check',
  1406: 'length',
  1264: 'range',
  1690: 'range',
  1265: 'format',
  1267: 'format',
  1270: 'format',
  1271: 'format',
  1292: 'format',
  1366: 'format',
  1367: 'format',
  1411: 'format',
  3140: 'format',
  3988: 'format',
  1142: 'denied',
  1143: 'denied',
  // A view's check option.
  1369: 'denied',
  1643: 'raised',
  1644: 'raised',
};

/** The state of a `signal`, which may have any number. */
const USER_DEFINED_STATE = /^45/;

/** A message quotes the user's value first, so names are read from its end. */
function readMysqlViolation({ errno, sqlState, message }: DriverError): Violation | undefined {
  const kind = USER_DEFINED_STATE.test(sqlState!) ? 'raised' : MYSQL_KINDS[errno!];
  if (!kind) return undefined;
  if (kind === 'raised') return { kind, message };
  if (kind === 'unique') {
    const [, value, constraint] = /'(.*)' for key '(?:.*\.)?(.+)'$/s.exec(message) ?? [];
    return { kind, constraint, value };
  }
  if (kind === 'check') {
    const [, constraint, table] =
      /^(?:CONSTRAINT|Check constraint) [`'](.+?)[`'](?: failed for `.+?`\.`(.+)`)?/.exec(message) ?? [];
    return { kind, constraint, table };
  }
  if (kind === 'reference') {
    const [, table, listed] = /`\.`(.+?)`, CONSTRAINT .*? FOREIGN KEY \(`(.+?)`\)/.exec(message) ?? [];
    return { kind, table, columns: listed?.split('`, `') };
  }
  const found =
    /^(?:Column|Field) '(.+?)' /.exec(message) ?? /.*for column .*[`']([^`']+)[`'] at row \d+$/s.exec(message);
  return { kind, columns: found ? [found[1]] : undefined };
}

/** From `book.title, book.year`. */
function qualifiedColumns(listed: string): Pick<Violation, 'table' | 'columns'> {
  const table = listed.slice(0, listed.indexOf('.'));
  return { table, columns: listed.slice(table.length + 1).split(`, ${table}.`) };
}

function readSqliteViolation({ code, message }: DriverError): Violation | undefined {
  const subject = message.slice(message.indexOf(': ') + 2);
  // The action `restrict` has the code of a trigger.
  if (message === 'FOREIGN KEY constraint failed') return { kind: 'reference' };
  switch (code) {
    case 'SQLITE_CONSTRAINT_UNIQUE':
    case 'SQLITE_CONSTRAINT_PRIMARYKEY':
    case 'SQLITE_CONSTRAINT_ROWID': {
      const constraint = /^index '(.+)'$/.exec(subject)?.[1];
      return { kind: 'unique', ...(constraint ? { constraint } : qualifiedColumns(subject)) };
    }
    case 'SQLITE_CONSTRAINT_NOTNULL':
      return { kind: 'required', ...qualifiedColumns(subject) };
    case 'SQLITE_CONSTRAINT_CHECK':
      return { kind: 'check', constraint: subject };
    case 'SQLITE_CONSTRAINT_DATATYPE':
      return { kind: 'format', ...qualifiedColumns(message.replace(/^.*? column /, '')) };
    case 'SQLITE_CONSTRAINT_TRIGGER':
      return { kind: 'raised', message };
    case 'SQLITE_MISMATCH':
      return { kind: 'format' };
    case 'SQLITE_TOOBIG':
      return { kind: 'length' };
    case 'SQLITE_READONLY':
      return { kind: 'denied' };
  }
  return undefined;
}

/** What a database refused, if the error is a refusal. */
export function readViolation(thrown: unknown): Violation | undefined {
  const error = thrown as DriverError;
  if (!(thrown instanceof Error)) return undefined;
  if (error.sqlState) return readMysqlViolation(error);
  if (typeof error.code !== 'string') return undefined;
  return error.code.startsWith('SQLITE_') ? readSqliteViolation(error) : readPostgresViolation(error);
}
