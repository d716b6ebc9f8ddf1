import { CrosshatchError, toError, type FieldErrors } from '../../base/errors.js';
import { yieldToPage } from '../../base/slices.js';
import type { Field } from '../../model/model.js';
import { matchFields } from '../../transfer/table/fields.js';
import type { RawTable } from '../../transfer/table/table.js';
import { importableFields, RowMapper, type ImportTarget } from './row-mapper.js';

export type ImportStage = 'checking' | 'ready' | 'importing' | 'stopped' | 'finished';

const ROWS_PER_CHECK = 100;
const CONCURRENT_WRITES = 4;
const MS_BETWEEN_PAUSES = 12;

const isOutage = (error: unknown): boolean =>
  error instanceof CrosshatchError && (error.code === 'unavailable' || error.code === 'timeout');

function toFieldErrors(thrown: unknown): FieldErrors {
  const { fields = {}, message } = toError(thrown) as CrosshatchError;
  return Object.keys(fields).length > 0 ? fields : { '': { code: 'custom', params: { message } } };
}

/** One file's way into a repository: columns are mapped, rows are checked, and the good ones are written. */
export class ImportJob {
  readonly target: ImportTarget;
  readonly table: RawTable;
  /** The field that each column is for. */
  readonly mapping: (Field | undefined)[];
  /** Why rows are refused, by their place in the table. */
  readonly errors = new Map<number, FieldErrors>();
  /** The rows that are good and not yet written. */
  readonly pending = new Set<number>();
  stage: ImportStage = 'checking';
  checked = 0;
  imported = 0;
  /** What interrupted the checking or the import. */
  failure?: Error;
  mapper?: RowMapper;

  readonly #locale: string;
  readonly #onChange: () => void;
  #cancellation = new AbortController();
  #work: Promise<unknown> = Promise.resolve();

  constructor(target: ImportTarget, table: RawTable, locale: string, onChange: () => void) {
    this.target = target;
    this.table = table;
    this.#locale = locale;
    this.#onChange = onChange;
    const headers = table.columns.map(({ header }) => header);
    this.mapping = matchFields(headers, target.model, locale, importableFields(target.model));
  }

  /** Gives a column a field, which any other column then loses. */
  mapColumn(index: number, field?: Field): Promise<void> {
    if (field && this.mapping.includes(field)) this.mapping[this.mapping.indexOf(field)] = undefined;
    this.mapping[index] = field;
    return this.check();
  }

  check(): Promise<void> {
    this.errors.clear();
    this.pending.clear();
    this.checked = 0;
    this.mapper = undefined;
    return this.#perform('checking', (signal) => this.#checkRows(signal));
  }

  /** Writes the pending rows. After a stop or an outage, it goes on where it was. */
  run(): Promise<void> {
    return this.#perform('importing', async (signal) => {
      try {
        await this.#writeRows(signal);
      } finally {
        this.stage = this.pending.size > 0 ? 'stopped' : 'finished';
      }
    });
  }

  /** Resolves once the writes that were under way have ended. */
  async stop(): Promise<void> {
    this.#cancellation.abort();
    if (this.stage === 'importing') await this.#work;
  }

  async #perform(stage: ImportStage, action: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.#cancellation.abort();
    this.#cancellation = new AbortController();
    const { signal } = this.#cancellation;
    this.stage = stage;
    this.failure = undefined;
    this.#onChange();
    this.#work = action(signal).catch((error: unknown) => {
      if (!signal.aborted) this.failure = toError(error);
    });
    await this.#work;
    this.#onChange();
  }

  async #checkRows(signal: AbortSignal): Promise<void> {
    const { lines, findings } = this.table;
    const damaged = new Map(findings.map(({ line, code }) => [line, { '': { code: `table.${code}` } }]));
    const mapper = await RowMapper.create(this.target, this.table, [...this.mapping], this.#locale, signal);
    for (let start = 0; start < lines.length; start += ROWS_PER_CHECK) {
      const rows = lines.slice(start, start + ROWS_PER_CHECK).map((_, index) => start + index);
      await mapper.loadReferences(rows, signal);
      const verdicts = await Promise.all(rows.map((row) => mapper.check(row)));
      signal.throwIfAborted();
      for (const row of rows) {
        const errors = { ...verdicts[row - start], ...damaged.get(lines[row]) };
        if (Object.keys(errors).length > 0) this.errors.set(row, errors);
        else this.pending.add(row);
      }
      this.mapper = mapper;
      this.checked += rows.length;
      this.#onChange();
      await yieldToPage();
    }
    signal.throwIfAborted();
    this.stage = 'ready';
  }

  /** A row that refers to a later one waits for another round. */
  async #writeRows(signal: AbortSignal): Promise<void> {
    let pausedAt = performance.now();
    const writeFrom = async (rows: Iterator<number> & Iterable<number>): Promise<void> => {
      for (const row of rows) {
        if (signal.aborted || this.failure) return;
        await this.#write(row);
        // A source in memory answers at once, and would never let the page paint.
        while (performance.now() - pausedAt > MS_BETWEEN_PAUSES) {
          this.#onChange();
          await yieldToPage();
          pausedAt = performance.now();
        }
      }
    };
    for (let before = Infinity; this.pending.size < before;) {
      before = this.pending.size;
      const rows = [...this.pending].values();
      await Promise.all(Array.from({ length: CONCURRENT_WRITES }, () => writeFrom(rows)));
      if (signal.aborted || this.failure) return;
    }
    for (const row of this.pending) {
      this.errors.set(
        row,
        Object.fromEntries(this.mapper!.map(row).awaited.map((path) => [path, { code: 'reference' }])),
      );
    }
    this.pending.clear();
  }

  async #write(row: number): Promise<void> {
    const { values, awaited } = this.mapper!.map(row);
    if (awaited.length > 0) return;
    try {
      const record = await this.target.repository.create(values);
      this.imported++;
      this.mapper!.learn(record);
    } catch (error) {
      if (isOutage(error)) {
        this.failure = toError(error);
        return;
      }
      this.errors.set(row, toFieldErrors(error));
    }
    this.pending.delete(row);
  }
}
