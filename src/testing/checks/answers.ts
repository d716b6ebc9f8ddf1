// Each function asks a source one query, and holds its answer to the reference's.
import { toError } from '../../base/errors.js';
import type { Aggregate, GroupQuery, Totals, TotalsQuery } from '../../data/query/aggregates.js';
import type { Page, Query } from '../../data/query/query.js';
import { assertSame, callOf, fail, show } from '../assert.js';
import type { Subject } from '../check.js';
import { isNothing, type Reference, type Row } from '../reference.js';

/** Sums of doubles depend on the order of addition. */
const SIGNIFICANT_DIGITS = 12;

export const ALL = { offset: 0, limit: 1000 };

export async function answerOf<Result>(call: string, ask: () => Promise<Result>): Promise<Result> {
  try {
    return await ask();
  } catch (error) {
    return fail(`${call} failed: ${toError(error).message}`, error);
  }
}

/** The fields of a record that `like` has and that are read back, with every empty value as `null`. */
export function fieldsLike({ model }: Reference, like: Row, record: unknown = like): Row {
  const names = Object.keys(like).filter((name) => !['password', 'file'].includes(model.fields[name]?.type ?? 'file'));
  const isBlank = (value: unknown): boolean => isNothing(value) || (Array.isArray(value) && !value.length);
  const values = names.map((name) => (record as Row | undefined)?.[name]);
  return Object.fromEntries(names.map((name, index) => [name, isBlank(values[index]) ? null : values[index]]));
}

function assertPage({ items, total }: Page<unknown>, all: unknown[], query: Query, what: string): void {
  const expected = all.slice(query.offset, query.offset + query.limit);
  assertSame({ items, total }, { items: expected, total: total === undefined ? total : all.length }, what);
}

export function rounded({ count, aggregates }: Totals): Totals {
  const round = (value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(SIGNIFICANT_DIGITS)) : value;
  return { count, aggregates: aggregates?.map(round) };
}

function totalsOf(reference: Reference, rows: Row[], aggregates: Aggregate[] = []): Totals {
  return rounded({ count: rows.length, aggregates: aggregates.map((each) => reference.aggregate(rows, each)) });
}

function describeFirstMisplaced(reference: Reference, keys: unknown[], expected: Row[]): string {
  const expectedKeys = reference.keysOf(expected);
  const place = [...keys, undefined].findIndex((key, index) => key !== expectedKeys[index]);
  const involved = reference.rows.filter((row) =>
    [keys[place], expectedKeys[place]].includes(reference.model.keyOf(row)),
  );
  return involved.map((row) => `\n  record: ${show(row)}`).join('');
}

export async function assertFetch({ source, reference, unsorted }: Subject, query: Query): Promise<void> {
  const call = callOf('fetch', query);
  const { items, total } = await answerOf(call, () => source.fetch(query));
  const expected = (query.sort?.length ? reference : unsorted).select(query);
  const keys = reference.keysOf(items);
  try {
    assertPage({ items: keys, total }, reference.keysOf(expected), query, `The keys from ${call}`);
  } catch (error) {
    fail(toError(error).message + describeFirstMisplaced(reference, keys, expected.slice(query.offset)));
  }
}

export async function assertTotals({ source, reference }: Subject, query: TotalsQuery): Promise<void> {
  const call = callOf('totals', query);
  const totals = await answerOf(call, () => source.totals(query));
  assertSame(rounded(totals), totalsOf(reference, reference.select(query), query.aggregates), call);
}

export async function assertGroups({ source, reference }: Subject, query: GroupQuery): Promise<void> {
  const call = callOf('groups', query);
  const { items, total } = await answerOf(call, () => source.groups(query));
  const expected = reference
    .groups(reference.select(query), query.path, query.direction)
    .map(({ value, rows }) => ({ value, ...totalsOf(reference, rows, query.aggregates) }));
  assertPage({ items: items.map((group) => ({ ...group, ...rounded(group) })), total }, expected, query, call);
}

export async function assertDistinct({ source, reference }: Subject, query: GroupQuery): Promise<void> {
  const call = callOf('distinct', query);
  const page = await answerOf(call, () => source.distinct(query));
  const groups = reference.groups(reference.select(query), query.path, query.direction);
  const expected = groups.map(({ value, rows }) => ({ value, count: rows.length }));
  assertPage(page, expected, query, call);
}
