import { isKey, type Key } from '../../../../base/keys.js';
import { knownPartOf } from '../../../../data/query/known-paths.js';
import type { Rights } from '../../../../data/sources/rights.js';
import type { Declaration } from '../../columns/declarations.js';
import type { BuiltInContext } from '../../contract/context.js';
import type { Limits } from '../../records/limits.js';
import { pathOfTerm } from '../../state/group-terms.js';

const SHOWN_ONLY = { sortable: false, filter: 'none', groupable: false, aggregate: undefined } as const;

/** One version of a source's permissions, applied to a grid. */
export class GridLimits implements Limits {
  readonly areKnown: boolean;

  readonly #grid: BuiltInContext;
  readonly #rights: Rights;
  /** A row that is read again is another object, and may have changed in a way that the grant cares about. */
  readonly #asked = new WeakSet<object>();
  /** The keys of the columns that no query may name. */
  readonly #barred = new Set<string>();

  constructor(grid: BuiltInContext, rights: Rights) {
    this.#grid = grid;
    this.#rights = rights;
    this.areKnown = !!rights.known;
  }

  get holdQuery(): boolean {
    const { element, records } = this.#grid;
    const { sort, filter, search, groupBy, parentPath = records.model?.parent } = element;
    return !this.areKnown && !!(sort?.length || filter || search || groupBy?.length || parentPath);
  }

  columns(declared: Declaration[]): Declaration[] {
    this.#barred.clear();
    return declared.flatMap((column) => {
      const { path, sortPaths = [] } = column.options;
      const canQuery = [path ?? [], sortPaths].flat().every((each) => this.canQuery(each));
      if (canQuery) return column;
      this.#barred.add(column.key);
      return path && this.#rights.hides(path) ? [] : { ...column, options: { ...column.options, ...SHOWN_ONLY } };
    });
  }

  trimQuery(): void {
    const { element } = this.#grid;
    const { sort, filter } = element;
    const isAllowed = (name: unknown): boolean =>
      typeof name !== 'string' || (!this.#barred.has(name) && this.canQuery(name));
    const groupBy = [element.groupBy || []].flat();
    const canGroup = (term: string): boolean => isAllowed(term) && isAllowed(pathOfTerm(term));
    if (!groupBy.every(canGroup)) element.groupBy = groupBy.filter(canGroup);
    try {
      if (!sort.every(({ path }) => isAllowed(path))) element.sort = sort.filter(({ path }) => isAllowed(path));
      if (filter && typeof filter !== 'function') element.filter = knownPartOf(filter, isAllowed);
    } catch {
      // A malformed sort or filter is reported when the query is read.
    }
  }

  canQuery(path: string): boolean {
    return this.#rights.canQuery(path);
  }

  mayUpdate(item: unknown, path?: string): boolean {
    return !!this.#rights.mayWrite('update', this.#keyOf(item)) && !(path && this.#rights.locks(path));
  }

  async learnAbout(items: Iterable<unknown>): Promise<void> {
    if (!this.#rights.varies('update')) return;
    const isDue = (item: unknown): boolean =>
      isKey(this.#keyOf(item)) &&
      (!this.#asked.has(item as object) || this.#rights.mayWrite('update', this.#keyOf(item)) === undefined);
    const due = [...items].filter(isDue);
    for (const item of due) this.#asked.add(item as object);
    if (due.length > 0) await this.#rights.askAbout(due.map((item) => this.#keyOf(item)));
  }

  #keyOf(item: unknown): Key {
    return this.#grid.records.keyOf(item, NaN);
  }
}
