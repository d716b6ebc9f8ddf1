import { CrosshatchError } from '../../base/errors.js';
import { readPath } from '../../base/paths.js';
import { runInSlices, type Work } from '../../base/slices.js';
import type { Source } from '../../data/sources/source.js';
import type { Values } from '../../data/sources/stored-records.js';
import { typeError } from '../../model/built-in-rules.js';
import type { Field, Model } from '../../model/model.js';
import { readIfFew, recordsWith } from '../find-records.js';
import { exactText } from './marks.js';
import type { ImportOptions } from './types.js';

/** Up to this many values are simply asked for. */
const FEW_VALUES = 500;

/** Whether a search that failed like this is worth another try. */
export const isOutage = (error: unknown): boolean =>
  error instanceof CrosshatchError && ['unavailable', 'timeout', 'conflict'].includes(error.code);

/** A text that records share if they agree in some fields. It is `''` if they are all empty. */
export function identityOf(fields: Field[], values: Values): string {
  const parts = fields.map((field) => exactText(field, readPath(values, field.name)).trim());
  return parts.some(Boolean) ? JSON.stringify(parts) : '';
}

/** Finds stored records by the values of some fields, in few requests. */
export class RecordFinder {
  readonly #source: Source<Values>;
  readonly #model: Model<unknown>;
  readonly #options: ImportOptions<unknown>;
  #all?: Promise<Values[] | undefined>;

  constructor(source: Source<Values>, model: Model<unknown>, options: ImportOptions<unknown>) {
    this.#source = source;
    this.#model = model;
    this.#options = options;
  }

  /** The records that agree with any of `rows` in `fields`, by their identity. */
  async find(fields: Field[], rows: Values[]): Promise<Map<string, Values[]>> {
    const batches: Values[][] = [];
    for (const [field, values] of this.#valuesToAsk(fields, rows)) batches.push(await this.#read(field, [...values]));
    return runInSlices(this.#index(fields, batches.flat()), this.#options.signal);
  }

  /** Each row is asked for by the most telling field that it has a value in. */
  #valuesToAsk(fields: Field[], rows: Values[]): Map<Field, Set<unknown>> {
    const sample = rows.slice(0, FEW_VALUES);
    const variety = new Map(fields.map((field) => [field, new Set(sample.map((row) => row[field.name])).size]));
    const ranked = fields.toSorted((a, b) => variety.get(b)! - variety.get(a)!);
    const asked = new Map<Field, Set<unknown>>();
    for (const row of rows) {
      const field = ranked.find((each) => row[each.name] != null && !typeError(each, row[each.name]));
      if (!field) continue;
      const value = row[field.name];
      const values = asked.get(field) ?? new Set();
      values.add(value);
      if (typeof value === 'string' && value.trim()) values.add(value.trim());
      asked.set(field, values);
    }
    return asked;
  }

  async #read({ name }: Field, values: unknown[]): Promise<Values[]> {
    if (values.length > FEW_VALUES) this.#all ??= readIfFew(this.#source, values.length, this.#options);
    return (await this.#all) ?? recordsWith(this.#source, name, values, this.#options);
  }

  *#index(fields: Field[], records: Values[]): Work<Map<string, Values[]>> {
    const found = new Map<string, Values[]>();
    const keys = new Set<unknown>();
    for (const record of records) {
      const key = readPath(record, this.#model.key) ?? record;
      if (keys.has(key)) continue;
      keys.add(key);
      const identity = identityOf(fields, record);
      const alike = found.get(identity);
      if (alike) alike.push(record);
      else if (identity) found.set(identity, [record]);
      yield;
    }
    return found;
  }
}
