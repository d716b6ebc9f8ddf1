import { isKey, keyFieldsOf, type Key } from '../../../../../base/keys.js';
import { readPath } from '../../../../../base/paths.js';
import { isEmpty } from '../../../../../base/values.js';
import { newRequestKey } from '../../../../../data/sources/outcomes.js';
import type { BuiltInContext } from '../../../contract/context.js';
import type { RowEdit } from '../../../shared/edits/row-edit.js';
import { withValue } from '../../../shared/edits/with-value.js';
import { messages as editingMessages } from '../messages.js';
import { reasonOfRow } from './failure.js';
import { messages } from './messages.js';
import { refuseRow } from './new-record.js';
import { isAsAdded, type RowStore } from './row-store.js';

/** Adds rows at the end of a copy of the grid's array. */
export class ArrayStore implements RowStore {
  readonly #grid: BuiltInContext;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
  }

  add(edits: RowEdit[]): void {
    const grid = this.#grid;
    const { records } = grid;
    const { keyOf, keyPath } = records;
    const items = [...records.items!];
    const all = [...grid.loadedItems()];
    const taken = new Set(all.map((item) => keyOf(item, NaN)));
    const complete = this.#completerFor(all);
    const add = new Map<Key, unknown>();
    for (const edit of edits) {
      const item = complete(edit.item);
      const key = keyOf(item, NaN);
      if (isKey(key) && taken.has(key)) {
        refuseRow(grid, edit, { [keyFieldsOf(keyPath)[0]]: { code: 'unique' } });
        continue;
      }
      taken.add(key);
      edit.item = item;
      edit.key = keyOf(item, items.length);
      items.push(item);
      add.set(edit.key, item);
    }
    if (add.size > 0) records.apply({ update: new Map(), add, items });
  }

  remove(edits: RowEdit[]): void {
    const grid = this.#grid;
    const { items = [], keyOf, model } = grid.records;
    const byKey = new Map(items.map((item, at) => [keyOf(item, at), item]));
    const remove = new Set<Key>();
    for (const edit of edits) {
      const current = byKey.get(edit.key);
      if (current === undefined) refuseRow(grid, edit, {}, reasonOfRow(grid, editingMessages.gone));
      else if (!isAsAdded(model, edit.item, current)) refuseRow(grid, edit, {}, reasonOfRow(grid, messages.changed));
      else remove.add(edit.key);
    }
    const rest = items.filter((item, at) => !remove.has(keyOf(item, at)));
    if (remove.size > 0) grid.records.apply({ update: new Map(), remove, items: rest });
  }

  /** Makes the function that gives a record the version and the parts of its key that it lacks. */
  #completerFor(all: readonly unknown[]): (item: unknown) => unknown {
    const { keyOf, keyPath, model } = this.#grid.records;
    const isKeyedByPlace = all.length > 0 && !isKey(keyOf(all[0], NaN));
    const makers = isKeyedByPlace
      ? []
      : keyFieldsOf(keyPath).map((name) => ({ name, next: this.#keyMaker(all, name) }));
    return (item) => {
      for (const { name, next } of makers) if (isEmpty(readPath(item, name))) item = withValue(item, name, next());
      return model?.version ? withValue(item, model.version, 1) : item;
    };
  }

  /** Numbers go on from the highest. Texts are random. */
  #keyMaker(all: readonly unknown[], name: string): () => Key {
    const type = this.#grid.records.model?.fields[name]?.type;
    if (all.length > 0 ? typeof readPath(all[0], name) === 'string' : type === 'text') return newRequestKey;
    let highest = all.reduce<number>((most, item) => Math.max(most, Number(readPath(item, name)) || 0), 0);
    return () => ++highest;
  }
}
