import type { Violation, ViolationKind } from './violation.js';

/** An error of PostgreSQL. A driver has all of these, and PostgREST passes on only the first three. */
export interface PostgresError {
  code?: string;
  message: string;
  detail?: string | null;
  table?: string;
  column?: string;
  constraint?: string;
  /** The server's function that reported it. */
  routine?: string;
}

const KINDS: Partial<Record<string, ViolationKind>> = {
  '23505': 'unique',
  '23502': 'required',
  '23503': 'reference',
  '23001': 'reference',
  '22001': 'length',
  '22003': 'range',
  '22008': 'range',
  // Too long for an index.
  '54000': 'length',
  '42501': 'denied',
  // A view's check option.
  '44000': 'denied',
};

const INTEGER_LIMITS: Partial<Record<string, number>> = { smallint: 2 ** 15, integer: 2 ** 31, bigint: 2 ** 63 };

/** A lost connection, a deadlock and their like, which a trigger may raise in order to be retried. */
const NOT_A_REFUSAL = /^(08|40|5[3578]|XX)/;

/** Whether a `raise` wrote the message. With a code of the standard's, only `routine` tells. */
function isRaised({ code = '', routine }: PostgresError): boolean {
  if (routine === 'exec_stmt_raise') return code !== '42501' && !NOT_A_REFUSAL.test(code);
  return code === 'P0001';
}

/** From a detail that reads `Key (team, lower(email))=(…) already exists.` */
function columnsOfKey(detail: string, kind: ViolationKind): string[] | undefined {
  const listed = /\((.+?)\)=\(/.exec(detail)?.[1].replace(/::\w+/g, '');
  // A foreign key has no expressions, and does not quote its columns.
  if (kind === 'reference') return listed?.split(', ');
  return listed ? [...listed.matchAll(/"([^"]+)"|[\p{L}\d_$]+/gu)].map(([word, quoted]) => quoted ?? word) : undefined;
}

function limitsIn({ message, detail }: PostgresError): Pick<Violation, 'maxLength' | 'below' | 'value'> {
  const length = /(?:character|varying)\((\d+)\)/.exec(message)?.[1];
  const digits = /10\^(\d+)/.exec(detail ?? '')?.[1];
  return {
    maxLength: length === undefined ? undefined : Number(length),
    below: digits ? 10 ** Number(digits) : INTEGER_LIMITS[/smallint|integer|bigint/.exec(message)?.[0] ?? ''],
    value: (/: "(.*)"$/s.exec(message) ?? /"(.*)" is out of range/s.exec(message))?.[1],
  };
}

export function readPostgresViolation(error: PostgresError): Violation | undefined {
  const { code = '', message, detail, table } = error;
  if (isRaised(error)) return { kind: 'raised', message, columns: error.column ? [error.column] : undefined };
  const kind = KINDS[code] ?? (/^23\w{3}$/.test(code) ? 'check' : /^22\w{3}$/.test(code) ? 'format' : undefined);
  if (!kind) return undefined;
  if (code.startsWith('22')) return { kind, ...limitsIn(error) };
  const column = error.column ?? (kind === 'required' ? /column "(.+?)"/.exec(message)?.[1] : undefined);
  const hasKey = kind === 'unique' || kind === 'reference' || code === '23P01';
  return {
    kind,
    table,
    columns: column ? [column] : hasKey ? columnsOfKey(detail ?? '', kind) : undefined,
    constraint: error.constraint ?? /constraint "(.+?)"/.exec(message)?.[1],
  };
}
