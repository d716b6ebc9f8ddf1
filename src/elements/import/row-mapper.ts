import type { FieldError, FieldErrors } from '../../base/errors.js';
import { runInSlices } from '../../base/slices.js';
import { relatedSource } from '../../data/sources/related.js';
import type { Source } from '../../data/sources/source.js';
import type { Field, Model } from '../../model/model.js';
import { KeyFinder } from '../../transfer/key-finder.js';
import { readField, splitEntries, type FieldColumn } from '../../transfer/table/fields.js';
import type { RawTable } from '../../transfer/table/table.js';
import { messages } from './messages.js';

export type Values = Record<string, unknown>;

export interface ImportTarget {
  model: Model<unknown>;
  repository: Pick<Source<unknown>, 'related'> & { create(values: Values): Promise<unknown> };
}

export interface MappedRow {
  values: Values;
  errors: FieldErrors;
  /** The references to records that other rows of the file are yet to make. */
  awaited: string[];
}

interface MappedColumn {
  field: Field;
  textAt(row: number): string;
  reader?: FieldColumn;
  finder?: KeyFinder;
}

/** The fields that a file can fill. */
export const importableFields = (model: Model<unknown>): Field[] =>
  Object.values(model.fields).filter(({ generated, readOnly, type }) => !generated && !readOnly && type !== 'file');

const textsOf = ({ field, textAt }: MappedColumn, row: number): string[] =>
  field.multiple ? splitEntries(textAt(row)) : [textAt(row)].filter(Boolean);

function unreadableError({ values }: Field, message?: string): FieldError {
  if (message) return { code: 'custom', params: { message } };
  return { code: values ? 'enum' : 'type' };
}

/** Turns a table's rows into records, given the field that each column is for. */
export class RowMapper {
  readonly #model: Model<unknown>;
  readonly #columns: MappedColumn[] = [];
  /** The titles and keys of the records in the file, for references to the same model. */
  readonly #ownNames = new Set<string>();

  private constructor(model: Model<unknown>) {
    this.#model = model;
  }

  static async create(
    target: ImportTarget,
    table: RawTable,
    mapping: (Field | undefined)[],
    locale: string,
    signal: AbortSignal,
  ): Promise<RowMapper> {
    const { model } = target;
    const mapper = new RowMapper(model);
    const refersToItself = mapping.some((field) => field?.target === model);
    for (const [index, field] of mapping.entries()) {
      if (!field) continue;
      const { cells } = table.columns[index];
      const column: MappedColumn = { field, textAt: (row) => String(cells[row]).trim() };
      if (field.type === 'reference')
        column.finder = new KeyFinder(field.target!, relatedSource(target.repository, field.name));
      else column.reader = await runInSlices(readField(cells, model, field, locale), signal);
      mapper.#columns.push(column);
      if (refersToItself && [model.title, model.key].includes(field.name)) {
        cells.forEach((_, row) => mapper.#ownNames.add(column.textAt(row)));
      }
    }
    return mapper;
  }

  /** Looks up the records that some rows refer to. It comes before `map`. */
  async loadReferences(rows: number[], signal: AbortSignal): Promise<void> {
    for (const column of this.#columns) {
      await column.finder?.load(
        rows.flatMap((row) => textsOf(column, row)),
        signal,
      );
    }
  }

  /** Lets later rows refer to a record that was just made. */
  learn(record: unknown): void {
    for (const { field, finder } of this.#columns) if (field.target === this.#model) finder?.learn(record);
  }

  map(row: number): MappedRow {
    const mapped: MappedRow = { values: {}, errors: {}, awaited: [] };
    for (const column of this.#columns) {
      const { field, reader } = column;
      const value = reader ? reader.valueAt(row) : this.#referenceAt(column, row, mapped);
      if (value === undefined && reader) mapped.errors[field.name] = unreadableError(field, reader.failureAt?.(row));
      // An empty cell means "none", unless there has to be something and the model knows what.
      if (value !== undefined && !(value === null && field.required)) mapped.values[field.name] = value;
    }
    return mapped;
  }

  /** What is wrong with a row, by path. */
  async check(row: number): Promise<FieldErrors> {
    const model = this.#model;
    const { values, errors, awaited } = this.map(row);
    const broken = Object.entries(await model.validate({ ...model.defaults(), ...values })).filter(
      ([path]) => !awaited.includes(path) && !model.fields[path]?.readOnly,
    );
    return { ...Object.fromEntries(broken), ...errors };
  }

  #referenceAt(column: MappedColumn, row: number, { errors, awaited }: MappedRow): unknown {
    const { field, finder } = column;
    const texts = textsOf(column, row);
    const doubtful = texts.filter((text) => finder!.keysOf(text).length !== 1);
    if (doubtful.length === 0) {
      const keys = texts.map((text) => finder!.keysOf(text)[0]);
      return field.multiple && keys.length > 0 ? keys : (keys[0] ?? null);
    }
    const errorOf = (text: string): FieldError | undefined => {
      if (finder!.keysOf(text).length > 1) return { code: messages.ambiguousTitle };
      return field.target === this.#model && this.#ownNames.has(text) ? undefined : { code: 'reference' };
    };
    const error = doubtful.map(errorOf).find(Boolean);
    if (error) errors[field.name] = error;
    else awaited.push(field.name);
    return undefined;
  }
}
