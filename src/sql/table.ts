import { sql, type Expression, type RawBuilder } from 'kysely';
import { checkQuery } from '../data/query/check-query.js';
import { allOf, type Filter, type Sort } from '../data/query/query.js';
import type { Source } from '../data/sources/source.js';
import type { Field, Model } from '../model/model.js';
import { columnsOf, refuseOptions, withExpressions, type ColumnOptions } from './mapping/columns.js';
import type { Naming } from './mapping/naming.js';
import type { NextKey } from './mapping/next-key.js';

export type Sql = RawBuilder<unknown>;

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

export interface SqlSourceOptions {
  /** The table that is written, and that is read unless there is a `query`. It may name a schema: `hr.employee`. */
  table?: string;
  /** A Kysely select, with any joins, to read from. */
  query?: Expression<unknown>;
  /** How columns are named after their fields, where `columns` does not name them. */
  naming?: Naming;
  /** By path: a column's name, or its options. Mapping `'address.city'` gives an object a column per member. */
  columns?: Record<string, string | ColumnOptions>;
  /** Makes the key of a new record that has none, in the transaction that adds it. One writer is asked at a time. */
  nextKey?: NextKey;
  /** By field: where a multiple reference is stored, if not in an array or JSON column. */
  links?: Record<string, LinkTable>;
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
  /** By reference field: the source that it points to, if not the one for that model in the same database. */
  related?: Record<string, Source<unknown>>;
}

/** A value of a record that is stored in one place. */
export interface Column extends ColumnOptions {
  path: string;
  field: Field;
  name: string;
  link?: LinkTable;
  /** What the relation calls the value of `expression`. */
  expressionName?: string;
}

/** How a model lies in the database. */
export class Table {
  readonly model: Model<unknown>;
  readonly options: SqlSourceOptions;
  readonly columns: Column[];
  readonly key: Column;
  readonly sortKeys: ReadonlyMap<string, string | string[]>;
  /** What rows are read from. */
  readonly relation: Sql;
  /** The object fields that have a column for each member. */
  readonly spreadObjects: string[];
  #checked?: { filter?: Filter; sort?: Sort[] };

  constructor(model: Model<unknown>, options: SqlSourceOptions) {
    const { table, query, nextKey, columns = {}, links = {}, sortKeys = {} } = options;
    if (!table && !query) refuseOptions(model, 'needs a table or a query');
    this.model = model;
    this.options = options;
    this.columns = columnsOf(model, options);
    this.key = this.column(model.key)!;
    this.spreadObjects = Object.keys(model.fields).filter((name) => !this.column(name));
    this.sortKeys = new Map(Object.entries(sortKeys));
    this.relation = withExpressions(query ? sql`(${query})` : sql.table(table!), this.columns);
    if (nextKey && nextKey !== 'increment' && typeof nextKey !== 'function') {
      refuseOptions(model, 'needs "increment" or a function as its "nextKey"');
    }
    for (const path of Object.keys(columns)) {
      if (!this.column(path)) refuseOptions(model, `maps "${path}" to a column, but the model has no such field`);
    }
    for (const path of Object.keys(links)) {
      if (!model.fields[path]?.multiple) refuseOptions(model, `has a link table for "${path}", which is not multiple`);
    }
  }

  column(path: string): Column | undefined {
    return this.columns.find((column) => column.path === path);
  }

  /** The base filter and default sort. They are checked late, because their paths may lead to a later model. */
  get defaults(): { filter?: Filter; sort?: Sort[] } {
    const query = { offset: 0, limit: 0, filter: this.options.baseFilter, sort: this.options.defaultSort };
    this.#checked ??= checkQuery(this.model, query, [...this.sortKeys.keys()]);
    return this.#checked;
  }

  /** The same table, with only the rows that also pass `filter`. */
  narrowed(filter: Filter | undefined): Table {
    if (!filter) return this;
    return new Table(this.model, { ...this.options, baseFilter: allOf(this.options.baseFilter, filter) });
  }
}
