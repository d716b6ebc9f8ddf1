import { isEmpty, isRecord } from '../../../base/values.js';
import type { Model } from '../../../model/model.js';
import type { GridColumn } from './options.js';
import { columnTypeOf } from './types.js';

const SAMPLE_SIZE = 100;
const MAX_NESTING = 3;

/** Half from the start and half from all over, since a column may be blank in the first rows. */
export function sampleOf(items: readonly unknown[]): unknown[] {
  if (items.length <= SAMPLE_SIZE) return [...items];
  const half = SAMPLE_SIZE / 2;
  const spread = (step: number): number => half - 1 + Math.floor(((step + 1) * (items.length - half)) / half);
  return Array.from({ length: SAMPLE_SIZE }, (_, at) => items[at < half ? at : spread(at - half)]);
}

function pathsInModel(model: Model<unknown>, depth = 1): string[] {
  return Object.values(model.fields).flatMap(({ name, type, generated, target }) => {
    if (type === 'object')
      return depth < MAX_NESTING ? pathsInModel(target!, depth + 1).map((path) => `${name}.${path}`) : [];
    // An invoice is known by its number, even if the source makes that.
    return (generated && name !== model.title) || columnTypeOf(type).isLeftOut ? [] : [name];
  });
}

function pathsInItems(items: readonly unknown[], depth = 1): string[] {
  const records = items.filter((item) => typeof item === 'object' && item !== null) as Record<string, unknown>[];
  return [...new Set(records.flatMap((record) => Object.keys(record)))].flatMap((name) => {
    const values = records.map((record) => record[name]);
    if (values.some((value) => typeof value === 'function' || (Array.isArray(value) && value.some(isNested))))
      return [];
    if (!values.some(isNested)) return [name];
    return depth < MAX_NESTING ? pathsInItems(values.filter(isNested), depth + 1).map((path) => `${name}.${path}`) : [];
  });
}

function isNested(value: unknown): boolean {
  return isRecord(value) && !(value instanceof Date);
}

/** The columns that a model, or else the data itself, suggests. */
export function generateColumns(model: Model<unknown> | undefined, sample: readonly unknown[]): GridColumn[] {
  const paths = model ? pathsInModel(model) : pathsInItems(sample);
  const hasBareValues = paths.length === 0 && sample.some((item) => !isEmpty(item) && !isNested(item));
  return hasBareValues ? [{ key: 'value', value: (item) => item }] : paths.map((path) => ({ path }));
}
