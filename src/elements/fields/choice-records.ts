import type { ReactiveController } from 'lit';
import type { CrosshatchElement } from '../../core/element.js';
import { SourceFollower } from '../../core/source-follower.js';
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
    new SourceFollower(
      host,
      () => [host.source],
      () => void this.#read(),
    );
  }

  hostUpdate(): void {
    if (this.#host.source !== this.#source) void this.load();
  }

  load(): Promise<void> {
    this.#source = this.#host.source;
    this.items = undefined;
    this.failure = undefined;
    return this.#read();
  }

  /** The choices that are there stay until the new ones have come, and also if they do not. */
  async #read(): Promise<void> {
    const { source, titlePath, locale } = this.#host;
    this.#reading?.abort();
    this.#reading = new AbortController();
    if (!source) return;
    const { signal } = this.#reading;
    const path = titlePath || source.model?.title;
    const rights = rightsOf(source);
    if (source.permissions) await rights.load();
    const sort = path && canSort(source, path) && rights.canQuery(path) ? [{ path, direction: 'asc' } as const] : [];
    const reader = new RangeReader(source, { sort, locale });
    const page = await reader.read({ offset: 0, limit: MAX_CHOICES + 1 }, signal).catch(() => undefined);
    if (signal.aborted || (!page && this.items)) return;
    this.items = undefined;
    this.failure = undefined;
    if (!page) this.failure = 'unavailable';
    else if (page.items.length > MAX_CHOICES) this.failure = 'limit';
    else this.items = page.items;
    this.#host.requestUpdate();
  }
}
