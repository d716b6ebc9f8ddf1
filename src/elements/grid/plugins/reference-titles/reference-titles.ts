import type { ReactiveControllerHost } from 'lit';
import { isKey } from '../../../../base/keys.js';
import { readPath } from '../../../../base/paths.js';
import { Watch } from '../../../../base/watch.js';
import { relatedSource } from '../../../../data/sources/related.js';
import { TitleCache } from '../../../../data/sources/titles.js';
import type { Column } from '../../columns/column.js';
import type { Origin } from '../../records/record-store.js';
import type { GridFeature } from '../../contract/hooks.js';

interface TitlesHost extends ReactiveControllerHost {
  readonly origin: Origin;
}

/** Shows what a reference points to: its record's title or, for a path through it, one of that record's fields. */
export class ReferenceTitles implements GridFeature {
  readonly #host: TitlesHost;
  readonly #origin = new Watch();
  /** By column path. A column that is no reference, or whose source knows no related one, has none. */
  #lookups = new Map<string, { field: string; titles: TitleCache } | undefined>();
  /** The titles from before a refresh, which stand in until the new ones have come. */
  #earlier = this.#lookups;
  #isWaiting = false;
  #loads = 0;

  constructor(host: TitlesHost) {
    this.#host = host;
  }

  get busy(): boolean {
    return this.#loads > 0;
  }

  update(): void {
    const { source, model, revision } = this.#host.origin;
    if (!this.#origin.changed(source, model, revision)) return;
    this.#earlier = this.#lookups;
    this.#lookups = new Map();
  }

  textOf(column: Column, item: unknown): string | undefined {
    const titles = this.titlesOf(column, item);
    if (!titles?.length) return undefined;
    const format = (title = ''): string => (column.type === 'reference' ? title : column.format(title));
    return titles.map(format).join(', ');
  }

  /** The titles of an item's references in a column, with `undefined` for those on their way. */
  titlesOf(column: Column, item: unknown): (string | undefined)[] | undefined {
    const lookup = this.#lookupFor(column);
    if (!lookup) return undefined;
    const earlier = this.#earlier.get(column.path)?.titles;
    const keys = [readPath(item, lookup.field)].flat().filter(isKey);
    return keys.map((key) => {
      const title = lookup.titles.get(key);
      if (title === undefined) this.#wait();
      return title ?? earlier?.peek(key);
    });
  }

  /** Resolves once every title that was asked for has come. */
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
        this.#host.requestUpdate();
      });
    });
  }

  #lookupFor({ path, options }: Column): { field: string; titles: TitleCache } | undefined {
    if (options.value) return undefined;
    if (!this.#lookups.has(path)) {
      const { source, model } = this.#host.origin;
      const [field, ...rest] = path.split('.');
      const target = model?.fields[field]?.type === 'reference' ? model.fields[field].target : undefined;
      const related = target && relatedSource(source, field);
      const titles =
        related &&
        new TitleCache(related, () => {}, {
          key: target.key,
          title: rest.join('.') || target.title,
          blank: rest.length > 0,
        });
      this.#lookups.set(path, titles && { field, titles });
    }
    return this.#lookups.get(path);
  }
}
