/** What tells one record from the others. */
export type Key = string | number;

export function isKey(value: unknown): value is Key {
  return typeof value === 'string' || (typeof value === 'number' && !Number.isNaN(value));
}

/** How an integer that a number cannot hold exactly is spelt. */
export function isBigIntegerText(value: unknown): value is string {
  return typeof value === 'string' && /^-?[1-9]\d{15,63}$/.test(value) && !Number.isSafeInteger(Number(value));
}

/** A value as a key. A `BigInt` is its decimal text. */
export function toKey(value: unknown): Key | undefined {
  if (typeof value === 'bigint') return String(value);
  return isKey(value) ? value : undefined;
}

function toPart(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  return value instanceof Date ? value.toJSON() : value;
}

/** The composite key with these parts, unless one of them is missing. */
export function joinKey(values: readonly unknown[]): string | undefined {
  const parts = values.map(toPart);
  return parts.every(isKey) ? JSON.stringify(parts) : undefined;
}

/** The parts of a composite key, if that is what `key` is. */
export function splitKey(key: unknown): Key[] | undefined {
  if (typeof key !== 'string' || !key.startsWith('[')) return undefined;
  try {
    const parts = JSON.parse(key) as unknown[];
    return parts.length > 1 && parts.every(isKey) ? parts : undefined;
  } catch {
    return undefined;
  }
}

/** The path that reads the key which these fields make: the one name, or the JSON text of several. */
export const keyPathOf = (names: readonly string[]): string => (names.length > 1 ? JSON.stringify(names) : names[0]);

/** The names of the fields that a key's path reads. */
export const keyFieldsOf = (path: string): string[] => splitKey(path)?.map(String) ?? [path];

/** A key as people read it, where `path` is that of a composite one: `10248, 11`, unless a part has a comma itself. */
export function keyLabel(key: unknown, path: string): string {
  const parts = splitKey(path) && splitKey(key);
  return parts && !parts.join('').includes(',') ? parts.join(', ') : String(key);
}

/** `Sales (#7)` names one of several records with the same title. */
export const withKey = (title: string, key: Key): string => `${title} (#${key})`;
