import { toError } from '../../base/errors.js';
import type { Filter } from '../../data/query/query.js';
import { rightsOf } from '../../data/sources/rights.js';
import type { PartialRepository } from '../../data/sources/source.js';
import type { Values } from '../../data/sources/stored-records.js';
import type { Field, Model } from '../../model/model.js';
import { isMatchable, mapColumns, type ColumnMap } from '../../transfer/import/columns.js';
import { Plan } from '../../transfer/import/plan.js';
import { readImportFile, type ImportFile } from '../../transfer/import/read-file.js';
import type { ImportOptions, ImportReading } from '../../transfer/import/types.js';

export type ImportStage = 'checking' | 'ready' | 'importing' | 'stopped' | 'finished';

export interface ImportTarget {
  repository: PartialRepository<Values>;
  model: Model<unknown>;
  /** Whether records may be changed. */
  mayUpdate?: boolean;
  /** Values that every row gets. */
  values?: Values;
  /** The records that rows may be matched to. */
  filter?: Filter;
  timeout?: number;
}

/** What the user says about the rows, as against how the file is read. */
export type ImportChoices = Pick<
  ImportOptions,
  'mode' | 'matchBy' | 'columns' | 'atomic' | 'overwrite' | 'skipExisting'
>;

/** One file's way through the dialog: each choice of the user makes a new plan, and the last one is run. */
export class ImportJob {
  readonly target: ImportTarget;
  readonly file: File;
  contents: ImportFile;
  reading: ImportReading = {};
  choices: ImportChoices = {};
  stage: ImportStage = 'checking';
  /** While a new plan is made, the last one stays. */
  plan?: Plan;
  /** What interrupted the checking or the import. */
  failure?: Error;

  readonly #locale: string;
  readonly #onChange: () => void;
  /** The reading that `contents` came from. */
  #readAs = this.reading;
  #cancellation = new AbortController();
  #work: Promise<unknown> = Promise.resolve();

  constructor(target: ImportTarget, file: File, contents: ImportFile, locale: string, onChange: () => void) {
    this.target = target;
    this.file = file;
    this.contents = contents;
    this.#locale = locale;
    this.#onChange = onChange;
  }

  get canRun(): boolean {
    const { plan } = this;
    if (this.stage !== 'ready' || !plan || plan.doubts.length > 0 || !plan.input.fields.some(Boolean)) return false;
    return !plan.isBlocked && plan.counts.unchanged < plan.rows.length;
  }

  /** The fields that have a column and can find a record. */
  get matchableFields(): Field[] {
    return this.#matchableIn(this.plan?.input);
  }

  readAs(change: ImportReading): Promise<void> {
    // Another sheet has a header of its own.
    this.reading = { ...this.reading, ...('sheet' in change && { headerRow: undefined }), ...change };
    return this.check();
  }

  choose(change: ImportChoices): Promise<void> {
    this.choices = { ...this.choices, ...change };
    return this.check();
  }

  /** Gives a column a field, which any other column then loses. */
  mapColumn(header: string, field: string | null): Promise<void> {
    const losers = this.plan!.columns.filter((column) => column.field === field).map((column) => [column.header, null]);
    const kept = Object.entries(this.choices.columns ?? {}).map(([other, name]) => [
      other,
      name === field ? null : name,
    ]);
    return this.choose({
      columns: Object.fromEntries([...kept, ...losers, [header, field]]) as ImportChoices['columns'],
    });
  }

  check(): Promise<void> {
    return this.#perform('checking', async (signal) => {
      try {
        this.plan = await this.#makePlan(signal);
        this.stage = 'ready';
      } catch (error) {
        if (!signal.aborted) this.plan = undefined;
        throw error;
      }
    });
  }

  /** Writes the plan's rows. After a stop or an outage, it goes on where it was. */
  run(): Promise<void> {
    const plan = this.plan!;
    return this.#perform('importing', async (signal) => {
      const { failure, remaining, unknown } = await plan.run({ signal, onProgress: this.#onChange });
      this.failure = failure;
      this.stage = failure || (signal.aborted && remaining + unknown > 0) ? 'stopped' : 'finished';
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

  async #makePlan(signal: AbortSignal): Promise<Plan> {
    const { repository, model, values, filter, timeout } = this.target;
    const { reading } = this;
    const settings = { ...reading, values, filter, timeout, locale: this.#locale, signal };
    if (reading !== this.#readAs) {
      const contents = await readImportFile(this.file, settings);
      signal.throwIfAborted();
      this.contents = contents;
      this.#readAs = reading;
    }
    const plan = await Plan.create(repository, model, this.contents, { ...settings, ...this.#fittingChoices() });
    signal.throwIfAborted();
    return plan;
  }

  /** The choices, less those that are about columns that the file no longer has. */
  #fittingChoices(): ImportChoices {
    const { model, mayUpdate } = this.target;
    const { table } = this.contents;
    const isInFile = ([name]: [string, unknown]): boolean => table.columns.some(({ header }) => header === name);
    const columns = Object.fromEntries(Object.entries(this.choices.columns ?? {}).filter(isInFile));
    const columnMap = mapColumns(table, model, { columns, locale: this.#locale }, rightsOf(this.target.repository));
    const matchable = this.#matchableIn(columnMap).map(({ name }) => name);
    const isIdentified = columnMap.stampColumn >= 0 || model.keyFields.every((name) => matchable.includes(name));
    const mode = mayUpdate && (isIdentified || matchable.length > 0) ? this.choices.mode : 'add';
    if (mode === 'add') return { ...this.choices, columns, mode, matchBy: undefined };
    const matchBy = this.choices.matchBy?.filter((name) => matchable.includes(name)) ?? [];
    if (mode && !isIdentified && matchBy.length === 0) {
      matchBy.push(matchable.find((name) => name === model.title) ?? matchable[0]);
    }
    return { ...this.choices, columns, mode, matchBy };
  }

  #matchableIn(columnMap?: ColumnMap): Field[] {
    const { version } = this.target.model;
    return (columnMap?.fields ?? []).filter(
      (field): field is Field => !!field && isMatchable(field) && field.name !== version,
    );
  }
}
