import type { ReactiveController } from 'lit';
import type { CrosshatchElement } from '../../core/element.js';
import { canSort } from '../../data/query/support.js';
import { RangeReader } from '../../data/sources/range-reader.js';
import { rightsOf } from '../../data/sources/rights.js';
import type { Source } from '../../data/sources/source.js';

interface RecordsHost extends CrosshatchElement {
  readonly source?: Source<unknown>;
  readonly titlePath: string;
}

/** More are for a combo box. */
export const MAX_CHOICES = 200;

/** Reads the records of a field that draws all of its choices. */
export class ChoiceRecords implements ReactiveController {
  items?: readonly unknown[];
  failure?: 'unavailable' | 'limit';

  readonly #host: RecordsHost;
  #source?: Source<unknown>;
  #reading?: AbortController;

  constructor(host: RecordsHost) {
    this.#host = host;
    host.addController(this);
  }

  hostUpdate(): void {
    if (this.#host.source !== this.#source) void this.load();
  }

  async load(): Promise<void> {
    const { source, titlePath, locale } = this.#host;
    this.#reading?.abort();
    this.#reading = new AbortController();
    this.#source = source;
    this.items = undefined;
    this.failure = undefined;
    if (!source) return;
    const { signal } = this.#reading;
    const path = titlePath || source.model?.title;
    const rights = rightsOf(source);
    if (source.permissions) await rights.load();
    const sort = path && canSort(source, path) && rights.canQuery(path) ? [{ path, direction: 'asc' } as const] : [];
    const reader = new RangeReader(source, { sort, locale });
    const page = await reader.read({ offset: 0, limit: MAX_CHOICES + 1 }, signal).catch(() => undefined);
    if (signal.aborted) return;
    if (!page) this.failure = 'unavailable';
    else if (page.items.length > MAX_CHOICES) this.failure = 'limit';
    else this.items = page.items;
    this.#host.requestUpdate();
  }
}
