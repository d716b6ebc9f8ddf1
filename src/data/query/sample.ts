import { isRecord } from '../../base/values.js';

const SAMPLE_SIZE = 100;
/** How many levels of objects get paths without being asked for. */
export const MAX_NESTING = 3;

/** Half from the start and half from all over, since a column may be blank in the first rows. */
export function sampleOf(items: readonly unknown[]): unknown[] {
  if (items.length <= SAMPLE_SIZE) return [...items];
  const half = SAMPLE_SIZE / 2;
  const spread = (step: number): number => half - 1 + Math.floor(((step + 1) * (items.length - half)) / half);
  return Array.from({ length: SAMPLE_SIZE }, (_, at) => items[at < half ? at : spread(at - half)]);
}

/** The paths of the plain values in some items. */
export function pathsInItems(items: readonly unknown[], depth = 1): string[] {
  const records = items.filter((item) => typeof item === 'object' && item !== null) as Record<string, unknown>[];
  return [...new Set(records.flatMap((record) => Object.keys(record)))].flatMap((name) => {
    const values = records.map((record) => record[name]);
    if (values.some((value) => typeof value === 'function' || (Array.isArray(value) && value.some(isNested))))
      return [];
    if (!values.some(isNested)) return [name];
    return depth < MAX_NESTING ? pathsInItems(values.filter(isNested), depth + 1).map((path) => `${name}.${path}`) : [];
  });
}

export function isNested(value: unknown): boolean {
  return isRecord(value) && !(value instanceof Date);
}
