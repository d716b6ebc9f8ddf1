import { CrosshatchError } from '../../../../base/errors.js';
import { isKey, type Key } from '../../../../base/keys.js';
import { pathReader } from '../../../../base/paths.js';
import type { Row, RowModel } from '../../../../data/rows/row-model.js';
import { SourceRows } from '../../../../data/rows/source-rows.js';
import { readAll } from '../../../../data/sources/read-all.js';
import type { Source } from '../../../../data/sources/source.js';
import type { RowsRequest } from '../../contract/hooks.js';
import { OutlineRows } from './outline-rows.js';
import { cycleAt, type IsOpen, type Tree, type TreeRow } from './tree-row.js';

const KEYS_PER_QUERY = 100;
const REQUESTS_AT_ONCE = 6;

type Request = Pick<RowsRequest, 'query' | 'keyOf' | 'keyPath' | 'cause' | 'onChange' | 'onPage'>;
type Linked = Row & { parent?: Linked };

/** Asks a source for one level at a time, and knows which of its rows can be opened. */
class Levels {
  readonly #source: Source<unknown>;
  readonly #request: Request;
  readonly #hasChildren?: (item: unknown) => unknown;
  readonly #leaves = new Set<Key>();

  constructor(source: Source<unknown>, request: Request, hasChildrenPath: string | undefined) {
    this.#source = source;
    this.#request = request;
    this.#hasChildren = hasChildrenPath ? pathReader(hasChildrenPath) : undefined;
  }

  mayHaveChildren({ item, key }: Row): boolean {
    return this.#hasChildren ? !!this.#hasChildren(item) : !this.#leaves.has(key);
  }

  /** The children of a row, or the roots. */
  under(parent: Linked | undefined, onChange: () => void): RowModel {
    const query = { ...this.#request.query, parent: parent?.key ?? null };
    const inspect = (items: unknown[], signal?: AbortSignal): Promise<void> => this.#inspect(items, parent, signal);
    return new SourceRows(this.#source, query, { ...this.#request, inspect, onChange });
  }

  async *childrenOf(parent: Linked): AsyncGenerator<Linked[]> {
    const { query, keyOf, keyPath } = this.#request;
    for await (const items of readAll(this.#source, { ...query, parent: parent.key }, { keyPath })) {
      await this.#inspect(items, parent);
      yield items.map((item) => ({ item, key: keyOf(item, NaN), parent }));
    }
  }

  async #inspect(children: unknown[], parent: Linked | undefined, signal?: AbortSignal): Promise<void> {
    const keys = children.map((item) => this.#request.keyOf(item, NaN));
    if (!keys.every(isKey)) {
      throw new CrosshatchError('invalid', 'Each row of a tree over a source needs a key. Set key-path.');
    }
    for (let above = parent; above; above = above.parent) if (keys.includes(above.key)) throw cycleAt(above.key);
    await this.#findLeaves(keys, signal);
  }

  /** Where rows do not say whether they have children, the source may be able to, for a page at a time. */
  async #findLeaves(keys: Key[], signal?: AbortSignal): Promise<void> {
    const source = this.#source;
    const path = source.model?.parent;
    if (this.#hasChildren || !path || !source.distinct) return;
    for (let from = 0; from < keys.length; from += KEYS_PER_QUERY) {
      const value = keys.slice(from, from + KEYS_PER_QUERY);
      const query = { path, filter: { path, op: 'in', value }, offset: 0, limit: value.length } as const;
      // A server may not offer this. Its leaves are then found out as they are opened.
      const page = await source.distinct(query, { signal }).catch(() => undefined);
      if (!page) return;
      const parents = new Set(page.items.map((each) => each.value));
      for (const key of value) this.#leaves[parents.has(key) ? 'delete' : 'add'](key);
    }
  }
}

/** A tree whose levels are fetched, a page at a time, as they come into view. */
export class SourceTree extends OutlineRows implements Tree {
  readonly #levels: Levels;
  /** The rows that a selection started from. Their levels may be closed, and not read again after a sort. */
  readonly #picked: Map<Key, Linked>;

  constructor(
    source: Source<unknown>,
    request: Request,
    isOpen: IsOpen,
    hasChildrenPath?: string,
    previous?: SourceTree,
  ) {
    const levels = new Levels(source, request, hasChildrenPath);
    super(
      {
        levelOf: (parent, onChange) => levels.under(parent, onChange),
        isExpandable: (row) => levels.mayHaveChildren(row),
        onChange: request.onChange,
      },
      isOpen,
      request.cause === 'refresh' ? previous : undefined,
    );
    this.#levels = levels;
    this.#picked = previous && request.cause !== 'origin' ? previous.#picked : new Map<Key, Linked>();
  }

  async descendantsOf(row: TreeRow): Promise<Row[]> {
    this.#picked.set(row.key, row);
    // By key, since a row that is moved meanwhile may be met under both of its parents.
    const found = new Map<Key, Linked>();
    const waiting: Linked[] = row.expandable ? [row] : [];
    const read = async (parent: Linked): Promise<void> => {
      for await (const children of this.#levels.childrenOf(parent)) {
        for (const child of children) {
          if (!found.has(child.key) && this.#levels.mayHaveChildren(child)) waiting.push(child);
          found.set(child.key, child);
        }
      }
    };
    while (waiting.length > 0) await Promise.all(waiting.splice(0, REQUESTS_AT_ONCE).map(read));
    return [...found.values()];
  }

  async everyChild(row: TreeRow, test: (child: Row) => boolean): Promise<boolean> {
    for (const child of this.loaded()) if (child.parent?.key === row.key && !test(child)) return false;
    for await (const children of this.#levels.childrenOf(row)) if (!children.every(test)) return false;
    return true;
  }

  keysAbove(test: (row: Row) => boolean): Set<Key> {
    const rows = new Map(this.#picked);
    for (const row of this.loaded()) rows.set(row.key, row);
    const found = new Set<Key>();
    for (const row of rows.values()) {
      for (let above = test(row) && row.parent; above; above = above.parent) found.add(above.key);
    }
    return found;
  }
}
