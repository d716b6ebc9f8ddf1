import { isSame } from '../../base/values.js';
import type { AnyFilter } from '../../core/feed.js';
import { partsOf } from '../../data/query/parts.js';
import { allOf, type Filter } from '../../data/query/query.js';
import type { Catalog } from '../pivot/catalog.js';
import type { Mark } from './plot.js';

interface Filtered {
  filter?: AnyFilter;
}

interface Choice {
  target: Filtered;
  mark: Mark;
  /** The conditions that the target did not have already. */
  added: Filter[];
  /** A function has no parts, so it is replaced whole, and put back. */
  functions?: { before: AnyFilter; after: AnyFilter };
}

/** The filter that holds where both do. It is a function if either is. */
export function bothOf(a: AnyFilter, b: AnyFilter, catalog: Catalog): AnyFilter {
  if (!a || !b) return a ?? b;
  if (typeof a !== 'function' && typeof b !== 'function') return allOf(a, b);
  const [first, second] = [a, b].map((filter) => (typeof filter === 'function' ? filter : catalog.testOf(filter)));
  return (item) => first(item) && second(item);
}

const isAmong = (parts: readonly Filter[], part: Filter): boolean => parts.some((other) => isSame(other, part));

/** The conditions that a chart has put into another element's filter. Users may take them out there too. */
export class CrossFilter {
  #choice?: Choice;

  /** The chosen mark, for as long as the target has its conditions. */
  get chosen(): Mark | undefined {
    if (this.#choice && !this.#holds(this.#choice)) this.#choice = undefined;
    return this.#choice?.mark;
  }

  isChosen({ conditions }: Mark): boolean {
    return isSame(this.chosen?.conditions, conditions);
  }

  /** A target's filter without the chart's own conditions, so that the other bars stay to be chosen. */
  othersIn(target: Filtered): AnyFilter {
    if (!this.chosen || this.#choice!.target !== target) return target.filter;
    const { added, functions } = this.#choice!;
    if (functions) return functions.before;
    return allOf(...partsOf(target.filter as Filter).filter((part) => !isAmong(added, part)));
  }

  choose(target: Filtered, mark: Mark, catalog: Catalog): void {
    this.clear();
    const before = target.filter;
    const parts = typeof before === 'function' ? [] : partsOf(before);
    const added = mark.conditions.flatMap(partsOf).filter((part) => !isAmong(parts, part));
    if (added.length === 0) return;
    const isFunction = typeof before === 'function';
    const after = isFunction ? bothOf(before, allOf(...added), catalog) : allOf(...parts, ...added);
    this.#choice = { target, mark, added, functions: isFunction ? { before, after } : undefined };
    target.filter = after;
  }

  clear(): void {
    if (!this.chosen) return;
    const { target } = this.#choice!;
    target.filter = this.othersIn(target);
    this.#choice = undefined;
  }

  #holds({ target: { filter }, added, functions }: Choice): boolean {
    if (functions || typeof filter !== 'object') return !!functions && filter === functions.after;
    const parts = partsOf(filter);
    return added.every((part) => isAmong(parts, part));
  }
}
