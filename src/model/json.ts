/** What a `json` field holds. */
export type JsonValue = string | number | boolean | null | JsonValue[] | { [name: string]: JsonValue };

/** It also ends the walk of a value that contains itself. */
const DEEPEST = 100;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Whether a value comes back the same from JSON text. */
export function isJson(value: unknown, depth = 0): boolean {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return true;
  if (typeof value !== 'object') return Number.isFinite(value);
  if (depth >= DEEPEST) return false;
  if (Array.isArray(value)) return Array.from(value).every((entry) => isJson(entry, depth + 1));
  const prototype: unknown = Object.getPrototypeOf(value);
  const isPlain = prototype === Object.prototype || prototype === null;
  return isPlain && Object.values(value).every((member) => member === undefined || isJson(member, depth + 1));
}

const losesDigits = (token: string): boolean => /^-?\d{16,}$/.test(token) && String(Number(token)) !== token;

/** Reads JSON text. Returns `undefined` if it is malformed, or has a whole number that reading would change. */
export function parseJson(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return isJson(value) && !text.match(STRING_OR_NUMBER)?.some(losesDigits) ? value : undefined;
  } catch {
    return undefined;
  }
}
