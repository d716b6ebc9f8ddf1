import type { Key } from '../../base/keys.js';
import type { Predicate } from '../query/filter.js';
import type { Filter } from '../query/query.js';
import type { Row } from './row-model.js';

/** Selected rows: those with the given keys, or all that match a filter but a few. */
export type RowSelection = { keys: Key[] } | { filter?: Filter; except: Key[] };

/** The rows that a select-all covers. */
export interface SelectionScope {
  filter?: Filter;
  test: Predicate<unknown>;
}

/** A `RowSelection` in the form that answers quickly. It never changes; a change gives another. */
export class Selection {
  static readonly NONE = new Selection([]);

  /** The selected keys or, with a scope, the keys that are left out of it. */
  readonly keys: ReadonlySet<Key>;
  readonly scope?: SelectionScope;
  #json?: RowSelection;

  constructor(keys: Iterable<Key>, scope?: SelectionScope) {
    this.keys = new Set(keys);
    this.scope = scope;
  }

  get isEmpty(): boolean {
    return !this.scope && this.keys.size === 0;
  }

  has({ key, item, synthetic }: Row): boolean {
    return !synthetic && (this.scope ? !this.keys.has(key) && this.scope.test(item) : this.keys.has(key));
  }

  /** With a scope, only rows within it can be selected again. */
  with(keys: Iterable<Key>, selected: boolean): Selection {
    const next = new Set(this.keys);
    const adds = selected === !this.scope;
    for (const key of keys) {
      if (adds) next.add(key);
      else next.delete(key);
    }
    return next.size === this.keys.size ? this : new Selection(next, this.scope);
  }

  /** The same selection as plain keys, as far as `rows` has them. */
  within(rows: Iterable<Row>): Selection {
    const keys: Key[] = [];
    for (const row of rows) if (this.has(row)) keys.push(row.key);
    return new Selection(keys);
  }

  /** The keys that are selected here and not in `other`. Where a scope is involved, only those among `rows`. */
  keysMissingFrom(other: Selection, rows: () => Iterable<Row>): Key[] {
    if (!this.scope && !other.scope) return [...this.keys].filter((key) => !other.keys.has(key));
    if (this.scope && this.scope === other.scope) return [...other.keys].filter((key) => !this.keys.has(key));
    const keys: Key[] = [];
    for (const row of rows()) if (this.has(row) && !other.has(row)) keys.push(row.key);
    return keys;
  }

  toJSON(): RowSelection {
    const { scope, keys } = this;
    this.#json ??= scope ? { ...(scope.filter && { filter: scope.filter }), except: [...keys] } : { keys: [...keys] };
    return this.#json;
  }
}
