import { isEmpty } from '../../base/values.js';
import { accumulatorMaker } from './accumulators.js';
import type { Aggregate, Group, GroupQuery, Totals } from '../query/aggregates.js';
import { readerIn, type ValueContext } from '../query/compare.js';
import { contextFor, type Surroundings } from './context.js';
import { compileSort } from '../query/order.js';
import type { Page } from '../query/query.js';
import { identityReader } from '../query/value-identity.js';

type Rows = readonly unknown[];

function aggregateOf(rows: Rows, { path, op }: Aggregate, context: ValueContext<unknown>, scale?: number): unknown {
  const read = readerIn(context, path);
  const accumulator = accumulatorMaker(op, { type: context.typeOf?.(path), scale, locale: context.locale })();
  for (const row of rows) accumulator.add(read(row));
  return accumulator.result();
}

/** Makes the function that gives the totals of any part of `rows`. */
export async function totalling(
  rows: Rows,
  aggregates: Aggregate[],
  around: Surroundings,
): Promise<(part: Rows) => Totals> {
  const paths = aggregates.map(({ path }) => path);
  const context = await contextFor(rows, paths, around);
  return (part) => ({
    count: part.length,
    aggregates: aggregates.map((each) => aggregateOf(part, each, context, around.model?.fieldAt(each.path)?.scale)),
  });
}

/** A page of the groups of `rows`. A row with several values is in the group of each. */
export async function groupRows(rows: Rows, query: GroupQuery, around: Surroundings): Promise<Page<Group>> {
  const { path, offset, limit, direction = 'asc', aggregates = [] } = query;
  const context = await contextFor(rows, [path], around);
  const read = readerIn(context, path);
  const identityOf = identityReader(context.typeOf?.(path));
  const groups = new Map<unknown, { value: unknown; members: unknown[]; lastIndex: number }>();
  const join = (value: unknown, index: number): void => {
    const identity = value === null ? null : identityOf(value);
    let group = groups.get(identity);
    if (!group) {
      group = { value, members: [], lastIndex: -1 };
      groups.set(identity, group);
    }
    if (group.lastIndex < index) group.members.push(rows[index]);
    group.lastIndex = index;
  };
  rows.forEach((row, index) => {
    const value = read(row);
    if (!Array.isArray(value)) join(isEmpty(value) ? null : value, index);
    else if (value.every(isEmpty)) join(null, index);
    else for (const member of value) if (!isEmpty(member)) join(member, index);
  });

  const readerOf = () => (group: { value: unknown }) => group.value;
  const { compare } = compileSort([{ path, direction }], { ...context, readerOf });
  const totalsOf = await totalling(rows, aggregates, around);
  const page = [...groups.values()].sort(compare).slice(offset, offset + limit);
  return { items: page.map(({ value, members }) => ({ value, ...totalsOf(members) })), total: groups.size };
}
