import type { FieldError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { runInSlices } from '../../base/slices.js';
import { relatedSource } from '../../data/sources/related.js';
import type { Source } from '../../data/sources/source.js';
import type { Field, Model } from '../../model/model.js';
import { KeyFinder } from '../key-finder.js';
import { readFields, type FieldColumns } from '../table/field-columns.js';
import { splitEntries, type FieldColumn } from '../table/fields.js';
import type { Cell, RawTable } from '../table/table.js';
import { unreadableError } from '../table/unreadable.js';
import type { ColumnMap } from './columns.js';
import { messages } from './messages.js';
import type { ImportOptions } from './types.js';

/** Stands for the key of the record that another row of the file is for. */
export class RowLink {
  readonly row: number;

  constructor(row: number) {
    this.row = row;
  }
}

/** A cell as its field's value, or why it is none. */
export interface ReadCell {
  value?: unknown;
  error?: FieldError;
}

interface MappedColumn {
  cells: Cell[];
  reader?: FieldColumn;
  finder?: KeyFinder;
}

function finderFor({ name, target }: Field, source: Source<unknown>, model: Model<unknown>): KeyFinder {
  return new KeyFinder(target!, relatedSource(source, name) ?? (target!.name === model.name ? source : undefined));
}

/** Reads the cells of a table as the values of fields, and references by their titles. */
export class RowReader {
  /** The fields that have a column. */
  readonly fields: Field[] = [];
  readonly reading: FieldColumns['reading'];
  readonly doubts: FieldColumns['doubts'];

  readonly #model: Model<unknown>;
  readonly #locale?: string;
  readonly #columns = new Map<Field, MappedColumn>();
  /** The rows that go by each title or key, for references to the same model. */
  #rowsByName?: Map<string, number[]>;

  private constructor(model: Model<unknown>, { reading, doubts }: FieldColumns, locale?: string) {
    this.#model = model;
    this.#locale = locale;
    this.reading = reading;
    this.doubts = doubts;
  }

  static async create(
    source: Source<unknown>,
    model: Model<unknown>,
    table: RawTable,
    { fields }: ColumnMap,
    options: ImportOptions<unknown>,
  ): Promise<RowReader> {
    const valueFields = fields.map((field) => (field?.type === 'reference' ? undefined : field));
    const read = await runInSlices(readFields(table, model, valueFields, options), options.signal);
    const rowReader = new RowReader(model, read, options.locale);
    for (const [index, field] of fields.entries()) {
      if (!field) continue;
      const reader = read.columns[index];
      const finder = reader ? undefined : finderFor(field, source, model);
      rowReader.fields.push(field);
      rowReader.#columns.set(field, { cells: table.columns[index].cells, reader, finder });
    }
    return rowReader;
  }

  textAt(field: Field, row: number): string {
    return String(this.#columns.get(field)!.cells[row]);
  }

  /** Looks up the records that cells refer to. It comes before `read`, for the cells that will be read. */
  async loadReferences(isWanted: (field: Field, row: number) => boolean, signal?: AbortSignal): Promise<void> {
    for (const [field, { cells, finder }] of this.#columns) {
      if (!finder) continue;
      const names = cells.flatMap((_, row) => (isWanted(field, row) ? this.#namesAt(field, row) : []));
      await finder.load(names, signal);
    }
  }

  /** With `renumbers`, the file's rows get new keys, so a key that one of them has means that row. */
  read(field: Field, row: number, renumbers = false): ReadCell {
    const { reader, finder } = this.#columns.get(field)!;
    if (!reader) return this.#readReference(field, finder!, row, renumbers);
    const value = reader.valueAt(row);
    return value === undefined ? { error: unreadableError(field, this.#locale, reader.failureAt?.(row)) } : { value };
  }

  #namesAt(field: Field, row: number): string[] {
    const text = this.textAt(field, row).trim();
    return field.multiple ? splitEntries(text) : [text].filter(Boolean);
  }

  #readReference(field: Field, finder: KeyFinder, row: number, renumbers: boolean): ReadCell {
    const targets = this.#namesAt(field, row).map((name): (Key | RowLink)[] => {
      const keys = finder.keysOf(name);
      const isOutdated = renumbers && keys.length === 1 && String(keys[0]) === name;
      if ((keys.length > 0 && !isOutdated) || field.target!.name !== this.#model.name) return keys;
      const links = this.#rowsNamed(name).map((other) => new RowLink(other));
      return links.length > 0 ? links : keys;
    });
    if (targets.some(({ length }) => length === 0)) return { error: { code: 'reference' } };
    if (targets.some(({ length }) => length > 1)) return { error: { code: messages.ambiguousTitle } };
    const keys = targets.flat();
    return { value: field.multiple && keys.length > 0 ? keys : (keys[0] ?? null) };
  }

  #rowsNamed(name: string): number[] {
    this.#rowsByName ??= this.#indexRows();
    return this.#rowsByName.get(name.toLowerCase()) ?? [];
  }

  #indexRows(): Map<string, number[]> {
    const rowsByName = new Map<string, number[]>();
    for (const [field, { cells }] of this.#columns) {
      if (field.name !== this.#model.title && field.name !== this.#model.key) continue;
      for (const [row, cell] of cells.entries()) {
        const name = String(cell).trim().toLowerCase();
        const rows = rowsByName.get(name) ?? [];
        // Two are enough to know that a name is ambiguous.
        if (rows.length < 2 && !rows.includes(row)) rowsByName.set(name, [...rows, row]);
      }
    }
    return rowsByName;
  }
}

/** The rows that a value refers to. */
export const linksIn = (value: unknown): RowLink[] => [value].flat().filter((entry) => entry instanceof RowLink);
