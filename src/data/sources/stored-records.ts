import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import { answerWithin } from './answer-limit.js';
import type { PartialRepository } from './source.js';
import type { Model } from '../../model/model.js';

const KEYS_PER_QUERY = 100;
/** These reads follow a write that may have used up the user's patience already. */
const LONGEST_READ_MS = 10_000;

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

/** Those of some records that are stored now, by key. */
export async function readRecords(
  { source, keyPath, timeout }: { source: PartialRepository<Values>; keyPath: string; timeout: number },
  keys: readonly Key[],
): Promise<Map<Key, Values>> {
  const inTime = <Answer>(read: () => Promise<Answer>): Promise<Answer> =>
    answerWithin(Math.min(timeout, LONGEST_READ_MS), read);
  const records = new Map<Key, Values>();
  for (let from = 0; from < keys.length; from += KEYS_PER_QUERY) {
    const some = keys.slice(from, from + KEYS_PER_QUERY);
    const together = some.length > 1 ? await inTime(() => readByFilter(source, keyPath, some)) : undefined;
    for (const key of some) {
      const record = together ? together.get(String(key)) : await inTime(() => readIfThere(source, keyPath, key));
      if (record) records.set(key, record);
    }
  }
  return records;
}

/** Returns nothing if the source refuses the filter, ignores it or cuts the answer short. */
async function readByFilter(
  source: PartialRepository<Values>,
  keyPath: string,
  keys: Key[],
): Promise<Map<string, Values> | undefined> {
  const query = { offset: 0, limit: keys.length + 1, filter: { path: keyPath, op: 'in', value: keys } } as const;
  const page = await source.fetch(query).catch(() => undefined);
  if (!page || (page.total ?? 0) > page.items.length) return undefined;
  const wanted = new Set(keys.map(String));
  const found = new Map(page.items.map((item) => [String(readPath(item, keyPath)), item]));
  return [...found.keys()].every((key) => wanted.has(key)) ? found : undefined;
}

async function readIfThere(source: PartialRepository<Values>, keyPath: string, key: Key): Promise<Values | undefined> {
  try {
    return await readRecord(source, keyPath, key);
  } catch (error) {
    if ((error as Partial<CrosshatchError> | undefined)?.code === 'not-found') return undefined;
    throw error;
  }
}

export function versionOf(model: Model<unknown> | undefined, record: Values): number | undefined {
  return model?.version ? (record[model.version] as number) : undefined;
}
