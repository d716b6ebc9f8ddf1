import type { Group } from './group.js';

/** Which groups are expanded. It knows them by key, so it outlasts sorting, filtering and new data. */
export class Expansion {
  #levels = 0;
  readonly #chosen = new Map<string, boolean>();

  has({ key, level }: Group): boolean {
    return this.#chosen.get(key) ?? level < this.#levels;
  }

  set({ key }: Group, expanded: boolean): void {
    this.#chosen.set(key, expanded);
  }

  /** Expands the outermost `levels`, and collapses the rest. */
  reset(levels: number): void {
    this.#levels = levels;
    this.#chosen.clear();
  }
}
