import { CrosshatchError, describeValue, toError, type FieldErrors } from '../../base/errors.js';
import { readPath } from '../../base/paths.js';
import { yieldToPage } from '../../base/slices.js';
import { valuesOfKey } from '../../data/query/keys.js';
import { rightsOf, type Rights } from '../../data/sources/rights.js';
import type { PartialRepository } from '../../data/sources/source.js';
import { versionOf, type Values } from '../../data/sources/stored-records.js';
import { placesIn } from '../../model/conditions.js';
import { brokenLocks } from '../../model/locks.js';
import { settle } from '../../model/settle.js';
import { validateRecord } from '../../model/validate.js';
import type { Field, Model } from '../../model/model.js';
import { describeFinding } from '../table/messages.js';
import { isBlank, type Finding } from '../table/table.js';
import { fieldNamed, isMatchable, isWritable, type ColumnMap } from './columns.js';
import { Duplicates } from './duplicates.js';
import { exactText, marksOfCell, marksOfValue } from './marks.js';
import { messages } from './messages.js';
import { refuse, type PlannedRow } from './planned-row.js';
import type { ImportFile } from './read-file.js';
import { identityOf, isOutage, RecordFinder } from './record-finder.js';
import { linksIn, type ReadCell, type RowReader } from './row-reader.js';
import { Stamp } from './stamp.js';
import type { ImportMode, ImportOptions } from './types.js';

/** What each mode needs of a source. */
const WRITES = { add: ['create'], update: ['update'], both: ['create', 'update'] } as const;
const LOCKED: ReadCell = { error: { code: 'readOnly' } };
const ROWS_PER_PAUSE = 100;
const SAMPLE_ROWS = 200;
/** Fewer cells than this may all have been changed since an export. */
const TELLING_CELLS = 4;

export interface PlanInput extends ImportFile, ColumnMap {
  source: PartialRepository<Values>;
  model: Model<unknown>;
  reader: RowReader;
  options: ImportOptions<unknown>;
}

const rowError = (code: string, params?: Record<string, unknown>): FieldErrors => ({ '': { code, params } });

/** Works out what each row of a file does: which record it is for, and which of its cells are changes. */
export class Planner {
  mode: ImportMode = 'add';
  readonly matchFields: Field[];
  /** By their place in the table. */
  readonly rows: PlannedRow[];
  /** The lines that could not be read as rows. */
  readonly leftOut: PlannedRow[] = [];
  readonly duplicates: Duplicates;
  /** Why the source could not say which new rows it has already. */
  searchFailure?: Error;

  readonly #input: PlanInput;
  readonly #rights: Rights;
  readonly #fixed: Values;
  /** The fields that get their values from the file. */
  readonly #filled: Field[];
  /** The rows that say which record they are for, and the records that answer to that. */
  readonly #matches = new Map<PlannedRow, Values[]>();

  constructor(input: PlanInput) {
    const { model, reader, table, options } = input;
    this.#input = input;
    this.#rights = rightsOf(input.source);
    this.#fixed = options.values ?? {};
    this.#filled = reader.fields.filter((field) => isWritable(field) && !Object.hasOwn(this.#fixed, field.name));
    this.matchFields = this.#chooseMatchFields();
    this.rows = table.lines.map((line, index) => ({ line, index, status: 'new', values: {}, errors: {} }));
    const fixedFields = Object.keys(this.#fixed).flatMap((name) => model.fields[name] ?? []);
    const comparable = this.#filled.filter(({ name }) => this.#rights.canQuery(name));
    this.duplicates = new Duplicates(model, comparable, fixedFields);
  }

  async plan(): Promise<void> {
    const { source, model, reader, options } = this.#input;
    const { signal } = options;
    const finder = new RecordFinder(source, model, options);
    await this.#forEachRow((row) => this.#readStamp(row));
    await reader.loadReferences((field) => this.matchFields.includes(field), signal);
    const onlyAdds = options.mode ? options.mode === 'add' : this.#can('create') && this.#input.stampColumn < 0;
    await this.#findRecords(finder).catch((error: unknown) => this.#tolerate(error, onlyAdds));
    this.mode = this.#chooseMode();
    if (this.mode !== 'add') {
      this.#refuseRivals();
      await this.#rights.askAbout([...this.#matches.values()].flat().map((record) => model.keyOf(record)));
    }
    await reader.loadReferences((field, index) => !this.#isUntouched(this.rows[index], field), signal);
    await this.#forEachRow((row) => this.#planRow(row));
    this.#applyFindings();

    const added = this.rows.filter(({ status }) => status === 'new');
    const everywhere = options.filter ? new RecordFinder(source, model, { signal }) : finder;
    await this.duplicates.mark(added, everywhere).catch((error: unknown) => this.#tolerate(error, true));
    for (const row of added) if (row.isDuplicate && options.skipExisting) row.status = 'unchanged';
  }

  /** Rows can be added to a source that takes no filters, or by a user who may not read. */
  #tolerate(error: unknown, isOptional: boolean): void {
    if (!isOptional || isOutage(error) || this.#input.options.signal?.aborted) throw error;
    this.searchFailure = toError(error);
  }

  /** Whether the file is an export of these records, and not of others that have the same keys in another database. */
  #isComingBack(): boolean {
    const checks = this.rows.slice(0, SAMPLE_ROWS).flatMap((row) => {
      const { stamp } = row;
      const [record] = this.#matches.get(row) ?? [];
      const covered = stamp && record ? this.#filled.filter((field) => stamp.covers(field)) : [];
      return covered.filter(({ name }) => record[name] != null).map((field) => stamp!.held(field, record[field.name]));
    });
    if (checks.length < TELLING_CELLS) return this.rows.some((row) => row.stamp && this.#matches.get(row)?.length);
    return checks.filter(Boolean).length >= checks.length / 3;
  }

  async #forEachRow(action: (row: PlannedRow) => unknown): Promise<void> {
    for (let start = 0; start < this.rows.length; start += ROWS_PER_PAUSE) {
      await Promise.all(this.rows.slice(start, start + ROWS_PER_PAUSE).map(action));
      await yieldToPage();
      this.#input.options.signal?.throwIfAborted();
    }
  }

  #chooseMatchFields(): Field[] {
    const { model, reader, options } = this.#input;
    if (!options.matchBy?.length) {
      const parts = reader.fields.filter(({ name }) => model.keyFields.includes(name));
      return parts.length === model.keyFields.length ? parts : [];
    }
    return options.matchBy.map((name) => fieldNamed(model, name, reader.fields.filter(isMatchable), 'matchBy'));
  }

  #can(write: 'create' | 'update'): boolean {
    return !!this.#input.source[write] && this.#rights.may(write);
  }

  #defaultMode(): ImportMode {
    if (!this.#can('create')) return 'update';
    return this.#can('update') && this.#isComingBack() ? 'both' : 'add';
  }

  #chooseMode(): ImportMode {
    const { source, options, stampColumn } = this.#input;
    const mode = options.mode ?? this.#defaultMode();
    if (!Object.hasOwn(WRITES, mode)) {
      throw new CrosshatchError('invalid', `"mode" is "add", "update" or "both", not ${describeValue(mode)}.`);
    }
    const lacking = WRITES[mode].find((write) => !source[write]);
    if (lacking) throw new CrosshatchError('unsupported', `The mode "${mode}" needs a source with ${lacking}().`);
    const refused = WRITES[mode].find((write) => !this.#can(write));
    if (refused) throw new CrosshatchError('forbidden', `The mode "${mode}" needs the permission to ${refused}.`);
    if (mode !== 'add' && stampColumn < 0 && this.matchFields.length === 0) {
      const message = 'The file has no column for the key. Name the fields that find a record in "matchBy".';
      throw new CrosshatchError('invalid', message);
    }
    return mode;
  }

  #stampCell({ index }: PlannedRow): string {
    const { table, stampColumn } = this.#input;
    return stampColumn < 0 ? '' : String(table.columns[stampColumn].cells[index!]).trim();
  }

  #readStamp(row: PlannedRow): void {
    row.stamp = Stamp.read(this.#input.model, this.#stampCell(row));
  }

  #goesByStamp(row: PlannedRow): boolean {
    return !!row.stamp && !this.#input.options.matchBy?.length;
  }

  async #findRecords(finder: RecordFinder): Promise<void> {
    const { model, reader } = this.#input;
    const search = async (
      fields: Field[],
      rows: PlannedRow[],
      valuesOf: (row: PlannedRow) => Values,
    ): Promise<void> => {
      const wanted = rows.map(valuesOf);
      const found = await finder.find(fields, wanted);
      for (const [at, row] of rows.entries()) {
        const identity = identityOf(fields, wanted[at]);
        // Rows with one identity share one array, also an empty one.
        if (!found.has(identity)) found.set(identity, []);
        if (identity) this.#matches.set(row, found.get(identity)!);
      }
    };
    const cellsOf = ({ index }: PlannedRow): Values => {
      const cells = this.matchFields.map((field) => reader.read(field, index!));
      if (cells.some(({ error }) => error)) return {};
      return Object.fromEntries(this.matchFields.map(({ name }, at) => [name, cells[at].value]));
    };
    const stamped = this.rows.filter((row) => this.#goesByStamp(row));
    const keyFields = model.keyFields.map((name) => model.fields[name]);
    await search(keyFields, stamped, ({ stamp }) => valuesOfKey(model, stamp!.key));
    const others = this.rows.filter((row) => !this.#goesByStamp(row));
    if (this.matchFields.length > 0) await search(this.matchFields, others, cellsOf);
  }

  /** Of two rows for one record, neither is the right one. */
  #refuseRivals(): void {
    const firstRows = new Map<unknown, PlannedRow>();
    for (const [row, records] of this.#matches) {
      const target = records.length === 1 ? this.#input.model.keyOf(records[0]) : records;
      const first = firstRows.get(target);
      if (!first) {
        firstRows.set(target, row);
        continue;
      }
      const code = row.stamp && first.stamp ? messages.sameStamp : messages.sameRecord;
      refuse(row, rowError(code, { line: String(first.line) }));
      refuse(first, rowError(code, { line: String(row.line) }));
    }
  }

  /** The row's stamp, if it is of the record that the row updates. */
  #ownStamp(row: PlannedRow): Stamp | undefined {
    if (!row.stamp || this.mode === 'add') return undefined;
    const [record] = this.#matches.get(row) ?? [];
    return String(readPath(record, this.#input.model.key)) === String(row.stamp.key) ? row.stamp : undefined;
  }

  /** Whether a cell is as it was exported. Without `value`, it goes by the cell's text alone. */
  #isUntouched(row: PlannedRow, field: Field, value?: unknown): boolean {
    const stamp = this.#ownStamp(row);
    return !!stamp?.bears(field, marksOfCell(field, this.#input.reader.textAt(field, row.index!), value));
  }

  async #planRow(row: PlannedRow): Promise<void> {
    const records = this.#matches.get(row) ?? [];
    if (this.mode === 'add') {
      row.current = records[0];
      row.isDuplicate = records.length > 0;
      return this.#planNew(row);
    }
    if (!row.stamp && this.#stampCell(row)) return refuse(row, rowError(messages.damagedStamp));
    if (records.length > 1) return refuse(row, rowError(messages.manyMatches));
    if (records.length === 1) return this.#planChanges(row, records[0]);
    if (this.#goesByStamp(row)) return refuse(row, rowError(messages.deleted));
    for (const field of this.matchFields) {
      const { error } = this.#input.reader.read(field, row.index!);
      if (error) refuse(row, { [field.name]: error });
    }
    return this.mode === 'both' ? this.#planNew(row) : refuse(row, rowError(messages.noMatch));
  }

  #take(row: PlannedRow, { name }: Field, { value, error }: ReadCell): void {
    if (error) refuse(row, { [name]: error });
    else if (linksIn(value).length > 0) row.links = { ...row.links, [name]: value };
    else row.values[name] = value;
  }

  async #planNew(row: PlannedRow): Promise<void> {
    const { model, reader } = this.#input;
    const renumbers = this.mode === 'add' && model.keyFields.some((name) => model.fields[name].generated);
    for (const field of this.#filled) {
      const cell = reader.read(field, row.index!, renumbers);
      if (this.#rights.excludes(field.name, 'create')) {
        if (cell.value !== null && cell.value !== field.default) this.#take(row, field, LOCKED);
        continue;
      }
      // An empty cell means "none", unless there has to be something and the model knows what.
      if (!(cell.value === null && field.required)) this.#take(row, field, cell);
    }
    Object.assign(row.values, this.#fixed);
    const isTheirs = ({ name, readOnly }: Field): boolean => !readOnly && !this.#rights.excludes(name, 'create');
    await this.#validate(row, { ...model.defaults(), ...row.values }, isTheirs);
  }

  async #planChanges(row: PlannedRow, current: Values): Promise<void> {
    const { model, reader, options } = this.#input;
    row.current = current;
    const isRefused = this.#rights.mayWrite('update', model.keyOf(current)) === false;
    for (const field of this.#filled) {
      if (this.#isUntouched(row, field)) continue;
      const cell = reader.read(field, row.index!);
      if (!cell.error && !this.#isChange(row, field, cell.value)) continue;
      const isLocked = isRefused || model.keyFields.includes(field.name) || this.#rights.locks(field.name);
      this.#take(row, field, isLocked ? LOCKED : cell);
      const wasChanged = !cell.error && this.#wasChangedSince(row, field);
      if (wasChanged === undefined) row.isUnguarded = true;
      if (wasChanged) row.isConflict = true;
      if (wasChanged && !options.overwrite) refuse(row, { [field.name]: { code: messages.conflict } });
    }
    if (row.status === 'refused') return;
    row.status = row.links || Object.keys(row.values).length > 0 ? 'changed' : 'unchanged';
    if (row.status === 'unchanged') return;
    const record = { ...current, ...row.values };
    // A field that this user may not read is not in the record, and only seems to be empty.
    await this.#validate(row, record, ({ name, readOnly }) => !readOnly && Object.hasOwn(record, name));
  }

  #isChange(row: PlannedRow, field: Field, value: unknown): boolean {
    if (linksIn(value).length > 0) return true;
    // A password is never read back, so an empty one means "as it is".
    if (field.type === 'password') return value !== null;
    const stored = readPath(row.current, field.name);
    if (exactText(field, value) === exactText(field, stored) || this.#isUntouched(row, field, value)) return false;
    if (this.#ownStamp(row)?.covers(field)) return true;
    // A key that found the record differs from it at most in spaces.
    const isKeyField = this.#input.model.keyFields.includes(field.name);
    if (isKeyField && this.matchFields.includes(field) && !row.stamp) return false;
    const marks = marksOfValue(field, stored, this.#input.format);
    return !marksOfCell(field, this.#input.reader.textAt(field, row.index!), value).some((mark) => marks.has(mark));
  }

  /** Whether someone changed a stored value after the file was made. It is `undefined` if nothing tells. */
  #wasChangedSince(row: PlannedRow, field: Field): boolean | undefined {
    const { model, reader } = this.#input;
    const stamp = this.#ownStamp(row);
    if (stamp?.covers(field)) return !stamp.held(field, readPath(row.current, field.name));
    const versionField = reader.fields.find(({ name }) => name === model.version);
    const version = stamp?.version ?? (versionField && reader.read(versionField, row.index!).value);
    return version == null ? undefined : version !== versionOf(model, row.current!);
  }

  async #validate(row: PlannedRow, record: Values, isChecked: (field: Field) => boolean): Promise<void> {
    const { model } = this.#input;
    // A source would drop the value of a hidden field without a word.
    const dropped = placesIn(model, record).filter(({ path, visible }) => !visible && row.values[path] != null);
    refuse(row, Object.fromEntries(dropped.map(({ path }) => [path, { code: 'hidden' }])));
    const { record: settled, places } = settle(model, record, row.current);
    const locked = brokenLocks(model, settled, row.current, places);
    refuse(row, Object.fromEntries(locked.map(({ path }) => [path, { code: 'readOnly' }])));
    const broken = Object.entries(await validateRecord(model, settled, { earlier: row.current })).filter(([path]) => {
      const field = model.fields[path.split('.')[0]];
      return !field || (isChecked(field) && !Object.hasOwn(row.links ?? {}, field.name));
    });
    refuse(row, Object.fromEntries(broken));
  }

  #applyFindings(): void {
    const { table, fields, options } = this.#input;
    const rowsByLine = new Map(this.rows.map((row) => [row.line, row]));
    const errorOf = (finding: Finding): FieldErrors =>
      rowError('custom', { message: describeFinding(finding, options.locale) });
    const isInUse = (column?: string): boolean =>
      column === undefined || !!fields[table.columns.findIndex(({ header }) => header === column)];
    for (const finding of table.findings) {
      const { line, code, cells, column } = finding;
      const row = rowsByLine.get(line);
      if (cells && !cells.every(isBlank)) {
        const isAside = code === 'totals' || code === 'units';
        this.leftOut.push({ line, cells, isAside, status: 'refused', values: {}, errors: errorOf(finding) });
      } else if (row && isInUse(column)) {
        refuse(row, errorOf(finding));
      }
    }
  }
}
