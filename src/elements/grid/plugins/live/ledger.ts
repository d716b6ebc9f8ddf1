import { CrosshatchError, describeValue } from '../../../../base/errors.js';
import { isKey, toKey, type Key } from '../../../../base/keys.js';
import type { Work } from '../../../../base/slices.js';
import { isRecord } from '../../../../base/values.js';
import type { KeyReader } from '../../../../data/rows/row-model.js';

/** A batch for `applyChanges()`. Its parts are applied in the order `remove`, `add`, `update`. */
export interface GridChanges<T = unknown> {
  add?: readonly T[];
  /** Whole items, each of which takes the place of the one with its key. */
  update?: readonly T[];
  /** Keys, or items that have them. */
  remove?: readonly (Key | T)[];
  /** Another name for `add`. */
  create?: readonly T[];
  /** Another name for `remove`. */
  delete?: readonly (Key | T)[];
}

/** A batch whose form has been checked, by key. */
export interface Batch {
  add: Map<Key, unknown>;
  update: Map<Key, unknown>;
  remove: Set<Key>;
}

/** What a batch did to the indexes of an array. */
export interface Delta {
  /** For each former index the present one, or -1. Missing if nothing was removed. */
  moves?: Int32Array;
  /** The present indexes of the items that were added or updated. */
  touched: number[];
}

const PARTS = ['add', 'update', 'remove', 'create', 'delete'];

export function readBatch(changes: unknown, keyOf: KeyReader): Batch {
  const isPart = ([name, list]: [string, unknown]): boolean => PARTS.includes(name) && Array.isArray(list ?? []);
  if (!isRecord(changes) || !Object.entries(changes).every(isPart))
    throw new CrosshatchError(
      'invalid',
      `Changes are { add, update, remove }, each a list, not ${describeValue(changes)}.`,
    );
  const given = changes as GridChanges;
  const add = [...(given.add ?? []), ...(given.create ?? [])];
  const remove = [...(given.remove ?? []), ...(given.delete ?? [])];
  const requireKey = (item: unknown): Key => {
    const key = keyOf(item, NaN);
    if (isKey(key)) return key;
    throw new CrosshatchError('invalid', 'A changed row has no key. Set key-path to a member that every row has.');
  };
  const byKey = (items?: readonly unknown[]): Map<Key, unknown> => {
    const map = new Map<Key, unknown>();
    for (const item of items ?? []) map.set(requireKey(item), item);
    return map;
  };
  const added = byKey(add);
  if (added.size < add.length) throw new CrosshatchError('conflict', 'Two of the rows to add have the same key.');
  return {
    add: added,
    update: byKey(given.update),
    remove: new Set(remove.map((each) => toKey(each) ?? requireKey(each))),
  };
}

/**
 * Applies batches to an array by key, each to a new copy. An item has a serial number for life, so a removal, which
 * moves the items after it, costs one pass and leaves the map of keys as it is.
 */
export class Ledger {
  items: readonly unknown[];

  readonly #serialsByKey = new Map<Key, number>();
  /** In the order of `items`, and so ascending. */
  readonly #serials: number[] = [];
  #nextSerial = 0;

  constructor(items: readonly unknown[]) {
    this.items = items;
  }

  /** Reads the keys. It must end before the first batch. */
  *open(keyOf: KeyReader): Work {
    const { items } = this;
    for (let index = 0; index < items.length; index++) {
      this.#enter(keyOf(items[index], NaN));
      if (index % 1024 === 1023) yield;
    }
  }

  /** Applies all of a batch, or throws and applies none. `onUpdate` is told of each item that is replaced. */
  apply({ add, update, remove }: Batch, onUpdate?: (key: Key, before: unknown) => void): Delta {
    const stays = (key: Key): boolean => this.#serialsByKey.has(key) && !remove.has(key);
    for (const key of add.keys())
      if (stays(key))
        throw new CrosshatchError('conflict', `The row ${describeValue(key)} cannot be added: it exists.`);
    for (const key of update.keys())
      if (!stays(key) && !add.has(key))
        throw new CrosshatchError('not-found', `The row ${describeValue(key)} cannot be updated: it does not exist.`);

    const items = this.items.slice();
    const moves = this.#remove(items, remove);
    const touched: number[] = [];
    for (const [key, item] of add) {
      this.#enter(key);
      touched.push(items.push(item) - 1);
    }
    for (const [key, item] of update) {
      const index = this.#indexOf(key);
      onUpdate?.(key, items[index]);
      items[index] = item;
      touched.push(index);
    }
    this.items = items;
    return { moves, touched };
  }

  #enter(key: Key): void {
    this.#serialsByKey.set(key, this.#nextSerial);
    this.#serials.push(this.#nextSerial++);
  }

  #remove(items: unknown[], keys: ReadonlySet<Key>): Int32Array | undefined {
    const present = [...keys].filter((key) => this.#serialsByKey.has(key));
    if (present.length === 0) return undefined;
    const serials = this.#serials;
    const moves = new Int32Array(items.length);
    for (const key of present) {
      moves[this.#indexOf(key)] = -1;
      this.#serialsByKey.delete(key);
    }
    let length = 0;
    for (let index = 0; index < moves.length; index++) {
      if (moves[index] < 0) continue;
      items[length] = items[index];
      serials[length] = serials[index];
      moves[index] = length++;
    }
    items.length = length;
    serials.length = length;
    return moves;
  }

  #indexOf(key: Key): number {
    const serials = this.#serials;
    const serial = this.#serialsByKey.get(key)!;
    // An item has moved up by no more than the number of removals.
    let low = Math.max(0, serial - (this.#nextSerial - serials.length));
    for (let high = Math.min(serial, serials.length); low < high;) {
      const middle = (low + high) >> 1;
      if (serials[middle] < serial) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
