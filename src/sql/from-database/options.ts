import { CrosshatchError, describeValue } from '../../base/errors.js';
import { isRecord } from '../../base/values.js';
import type { FieldDefinition } from '../../model/definition.js';
import type { Model, RecordRule } from '../../model/model.js';
import type { SqlSourceOptions } from '../table.js';

type Loose<Definition> = Definition extends unknown ? Partial<Omit<Definition, 'to'>> : never;

/** Options of a field, which replace those that were guessed. A reference's `to` may be the name of a table. */
export type FieldOverrides = Loose<FieldDefinition> & { to?: string | (() => Model<unknown>) };

/** What to use in place of the guesses for one table. It also takes the options of `sqlSource`. */
export interface TableOverrides extends Omit<SqlSourceOptions, 'table' | 'query' | 'naming' | 'children'> {
  /** The model's name, which is also its name in a URL; the table's unless given. */
  name?: string;
  /** The columns that tell rows apart, as for a view. */
  key?: string | readonly string[];
  title?: string;
  version?: string;
  parent?: string;
  rules?: RecordRule<Record<string, unknown>> | readonly RecordRule<Record<string, unknown>>[];
  /** `true` leaves out the writes. `false` allows them on a view that has a `key`. */
  readOnly?: boolean;
  /** By field: other options, or `false` to leave it out. A field with `compute` needs no column. */
  fields?: Record<string, FieldOverrides | false>;
  /** By a new `list` field: the table of its rows, and if it has several foreign keys to this one, the column. */
  children?: Record<string, string | { table: string; by?: string | readonly string[] }>;
}

export interface SourcesFromDatabaseOptions {
  /** The tables and views to use; all unless given. */
  tables?: readonly string[];
  /** The tables and views to leave out. No source reads or writes them, also not as a link table. */
  exclude?: readonly string[];
  /** The table in which the writes of every source are recorded. It gets no source itself. */
  historyTable?: string;
  /** By table: what to use in place of the guesses. */
  overrides?: Record<string, TableOverrides>;
}

export const MODEL_OVERRIDES = ['name', 'title', 'version', 'parent', 'rules'];
export const SOURCE_OVERRIDES = [
  ...['columns', 'links', 'nextKey', 'sortKeys', 'defaultSort', 'baseFilter'],
  ...['poolSize', 'requestKeyTable', 'historyTable', 'related'],
];
const TABLE_OVERRIDES = [...MODEL_OVERRIDES, 'key', 'readOnly', 'fields', 'children', ...SOURCE_OVERRIDES];

export function refuseOptions(problem: string): never {
  throw new CrosshatchError('invalid', `sourcesFromDatabase ${problem}.`);
}

function checkMembers(subject: string, given: unknown, known: string[]): void {
  if (!isRecord(given)) refuseOptions(`needs an object as ${subject}, not ${describeValue(given)}`);
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown) refuseOptions(`does not know "${unknown}" in ${subject}. It takes ${known.join(', ')}`);
}

/** A misspelt name is refused, since it might leave in what was meant to be left out. */
export function checkOptions(options: SourcesFromDatabaseOptions, catalog: { name: string }[]): void {
  const tableNames = catalog.map(({ name }) => name);
  checkMembers('its options', options, ['tables', 'exclude', 'overrides', 'historyTable']);
  const { tables = [], exclude = [], overrides = {} } = options;
  if (![tables, exclude].every(Array.isArray)) refuseOptions('needs "tables" and "exclude" to be arrays of names');
  for (const name of [...tables, ...exclude, ...Object.keys(overrides)]) {
    if (tableNames.includes(name)) continue;
    const near = tableNames.find((each) => each.toLowerCase() === String(name).toLowerCase());
    refuseOptions(`finds no table ${describeValue(name)}${near ? `, but there is "${near}"` : ''}`);
  }
  for (const [name, given] of Object.entries(overrides)) {
    checkMembers(`the overrides of "${name}"`, given, TABLE_OVERRIDES);
  }
}
