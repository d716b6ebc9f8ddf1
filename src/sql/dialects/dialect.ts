import type { CompiledQuery, DatabaseConnection } from 'kysely';
import type { Spelling } from '../../data/query/letters.js';
import type { FieldType } from '../../model/model.js';
import type { ColumnType } from '../catalog/schema.js';
import type { Database, Sql, TextRow } from '../database.js';

export type DialectName = 'postgres' | 'sqlite' | 'mysql';

type TransactionBuilder = ReturnType<Database['transaction']>;

/** An empty value that a column can hold besides null. */
export interface Blank {
  is(value: Sql): Sql;
  isNot(value: Sql): Sql;
  asNull(value: Sql): Sql;
}

/** How the values of a type lie in a database. */
export interface SqlType {
  /** A column as it is compared, if it may be of a type that compares otherwise. */
  ofColumn?(column: Sql): Sql;
  /** A type of column that sorts as `ofColumn` does, but whose index that passes by, as with `numeric(12, 2)`. */
  sortsUncast?: string;
  /** The column itself is in the order of `ofColumn`, if it is taken as this type. So an index serves a sort. */
  sortsAs?: SqlType;
  /** The text of a value in a JSON document, as it is compared. */
  ofJson(text: Sql): Sql;
  /** Values leave the database as text, so that no driver's parser can round a decimal or shift a date. */
  asText(value: Sql): Sql;
  /** Reads what `asText` made. `scale` is the field's. */
  fromText(text: string, scale?: number): unknown;
  /** The text that `contains` searches, if it is not that of `asText`. */
  searchText?(value: Sql): Sql;
  /** A value that is not null, as it is bound to be stored. */
  toParameter(value: unknown): unknown;
  /** A bound value to compare with. A number that the column cannot hold then simply differs from it. */
  toOperand(value: unknown): Sql;
  /** By the column's own equality, which finds keys. */
  isAmong(value: Sql, list: readonly unknown[]): Sql;
  /** For text whose own equality may ignore case, accents or spaces at the end. */
  exactly?: { of(this: void, value: Sql): Sql; isAmong(value: Sql, list: readonly unknown[]): Sql };
  blank?: Blank;
  /** A column may round a value with many digits, and say nothing. */
  mayRound?: boolean;
  /** The aggregates that stand for `min` and `max`. */
  extremes?: { min: string; max: string };
  /** An aggregate: numbers, separated by commas, that add up to the sum. */
  addends(value: Sql): Sql;
  /** Text from which the database gets a value back exactly, for a cursor. */
  placeOf(value: Sql): Sql;
  bindPlace(text: string): Sql;
}

/** Stands for every item of a list, in a path through JSON. */
export const EACH = Symbol('each');
export type JsonStep = string | number | typeof EACH;

/** The rows of a subquery that have one value each, and what keeps them in order. */
export interface JsonValues {
  json: Sql;
  from: Sql;
  belongs?: Sql;
  positions: Sql[];
}

export interface JsonSql {
  /** A column as JSON, if it holds a list in another form. */
  ofColumn?(column: Sql, stored?: ColumnType): Sql;
  valueAt(column: Sql, steps: JsonStep[]): Sql;
  valuesAt(column: Sql, steps: JsonStep[], alias: string): JsonValues;
  /** A string without its quotes, or the text of a number or boolean. JSON's `null` is null. */
  scalarText(json: Sql): Sql;
  /** The text of a document, or of a column that holds a list or an object. */
  text(json: Sql): Sql;
  /** An aggregate: the text of an array of strings. It may be null if there are none. */
  list(text: Sql, order: Sql): Sql;
  /** What a column is set to, to hold a list or an object. */
  toColumn(value: unknown, column: { table: Sql; name: string; stored?: ColumnType }): unknown;
}

export interface BytesSql {
  /** A column as bytes, also if a row has text in it. */
  of(column: Sql): Sql;
  hex(bytes: Sql): Sql;
  /** Reads UTF-8. */
  decode(bytes: Sql): Sql;
  /** Reads digits. */
  decodeNumber(bytes: Sql): Sql;
}

/** What periods and ranges are made from. None of it needs tables of time zones. */
export interface BucketSql {
  /** A date or an instant as whole seconds since 1970, in UTC. */
  secondsOf(value: Sql): Sql;
  /** A number such as 202601, for the seconds at which a day begins. */
  monthAt(seconds: Sql): Sql;
  /** A number in units of a decimal place, rounded down to a whole number. */
  unitsOf(value: Sql, places: number, type: FieldType): Sql;
  /** From here on, `unitsOf` is not exact. */
  maxUnits?: number;
  /** Where a column of numbers can hold anything: a value that sorts as its number does, or null if it is none. */
  inOrder?(value: Sql): Sql;
  /** Ends a subquery, so that its columns are worked out once and not for each use. */
  once: Sql;
}

/** Stopping a statement from another connection. */
export interface Cancelling {
  /** Selects the `name` of this connection's server process, and readies it to be stopped. */
  identify: Sql;
  cancel(other: Database, name: string): Promise<unknown>;
  /** A way to stop a connection's statement that needs no other connection. */
  requestFor?(connection: DatabaseConnection): (() => Promise<void>) | undefined;
}

export interface Estimate {
  cost: number;
  rows: number;
  sorts: boolean;
  /** Whether it reads rows only to drop them. */
  filters: boolean;
}

type Run = (statement: Sql) => Promise<TextRow[]>;

export interface Planner {
  /** What it expects of a statement, which is not run. */
  estimate(run: Run, statement: Sql): Promise<Estimate>;
  /** The name of a value's type. */
  typeOf(run: Run, value: Sql, from: Sql): Promise<string | null>;
  /** `value in (select)`, said so that the select runs first. */
  isAmongFirst(value: Sql, select: Sql): Sql;
}

/** All that differs between databases. PGlite is `postgres`, and MariaDB is `mysql`. */
export interface Dialect {
  name: DialectName;
  /** For a column, `stored` is its type, which may spare a conversion, and `values` selects all that it holds as `v`. */
  typeOf(type: FieldType, stored?: ColumnType, values?: Sql): SqlType;
  json: JsonSql;
  bytes: BytesSql;
  buckets: BucketSql;
  concat(texts: Sql[]): Sql;
  /** Whether text has a fragment, in any case but with the same accents. */
  finds(text: Sql, fragment: string, isAtStart: boolean): Sql;
  /** Whether text has a spelling, character for character, whatever its collation. */
  spells(text: Sql, spelling: Spelling): Sql;
  /** The digits of a number before its decimal point, as text. */
  wholeDigits(number: Sql): Sql;
  /** A term of an `order by`. Leave out `isNullFirst` where there are no nulls. */
  sort(this: void, value: Sql, isDescending: boolean, isNullFirst?: boolean): Sql;
  /** Its `explain` says which spelling of an order an index serves, and a subquery keeps its order. */
  planner?: Planner;
  /** A joined subquery can see the row that it is joined to. */
  hasLateral?: boolean;

  /** A statement as it is sent, with the settings and the kinds of parameter that the driver needs. */
  prepare(query: CompiledQuery): CompiledQuery;
  /** The rows of a select, in a transaction. `size` says how many the next batch should have. */
  inBatches(transaction: Database, select: Sql, size: () => number): AsyncIterable<TextRow[]>;
  /** A transaction whose statements all see the same rows. */
  reading(db: Database): TransactionBuilder;
  /** A transaction whose statements see what others have committed. */
  writing(db: Database): TransactionBuilder;
  cancelling?: Cancelling;
  /** Ends a select, to keep others from changing its rows. */
  rowLock: Sql;
  /** Waits for a lock of any name, and selects 1 as `got` if it got it. Without `free`, it ends with its transaction. */
  namedLock?: { take(name: string): Sql; free?(name: string): Sql };
  /** Makes constraints that would wait for the commit speak up at once. */
  checkAtOnce?: Sql;
  /** Statements that set a role and settings until the transaction ends, and that take the role back. */
  sessions?: { enter(settings: [name: string, value: string][]): Sql; leaveRole: Sql };
}
