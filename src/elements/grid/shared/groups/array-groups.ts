import { CrosshatchError } from '../../../../base/errors.js';
import { runInSlices, runSlice, yieldToPage, type Work } from '../../../../base/slices.js';
import { isEmpty } from '../../../../base/values.js';
import { accumulatorMaker, type Accumulator } from '../../../../data/memory/accumulators.js';
import { ArrayRows, type ArrayQuery } from '../../../../data/rows/array-rows.js';
import type { Row, RowModel } from '../../../../data/rows/row-model.js';
import { Group, sortGroups, type GroupSupply, type Level, type Measure } from './group.js';

export interface ArrayGroupsQuery extends ArrayQuery<unknown> {
  levels: readonly Level[];
  measures: readonly Measure[];
  locale?: string;
  onChange?: () => void;
}

const MAX_GROUPS = 100_000;
const ROWS_BETWEEN_PAUSES = 1024;
const END = -1;

class Tally extends Group {
  declare byValue?: Map<unknown, Tally>;
  /** The subgroups by their values as the records have them, which saves working out identities. */
  bySpelling?: Map<unknown, Tally>;
  /** One for each measure that is no function. */
  accumulators: Accumulator[] = [];
  /** An innermost group's first and last record. */
  first = END;
  last = END;

  get subgroups(): Tally[] {
    return [...(this.byValue?.values() ?? [])];
  }
}

/** Filters, groups and totals an array in one pass. A group's records are gathered and sorted only when it is shown. */
export class ArrayGroups implements GroupSupply {
  readonly root = new Tally();
  readonly items: readonly unknown[];

  readonly #query: ArrayGroupsQuery;
  readonly #running: readonly Measure[];
  readonly #makers: readonly (() => Accumulator)[];
  /** For each record, the next of its innermost group. */
  readonly #next: Int32Array;
  #groupCount = 0;

  constructor(items: readonly unknown[], query: ArrayGroupsQuery) {
    this.items = items;
    this.#query = query;
    this.#next = new Int32Array(items.length);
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
    const { keyOf, order, onChange = () => {} } = this.#query;
    const indexes = this.#indexesOf(group as Tally);
    const items = indexes.map((index) => this.items[index]);
    return new ArrayRows(items, { keyOf: (item, at) => keyOf(item, indexes[at]), order }, onChange);
  }

  membersOf(group: Group): Promise<Row[]> {
    return Promise.resolve(this.#indexesOf(group as Tally).map((index) => this.#rowAt(index)));
  }

  *all(): Iterable<Row> {
    for (let index = 0; index < this.#next.length; index++) yield this.#rowAt(index);
  }

  #rowAt(index: number): Row {
    const item = this.items[index];
    return { item, key: this.#query.keyOf(item, index) };
  }

  #indexesOf(group: Tally, indexes: number[] = []): number[] {
    for (let index = group.first; index !== END; index = this.#next[index]) indexes.push(index);
    for (const subgroup of group.subgroups) this.#indexesOf(subgroup, indexes);
    return indexes;
  }

  *#allWork(): Work {
    const { length } = this.#next;
    // An earlier attempt may have been cut short.
    Object.assign(this.#equip(this.root), { byValue: undefined, bySpelling: undefined, count: 0, first: END });
    this.#groupCount = 0;
    for (let from = 0; from < length; from += ROWS_BETWEEN_PAUSES) {
      yield this.#tally(from, Math.min(length, from + ROWS_BETWEEN_PAUSES));
    }
    yield* this.#finish(this.root);
    yield* this.#settle([this.root]);
  }

  /** A plain method, because engines optimize those sooner than generators. */
  #tally(from: number, to: number): void {
    const { test, levels } = this.#query;
    const [items, next, running] = [this.items, this.#next, this.#running];
    for (let index = from; index < to; index++) {
      const item = items[index];
      if (test && !test(item)) continue;
      let group = this.root;
      for (let depth = 0; depth < levels.length; depth++) {
        const value = levels[depth].read(item);
        group = group.bySpelling?.get(value) ?? this.#subgroupFor(group, value, item);
      }
      if (group.count++) next[group.last] = index;
      else group.first = index;
      group.last = index;
      next[index] = END;
      for (let at = 0; at < running.length; at++) group.accumulators[at].add(running[at].read(item));
    }
  }

  #subgroupFor(parent: Tally, value: unknown, item: unknown): Tally {
    const identity = this.#query.levels[parent.level + 1].identify(value);
    let group = parent.byValue?.get(identity);
    if (!group) {
      if (++this.#groupCount > MAX_GROUPS)
        throw new CrosshatchError('limit', 'There are more than 100,000 groups. Group by a column with fewer values.');
      group = this.#equip(new Tally(parent, value, identity));
      group.sample = item;
    }
    // The next record with this spelling needs only the look-up.
    if (typeof value !== 'object') {
      parent.bySpelling ??= new Map();
      parent.bySpelling.set(value, group);
    }
    return group;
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
    const items = Array.from(Int32Array.from(this.#indexesOf(group)).sort(), (index) => this.items[index]);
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
