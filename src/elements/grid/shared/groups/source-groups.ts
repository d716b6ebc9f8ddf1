import { CrosshatchError } from '../../../../base/errors.js';
import { runInSlices } from '../../../../base/slices.js';
import {
  groupFilter,
  type Aggregate,
  type Group as SourceGroup,
  type GroupQuery,
} from '../../../../data/query/aggregates.js';
import { allOf, type RowsQuery } from '../../../../data/query/query.js';
import { rowsBetween, type KeyReader, type Row, type RowModel } from '../../../../data/rows/row-model.js';
import { SourceRows } from '../../../../data/rows/source-rows.js';
import { readAll } from '../../../../data/sources/read-all.js';
import type { Source } from '../../../../data/sources/source.js';
import type { RowsRequest } from '../../contract/hooks.js';
import { Group, sortGroups, type GroupSupply, type Level, type Measure } from './group.js';

const MAX_GROUPS = 10_000;
const MAX_MEMBERS = 100_000;

/** The measures that a source can work out, which are those that are no functions. */
export function aggregatesFor(measures: readonly Measure[]): Aggregate[] {
  return measures.flatMap(({ path, aggregate }) => (typeof aggregate === 'string' ? { path, op: aggregate } : []));
}

/** Reads a source's answer to `aggregatesFor(measures)` by the places of the measures. */
export function answerReader(measures: readonly Measure[], answer: readonly unknown[]): Group['aggregateAt'] {
  let at = 0;
  const values = measures.map(({ aggregate }) => (typeof aggregate === 'string' ? answer[at++] : undefined));
  return (index) => values[index];
}

/** One level of groups as a source of rows, each with its value as its key. */
function levelOf(source: Source<unknown>, query: Omit<GroupQuery, 'offset' | 'limit'>): Source<SourceGroup> {
  return {
    async fetch({ offset, limit }, options) {
      const { items, total } = await source.groups!({ ...query, offset, limit }, options);
      if ((total ?? offset + items.length) > MAX_GROUPS) {
        const cure = 'Group by a column with fewer values.';
        throw new CrosshatchError('limit', `"${query.path}" has more than 10,000 groups. ${cure}`);
      }
      return { items: items.map((group) => ({ ...group, id: keyOfValue(group.value) })), total };
    },
  };
}

const keyOfValue = (value: unknown): string =>
  `${typeof value} ${value instanceof Date ? value.getTime() : String(value)}`;

/** Asks a source for one level of groups at a time, and for a group's records a page at a time. */
export class SourceGroups implements GroupSupply {
  readonly root = new Group();

  readonly #source: Source<unknown>;
  readonly #request: RowsRequest;
  readonly #levels: readonly Level[];
  readonly #measures: readonly Measure[];

  constructor(request: RowsRequest, levels: readonly Level[], measures: readonly Measure[]) {
    this.#source = request.source!;
    this.#request = request;
    this.#levels = levels;
    this.#measures = measures;
  }

  async divide(parent: Group, signal: AbortSignal): Promise<void> {
    const source = this.#source;
    if (!source.groups) throw new CrosshatchError('invalid', 'This source cannot group: it has no groups method.');
    const { path, identify, order } = this.#levels[parent.level + 1];
    const { filter, locale } = this.#queryOf(parent);
    const query = { path, ...(filter && { filter }), locale, aggregates: aggregatesFor(this.#measures) };
    const groups: Group[] = [];
    for await (const answers of readAll(levelOf(source, query), {}, { signal })) {
      for (const { value, count, aggregates } of answers) {
        const aggregateAt = answerReader(this.#measures, aggregates);
        groups.push(Object.assign(new Group(parent, value, identify(value)), { count, aggregateAt }));
      }
    }
    parent.children = await runInSlices(sortGroups(groups, order), signal);
    parent.count = groups.reduce((sum, { count }) => sum + count, 0);
  }

  rowsOf(group: Group): RowModel {
    const options = { ...this.#request, keyOf: this.#keyReaderIn(group), total: group.count || undefined };
    return new SourceRows(this.#source, this.#queryOf(group), options);
  }

  async membersOf(group: Group): Promise<Row[]> {
    if (group.count > MAX_MEMBERS)
      throw new CrosshatchError(
        'limit',
        'A group of more than 100,000 rows cannot be selected. Filter by its value, and select all.',
      );
    const held = group.rows ? rowsBetween(group.rows, 0, group.count) : [];
    if (held.length === group.count) return held;
    const keyOf = this.#keyReaderIn(group);
    const members: Row[] = [];
    for await (const items of readAll(this.#source, this.#queryOf(group), { keyPath: this.#request.keyPath })) {
      for (const item of items) members.push({ item, key: keyOf(item, members.length) });
    }
    return members;
  }

  /** A record without a key is known by its place, and each group counts those from 0. */
  #keyReaderIn(group: Group): KeyReader {
    return (item, index) => {
      const key = this.#request.keyOf(item, -1);
      return key === -1 ? `${group.key}#${index}` : key;
    };
  }

  #queryOf(group: Group): RowsQuery {
    const { query } = this.#request;
    const conditions = group.lineage.map(({ level, value }) => groupFilter(this.#levels[level].path, value));
    const filter = allOf(query.filter, ...conditions);
    return { ...query, ...(filter && { filter }) };
  }
}
