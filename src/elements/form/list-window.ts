/** A list of more rows than this scrolls, and draws only some of them. */
const MOST_DRAWN_WHOLE = 50;
const FIRST_ROWS = 20;
/** The window moves when it has fewer spare rows than the least, and then gets the most. */
const SPARE_ROWS = { least: 2, most: 6 };
/** Code that asks for one row often goes on to the next. */
const KEPT_AT_ONCE = 10;

/** Decides which rows of one list are drawn. Each row has an id, which stays with it when it moves. */
export class ListWindow {
  /** The height of a row that is not drawn, in pixels. */
  rowHeight = 40;
  /** Set while the page is printed. */
  drawsAll = false;

  readonly #ids: number[] = [];
  readonly #kept = new Set<number>();
  #nextId = 0;
  #first = 0;
  #last = FIRST_ROWS - 1;
  #focused = -1;

  get isLong(): boolean {
    return this.#ids.length > MOST_DRAWN_WHOLE;
  }

  idAt(index: number): number {
    return this.#ids[index];
  }

  /** Follows rows that were added or dropped at the end. */
  fit(count: number): void {
    while (this.#ids.length < count) this.#ids.push(this.#nextId++);
    this.#ids.length = count;
  }

  remove(index: number): void {
    this.#ids.splice(index, 1);
  }

  move(from: number, to: number): void {
    this.#ids.splice(to, 0, ...this.#ids.splice(from, 1));
  }

  /** Covers the rows that are in view. Returns whether that took a move. */
  cover(first: number, last: number): boolean {
    const { least, most } = SPARE_ROWS;
    if (this.#first <= Math.max(0, first - least) && this.#last >= last + least) return false;
    this.#first = first - most;
    this.#last = last + most;
    return true;
  }

  /** Notes the row that has the focus. Returns whether that is news. */
  focusOn(index: number): boolean {
    const before = this.#focused;
    this.#focused = this.#ids[index];
    return this.#focused !== before;
  }

  /** Has a row drawn until `release()`. Returns whether that is news. */
  keep(index: number): boolean {
    if (!this.isLong || !(index in this.#ids) || this.#kept.has(this.#ids[index])) return false;
    const isInRun = this.#kept.has(this.#ids[index - 1]);
    for (const id of this.#ids.slice(index, index + (isInRun ? KEPT_AT_ONCE : 1))) this.#kept.add(id);
    return true;
  }

  release(): void {
    this.#kept.clear();
  }

  /** The positions to draw, in order. Tab needs both ends of the list, and the neighbours of the focused row. */
  drawn(needed: readonly number[] = []): number[] {
    const ids = this.#ids;
    if (!this.isLong || this.drawsAll) return [...ids.keys()];
    const focused = ids.indexOf(this.#focused);
    const wanted = new Set([0, ids.length - 1, focused - 1, focused, focused + 1, ...needed]);
    const isInWindow = (index: number): boolean => index >= this.#first && index <= this.#last;
    return [...ids.keys()].filter((index) => isInWindow(index) || wanted.has(index) || this.#kept.has(ids[index]));
  }
}
