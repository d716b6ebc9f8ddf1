/** How a day, and a day with a time, look as text. Neither says that the day exists. */
export const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
export const ISO_DATETIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d/;

/** The values that count as "nothing there" in every filter, sort and rule. */
export function isEmpty(value: unknown): boolean {
  // Engines compare values of mixed types slowly, and this is called for every row.
  return typeof value === 'string' ? value.length === 0 : value == null || Number.isNaN(value);
}

/** Whether a value has named members: an object, but no array. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isPlain(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return Array.isArray(value) || prototype === Object.prototype || prototype === null;
}

/** Compares arrays, plain objects and dates by content, and everything else by identity. */
export function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (a instanceof Date && b instanceof Date) return Object.is(a.getTime(), b.getTime());
  if (!isPlain(a) || !isPlain(b) || Array.isArray(a) !== Array.isArray(b)) return false;
  const names = Object.keys(a);
  return (
    names.length === Object.keys(b).length && names.every((name) => Object.hasOwn(b, name) && isSame(a[name], b[name]))
  );
}

const bigIntAsText = (_: string, value: unknown): unknown => (typeof value === 'bigint' ? String(value) : value);

/** JSON in which a `BigInt` is its decimal text. */
export function exactJson(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    // A replacer makes every value slower to write.
    return JSON.stringify(value, bigIntAsText);
  }
}

/** A value as JSON text, or as any text if it has none: it may contain itself, or a `BigInt`. */
export function jsonText(value: unknown): string {
  try {
    return JSON.stringify(value) ?? '';
  } catch {
    return String(value);
  }
}

/** The value of some JSON text, or `undefined` if it is malformed. */
export function fromJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Whether two lists hold the same values, by identity. */
export function isSameList(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((value, index) => Object.is(value, b[index]));
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}
