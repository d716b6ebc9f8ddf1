import { isBigIntegerText } from '../../../base/keys.js';
import type { DistinctQuery } from '../../../data/query/aggregates.js';
import { allOf, type Filter } from '../../../data/query/query.js';
import type { Source } from '../../../data/sources/source.js';
import { parseDate, parseTime } from '../../../i18n/parse-date.js';
import { parseStyled } from '../../../i18n/number-style.js';
import { numberText, parseNumber } from '../../../i18n/parse-number.js';
import type { CustomType, FieldType, NumberStyle } from '../../../model/model.js';
import { hasTrait, rowOf } from '../../../model/traits.js';
import type { Options } from './count-values.js';
import { rangeFilter, type RangeType } from './range.js';

type Search = (text: string, path: string, locale: string) => Filter | undefined;

const containing: Search = (value, path) => ({ path, op: 'contains', value });

function equalTo(read: (text: string, locale: string) => unknown): Search {
  return (text, path, locale) => {
    const value = read(text, locale);
    return value == null ? undefined : { path, op: 'eq', value };
  };
}

function onDay(type: RangeType): Search {
  return (text, path, locale) => {
    const day = parseDate(text, locale);
    return rangeFilter(path, type, { from: day, to: day });
  };
}

function numberIn(text: string, locale: string): number | undefined {
  const digits = parseNumber(text, locale);
  return digits === undefined ? undefined : Number(digits);
}

function integerIn(text: string, locale: string): number | string | undefined {
  const digits = parseNumber(text, locale);
  return isBigIntegerText(digits) ? digits : [numberIn(text, locale)].find(Number.isInteger);
}

const SEARCHES: Record<FieldType, Search> = {
  text: containing,
  password: containing,
  integer: equalTo(integerIn),
  number: equalTo(numberIn),
  decimal: equalTo(parseNumber),
  boolean: containing,
  date: onDay('date'),
  datetime: onDay('datetime'),
  time: equalTo(parseTime),
  enum: containing,
  reference: containing,
  file: containing,
  object: containing,
  list: containing,
  json: containing,
};

/** How a source is asked for the values that a user's text stands for. Nothing, if it can stand for none. */
export function searchFor(
  text: string,
  path: string,
  field: NumberStyle & { type?: FieldType; customType?: CustomType },
  locale: string,
): Filter | undefined {
  const { type, customType } = field;
  const amount = hasTrait(type, 'numeric') && parseStyled(text, field, locale);
  const asStored = (rowOf(SEARCHES, type) ?? containing)(amount ? numberText(amount, locale) : text, path, locale);
  const asShown = equalTo(() => customType?.parse?.(text, { locale }))(text, path, locale);
  return asStored && asShown ? { or: [asStored, asShown] } : (asStored ?? asShown);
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
