import type { Expression } from 'kysely';
import type { Key } from '../../base/keys.js';
import type { Filter, Sort } from '../../data/query/query.js';
import type { Source } from '../../data/sources/source.js';
import type { Values } from '../../data/sources/writes.js';
import type { Field } from '../../model/model.js';
import type { ColumnInfo } from '../catalog/schema.js';
import type { Database, Sql } from '../database.js';
import type { Naming } from './naming.js';

export type { Sql };

/** A table with one row for each key in a multiple reference. */
export interface LinkTable {
  table: string;
  /** The column with this record's key. */
  from: string;
  /** The column with the other record's key. */
  to: string;
  /** An integer column that keeps the keys in order. Without one, they are read in ascending order. */
  position?: string;
}

/** How one field lies in its table. */
export interface ColumnOptions {
  /** The column, if `naming` does not give its name. */
  name?: string;
  /** Makes the field's value from the column's, which it is given as text. It is not called for `NULL`. */
  read?(this: void, text: string): unknown;
  /** Makes what is stored from the field's value. An empty value is stored as `NULL`, without a call. */
  write?(this: void, value: unknown): unknown;
  /** For a `file` field: the column holds only the file's bytes, as other programs expect. Its name is not kept. */
  raw?: boolean;
  /** The field's value in SQL, made from the table's columns. Sorts, filters and totals use it. */
  expression?: Expression<unknown>;
}

/** Makes the key of a new record. `'increment'` is one more than the highest in the table. */
export type NextKey =
  'increment' | ((transaction: Database, values: Readonly<Values>) => Key | bigint | Promise<Key | bigint>);

/**
 * A table with one row for each row of a `list` field. Unless it has a `naming`, it takes that of its source.
 *
 * @remarks
 * The row's `key` tells one record's rows apart. Index `by`; a field for it must be `readOnly`. A child cannot have
 * files or passwords.
 */
export interface ChildTable extends Pick<SqlSourceOptions, 'naming' | 'columns' | 'nextKey' | 'links' | 'children'> {
  table: string;
  /** The column with the record's key, or one for each part of a composite key. */
  by: string | string[];
  /** An integer column that keeps the rows in order. Without one, they are read in the order of their keys. */
  position?: string;
}

export interface SqlSourceOptions {
  /** The table that is written, and that is read unless there is a `query`. It may name a schema: `hr.employee`. */
  table?: string;
  /** A Kysely select, with any joins, to read from. */
  query?: Expression<unknown>;
  /** How columns are named after their fields, where `columns` does not name them. */
  naming?: Naming;
  /**
   * By path: a column's name, or its options. Mapping `'address.city'` gives an object a column per member.
   * A reference to a composite key has an array, with a column for each part.
   */
  columns?: Record<string, string | readonly string[] | ColumnOptions>;
  /** Makes the key of a new record that has none, in the transaction that adds it. One writer is asked at a time. */
  nextKey?: NextKey;
  /** By field: where a multiple reference is stored, if not in an array or JSON column. */
  links?: Record<string, LinkTable>;
  /** By field: where a `list` is stored, if not in a JSON column. Its rows are saved and deleted with the record. */
  children?: Record<string, ChildTable>;
  /** By name: the columns that a sort on it uses. A name need not be in the model. */
  sortKeys?: Record<string, string | string[]>;
  /** For queries that have no sort. */
  defaultSort?: Sort[];
  /** Rows outside it cannot be read or written. */
  baseFilter?: Filter;
  /** The size of the pool, for a Kysely instance of your own. Reads leave part of it free. */
  poolSize?: number;
  /** A table for request keys, so that they hold across processes and restarts. It is made if it is missing. */
  requestKeyTable?: string;
  /** A table in which each write is recorded, in its own transaction. Sources may share one. It is made if it is missing. */
  historyTable?: string;
  /** By reference field: the source that it points to, if not the one for that model in the same database. */
  related?: Record<string, Source<unknown>>;
}

/** A value of a record that is stored in one place. */
export interface Column extends ColumnOptions {
  path: string;
  field: Field;
  name: string;
  link?: LinkTable;
  /** The columns of a composite reference. See `partsOf`. */
  parts?: Pick<Column, 'name' | 'stored' | 'written'>[];
  /** What the relation calls the value of `expression`. */
  expressionName?: string;
  /** What the catalog says of the column, once that has been read. */
  stored?: ColumnInfo;
  /** The same, also where reads go through a `query`, which may change the column's type. */
  written?: ColumnInfo;
}
