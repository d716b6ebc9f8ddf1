import { isSame } from '../base/values.js';
import { allOf, type Filter } from '../data/query/query.js';
import { readAll } from '../data/sources/read-all.js';
import type { Source } from '../data/sources/source.js';

/** As many values, and as much text, as a server takes in one filter with room to spare. */
const VALUES_PER_QUERY = 5000;
const TEXT_PER_QUERY = 200_000;
/** An application's own source may put the filter into an address. */
const VALUES_PER_ADDRESS = 100;
/** Reading this many records costs about as much as asking for one by its value. */
const RECORDS_PER_VALUE = 10;

interface FindOptions {
  filter?: Filter;
  signal?: AbortSignal;
}

function* listsOf(values: unknown[], most: number): Generator<unknown[]> {
  let list: unknown[] = [];
  let length = 0;
  for (const value of values) {
    list.push(value);
    length += String(value).length;
    if (list.length < most && length < TEXT_PER_QUERY) continue;
    yield list;
    list = [];
    length = 0;
  }
  if (list.length > 0) yield list;
}

async function readRecords<T>(source: Source<T>, { filter, signal }: FindOptions): Promise<T[]> {
  const batches: T[][] = [];
  for await (const batch of readAll(source, { filter }, { signal })) batches.push(batch);
  return batches.flat();
}

/** All of a source's records, if they are few enough to be read in place of asking for `count` values. */
export async function readIfFew<T>(source: Source<T>, count: number, options: FindOptions): Promise<T[] | undefined> {
  const { filter, signal } = options;
  const { items, total } = await source.fetch({ offset: 0, limit: 1, filter }, { signal });
  if (items.length === 0) return [];
  if (total === undefined || total > count * RECORDS_PER_VALUE) return undefined;
  return readRecords(source, options);
}

/** The records that have one of some values at a path. A source that ignores filters gives others too. */
export async function recordsWith<T>(
  source: Source<T>,
  path: string,
  values: unknown[],
  { filter, signal }: FindOptions,
): Promise<T[]> {
  const answers: T[][] = [];
  for (const value of listsOf(values, source.all ? VALUES_PER_QUERY : VALUES_PER_ADDRESS)) {
    const records = await readRecords(source, { filter: allOf(filter, { path, op: 'in', value }), signal });
    // The same answer to another question is the whole table, which need not be read yet again.
    if (records.length > 0 && isSame(records, answers[0])) break;
    answers.push(records);
  }
  return answers.flat();
}
