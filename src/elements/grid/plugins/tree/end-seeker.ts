import type { BuiltInContext } from '../../contract/context.js';

/** A tree may have no end. */
const MAX_MOVES = 200;

/** Keeps the focus on the last row while the levels that this brings into view are read, and add rows after it. */
export class EndSeeker {
  readonly #grid: BuiltInContext;
  #movesLeft = 0;
  /** How many rows there were at the last move. New rows before the last one push it out of view. */
  #count = 0;
  #listening?: AbortController;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
  }

  get busy(): boolean {
    return this.#movesLeft > 0;
  }

  /** Goes on until the end is found, or the user does something else. */
  start(): void {
    this.stop();
    this.#movesLeft = MAX_MOVES;
    this.#listening = new AbortController();
    const options = { capture: true, passive: true, signal: this.#listening.signal };
    for (const type of ['keydown', 'pointerdown', 'wheel'])
      this.#grid.element.addEventListener(type, () => this.stop(), options);
  }

  stop(): void {
    if (this.busy) this.#grid.requestUpdate();
    this.#movesLeft = 0;
    this.#listening?.abort();
  }

  /** Call after each draw. */
  follow(): void {
    if (!this.busy) return;
    const { element, navigation, results } = this.#grid;
    const { rows } = results;
    const { active } = navigation;
    if (active.section !== 'body' || rows.error) this.stop();
    else if (active.index < rows.count - 1 || rows.count !== this.#count) {
      this.#count = rows.count;
      this.#movesLeft--;
      navigation.moveTo({ ...active, index: rows.count - 1 }, element.matches(':focus-within'));
    } else if (!rows.busy) this.stop();
  }
}
