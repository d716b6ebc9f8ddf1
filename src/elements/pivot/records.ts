import { toError } from '../../base/errors.js';
import { isSameList } from '../../base/values.js';
import type { FeedContent } from '../../core/feed.js';
import { sampleOf } from '../../data/query/sample.js';
import { errorOf, originOf, type OriginProperties } from '../../data/sources/origin.js';
import type { Source } from '../../data/sources/source.js';
import type { TableReading } from '../../transfer/table/reading.js';
import { fetchRows } from '../../transfer/url/fetch-rows.js';
import type { LoadedFile } from '../../transfer/url/loaded-file.js';

const SOURCE_SAMPLE_SIZE = 50;

export interface GivenRecords extends OriginProperties {
  /** What another element knows of the fields of `items`. */
  readonly described?: FeedContent['described'];
}

/** Where a pivot's records are: in an array, a file or a source. */
export class Records {
  source?: Source<unknown>;
  items?: readonly unknown[];
  file?: LoadedFile;
  /** Some records, which show the fields where there is no model. */
  sample: readonly unknown[] = [];
  error?: Error;

  readonly #onChange: () => void;
  #given: unknown[] = [];
  #loading?: AbortController;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get busy(): boolean {
    return !!this.#loading;
  }

  get isReady(): boolean {
    return !!(this.source ?? this.items) && !this.busy && !this.error;
  }

  follow(properties: GivenRecords, hasModel: boolean, locale: string): void {
    const origin = originOf(properties);
    const { source, items, src, mistake } = origin;
    const { described } = properties;
    const given = [source, items, src, mistake, described, !!source && hasModel];
    if (isSameList(given, this.#given)) return;
    this.#given = given;
    this.#loading?.abort();
    this.#loading = undefined;
    this.source = source;
    this.file = items && described && { items, columns: described };
    this.error = errorOf(origin);
    this.#takeItems(items);
    if (src) this.#loadFile((signal) => fetchRows(src, locale, signal));
    else if (source && !source.model && !hasModel) this.#loadSample(source);
  }

  /** Has the next update read a file, or whatever failed, again. */
  outdate(): void {
    if (!this.source || this.error) this.#given = [];
  }

  /** Reads the file again, with the answer to a doubt. */
  reread(answer: TableReading): void {
    const { file } = this;
    this.#loadFile((signal) => file!.reread!(answer, signal));
    this.#onChange();
  }

  #takeItems(items: readonly unknown[] | undefined): void {
    this.items = items;
    this.sample = sampleOf(items ?? []);
  }

  #loadFile(read: (signal: AbortSignal) => Promise<LoadedFile>): void {
    void this.#load(read, (file) => {
      this.file = file;
      this.#takeItems(file.items);
    });
  }

  #loadSample(source: Source<unknown>): void {
    void this.#load(
      async (signal) => (await source.fetch({ offset: 0, limit: SOURCE_SAMPLE_SIZE }, { signal })).items,
      (items) => {
        this.sample = items;
      },
    );
  }

  async #load<Result>(read: (signal: AbortSignal) => Promise<Result>, take: (result: Result) => void): Promise<void> {
    this.#loading?.abort();
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    try {
      const result = await read(signal);
      if (signal.aborted) return;
      take(result);
    } catch (error) {
      if (signal.aborted) return;
      this.error = toError(error);
    }
    this.#loading = undefined;
    this.#onChange();
  }
}
