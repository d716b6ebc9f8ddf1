import { isKey } from '../../../../base/keys.js';
import { readPath } from '../../../../base/paths.js';
import { relatedSource } from '../../../../data/sources/related.js';
import { TitleCache } from '../../../../data/sources/titles.js';
import type { Column } from '../../columns/column.js';
import type { ReferencesApi } from '../../contract/apis.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { Update } from '../../contract/update.js';

/** A cell has room for few titles, so thousands are not fetched for it. A copy or an export has them all. */
const MOST_IN_CELL = 50;

/** Shows what a reference points to: its record's title or, for a path through it, one of that record's fields. */
class ReferenceTitles implements BuiltInHooks, ReferencesApi {
  readonly #grid: BuiltInContext;
  /** By column path. A column that is no reference, or whose source knows no related one, has none. */
  #lookups = new Map<string, { field: string; titles: TitleCache } | undefined>();
  /** The titles from before a refresh, which stand in until the new ones have come. */
  #earlier = this.#lookups;
  #limits?: unknown;
  #isWaiting = false;
  #loads = 0;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
  }

  get busy(): boolean {
    return this.#loads > 0;
  }

  update(update: Update): void {
    const { limits } = this.#grid.records;
    if (!update.recordsDid('origin', 'refresh') && !update.has('model') && limits === this.#limits) return;
    this.#limits = limits;
    this.#earlier = this.#lookups;
    this.#lookups = new Map();
  }

  textOf(column: Column, item: unknown): string | undefined {
    const titles = this.titlesOf(column, item, MOST_IN_CELL + 1);
    if (!titles?.length) return undefined;
    const format = (title = ''): string => (column.type === 'reference' ? title : column.format(title));
    const texts = titles.map((title, at) => (at < MOST_IN_CELL ? format(title) : '…'));
    return texts.filter(Boolean).join(', ');
  }

  titlesOf(column: Column, item: unknown, most = Infinity): (string | undefined)[] | undefined {
    const lookup = this.#lookupFor(column);
    if (!lookup) return undefined;
    const earlier = this.#earlier.get(column.path)?.titles;
    const keys = [readPath(item, lookup.field)].flat().filter(isKey);
    return keys.slice(0, most).map((key) => {
      const title = lookup.titles.get(key);
      if (lookup.titles.isLoading(key)) this.#wait();
      return title ?? earlier?.peek(key);
    });
  }

  async whenLoaded(): Promise<void> {
    for (const lookup of this.#lookups.values()) await lookup?.titles.whenLoaded();
  }

  #wait(): void {
    if (this.#isWaiting) return;
    this.#isWaiting = true;
    this.#loads++;
    queueMicrotask(() => {
      this.#isWaiting = false;
      void this.whenLoaded().then(() => {
        this.#loads--;
        this.#grid.requestUpdate();
      });
    });
  }

  #lookupFor({ path, options }: Column): { field: string; titles: TitleCache } | undefined {
    if (options.value) return undefined;
    if (!this.#lookups.has(path)) {
      const { source, model } = this.#grid.records;
      const [field, ...rest] = path.split('.');
      const target = model?.fields[field]?.type === 'reference' ? model.fields[field].target : undefined;
      const related = target && relatedSource(source, field);
      const titles =
        related &&
        new TitleCache(related, () => this.#grid.requestUpdate(), {
          key: target.key,
          title: rest.join('.') || target.title,
          blank: rest.length > 0,
        });
      this.#lookups.set(path, titles && { field, titles });
    }
    return this.#lookups.get(path);
  }
}

export const plugin: BuiltInPlugin = (grid) => new ReferenceTitles(grid);
