/** What a column holds, in terms that all the databases share. */
export type ColumnKind =
  | 'text'
  | 'integer'
  | 'decimal'
  | 'float'
  | 'boolean'
  | 'date'
  | 'timestamp'
  | 'time'
  | 'uuid'
  | 'enum'
  | 'json'
  | 'binary'
  | 'other';

/** For a domain this describes the type under it, and for an array its elements. */
export interface ColumnType {
  kind: ColumnKind;
  /** The database's name for it, in lower case and without a size: `int4`, `timestamptz`, `varchar`. */
  baseType: string;
  /** A PostgreSQL array or a MySQL `set`. */
  array?: boolean;
  domain?: string;
  /** The most characters, or bytes. */
  length?: number;
  precision?: number;
  scale?: number;
  /** The size of an integer. */
  bits?: number;
  unsigned?: boolean;
  /** An enum's labels, in their order. */
  values?: string[];
}

export interface ColumnInfo extends ColumnType {
  name: string;
  /** As it was declared, for messages: `character varying(40)`. */
  type: string;
  nullable: boolean;
  /** An SQL expression. */
  default?: string;
  /** The database numbers new rows: by an identity, a sequence, `auto_increment` or the rowid. */
  identity?: boolean;
  /** The database works it out, and refuses a value. */
  generated?: boolean;
  /** The SQL expression that it is worked out by. */
  formula?: string;
  comment?: string;
  /** This role may not select it. */
  unreadable?: boolean;
}

/** A unique index counts as a constraint. */
export interface Constraint {
  /** As an error quotes it. For a check in SQLite that has no name, its expression. */
  name: string;
  kind: 'primary' | 'unique' | 'check' | 'exclusion';
  columns: string[];
  /** A check's condition. */
  expression?: string;
  /** It covers only some rows, or expressions of its columns. */
  partial?: boolean;
}

export interface TableName {
  /** Left out where the name alone finds the table. */
  schema?: string;
  name: string;
}

export interface ForeignKey {
  name: string;
  columns: string[];
  target: TableName;
  targetColumns: string[];
  /** A delete of the target deletes or changes the rows that point to it. */
  cascades: boolean;
}

export interface TableInfo extends TableName {
  /** A materialized view is a view. */
  kind: 'table' | 'view';
  comment?: string;
  columns: ColumnInfo[];
  /** Empty if it has none. */
  primaryKey: string[];
  constraints: Constraint[];
  foreignKeys: ForeignKey[];
  /** The table of which this is a partition. */
  partitionOf?: string;
  /** This role may not write to it, as far as the catalog tells. */
  unwritable?: boolean;
  /** It has no transactions, as in MySQL's MyISAM, so a failed statement keeps the rows that it had written. */
  cannotUndo?: boolean;
  /** Why it cannot be read, as for a view over a table that is gone. */
  problem?: string;
}

/** Which tables to read: by default, all that a name alone finds. */
export type Selection = Partial<TableName>;

/** The name that `sqlSource` takes. */
export const qualifiedName = ({ schema, name }: TableName): string => (schema ? `${schema}.${name}` : name);
