import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import type { PartialRepository } from './source.js';
import type { Model } from '../../model/model.js';

export type Values = Record<string, unknown>;

/** The record as it is stored now. A source without `get` is asked by a filter, which it may ignore. */
export async function readRecord(source: PartialRepository<Values>, keyPath: string, key: Key): Promise<Values> {
  const record = source.get
    ? await source.get(key)
    : (await source.fetch({ offset: 0, limit: 1, filter: { path: keyPath, op: 'eq', value: key } })).items.find(
        (item) => String(readPath(item, keyPath)) === String(key),
      );
  if (record) return record;
  throw new CrosshatchError('not-found', `No record has the key ${describeValue(key)}.`);
}

export function versionOf(model: Model<unknown> | undefined, record: Values): number | undefined {
  return model?.version ? (record[model.version] as number) : undefined;
}
