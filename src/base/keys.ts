/** What tells one record from the others. */
export type Key = string | number;

export function isKey(value: unknown): value is Key {
  return typeof value === 'string' || (typeof value === 'number' && !Number.isNaN(value));
}

/** How an integer that a number cannot hold exactly is spelt. */
export function isBigIntegerText(value: unknown): value is string {
  return typeof value === 'string' && /^-?[1-9]\d{15,63}$/.test(value) && !Number.isSafeInteger(Number(value));
}
