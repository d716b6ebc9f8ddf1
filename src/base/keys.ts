/** What tells one record from the others. */
export type Key = string | number;

export function isKey(value: unknown): value is Key {
  return typeof value === 'string' || (typeof value === 'number' && !Number.isNaN(value));
}
