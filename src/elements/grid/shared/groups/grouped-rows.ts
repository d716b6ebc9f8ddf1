import { toError } from '../../../../base/errors.js';
import type { Key } from '../../../../base/keys.js';
import { JumpPause } from '../../../../data/rows/jump-pause.js';
import type { Row, RowModel } from '../../../../data/rows/row-model.js';
import type { Expansion } from './expansion.js';
import type { Group, GroupSupply, Level, Measure } from './group.js';

export interface GroupedRowsOptions {
  levels: readonly Level[];
  measures: readonly Measure[];
  expansion: Expansion;
  onChange: () => void;
  /** The keys of groups to divide before anything is shown, so that the rows are where they were before a refresh. */
  divided?: ReadonlySet<string>;
}

/** Groups and their records as one list. An expanded group whose subgroups are on their way holds one empty row. */
export class GroupedRows implements RowModel {
  readonly shape = 'groups';
  readonly supply: GroupSupply;
  readonly levels: readonly Level[];
  readonly measures: readonly Measure[];
  /** The groups that have a row, in order. It is another array whenever rows have moved. */
  groups: readonly Group[] = [];
  count = 0;

  readonly #options: GroupedRowsOptions;
  readonly #divisions = new Map<Group, Promise<void>>();
  readonly #replaced = new Map<Key, unknown>();
  /** The groups whose records have been asked for, and those of them that are on screen. */
  readonly #opened = new Set<RowModel>();
  readonly #jumps = new JumpPause(() => this.#options.onChange());
  #shown: RowModel[] = [];
  #work = new AbortController();
  #failure?: Error;
  #started = false;

  constructor(supply: GroupSupply, options: GroupedRowsOptions) {
    this.supply = supply;
    this.levels = options.levels;
    this.measures = options.measures;
    this.#options = options;
  }

  get counted(): boolean {
    return this.#started;
  }

  get recordCount(): number {
    return this.#started ? this.supply.root.count : 0;
  }

  get busy(): boolean {
    return this.#jumps.isWaiting || this.#divisions.size > 0 || this.#shown.some(({ busy }) => busy);
  }

  get error(): Error | undefined {
    return this.#failure ?? this.#shown.find(({ error }) => error)?.error;
  }

  /** The group that a row heads or, for a record, the innermost that holds it. */
  groupAt(index: number): Group | undefined {
    return index < this.count ? this.groups[this.#placeOf(index)] : undefined;
  }

  rowAt(index: number): Row | undefined {
    const group = this.groupAt(index);
    if (!group || group.start === index) return group;
    const row = group.rows?.rowAt(index - group.start - 1);
    return row && this.#newest(row);
  }

  show(from: number, to: number): void {
    if (!this.#started) void this.#divide(this.supply.root);
    const before = this.#shown;
    this.#shown = [];
    // Each group of a source has its own requests, and cannot tell that the view is only passing through.
    const isPassing = !this.supply.all && this.#jumps.holds(from, to);
    for (const group of isPassing ? [] : this.#holdersIn(from, to)) {
      if (!this.#isInnermost(group)) void this.#divide(group);
      else {
        const rows = this.#rowsOf(group);
        this.#shown.push(rows);
        rows.show(...rangeWithin(group, from, to));
      }
    }
    for (const rows of before) if (!this.#shown.includes(rows)) rows.pause();
  }

  async read(from: number, to: number, signal?: AbortSignal): Promise<Row[]> {
    const undivided = (): Group | undefined =>
      this.#started ? this.#holdersIn(from, to).find((group) => !this.#isInnermost(group)) : this.supply.root;
    for (let group; (group = undivided()); signal?.throwIfAborted()) {
      await this.#divide(group);
      if (this.#failure) throw this.#failure;
    }
    const parts = this.#groupsIn(from, to).map(async (group) => {
      const heading = group.start >= from ? [group] : [];
      const [first, last] = rangeWithin(group, from, to);
      if (!group.expanded || !this.#isInnermost(group) || first >= last) return heading;
      return [...heading, ...(await this.#rowsOf(group).read(first, last, signal)).map((row) => this.#newest(row))];
    });
    return (await Promise.all(parts)).flat();
  }

  *loaded(): Iterable<Row> {
    const lists = this.supply.all ? [this.supply.all()] : [...this.#opened].map((rows) => rows.loaded());
    for (const list of lists) for (const row of list) yield this.#newest(row);
  }

  replace(key: Key, item: unknown): void {
    this.#replaced.set(key, item);
  }

  retry(): void {
    this.#failure = undefined;
    for (const rows of this.#shown) if (rows.error) rows.retry();
  }

  pause(): void {
    this.#work.abort();
    this.#work = new AbortController();
    this.#divisions.clear();
    this.#jumps.forget();
    for (const rows of this.#shown.splice(0)) rows.pause();
  }

  /** The group of all records once it is divided, or nothing if that fails or is called off. */
  async whole(): Promise<Group | undefined> {
    if (!this.#started) await this.#divide(this.supply.root);
    return this.#started ? this.supply.root : undefined;
  }

  /** The group with these values, the outermost first. A source is asked for the levels that are not loaded. */
  async find(values: readonly unknown[]): Promise<Group | undefined> {
    let group: Group | undefined = this.supply.root;
    for (const [depth, value] of values.entries()) {
      if (!group || depth >= this.levels.length) return undefined;
      if (!group.children) await this.#divide(group);
      if (!group.children && this.#failure) throw this.#failure;
      group = group.byValue?.get(this.levels[depth].identify(value));
    }
    return group;
  }

  /** It also answers for a group of another result, and for one that has no row. */
  isExpanded(group: Group): boolean {
    return this.#options.expansion.has(group);
  }

  /** Gives each group its place. Call it after a change to the expansion. */
  arrange(): void {
    if (!this.#started) return;
    const groups: Group[] = [];
    let index = 0;
    const place = (group: Group): void => {
      groups.push(group);
      group.start = index++;
      group.expanded = this.#options.expansion.has(group);
      if (group.expanded && group.children) group.children.forEach(place);
      else if (group.expanded) index += this.#isInnermost(group) ? this.#sizeOf(group) : 1;
      group.end = index;
    };
    this.supply.root.children!.forEach(place);
    this.groups = groups;
    this.count = index;
  }

  /** Follows a source that has more or fewer records in a group than it had when it counted them. */
  recount(): void {
    const off = this.groups.filter((group) => group.rows && group.count !== this.#sizeOf(group));
    for (const group of off) {
      const gained = this.#sizeOf(group) - group.count;
      for (const holder of [this.supply.root, ...group.lineage]) holder.count += gained;
    }
    if (off.length > 0) this.arrange();
  }

  #sizeOf({ rows, count }: Group): number {
    return rows?.counted ? rows.count : count;
  }

  #newest(row: Row): Row {
    return this.#replaced.has(row.key) ? { key: row.key, item: this.#replaced.get(row.key) } : row;
  }

  #isInnermost({ level }: Group): boolean {
    return level === this.levels.length - 1;
  }

  #rowsOf(group: Group): RowModel {
    group.rows ??= this.supply.rowsOf(group);
    this.#opened.add(group.rows);
    return group.rows;
  }

  /** The place in `groups` of the last that starts at or before an index. */
  #placeOf(index: number): number {
    let low = 0;
    for (let high = this.groups.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.groups[middle].start > index) high = middle;
      else low = middle + 1;
    }
    return low - 1;
  }

  #groupsIn(from: number, to: number): Group[] {
    return from < this.count ? this.groups.slice(this.#placeOf(Math.max(0, from)), this.#placeOf(to - 1) + 1) : [];
  }

  /** The groups that have records, or the row that stands for their subgroups, in a range. */
  #holdersIn(from: number, to: number): Group[] {
    return this.#groupsIn(from, to).filter(({ expanded, children, start }) => expanded && !children && start + 1 < to);
  }

  #divide(group: Group): Promise<void> | undefined {
    if (this.#failure || this.#divisions.has(group)) return this.#divisions.get(group);
    const { signal } = this.#work;
    const succeed = (): void => {
      this.#started ||= !group.parent;
      this.arrange();
    };
    const fail = (error: unknown): void => {
      if (!signal.aborted) this.#failure = toError(error);
    };
    try {
      const waiting = this.supply.divide(group, signal);
      if (!waiting) return void succeed();
      const division = waiting
        .then(() => this.#divideAsBefore(group, signal))
        .then(succeed, fail)
        .then(() => {
          if (!signal.aborted) this.#divisions.delete(group);
          this.#options.onChange();
        });
      this.#divisions.set(group, division);
      return division;
    } catch (error) {
      return void fail(error);
    }
  }

  async #divideAsBefore({ children = [] }: Group, signal: AbortSignal): Promise<void> {
    const wanted = children.filter((child) => !child.children && this.#options.divided?.has(child.key));
    await Promise.all(
      wanted.map(async (child) => {
        await this.supply.divide(child, signal);
        await this.#divideAsBefore(child, signal);
      }),
    );
  }
}

/** The part of a range that a group's records cover, counted from the first of them. */
function rangeWithin({ start, end }: Group, from: number, to: number): [from: number, to: number] {
  return [Math.max(0, from - start - 1), Math.min(to, end) - start - 1];
}
