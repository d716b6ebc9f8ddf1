import type { Row, RowModel } from '../../../../data/rows/row-model.js';
import type { TreeRow } from './tree-row.js';

/** A row of an outline, by its level and its index there. */
export type Spot = [level: Level, index: number];

/** The children of one row, or the roots, and the open levels below them. It holds an outline's arithmetic. */
export class Level {
  /** The row that it hangs from, and where that row is. */
  parent?: TreeRow;
  above?: Level;
  index = 0;
  /** Missing until the level is first shown, and again once it has long been out of sight. */
  rows?: RowModel;
  /** Its own rows. Until they have come, this is a guess: one that stands for all, or as many as there were. */
  count = 1;
  branches: Level[] = [];
  /** Its rows and all that show below them. */
  size = 0;
  /** How many rows of the level above, and of its earlier branches, come before this level's first. */
  #offset = 0;

  /** The count that its rows call for by now. */
  get dueCount(): number {
    const { rows, count } = this;
    return rows?.counted ? rows.count : Math.max(count, rows?.count ?? 0);
  }

  branchAt(index: number): Level | undefined {
    return this.branches.find((branch) => branch.index === index);
  }

  attach(above: Level, index: number): void {
    this.detach();
    this.above = above;
    this.index = index;
    above.branches.push(this);
  }

  /** It remembers where it hung, for the sake of a spot within it. */
  detach(): void {
    if (this.above) this.above.branches = this.above.branches.filter((branch) => branch !== this);
  }

  /** Brings counts, sizes and offsets up to date, and drops the branches that `keeps` refuses. */
  measure(keeps: (parent: Row) => boolean): void {
    this.count = this.dueCount;
    this.branches = this.branches
      .filter(({ index, parent }) => index < this.count && keeps(parent!))
      .sort((a, b) => a.index - b.index);
    let below = 0;
    for (const branch of this.branches) {
      branch.measure(keeps);
      branch.#offset = branch.index + 1 + below;
      below += branch.size;
    }
    this.size = this.count + below;
  }

  /** The spot that is `offset` rows after this level's first. */
  locate(offset: number): Spot {
    const branch = this.branches.findLast((each) => each.#offset <= offset);
    if (!branch) return [this, offset];
    const within = offset - branch.#offset;
    return within < branch.size ? branch.locate(within) : [this, branch.index + 1 + within - branch.size];
  }

  /** Where in the whole outline one of this level's rows is, or else the nearest ancestor that shows. */
  indexOf(index: number): number {
    let offset = this.#offsetOf(Math.min(index, this.count - 1));
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- A walk up from here.
    for (let level: Level = this; level.above; level = level.above) {
      const { above } = level;
      offset = above.branches.includes(level) ? level.#offset + offset : above.#offsetOf(level.index);
    }
    return Math.max(0, offset);
  }

  #offsetOf(index: number): number {
    const before = this.branches.findLast((branch) => branch.index < index);
    return before ? before.#offset + before.size + index - before.index - 1 : index;
  }
}
