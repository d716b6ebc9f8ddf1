import { readPath } from '../../base/paths.js';
import { isEmpty } from '../../base/values.js';
import { sortByParts } from '../query/keys.js';
import { allOf, type Filter, type Query, type Sort } from '../query/query.js';
import { canFilter, partlyMapped } from '../query/support.js';
import { RangeReader } from './range-reader.js';
import type { Source } from './source.js';
import type { Values } from './stored-records.js';

/** The value that a record sorts by, which for a path through a reference is in another source. */
async function sortValue(source: Source<Values>, record: Values, path: string): Promise<unknown> {
  const [name, ...rest] = path.split('.');
  if (rest.length === 0 || source.model?.fields[name]?.type !== 'reference' || isEmpty(record[name])) {
    return readPath(record, path);
  }
  const related = source.related!(name);
  const filter: Filter = { path: related.model?.key ?? 'id', op: 'eq', value: record[name] };
  return readPath((await related.fetch({ offset: 0, limit: 1, filter })).items[0], rest.join('.'));
}

/**
 * The index of a record among a query's rows, found by counting those that sort before it. There is none if the
 * record is not among them, or if the source has no total, no such filter, or an order of its own.
 */
export async function findPosition(
  source: Source<Values>,
  query: Pick<Query, 'sort' | 'filter' | 'locale'>,
  record: Values,
  keyPath: string,
): Promise<number | undefined> {
  if (partlyMapped.has(source.fetch)) return undefined;
  const terms: Sort[] = sortByParts([...(query.sort ?? []), { path: keyPath, direction: 'asc' }]);
  const ties: Filter[] = [];
  const earlier: Filter[] = [];
  for (const { path, direction } of terms) {
    const value = await sortValue(source, record, path);
    const tie: Filter = isEmpty(value) ? { path, op: 'empty' } : { path, op: 'eq', value };
    const before: Filter = isEmpty(value) ? { not: tie } : { path, op: direction === 'asc' ? 'lt' : 'gt', value };
    earlier.push(allOf(...ties, before)!);
    ties.push(tie);
  }
  if (!canFilter(source, { or: earlier })) return undefined;
  const { total } = await source.fetch({ ...query, offset: 0, limit: 1, filter: allOf(query.filter, { or: earlier }) });
  if (total === undefined) return undefined;
  const { items } = await new RangeReader(source, query).read({ offset: total, limit: 1 });
  return readPath(items[0], keyPath) === readPath(record, keyPath) ? total : undefined;
}
