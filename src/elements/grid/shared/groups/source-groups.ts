import { CrosshatchError } from '../../../../base/errors.js';
import { runInSlices } from '../../../../base/slices.js';
import { dimensionFilter } from '../../../../data/pivot/buckets.js';
import type { Group as SourceGroup, GroupQuery } from '../../../../data/query/aggregates.js';
import { allOf, type Filter, type RowsQuery } from '../../../../data/query/query.js';
import { rowsBetween, type KeyReader, type Row, type RowModel } from '../../../../data/rows/row-model.js';
import { SourceRows } from '../../../../data/rows/source-rows.js';
import { readAll } from '../../../../data/sources/read-all.js';
import type { Source } from '../../../../data/sources/source.js';
import type { FieldType } from '../../../../model/model.js';
import type { RowsRequest } from '../../contract/hooks.js';
import { Group, sortGroups, type GroupSupply, type Level, type Measure } from './group.js';
import { askedOf, pivotIfNeeded } from './source-figures.js';

type Answer = Pick<Group, 'value' | 'count' | 'aggregateAt'>;

const MAX_GROUPS = 10_000;
const MAX_MEMBERS = 100_000;

function refuseGroups(path: string): never {
  throw new CrosshatchError('limit', `"${path}" has more than 10,000 groups. Group by a column with fewer values.`);
}

/** One level of groups as a source of rows, each with its value as its key. */
function levelOf(source: Source<unknown>, query: Omit<GroupQuery, 'offset' | 'limit'>): Source<SourceGroup> {
  return {
    async fetch({ offset, limit }, options) {
      const { items, total } = await source.groups!({ ...query, offset, limit }, options);
      if ((total ?? offset + items.length) > MAX_GROUPS) refuseGroups(query.path);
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
  /** By path: the types that the source has named. */
  readonly #types = new Map<string, FieldType | undefined>();

  constructor(request: RowsRequest, levels: readonly Level[], measures: readonly Measure[]) {
    this.#source = request.source!;
    this.#request = request;
    this.#levels = levels;
    this.#measures = measures;
  }

  async divide(parent: Group, signal: AbortSignal): Promise<void> {
    const { identify, order } = this.#levels[parent.level + 1];
    const answers = (await this.#fromPivot(parent, signal)) ?? (await this.#fromGroups(parent, signal));
    const groups = answers.map(({ value, ...figures }) =>
      Object.assign(new Group(parent, value, identify(value)), figures),
    );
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

  async #fromPivot(parent: Group, signal: AbortSignal): Promise<Answer[] | undefined> {
    const level = this.#levels[parent.level + 1];
    const pivot = await pivotIfNeeded(this.#source, this.#queryOf(parent), level, this.#measures, signal);
    if (!pivot) return undefined;
    const cells = pivot.cells.filter(({ row }) => row.length > 0);
    if (cells.length > MAX_GROUPS) refuseGroups(level.path);
    this.#types.set(level.path, pivot.types?.[level.path]);
    return cells.map(({ row, count, values }) => ({ value: row[0], count, aggregateAt: pivot.reader(values) }));
  }

  async #fromGroups(parent: Group, signal: AbortSignal): Promise<Answer[]> {
    const source = this.#source;
    if (!source.groups) throw new CrosshatchError('invalid', 'This source cannot group: it has no groups method.');
    const { filter, locale } = this.#queryOf(parent);
    const { aggregates, reader } = askedOf(this.#measures);
    const query = { path: this.#levels[parent.level + 1].path, ...(filter && { filter }), locale, aggregates };
    const answers: Answer[] = [];
    for await (const groups of readAll(levelOf(source, query), {}, { signal })) {
      for (const { value, count, aggregates } of groups)
        answers.push({ value, count, aggregateAt: reader(aggregates) });
    }
    return answers;
  }

  /** A record without a key is known by its place, and each group counts those from 0. */
  #keyReaderIn(group: Group): KeyReader {
    return (item, index) => {
      const key = this.#request.keyOf(item, -1);
      return key === -1 ? `${group.key}#${index}` : key;
    };
  }

  #conditionOf({ level: depth, value }: Group): Filter {
    const level = this.#levels[depth];
    return dimensionFilter(level, this.#types.get(level.path) ?? level.type, level.timeZone, value);
  }

  #queryOf(group: Group): RowsQuery {
    const { query } = this.#request;
    const conditions = group.lineage.map((each) => this.#conditionOf(each));
    const filter = allOf(query.filter, ...conditions);
    return { ...query, ...(filter && { filter }) };
  }
}
