import { MANY_ROWS } from '../../../base/bulk-readers.js';
import { toError } from '../../../base/errors.js';
import { isKey, type Key } from '../../../base/keys.js';
import { keyReader, type KeyReader } from '../../../data/rows/row-model.js';
import type { Source } from '../../../data/sources/source.js';
import type { Model } from '../../../model/model.js';
import type { TableDoubt, TableReading } from '../../../transfer/table/reading.js';
import { sampleOf } from '../../../data/query/sample.js';
import { fetchRows } from '../../../transfer/url/fetch-rows.js';
import { errorOf, originOf, type OriginProperties, type RecordOrigin } from '../../../data/sources/origin.js';
import { KeyCheck } from './key-check.js';
import type { Limits } from './limits.js';
import type { LoadedFile } from '../../../transfer/url/loaded-file.js';
import type { RecordChange, RecordChanges } from './record-change.js';

/** What the store needs from its owner. */
export interface RecordsHost {
  readonly properties: OriginProperties & { readonly model?: Model<unknown>; readonly keyPath?: string };
  locale(): string;
  /** Puts an array that the store made in the place of the one that the application gave. */
  publish(items: readonly unknown[]): void;
  /** Something has changed, and `sync()` is due. */
  requestUpdate(): void;
}

export interface ApplyOptions {
  /** Leaves the changed records where they are, so that one that is being worked on does not move away. */
  keepPlace?: boolean;
  /** Whether the application gets a new array that has the changes. */
  publish?: boolean;
}

/** The one owner of a grid's records. Every change goes through it, and it tells its subscribers of each. */
export class RecordStore {
  /** Only a source with permissions has any. The plugin that follows those sets it. */
  limits?: Limits;

  readonly #host: RecordsHost;
  readonly #listeners = new Set<(change: RecordChange) => void>();
  #origin: RecordOrigin = {};
  #file?: LoadedFile;
  /** The array as the application, or the file, has it. */
  #given?: readonly unknown[];
  /** The same, or a copy with changes that were not published. */
  #items?: readonly unknown[];
  #sample: readonly unknown[] = [];
  #keys = { path: 'id', read: keyReader('id') };
  #keyCheck = new KeyCheck();
  #error?: Error;
  #download?: AbortController;
  #isDownloadDue = false;
  #isRefreshDue = false;

  constructor(host: RecordsHost) {
    this.#host = host;
  }

  get source(): Source<unknown> | undefined {
    return this.#origin.source;
  }

  get items(): readonly unknown[] | undefined {
    return this.#items;
  }

  /** Whether they are an array so long that it pays to prepare for passes over it. */
  get isLarge(): boolean {
    return (this.#items?.length ?? 0) > MANY_ROWS;
  }

  /** Stays the same for as long as the records are versions of the same ones. */
  get identity(): unknown {
    return this.#origin.source ?? this.#origin.src;
  }

  get model(): Model<unknown> | undefined {
    const { properties } = this.#host;
    return properties.model ?? originOf(properties).source?.model;
  }

  get keyPath(): string {
    return this.#host.properties.keyPath ?? this.model?.key ?? 'id';
  }

  get keyOf(): KeyReader {
    return this.#keys.read;
  }

  /** Some of the records, to infer columns from. An empty result leaves the last sample, and so the columns. */
  get sample(): readonly unknown[] {
    return this.#sample;
  }

  /** The columns that the file at `src` describes. */
  get fileColumns(): LoadedFile['columns'] {
    return this.#file?.columns;
  }

  /** What can be read in more than one way in the file at `src`. */
  get fileDoubts(): readonly TableDoubt[] {
    return this.#file?.doubts ?? [];
  }

  /** Whether the source has permissions that have yet to come. */
  get awaitsLimits(): boolean {
    return !!this.source?.permissions && !this.limits?.areKnown;
  }

  get loading(): boolean {
    return !!this.#download;
  }

  get error(): Error | undefined {
    return this.#error;
  }

  /** Calls `listener` with each change, as it happens. Returns the function that ends that. */
  subscribe(listener: (change: RecordChange) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Follows the properties. */
  sync(): void {
    const kinds: ('origin' | 'keys' | 'items' | 'refresh')[] = [];
    if (this.#followOrigin()) kinds.push('origin');
    if (this.#followKeyPath()) kinds.push('keys');
    if (this.#followArray()) kinds.push('items');
    if (this.#isRefreshDue) kinds.push('refresh');
    this.#isRefreshDue = false;
    if (this.#isDownloadDue) this.#startDownload();
    if (kinds.length === 0) return;

    this.#items = this.#given;
    if (this.#items?.length) this.#sample = sampleOf(this.#items);
    this.#keyCheck.start(this.#items ?? [], this.keyPath);
    for (const kind of kinds) this.#tell({ kind });
  }

  /** Has the next `sync()` look at the records again, and fetch `src` again. */
  refresh(): void {
    this.#isRefreshDue = true;
    this.#isDownloadDue = true;
    this.#host.requestUpdate();
  }

  /** Changes some records. The application's array is never changed: it gets a copy. A source has them already. */
  apply(changes: RecordChanges, { keepPlace = false, publish = true }: ApplyOptions = {}): void {
    if (!this.source) {
      const items = changes.items ?? this.#withUpdates(changes.update);
      this.#items = items;
      if (this.#sample.length === 0 && items?.length) this.#sample = sampleOf(items);
      if (items && publish && !this.#file) {
        this.#given = items;
        this.#host.publish(items);
      }
    }
    this.#tell({ kind: keepPlace ? 'edit' : 'batch', changes });
    this.#host.requestUpdate();
  }

  /** Takes a newer version of one record, and does not tell the application, which gave it. */
  replace(key: Key, item: unknown): void {
    const { items, keyOf } = this;
    const index = items?.findIndex((other, at) => keyOf(other, at) === key) ?? -1;
    const newer = index < 0 || items![index] === item ? items : items!.with(index, item);
    this.apply({ update: new Map([[key, item]]), items: newer }, { keepPlace: true, publish: false });
  }

  /** Goes on with another array, as if the application had given it. */
  replaceAll(items: readonly unknown[]): void {
    this.#host.publish(items);
  }

  /** Takes note of a page that came from the source. */
  readonly notePage = (items: unknown[]): void => {
    if (this.#sample.length === 0 && items.length > 0) this.#sample = sampleOf(items);
    this.#keyCheck.start(items, this.keyPath);
    this.#tell({ kind: 'page', items });
  };

  /** The key of an item, which for one without a key of its own means finding it. */
  keyOfItem(item: unknown): Key | undefined {
    const key = this.keyOf(item, NaN);
    if (isKey(key)) return key;
    const index = this.#items?.indexOf(item) ?? -1;
    return index < 0 ? undefined : index;
  }

  /** Drops all work until the next `sync()`. */
  pause(): void {
    this.#keyCheck.stop();
    this.#isDownloadDue ||= this.loading;
    this.#stopDownload();
  }

  #tell(change: RecordChange): void {
    for (const listener of this.#listeners) listener(change);
  }

  /** Reads the file at `src` again, with the answer to one of its doubts. */
  rereadFile(answer: TableReading): void {
    const reread = this.#file?.reread;
    if (!reread) return;
    this.#stopDownload();
    this.#loadFile((signal) => reread(answer, signal));
    this.#host.requestUpdate();
  }

  /** Says whether the records are other ones now. */
  #followOrigin(): boolean {
    const { identity } = this;
    const before = this.#origin;
    this.#origin = originOf(this.#host.properties);
    const isOther = identity !== this.identity;
    if (isOther || before.mistake !== this.#origin.mistake) this.#error = errorOf(this.#origin);
    if (!isOther) return false;
    this.#file = undefined;
    this.#sample = [];
    this.#keyCheck.stop();
    this.#keyCheck = new KeyCheck();
    this.#isDownloadDue = true;
    return true;
  }

  #followKeyPath(): boolean {
    const path = this.keyPath;
    if (path === this.#keys.path) return false;
    this.#keys = { path, read: keyReader(path) };
    return true;
  }

  #followArray(): boolean {
    const before = this.#given;
    this.#given = this.#origin.items ?? this.#file?.items;
    return this.#given !== before;
  }

  /** The array with newer versions in it, after one pass however many they are. */
  #withUpdates(update: ReadonlyMap<Key, unknown>): readonly unknown[] | undefined {
    const { items = [], keyOf } = this;
    let copy: unknown[] | undefined;
    for (let index = 0; index < items.length; index++) {
      const newer = update.get(keyOf(items[index], index));
      if (newer === undefined || newer === items[index]) continue;
      copy ??= items.slice();
      copy[index] = newer;
    }
    return copy ?? this.#items;
  }

  #stopDownload(): void {
    this.#download?.abort();
    this.#download = undefined;
  }

  #startDownload(): void {
    const { src } = this.#origin;
    this.#isDownloadDue = false;
    this.#stopDownload();
    if (src) this.#loadFile((signal) => fetchRows(src, this.#host.locale(), signal));
  }

  #loadFile(load: (signal: AbortSignal) => Promise<LoadedFile>): void {
    this.#error = undefined;
    this.#download = new AbortController();
    const { signal } = this.#download;
    const finish = (file?: LoadedFile, error?: Error): void => {
      if (signal.aborted) return;
      this.#file = file ?? this.#file;
      this.#error = error;
      this.#download = undefined;
      this.#host.requestUpdate();
    };
    load(signal).then(finish, (error) => finish(undefined, toError(error)));
  }
}
