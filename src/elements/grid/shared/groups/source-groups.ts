import { CrosshatchError } from '../../../../base/errors.js';
import { runInSlices } from '../../../../base/slices.js';
import { groupFilter, type Aggregate } from '../../../../data/query/aggregates.js';
import { allOf } from '../../../../data/query/query.js';
import type { Row, RowModel } from '../../../../data/rows/row-model.js';
import { SourceRows, type RowsQuery } from '../../../../data/rows/source-rows.js';
import type { Source } from '../../../../data/sources/source.js';
import type { RowsRequest } from '../../contract/hooks.js';
import { Group, sortGroups, type GroupSupply, type Level, type Measure } from './group.js';

const GROUPS_PER_REQUEST = 1000;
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
    for (let more = true; more;) {
      const range = { offset: groups.length, limit: GROUPS_PER_REQUEST };
      const { items, total } = await source.groups({ ...query, ...range }, { signal });
      signal.throwIfAborted();
      if ((total ?? groups.length + items.length) > MAX_GROUPS)
        throw new CrosshatchError(
          'limit',
          `"${path}" has more than 10,000 groups. Group by a column with fewer values.`,
        );
      for (const { value, count, aggregates } of items) {
        const aggregateAt = answerReader(this.#measures, aggregates);
        groups.push(Object.assign(new Group(parent, value, identify(value)), { count, aggregateAt }));
      }
      more = total === undefined ? items.length === GROUPS_PER_REQUEST : items.length > 0 && groups.length < total;
    }
    parent.children = await runInSlices(sortGroups(groups, order), signal);
    parent.count = groups.reduce((sum, { count }) => sum + count, 0);
  }

  rowsOf(group: Group): RowModel {
    const request = this.#request;
    // A record without a key is known by its place, and each group counts those from 0.
    const keyOf = (item: unknown, index: number): Row['key'] => {
      const key = request.keyOf(item, -1);
      return key === -1 ? `${group.key}#${index}` : key;
    };
    return new SourceRows(this.#source, this.#queryOf(group), { ...request, keyOf });
  }

  async membersOf(group: Group): Promise<Row[]> {
    if (group.count > MAX_MEMBERS)
      throw new CrosshatchError(
        'limit',
        'A group of more than 100,000 rows cannot be selected. Filter by its value, and select all.',
      );
    return (group.rows ?? this.rowsOf(group)).read(0, group.count);
  }

  #queryOf(group: Group): RowsQuery {
    const { query } = this.#request;
    const conditions = group.lineage.map(({ level, value }) => groupFilter(this.#levels[level].path, value));
    const filter = allOf(query.filter, ...conditions);
    return { ...query, ...(filter && { filter }) };
  }
}
