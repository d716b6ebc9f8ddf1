import type { ReactiveControllerHost } from 'lit';
import { CrosshatchError, describeValue, toError } from '../../../base/errors.js';
import { isKey, type Key } from '../../../base/keys.js';
import { Watch } from '../../../base/watch.js';
import { keyReader, type KeyReader } from '../../../data/rows/row-model.js';
import type { Source } from '../../../data/sources/source.js';
import type { Model } from '../../../model/model.js';
import { sampleOf } from '../columns/infer.js';
import { KeyCheck } from './key-check.js';
import type { LoadedFile } from './load-src.js';

interface OriginHost extends ReactiveControllerHost {
  items?: readonly unknown[] | null;
  readonly source?: Source<unknown> | null;
  readonly src?: string | null;
  readonly model?: Model<unknown>;
  readonly keyPath?: string;
  readonly locale: string;
}

/** Where a grid's records come from: its `source`, or else its `items`, or else the file at `src`. */
export class Origin {
  source?: Source<unknown>;
  /** The array that the grid was given. */
  given?: readonly unknown[];
  /** The same, or a copy of it once one of its items has been replaced. */
  items?: readonly unknown[];
  file?: LoadedFile;
  /** Some of the records, to infer columns from. An empty result leaves the last sample, and so the columns. */
  sample: readonly unknown[] = [];
  keyOf: KeyReader = keyReader('id');
  /** Changes when the records are other ones altogether, rather than a newer version of the same. */
  identity: unknown;
  /** Counts the refreshes. */
  revision = 0;
  /** Counts the records that were replaced. */
  edits = 0;
  error?: Error;

  readonly #host: OriginHost;
  readonly #inputs = new Watch();
  readonly #src = new Watch();
  readonly #keyPath = new Watch();
  readonly #keyCheck = new KeyCheck();
  #download?: AbortController;

  constructor(host: OriginHost) {
    this.#host = host;
  }

  get model(): Model<unknown> | undefined {
    return this.#host.model ?? this.#host.source?.model;
  }

  get keyPath(): string {
    return this.#host.keyPath ?? this.model?.key ?? 'id';
  }

  get loading(): boolean {
    return !!this.#download;
  }

  update(): void {
    const { source, items } = this.#host;
    const src = (source ?? items) == null ? this.#host.src || undefined : undefined;
    if (this.#keyPath.changed(this.keyPath)) this.keyOf = keyReader(this.keyPath);
    if (this.identity !== (source ?? src)) {
      this.identity = source ?? src;
      this.file = this.error = undefined;
      this.sample = [];
      this.#keyCheck.hasWarned = false;
    }
    if (this.#src.changed(src)) this.#load(src);
    if (!this.#inputs.changed(source, items, this.file, this.keyOf)) return;
    if (!src) this.error = checkInput(source, items);
    this.source = this.error ? undefined : (source ?? undefined);
    this.items = this.given = source || (this.error && !src) ? undefined : (items ?? this.file?.items);
    if (this.items?.length) this.sample = sampleOf(this.items);
    this.#keyCheck.start(this.items ?? [], this.keyPath);
  }

  /** Looks at the records again, and fetches `src` again. */
  refresh(): void {
    this.revision++;
    this.#inputs.forget();
    this.#src.forget();
  }

  /** The key of an item, which for one without a key of its own means finding it. */
  keyOfItem(item: unknown): Key | undefined {
    const key = this.keyOf(item, NaN);
    if (isKey(key)) return key;
    const index = this.items?.indexOf(item) ?? -1;
    return index < 0 ? undefined : index;
  }

  /** Keeps a newer version of a record for later queries, without touching the user's array. */
  replace(key: Key, item: unknown): void {
    this.edits++;
    const index = this.items?.findIndex((other, at) => this.keyOf(other, at) === key) ?? -1;
    if (index >= 0 && this.items![index] !== item) this.items = this.items!.with(index, item);
  }

  /** Goes on with an array made from the present one, which needs no second look at its keys and types. */
  adopt(items: readonly unknown[]): void {
    this.items = this.given = items;
    if (!this.file) this.#host.items = items;
    if (this.sample.length > 0) this.#inputs.changed(this.#host.source, this.#host.items, this.file, this.keyOf);
  }

  /** Takes note of a page that came from the source. */
  readonly notePage = (items: unknown[]): void => {
    if (this.sample.length === 0 && items.length > 0) this.sample = sampleOf(items);
    this.#keyCheck.start(items, this.keyPath);
  };

  pause(): void {
    this.#keyCheck.stop();
    if (this.#download) this.#src.forget();
    this.#load(undefined);
  }

  #load(src: string | undefined): void {
    this.#download?.abort();
    const download = (this.#download = src ? new AbortController() : undefined);
    if (!src || !download) return;
    this.error = undefined;
    const finish = (file?: LoadedFile, error?: Error): void => {
      if (download.signal.aborted) return;
      this.file = file ?? this.file;
      this.error = error;
      this.#download = undefined;
      this.#host.requestUpdate();
    };
    // The request does not wait for the code that reads its answer.
    const answer = fetch(src, { signal: download.signal }).catch(toError);
    import('./load-src.js')
      .then(async ({ loadSrc }) => loadSrc(src, await answer, this.#host.locale))
      .then(finish, (error) => finish(undefined, toError(error)));
  }
}

function checkInput(source: unknown, items: unknown): Error | undefined {
  if (source == null) {
    if (items == null || Array.isArray(items)) return undefined;
    return new CrosshatchError('invalid', `items must be an array, not ${describeValue(items)}.`);
  }
  if (typeof (source as Source<unknown>).fetch === 'function') return undefined;
  return new CrosshatchError(
    'invalid',
    `source must have a fetch method; ${describeValue(source)} has none. An array goes in items.`,
  );
}
