import type { Key } from '../../../../base/keys.js';
import { JumpPause } from '../../../../data/rows/jump-pause.js';
import { findRow, type Row, type RowModel } from '../../../../data/rows/row-model.js';
import { PAGE_SIZE } from '../../../../data/rows/page-cache.js';
import type { Range } from '../../contract/view.js';
import { Level } from './level.js';
import type { IsOpen, Outline, TreeRow } from './tree-row.js';

/** Past this many, the levels shown longest ago give up their rows, and keep only their shape. */
const MAX_LOADED_LEVELS = 300;

export interface OutlineOptions {
  /** The children of a row, or the roots. */
  levelOf(parent: TreeRow | undefined, onChange: () => void): RowModel;
  isExpandable(row: Row, level: number): boolean;
  onChange(): void;
}

/** Levels that are each a row model of their own, as one list. A level is read only where it is on screen. */
export class OutlineRows implements Outline {
  readonly shape = 'tree';

  readonly #options: OutlineOptions;
  readonly #root = new Level();
  /** By their parents' keys, whether open or not. */
  readonly #levels = new Map<Key, Level>();
  /** The least recently shown first. */
  readonly #loaded = new Set<Level>();
  /** What is on screen of each level, the ancestors of those rows included. */
  #shown = new Map<Level, Range>();
  /** Each level has its own requests, and cannot tell that the view is only passing through. */
  readonly #jumps = new JumpPause(() => this.#options.onChange());
  #isOpen: IsOpen;
  #outdated = false;

  /** The shape of `previous` stands in for each level until it is read, so a refresh keeps every row's place. */
  constructor(options: OutlineOptions, isOpen: IsOpen, previous?: OutlineRows) {
    this.#options = options;
    this.#isOpen = isOpen;
    this.#root.count = 0;
    if (previous) this.#copyShape(previous.#root, this.#root);
    this.#measure();
  }

  get count(): number {
    return this.#root.size;
  }

  get counted(): boolean {
    return !!this.#root.rows?.counted && this.#root.count === this.#root.dueCount;
  }

  get busy(): boolean {
    return this.#outdated || this.#jumps.isWaiting || this.#shownRows.some(({ busy }) => busy);
  }

  get error(): Error | undefined {
    return this.#shownRows.find(({ error }) => error)?.error;
  }

  get #shownRows(): RowModel[] {
    return [...this.#shown.keys()].map(({ rows }) => rows!);
  }

  rowAt(index: number): TreeRow | undefined {
    if (index < 0 || index >= this.count) return undefined;
    const [level, at] = this.#root.locate(index);
    const row = level.rows?.rowAt(at);
    return row && this.#describe(row, level, at);
  }

  parentIndexOf(index: number): number {
    const [level] = this.#root.locate(index);
    return level.above?.indexOf(level.index) ?? -1;
  }

  setOpen(isOpen: IsOpen): void {
    this.#isOpen = isOpen;
    this.#outdated = true;
  }

  reshape(indexes: number[]): number[] | undefined {
    if (!this.#outdated) return undefined;
    this.#outdated = false;
    const spots = indexes.map((index) => this.#root.locate(index));
    for (const mend of [...this.#repairs()]) mend();
    this.#measure();
    return spots.map(([level, index]) => level.indexOf(index));
  }

  show(from: number, to: number): void {
    const shown = new Map<Level, Range>();
    const include = (level: Level, index: number): void => {
      const range = shown.get(level);
      if (!range && level.above) include(level.above, level.index);
      shown.set(level, { from: range?.from ?? index, to: index + 1 });
    };
    for (let index = from; index < Math.min(to, this.count); index++) include(...this.#root.locate(index));
    if (shown.size === 0) shown.set(this.#root, { from: 0, to: Math.max(1, to - from) });
    for (const level of this.#shown.keys()) if (!shown.has(level)) level.rows!.pause();
    this.#shown = shown;
    const isPassing = this.#jumps.holds(from, to);
    for (const [level, range] of shown) {
      if (isPassing) this.#rowsOf(level).pause();
      else this.#rowsOf(level).show(range.from, range.to);
    }
    const isRecounted = [...shown.keys()].some(({ count, dueCount }) => count !== dueCount);
    if (!this.#outdated && (isRecounted || !this.#repairs().next().done)) this.#changed();
  }

  async read(from: number, to: number, signal?: AbortSignal): Promise<TreeRow[]> {
    const runs: [Level, number, number][] = [];
    for (let index = from; index < Math.min(to, this.count);) {
      const [level, at] = this.#root.locate(index);
      const last = level.branches.find((branch) => branch.index >= at)?.index ?? level.count - 1;
      const length = Math.min(last + 1 - at, to - index);
      runs.push([level, at, at + length]);
      index += length;
    }
    const result: TreeRow[] = [];
    for (const [level, start, end] of runs) {
      const rows = await this.#rowsOf(level).read(start, end, signal);
      rows.forEach((row, step) => result.push(this.#describe(row, level, start + step)));
    }
    return result;
  }

  *loaded(): Iterable<Row & Pick<TreeRow, 'parent'>> {
    for (const { rows, parent } of this.#loaded) for (const row of rows!.loaded()) yield { ...row, parent };
  }

  replace(key: Key, item: unknown): void {
    for (const { rows } of this.#loaded) rows!.replace(key, item);
    this.#outdated = true;
  }

  retry(): void {
    for (const rows of this.#shownRows) rows.retry();
  }

  pause(): void {
    for (const rows of this.#shownRows) rows.pause();
    this.#shown.clear();
    this.#jumps.forget();
  }

  readonly #changed = (): void => {
    this.#outdated = true;
    this.#options.onChange();
  };

  #measure(): void {
    this.#root.measure(({ key }) => this.#isOpen(key));
  }

  #rowsOf(level: Level): RowModel {
    this.#loaded.delete(level);
    for (const old of this.#loaded) {
      if (this.#loaded.size < MAX_LOADED_LEVELS) break;
      if (old.above && !this.#shown.has(old) && this.#loaded.delete(old)) old.rows = undefined;
    }
    this.#loaded.add(level);
    level.rows ??= this.#options.levelOf(level.parent, this.#changed);
    return level.rows;
  }

  #describe(row: Row, { parent, rows, branches }: Level, position: number): TreeRow {
    const level = parent ? parent.level + 1 : 0;
    const below = this.#levels.get(row.key);
    const expandable = this.#options.isExpandable(row, level) && below?.count !== 0;
    const expanded = expandable && !!below && branches.includes(below);
    return { ...row, level, parent, position, siblings: rows?.counted ? rows.count : -1, expandable, expanded };
  }

  /** What must be done for each row on screen to have the level below it that it should have. */
  *#repairs(): Generator<() => void> {
    for (const [level, { from, to }] of this.#shown) {
      const rows = level.rows!;
      const depth = level.parent ? level.parent.level + 1 : 0;
      for (let index = from; index < to; index++) {
        const row = rows.rowAt(index);
        if (!row) continue;
        const branch = level.branchAt(index);
        const opens = this.#isOpen(row.key) && this.#options.isExpandable(row, depth);
        if (branch && branch.parent!.key !== row.key) {
          // Rows were added or removed before it.
          const now = findRow(rows, branch.parent!.key, Math.max(0, index - PAGE_SIZE), index + PAGE_SIZE);
          yield () => (now < 0 ? branch.detach() : this.#open(rows.rowAt(now)!, level, now));
        } else if (branch && !opens) yield () => branch.detach();
        else if (opens && branch?.parent!.item !== row.item && !this.#isRepeated(row, level, index)) {
          yield () => this.#open(row, level, index);
        }
      }
    }
  }

  /** Whether another row with the same key has the level. The two would take it from each other for ever. */
  #isRepeated({ key }: Row, level: Level, index: number): boolean {
    const other = this.#levels.get(key);
    if (!other?.above?.branches.includes(other) || (other.above === level && other.index === index)) return false;
    return other.above.rows?.rowAt(other.index)?.key === key;
  }

  #open(row: Row, above: Level, index: number): void {
    const level = this.#levels.get(row.key) ?? new Level();
    this.#levels.set(row.key, level);
    level.parent = { ...this.#describe(row, above, index), expanded: true };
    above.branchAt(index)?.detach();
    level.attach(above, index);
  }

  #copyShape(old: Level, level: Level): void {
    level.count = old.count;
    level.parent = old.parent;
    for (const branch of old.branches) {
      if (branch.count === 0) continue;
      const copy = new Level();
      this.#levels.set(branch.parent!.key, copy);
      copy.attach(level, branch.index);
      this.#copyShape(branch, copy);
    }
  }
}
