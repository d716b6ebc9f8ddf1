import { checkFilter, type Predicate } from '../../../data/query/filter.js';
import type { Filter } from '../../../data/query/query.js';
import { resolved, testOf, UNRESOLVED, type QueryHost } from '../results/query.js';

export type Selectable = Filter | Predicate<unknown> | null;

interface SelectableHost extends QueryHost {
  readonly element: QueryHost['element'] & { readonly selectable?: Selectable };
}

/** Reads a grid's `selectable`. */
export class SelectableRows {
  readonly #host: SelectableHost;
  #compiled?: { filter: Filter; columns: unknown; test: Predicate<unknown> };
  #reported?: Selectable;

  constructor(host: SelectableHost) {
    this.#host = host;
  }

  get isSet(): boolean {
    return !!this.#host.element.selectable;
  }

  get isFunction(): boolean {
    return typeof this.#host.element.selectable === 'function';
  }

  get filter(): Filter | undefined {
    const { selectable } = this.#host.element;
    return typeof selectable === 'function' ? undefined : resolved(this.#host, selectable);
  }

  /** A rule that fails allows nothing, and is reported once. */
  allows(item: unknown): boolean {
    const { selectable } = this.#host.element;
    if (!selectable) return true;
    try {
      return typeof selectable === 'function' ? selectable(item) : this.#testFor(selectable)(item);
    } catch (error) {
      if (this.#reported !== selectable) console.error("The grid's selectable failed.", error);
      this.#reported = selectable;
      return false;
    }
  }

  #testFor(filter: Filter): Predicate<unknown> {
    const columns = this.#host.columnSet.all;
    if (this.#compiled?.filter !== filter || this.#compiled.columns !== columns) {
      checkFilter(filter);
      const fixed = resolved(this.#host, filter);
      if (fixed === UNRESOLVED) return () => false;
      this.#compiled = { filter, columns, test: testOf(this.#host, { filter: fixed })! };
    }
    return this.#compiled.test;
  }
}
