import { isKey } from '../../../base/keys.js';
import { relatedSource } from '../../../data/sources/related.js';
import { KeyFinder } from '../../../transfer/key-finder.js';
import type { Column } from '../columns/column.js';
import type { RecordStore } from '../records/record-store.js';

/** Adds the key to each exported title that several records have, so that an import finds the right one. */
export class SharedTitles {
  readonly #references: { at: number; column: Column; finder: KeyFinder }[];

  constructor({ model, source }: RecordStore, columns: readonly Column[]) {
    this.#references = columns.flatMap((column, at) => {
      const field = column.options.value ? undefined : model?.fields[column.path];
      const related = field?.type === 'reference' && field.target!.title && relatedSource(source, field.name);
      return related ? [{ at, column, finder: new KeyFinder(field.target!, related) }] : [];
    });
  }

  /** Changes `rows`, which has the cells of `items`, in place. */
  async tellApart(rows: unknown[][], items: unknown[], signal?: AbortSignal): Promise<void> {
    for (const { at, column, finder } of this.#references) {
      const titles = rows.map((cells) => [cells[at]].flat().filter((title) => typeof title === 'string'));
      // Where the records cannot be searched, the titles are written as they are.
      await finder.load(titles.flat(), signal).catch(() => {});
      rows.forEach((cells, row) => {
        const keys = [column.read(items[row])].flat().filter(isKey);
        if (titles[row].length) cells[at] = titles[row].map((title, index) => finder.nameOf(title, keys[index]));
      });
    }
  }
}
