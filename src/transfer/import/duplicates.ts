import type { Values } from '../../data/sources/stored-records.js';
import type { Field, Model } from '../../model/model.js';
import { isMatchable, isWritable } from './columns.js';
import type { PlannedRow } from './planned-row.js';
import { identityOf, type RecordFinder } from './record-finder.js';

/** Tells whether a new row is a record that exists, where no key says so: by its title, or else by all its values. */
export class Duplicates {
  readonly #model: Model<unknown>;
  readonly #allFields: Field[];
  readonly #namingFields: Field[];
  /** The keys of the look-alikes that were there before the import. */
  readonly #earlierKeys = new Set<unknown>();

  /** `fields` have a column, and `fixed` have one value for every row. */
  constructor(model: Model<unknown>, fields: Field[], fixed: Field[]) {
    const isTelling = (field: Field): boolean => isMatchable(field) && isWritable(field);
    const title = fields.filter((field) => field.name === model.title && isTelling(field));
    this.#model = model;
    this.#allFields = [...new Set([...fields, ...fixed])].filter(isTelling);
    this.#namingFields = title.length > 0 ? [...new Set([...title, ...fixed.filter(isTelling)])] : this.#allFields;
  }

  /** Marks the rows that look like a stored record. */
  async mark(rows: PlannedRow[], finder: RecordFinder): Promise<void> {
    const namesakes = await this.#namesakes(rows, finder);
    const twins = new Map<string, Values>();
    for (const record of [...namesakes.values()].flat()) {
      this.#earlierKeys.add(this.#model.keyOf(record));
      twins.set(identityOf(this.#allFields, record), record);
    }
    for (const row of twins.size > 0 ? rows : []) {
      const alike = namesakes.get(identityOf(this.#namingFields, row.values)) ?? [];
      // A title that many records have says little.
      row.current ??= alike.length === 1 ? alike[0] : twins.get(identityOf(this.#allFields, row.values));
      row.isDuplicate = !!row.current;
    }
  }

  /**
   * For new rows that got no answer: the record that each became, or `null` if it surely became none. A row of which
   * neither can be said is left out. `ownKeys` are of the records that other rows became.
   */
  async trace(rows: PlannedRow[], ownKeys: unknown[], finder: RecordFinder): Promise<Map<PlannedRow, Values | null>> {
    const namesakes = await this.#namesakes(rows, finder);
    const taken = new Set([...this.#earlierKeys, ...ownKeys]);
    const newcomers = ({ values }: PlannedRow): Values[] =>
      (namesakes.get(identityOf(this.#namingFields, values)) ?? []).filter(
        (each) => !taken.has(this.#model.keyOf(each)),
      );
    const traces = new Map<PlannedRow, Values | null>();
    for (const row of rows) {
      const given = this.#allFields.filter(({ name }) => row.values[name] != null);
      const record = newcomers(row).find((each) => identityOf(given, each) === identityOf(given, row.values));
      if (!record) continue;
      taken.add(this.#model.keyOf(record));
      traces.set(row, record);
    }
    for (const row of rows) {
      // Where a value was left to the source or to another row, the record may differ in it.
      const isSearchable = this.#namingFields.every(({ name }) => row.values[name] !== undefined);
      const isAbsent = isSearchable && identityOf(this.#namingFields, row.values) && newcomers(row).length === 0;
      if (!traces.has(row) && isAbsent) traces.set(row, null);
    }
    return traces;
  }

  #namesakes(rows: PlannedRow[], finder: RecordFinder): Promise<Map<string, Values[]>> {
    const values = rows.map((row) => row.values);
    return finder.find(this.#namingFields, values);
  }
}
