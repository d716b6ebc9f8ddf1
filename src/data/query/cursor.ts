import { CrosshatchError } from '../../base/errors.js';
import type { RowsQuery } from './query.js';

/**
 * What a cursor tells whoever decodes it. An `open` one has only the key and the values that the query asked to sort
 * by. A `private` one may have others, so the handler turns it into a `sealed` one.
 */
export type CursorKind = 'open' | 'private' | 'sealed';

const PREFIXES: Record<CursorKind, string> = { open: 'o1', private: 'p1', sealed: 's1' };
/** Longer values would not fit in a request. A cursor without them means the query's `offset`. */
const MAX_LENGTH = 50_000;

/** FNV-1a. It notices an accident, and is no defence against a forger. */
function checksumOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}

export function refuseCursor(problem = 'is damaged'): never {
  throw new CrosshatchError('invalid', `The cursor in "after" ${problem}. Ask for the page by its offset alone.`);
}

export const isCursorOf = (kind: CursorKind, cursor: string): boolean => cursor.startsWith(`${PREFIXES[kind]}.`);

export function isBuiltInCursor(cursor: unknown): boolean {
  return typeof cursor === 'string' && Object.values(PREFIXES).includes(/^(\w+)\.[\w-]*\.\w+$/.exec(cursor)?.[1] ?? '');
}

export function packCursor(kind: CursorKind, bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const body = `${PREFIXES[kind]}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
  return `${body}.${checksumOf(body)}`;
}

export function unpackCursor(kind: CursorKind, cursor: string): Uint8Array<ArrayBuffer> {
  const [, body, content, checksum] = /^(\w+\.([\w-]*))\.(\w+)$/.exec(cursor) ?? refuseCursor();
  if (checksum !== checksumOf(body) || content.length % 4 === 1) refuseCursor();
  if (!isCursorOf(kind, cursor)) refuseCursor('is from another query');
  return Uint8Array.from(atob(content.replaceAll('-', '+').replaceAll('_', '/')), (letter) => letter.charCodeAt(0));
}

function fingerprintOf(name: string | undefined, { sort, filter, parent, locale }: RowsQuery): string {
  const terms = sort?.map(({ path, direction }) => [path, direction]);
  const asText = (_: string, value: unknown): unknown => (typeof value === 'bigint' ? String(value) : value);
  return checksumOf(JSON.stringify({ name, terms, filter, parent, locale }, asText));
}

/** Writes and reads the cursors of one query. Each holds what a row sorts by, as JSON values. */
export interface Cursors {
  write(values: readonly unknown[] | undefined): string;
  read(cursor: string, length: number): unknown[] | undefined;
}

function parse(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}

/** `name` is that of the model, and `query` has been checked. */
export function cursorsOf(name: string | undefined, query: RowsQuery, kind: CursorKind = 'open'): Cursors {
  const fingerprint = fingerprintOf(name, query);
  const encode = (values: readonly unknown[] = []): Uint8Array =>
    new TextEncoder().encode(JSON.stringify([fingerprint, ...values]));
  return {
    write(values) {
      const bytes = encode(values);
      return packCursor(kind, bytes.length > MAX_LENGTH ? encode() : bytes);
    },
    read(cursor, length) {
      const content = parse(unpackCursor(kind, cursor));
      const [madeFor, ...values] = Array.isArray(content) ? (content as unknown[]) : refuseCursor();
      if (madeFor !== fingerprint) refuseCursor('is from another query');
      if (!values.length) return undefined;
      return values.length === length ? values : refuseCursor();
    },
  };
}
