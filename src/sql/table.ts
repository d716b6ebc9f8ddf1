import { sql } from 'kysely';
import { checkQuery } from '../data/query/check-query.js';
import { valueTypeOf } from '../data/query/model-path.js';
import { allOf, type Filter, type Sort } from '../data/query/query.js';
import type { Model } from '../model/model.js';
import type { TableInfo } from './catalog/schema.js';
import { layOutLines, type LineLayout } from './children/layout.js';
import type { Dialect, SqlType } from './dialects/dialect.js';
import { columnsOf, refuseOptions, withExpressions } from './mapping/columns.js';
import type { Column, LinkTable, Sql, SqlSourceOptions } from './mapping/options.js';
import { tableSql } from './table-name.js';

export type { Column, LinkTable, Sql, SqlSourceOptions };

export interface Child extends LineLayout {
  table: Table;
}

/** What a table shares with its narrowed copies. */
interface Layout {
  columns: Column[];
  /** By `list` field. */
  children: Map<string, Child>;
  /** What the catalog says, once that has been read. */
  description?: TableInfo;
}

function layOut(model: Model<unknown>, options: SqlSourceOptions, dialect: Dialect): Layout {
  const children = Object.keys(options.children ?? {}).map((path): [string, Child] => {
    const lines = layOutLines(model, path, options);
    return [path, { ...lines, table: new Table(lines.model, lines.options, dialect) }];
  });
  return { columns: columnsOf(model, options), children: new Map(children) };
}

/** How a model lies in the database. */
export class Table {
  readonly model: Model<unknown>;
  readonly options: SqlSourceOptions;
  readonly dialect: Dialect;
  readonly layout: Layout;
  readonly columns: Column[];
  /** One, or one for each part of a composite key. */
  readonly keyColumns: Column[];
  readonly sortKeys: ReadonlyMap<string, string | string[]>;
  /** What rows are read from. */
  readonly relation: Sql;
  /** The object fields that have a column for each member. */
  readonly spreadObjects: string[];
  readonly #types = new WeakMap<Column, { stored: Column['stored']; type: SqlType }>();
  #checked?: { filter?: Filter; sort?: Sort[] };

  constructor(
    model: Model<unknown>,
    options: SqlSourceOptions,
    dialect: Dialect,
    layout = layOut(model, options, dialect),
  ) {
    const { table, query, nextKey, columns = {}, links = {}, sortKeys = {} } = options;
    if (!table && !query) refuseOptions(model, 'needs a table or a query');
    this.model = model;
    this.options = options;
    this.dialect = dialect;
    this.layout = layout;
    this.columns = layout.columns;
    this.keyColumns = model.keyFields.map((name) => this.column(name)!);
    this.spreadObjects = Object.keys(model.fields).filter((name) => !this.column(name));
    this.sortKeys = new Map(Object.entries(sortKeys));
    this.relation = withExpressions(query ? sql`(${query})` : tableSql(table!), this.columns);
    if (nextKey && nextKey !== 'increment' && typeof nextKey !== 'function') {
      refuseOptions(model, 'needs "increment" or a function as its "nextKey"');
    }
    for (const path of Object.keys(columns)) {
      if (!this.column(path)) refuseOptions(model, `maps "${path}" to a column, but the model has no such field`);
    }
    for (const path of Object.keys(links)) {
      if (!model.fields[path]?.multiple) refuseOptions(model, `has a link table for "${path}", which is not multiple`);
      if (this.keyColumns.length > 1) {
        refuseOptions(model, `has a composite key, so "${path}" cannot be in a link table. Use "children"`);
      }
    }
  }

  column(path: string): Column | undefined {
    return this.columns.find((column) => column.path === path);
  }

  typeOf(column: Column): SqlType {
    const { field, name, stored } = column;
    // It is asked for each value that is read.
    const known = this.#types.get(column);
    if (known && known.stored === stored) return known.type;
    const values = stored && sql`select ${sql.id('t', name)} as v from ${this.relation} as t`;
    const type = this.dialect.typeOf(valueTypeOf(field), stored, values);
    this.#types.set(column, { stored, type });
    return type;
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
    const options = { ...this.options, baseFilter: allOf(this.options.baseFilter, filter) };
    return new Table(this.model, options, this.dialect, this.layout);
  }
}
