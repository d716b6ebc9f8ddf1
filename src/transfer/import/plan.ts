import { CrosshatchError, describeValue } from '../../base/errors.js';
import { rightsOf } from '../../data/sources/rights.js';
import type { PartialRepository } from '../../data/sources/source.js';
import type { Values } from '../../data/sources/stored-records.js';
import { checkLocale } from '../../i18n/registry.js';
import type { Model } from '../../model/model.js';
import type { TableDoubt } from '../table/reading.js';
import { mapColumns } from './columns.js';
import type { PlannedRow } from './planned-row.js';
import { Planner, type PlanInput } from './planner.js';
import { readImportFile, type ImportFile } from './read-file.js';
import { refusedFile } from './refused-file.js';
import { RowReader } from './row-reader.js';
import type {
  ImportMode,
  ImportOptions,
  ImportPlan,
  ImportReading,
  ImportReport,
  ImportRunOptions,
  ImportWarning,
} from './types.js';
import { warningsOf } from './warnings.js';
import { Writer } from './writer.js';

export class Plan implements ImportPlan {
  readonly input: PlanInput;
  readonly mode: ImportMode;
  readonly matchBy: string[];
  readonly columns: ImportPlan['columns'];
  readonly rows: PlannedRow[];
  readonly warnings: ImportWarning[];
  readonly reading: ImportReading;
  readonly doubts: TableDoubt[];

  readonly #writer: Writer;
  #lastRun: Promise<unknown> = Promise.resolve();

  private constructor(input: PlanInput, planner: Planner) {
    const { table, fields, reader, sheet } = input;
    this.input = input;
    this.#writer = new Writer(input, planner);
    this.mode = planner.mode;
    this.matchBy = planner.matchFields.map(({ name }) => name);
    this.columns = table.columns.map(({ header }, index) => ({ header, field: fields[index]?.name }));
    this.rows = [...planner.rows, ...planner.leftOut].sort((a, b) => a.line - b.line);
    this.warnings = warningsOf(input, planner);
    this.reading = sheet === undefined ? reader.reading : { ...reader.reading, sheet };
    this.doubts = reader.doubts;
  }

  static async create(
    source: PartialRepository<Values>,
    model: Model<unknown>,
    file: ImportFile,
    options: ImportOptions<unknown>,
  ): Promise<Plan> {
    const rights = rightsOf(source);
    await rights.load();
    const columnMap = mapColumns(file.table, model, options, rights);
    const reader = await RowReader.create(source, model, file.table, columnMap, options);
    const input = { ...file, ...columnMap, source, model, reader, options };
    const planner = new Planner(input);
    await planner.plan();
    return new Plan(input, planner);
  }

  get counts(): ImportPlan['counts'] {
    const counts = { new: 0, changed: 0, unchanged: 0, refused: 0 };
    for (const { status } of this.rows) counts[status]++;
    return counts;
  }

  get report(): ImportReport {
    const report = { added: 0, updated: 0, unchanged: 0, refused: 0, unknown: 0, remaining: 0 };
    for (const { status, outcome } of this.rows) {
      if (status === 'unchanged' || status === 'refused') report[status]++;
      else if (outcome === 'stored') report[status === 'new' ? 'added' : 'updated']++;
      else report[outcome ?? 'remaining']++;
    }
    return report;
  }

  get isBlocked(): boolean {
    return this.#writer.isBlocked;
  }

  run(options: ImportRunOptions = {}): Promise<ImportReport> {
    // Two runs at once would each send the same rows.
    const run = this.#lastRun.then(() => this.#run(options));
    this.#lastRun = run.catch(() => {});
    return run;
  }

  refusedFile(): Promise<Blob> {
    return refusedFile(this.input, this.rows);
  }

  async #run({ signal, onProgress }: ImportRunOptions): Promise<ImportReport> {
    const [doubt] = this.doubts;
    if (doubt) {
      const choices = doubt.choices.map(({ options }) => JSON.stringify(options)).join(' or ');
      throw new CrosshatchError('invalid', `${doubt.message} Plan the import again with ${choices}.`);
    }
    if (!this.input.fields.some(Boolean)) {
      throw new CrosshatchError('invalid', 'No column of the file matches a field. Name their fields in "columns".');
    }
    const failure = await this.#writer.write(signal, () => onProgress?.(this.report));
    return failure ? { ...this.report, failure } : this.report;
  }
}

/**
 * Reads a CSV or XLSX file, checks each row against the model and the stored records, and returns what importing it
 * would do. Nothing is written until the plan is run. A string is read as CSV.
 *
 * @remarks
 * - Generated, read-only and `file` fields are not written. A row may refer to another row of the file, except in an
 *   atomic import with generated keys.
 * - A stamped row whose record was deleted is refused, as are two rows with one stamp. What a spreadsheet does by
 *   itself is no edit: dropping digits past the fifteenth, fractions of a second, and in CSV seconds and the zeros of
 *   `007`.
 * - A file without stamps is compared with the records as they are now, so it may undo newer changes.
 * - `run()` rejects while there are `doubts`. Rows that got no answer count as `unknown`; run again to settle them.
 */
export async function planImport<T = Record<string, unknown>>(
  source: PartialRepository<T>,
  file: Blob | string,
  options: ImportOptions<T> = {},
): Promise<ImportPlan<T>> {
  if (typeof source?.fetch !== 'function') {
    throw new CrosshatchError('invalid', `An import goes into a repository, not ${describeValue(source)}.`);
  }
  const model = options.model ?? source.model;
  if (!model) throw new CrosshatchError('invalid', 'An import needs a model. Give one to the source, or as "model".');
  const settings = { ...options, locale: options.locale && checkLocale(options.locale) };
  const contents = await readImportFile(file, settings);
  return (await Plan.create(source as PartialRepository<Values>, model, contents, settings)) as ImportPlan<T>;
}
