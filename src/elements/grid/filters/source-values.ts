import type { DistinctQuery } from '../../../data/query/aggregates.js';
import { isNumericType } from '../../../data/query/compare.js';
import { allOf, type Filter } from '../../../data/query/query.js';
import type { Source } from '../../../data/sources/source.js';
import { parseDate } from '../../../i18n/parse-date.js';
import { parseNumber } from '../../../i18n/parse-number.js';
import type { FieldType } from '../../../model/model.js';
import type { Options } from './count-values.js';
import { rangeFilter } from './range.js';

/** How a source is asked for the values that a user's text stands for. Nothing, if it can stand for none. */
export function searchFor(text: string, path: string, type: FieldType | undefined, locale: string): Filter | undefined {
  if (type === 'date' || type === 'datetime') {
    const day = parseDate(text, locale);
    return rangeFilter(path, type, { from: day, to: day });
  }
  if (!isNumericType(type)) return { path, op: 'contains', value: text };
  const digits = parseNumber(text, locale);
  if (!digits || (type === 'integer' && digits.includes('.'))) return undefined;
  return { path, op: 'eq', value: type === 'decimal' ? digits : Number(digits) };
}

/** The first of a source's values, and the blank one, which comes last however many there are. */
export async function distinctValues(
  source: Source<unknown>,
  query: DistinctQuery,
  signal: AbortSignal,
): Promise<Options> {
  const { items, total } = await source.distinct!(query, { signal });
  const complete = total === undefined ? items.length < query.limit : items.length >= total;
  if (complete || items.at(-1)?.value === null) return { options: items, complete };
  const filter = allOf(query.filter, { path: query.path, op: 'empty' });
  const blank = await source.distinct!({ ...query, filter, limit: 1 }, { signal });
  return { options: [...items, ...blank.items], complete };
}
