import { clamp } from '../../base/values.js';

/** What the rules need to know of a tab. */
export interface TabFacts {
  name: string;
  /** Neither hidden nor disabled. */
  usable: boolean;
}

/** Which tabs there are, in what order they are drawn, and which of them is selected. */
export class TabOrder {
  /** The order in which the owner last listed the tabs. A user's moves make `#names` differ from it. */
  #listed: string[] = [];
  #names: string[] = [];
  #usable = new Set<string>();
  #selected: string | null = null;
  /** A tab that was asked for before it was there or usable. */
  #awaited: string | null = null;

  get names(): readonly string[] {
    return this.#names;
  }

  get selected(): string | null {
    return this.#selected;
  }

  isUsable(name: string): boolean {
    return this.#usable.has(name);
  }

  /** Follows the owner's list. Moves are kept until the owner itself reorders. */
  update(tabs: readonly TabFacts[]): void {
    const before = this.#names;
    const listed = tabs.map(({ name }) => name);
    this.#names = this.#merge(listed);
    this.#listed = listed;
    this.#usable = new Set(tabs.filter(({ usable }) => usable).map(({ name }) => name));
    this.select(this.#awaited);
    if (this.#selected === null || !this.isUsable(this.#selected)) this.#selected = this.#neighbour(before);
  }

  /** Selects a tab now, or else as soon as it is usable, unless another is selected first. */
  select(name: string | null): void {
    const isReady = name !== null && this.isUsable(name);
    if (isReady) this.#selected = name;
    this.#awaited = isReady ? null : name;
  }

  move(name: string, index: number): void {
    const others = this.#names.filter((other) => other !== name);
    if (others.length === this.#names.length) return;
    others.splice(clamp(index, 0, others.length), 0, name);
    this.#names = others;
  }

  #merge(listed: string[]): string[] {
    const [known, present] = [new Set(this.#listed), new Set(listed)];
    const staying = this.#listed.filter((name) => present.has(name));
    if (listed.filter((name) => known.has(name)).some((name, index) => name !== staying[index])) return listed;

    const names = this.#names.filter((name) => present.has(name));
    for (let index = listed.length - 1; index >= 0; index--) {
      if (known.has(listed[index])) continue;
      const place = index + 1 < listed.length ? names.indexOf(listed[index + 1]) : names.length;
      names.splice(place, 0, listed[index]);
    }
    return names;
  }

  /** The first usable tab from where the selected one was, or else the nearest before that place. */
  #neighbour(before: string[]): string | null {
    const upToSelected = before.slice(0, before.findIndex((name) => name === this.#selected) + 1);
    const anchor = upToSelected.findLast((name) => this.#names.includes(name));
    const start = anchor === undefined ? 0 : this.#names.indexOf(anchor) + 1;
    const isUsable = (name: string): boolean => this.isUsable(name);
    return this.#names.slice(start).find(isUsable) ?? this.#names.findLast(isUsable) ?? null;
  }
}
