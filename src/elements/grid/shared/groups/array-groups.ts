import { CrosshatchError } from '../../../../base/errors.js';
import { readMany } from '../../../../base/read-many.js';
import { runInSlices, runSlice, yieldToPage, type Work } from '../../../../base/slices.js';
import { isEmpty } from '../../../../base/values.js';
import { accumulatorMaker, type Accumulator } from '../../../../data/memory/accumulators.js';
import { Branches } from '../../../../data/memory/branches.js';
import { ArrayRows, type ArrayQuery } from '../../../../data/rows/array-rows.js';
import { gather, ROWS_AT_ONCE } from '../../../../data/rows/gather.js';
import type { Row, RowModel } from '../../../../data/rows/row-model.js';
import { Group, sortGroups, type GroupSupply, type Level, type Measure } from './group.js';

export interface ArrayGroupsQuery extends ArrayQuery<unknown> {
  levels: readonly Level[];
  measures: readonly Measure[];
  locale?: string;
  onChange?: () => void;
}

const MAX_GROUPS = 100_000;
const END = -1;

class Tally extends Group {
  declare byValue?: Map<unknown, Tally>;
  /** Its place in the list of all groups. The root's is 0. */
  node = 0;
  /** One for each measure that is no function. */
  accumulators: Accumulator[] = [];
  /** An innermost group's last record. */
  last = END;

  get subgroups(): Tally[] {
    return [...(this.byValue?.values() ?? [])];
  }
}

/** Writes a chain of indexes backwards, to just before `end`, and gives the place of its start. */
function follow(previous: Int32Array, last: number, into: Uint32Array, end: number): number {
  for (let index = last; index !== END; index = previous[index]) into[--end] = index;
  return end;
}

/** Filters, groups and totals an array in one pass. A group's records are gathered and sorted only when it is shown. */
export class ArrayGroups implements GroupSupply {
  readonly root = new Tally();
  readonly items: readonly unknown[];

  readonly #query: ArrayGroupsQuery;
  readonly #running: readonly Measure[];
  readonly #makers: readonly (() => Accumulator)[];
  /** For each record, the one before it in its innermost group. */
  readonly #previous: Int32Array;
  #groups: Tally[] = [];

  constructor(items: readonly unknown[], query: ArrayGroupsQuery) {
    this.items = items;
    this.#query = query;
    this.#previous = new Int32Array(items.length);
    this.#running = query.measures.filter(({ aggregate }) => typeof aggregate === 'string');
    this.#makers = this.#running.map((measure) =>
      accumulatorMaker(measure.aggregate as 'sum', { ...measure, locale: query.locale }),
    );
  }

  /** Divides the root all the way down. The first slice runs at once, so a small array is ready before it is drawn. */
  divide(_root: Group, signal: AbortSignal): Promise<void> | void {
    const work = this.#allWork();
    if (!runSlice(work).done) return yieldToPage().then(() => runInSlices(work, signal));
  }

  rowsOf(group: Group): RowModel {
    const { keyOf, order, abbreviate, onChange = () => {} } = this.#query;
    return new ArrayRows(this.items, { keyOf, order, abbreviate, answer: this.#indexesOf(group as Tally) }, onChange);
  }

  /** An innermost group's records, in the order of the array. */
  itemsOf(group: Group): unknown[] {
    return Array.from(this.#indexesOf(group as Tally), (index) => this.items[index]);
  }

  membersOf(group: Group): Promise<Row[]> {
    return runInSlices(this.#rowsAt(this.#indexesOf(group as Tally)));
  }

  *all(): Iterable<Row> {
    for (let index = 0; index < this.#previous.length; index++) yield this.#rowAt(index);
  }

  #rowAt(index: number): Row {
    const item = this.items[index];
    return { item, key: this.#query.keyOf(item, index) };
  }

  *#rowsAt(indexes: Uint32Array): Work<Row[]> {
    const rows: Row[] = [];
    for (const index of indexes) if (rows.push(this.#rowAt(index)) % ROWS_AT_ONCE === 0) yield;
    return rows;
  }

  #indexesOf(group: Tally): Uint32Array {
    const indexes = new Uint32Array(group.count);
    let end = group.count;
    const add = ({ last, subgroups }: Tally): void => {
      end = follow(this.#previous, last, indexes, end);
      subgroups.reverse().forEach(add);
    };
    add(group);
    return indexes;
  }

  *#allWork(): Work {
    const { items } = this;
    const { length } = this.#previous;
    // An earlier attempt may have been cut short.
    this.#groups = [Object.assign(this.#equip(this.root), { byValue: undefined, count: 0, last: END })];
    const indexes = new Uint32Array(ROWS_AT_ONCE);
    const room = new Int32Array(ROWS_AT_ONCE);
    const values: unknown[] = [];
    const branches = new Branches((parent, value, place) => this.#subgroupFor(parent, value, items[indexes[place]]));
    for (let from = 0; from < length; from += ROWS_AT_ONCE) {
      const to = Math.min(length, from + ROWS_AT_ONCE);
      const matches = indexes.subarray(0, gather(items, this.#query, from, to, indexes, 0));
      const nodes = room.subarray(0, matches.length).fill(0);
      for (const { read } of this.#query.levels) {
        readMany(items, matches, read, values);
        branches.descend(nodes, values);
      }
      this.#enrol(nodes, matches);
      for (const [at, { read }] of this.#running.entries()) {
        readMany(items, matches, read, values);
        this.#addUp(nodes, values, at);
      }
      yield;
    }
    yield* this.#finish(this.root);
    yield* this.#settle([this.root]);
  }

  /** Each loop is a method of its own, because engines optimize those sooner than generators. */
  #enrol(nodes: Int32Array, indexes: Uint32Array): void {
    const [groups, previous] = [this.#groups, this.#previous];
    for (let place = 0; place < nodes.length; place++) {
      const group = groups[nodes[place]];
      previous[indexes[place]] = group.last;
      group.last = indexes[place];
      group.count++;
    }
  }

  #addUp(nodes: Int32Array, values: readonly unknown[], measure: number): void {
    const groups = this.#groups;
    for (let place = 0; place < nodes.length; place++) groups[nodes[place]].accumulators[measure].add(values[place]);
  }

  #subgroupFor(parentNode: number, value: unknown, item: unknown): number {
    const parent = this.#groups[parentNode];
    const identity = this.#query.levels[parent.level + 1].identify(value);
    let group = parent.byValue?.get(identity);
    if (!group) {
      if (this.#groups.length > MAX_GROUPS)
        throw new CrosshatchError('limit', 'There are more than 100,000 groups. Group by a column with fewer values.');
      group = this.#equip(new Tally(parent, value, identity));
      group.sample = item;
      group.node = this.#groups.push(group) - 1;
    }
    return group.node;
  }

  #equip(group: Tally): Tally {
    let results: unknown[] | undefined;
    group.accumulators = this.#makers.map((make) => make());
    group.aggregateAt = (index) => {
      results ??= [];
      results[index] ??= this.#aggregate(group, this.#query.measures[index]);
      return results[index];
    };
    return group;
  }

  #aggregate(group: Tally, measure: Measure): unknown {
    const { aggregate, read } = measure;
    if (typeof aggregate === 'string') return group.accumulators[this.#running.indexOf(measure)].result();
    const items = Array.from(this.#indexesOf(group).sort(), (index) => this.items[index]);
    return aggregate(items.map((item) => read(item)).filter((value) => !isEmpty(value)) as never[], items);
  }

  /** Works out medians and the like now, since they would freeze the page when they are first shown. */
  *#settle(groups: readonly Tally[]): Work {
    for (const { accumulators } of groups) for (const each of accumulators) if (each.settle) yield* each.settle();
  }

  *#finish(group: Tally): Work {
    const { subgroups } = group;
    for (const subgroup of subgroups) {
      if (subgroup.byValue) yield* this.#finish(subgroup);
      group.count += subgroup.count;
      group.accumulators.forEach((accumulator, at) => accumulator.merge(subgroup.accumulators[at]));
      yield;
    }
    yield* this.#settle(subgroups);
    group.children =
      subgroups.length > 1 ? yield* sortGroups(subgroups, this.#query.levels[group.level + 1].order) : subgroups;
  }
}
