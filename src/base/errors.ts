export type ErrorCode =
  | 'invalid'
  | 'conflict'
  | 'not-found'
  | 'forbidden'
  | 'limit'
  | 'overlap'
  | 'out-of-bounds'
  | 'cycle'
  | 'timeout'
  | 'unsupported'
  | 'unavailable';

/** Why a value was refused. It holds a code, not a sentence, so that its message can follow the locale. */
export interface FieldError {
  code: string;
  params?: Record<string, unknown>;
}

/** Refused values by path. */
export type FieldErrors = Record<string, FieldError>;

interface ErrorDetails extends ErrorOptions {
  fields?: FieldErrors;
  current?: unknown;
  index?: number;
}

/** Every failure of the toolkit. Programs branch on `code`; the message names the cause and the cure. */
export class CrosshatchError extends Error {
  override readonly name = 'CrosshatchError';
  readonly code: ErrorCode;
  /** With `invalid`: the values that were refused. */
  readonly fields?: FieldErrors;
  /** With `conflict`: the record as it is stored now. */
  readonly current?: unknown;
  /** From an atomic batch: the position of the operation that was refused. */
  declare readonly index?: number;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message, details);
    this.code = code;
    if (details.fields) this.fields = details.fields;
    if (details.current !== undefined) this.current = details.current;
    if (details.index !== undefined) this.index = details.index;
  }
}

/** Anything can be thrown; this gives something with a message. */
export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown), { cause: thrown });
}

/** Names a wrong value briefly, for an error message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
