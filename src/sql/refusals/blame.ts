// Finds the fields that a violation is about. An error often names only a constraint or a type, and the catalog the rest.
import { sql } from 'kysely';
import type { FieldError, FieldErrors } from '../../base/errors.js';
import { splitKey } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import { isEmpty } from '../../base/values.js';
import type { Values } from '../../data/sources/writes.js';
import { fieldErrorOf, isSuspect, type Violation } from '../../data/violations/violation.js';
import { describeTable } from '../catalog/read-catalog.js';
import { qualifiedName, type ColumnInfo, type TableInfo } from '../catalog/schema.js';
import type { Database } from '../database.js';
import { run } from '../select.js';
import type { Column, Table } from '../table.js';
import { parseTableName } from '../table-name.js';
import { atomically } from '../transaction.js';

/** An import may be refused thousands of times in a row, but a constraint may also be added at any time. */
const DESCRIPTION_LIFETIME_MS = 10_000;

const descriptions = new WeakMap<Table, Map<string, { info?: TableInfo; dueAt: number }>>();

/** The smallest and largest number that a column holds. */
function boundsOf({ kind, bits, unsigned, precision, scale = 0 }: ColumnInfo): [string, string] | undefined {
  if (kind === 'integer' && bits) {
    const count = 2n ** BigInt(bits);
    return unsigned ? ['0', `${count - 1n}`] : [`${-count / 2n}`, `${count / 2n - 1n}`];
  }
  if (kind !== 'decimal' || !precision || scale < 0 || scale > precision) return undefined;
  const most = `${'9'.repeat(precision - scale) || '0'}${scale ? '.' : ''}${'9'.repeat(scale)}`;
  return [unsigned ? '0' : `-${most}`, most];
}

/** The limit of its column that a value is past. */
function limitPassed({ kind }: Violation, info: ColumnInfo | undefined, value: unknown): FieldError | undefined {
  if (!info || (typeof value !== 'string' && typeof value !== 'number')) return undefined;
  if (kind === 'length' && info.kind === 'text' && [...String(value)].length > (info.length ?? Infinity)) {
    return { code: 'maxLength', params: { max: info.length } };
  }
  const [min, max] = (kind === 'range' && boundsOf(info)) || [];
  if (Number(value) < Number(min)) return { code: 'min', params: { min } };
  return Number(value) > Number(max) ? { code: 'max', params: { max } } : undefined;
}

class Inquiry {
  readonly #db: Database;
  readonly #table: Table;
  readonly #violation: Violation;
  readonly #values: Values;

  constructor(db: Database, table: Table, violation: Violation, values: Values) {
    this.#db = db;
    this.#table = table;
    this.#violation = violation;
    this.#values = values;
  }

  async blame(): Promise<FieldErrors> {
    const violation = this.#violation;
    const own = await this.#describe(this.#table.options.table!);
    const limitOf = (column: Column): FieldError | undefined => {
      const info = own?.columns.find(({ name }) => name === column.name);
      return column.write ? undefined : limitPassed(violation, info, this.#valueOf(column));
    };
    const pastLimit = this.#table.columns.filter(limitOf);
    const blamed = pastLimit.length ? pastLimit : await this.#blamedColumns(own);
    return Object.fromEntries(blamed.map((column) => [column.path, limitOf(column) ?? fieldErrorOf(violation)]));
  }

  #valueOf({ path }: Column): unknown {
    return readPath(this.#values, path);
  }

  /** What was written to the column of a name, by one of some fields. */
  #valueIn(name: string, columns: Column[]): unknown {
    for (const column of columns) {
      if (column.name === name) return this.#valueOf(column);
      const at = column.parts?.findIndex((part) => part.name === name) ?? -1;
      if (at >= 0) return splitKey(this.#valueOf(column))?.[at];
    }
  }

  #named(names: readonly string[] = []): Column[] {
    const isNamed = ({ name }: { name: string }): boolean => names.includes(name);
    const { columns } = this.#table;
    const composites = columns.filter(({ parts }) => parts?.every(isNamed));
    const plain = columns.filter((column) => !column.link && isNamed(column));
    const isCovered = plain.length === names.length && this.#violation.kind !== 'reference';
    return composites.length && !isCovered ? composites : plain;
  }

  async #describe(name: string): Promise<TableInfo | undefined> {
    if (!descriptions.has(this.#table)) descriptions.set(this.#table, new Map());
    const known = descriptions.get(this.#table)!;
    if ((known.get(name)?.dueAt ?? 0) < Date.now()) {
      known.set(name, { info: await describeTable(this.#db, name), dueAt: Date.now() + DESCRIPTION_LIFETIME_MS });
    }
    return known.get(name)!.info;
  }

  async #blamedColumns(own: TableInfo | undefined): Promise<Column[]> {
    const { kind, table: name, columns, constraint } = this.#violation;
    const linked = this.#table.columns.filter(({ link }) => link && parseTableName(link.table).at(-1) === name);
    if (linked.length) return linked;

    const isOwn = !name || name === own?.name;
    const other = isOwn ? undefined : await this.#describe(qualifiedName({ schema: own?.schema, name }));
    // Any other table is one that a trigger wrote to, whose columns may well have the names of ours.
    if (!isOwn && own?.kind !== 'view' && !other?.partitionOf) return [];
    if (columns) return this.#named(columns);
    const constrained = constraint ? this.#columnsOf(constraint, other ?? own) : [];
    if (constrained.length) return constrained;
    if (kind === 'reference' && own) return this.#danglingReferences(own);
    if (constraint && own?.kind !== 'view') return [];
    const suspects = this.#table.columns.filter((column) => this.#isSuspect(column));
    return suspects.length === 1 ? suspects : [];
  }

  /** The last clue is the value that the error quotes, as for a view in MySQL, whose keys no catalog lists. */
  #isSuspect(column: Column): boolean {
    const { kind, value: refused } = this.#violation;
    const value = this.#valueOf(column);
    if (refused !== undefined) return isSuspect(this.#violation, value);
    return kind === 'format' && typeof value === 'string' && value.includes('\0');
  }

  /** Of a constraint's columns, those that were written. A domain's constraint is on each column of that domain. */
  #columnsOf(constraint: string, info: TableInfo | undefined): Column[] {
    const listed = [...(info?.constraints ?? []), ...(info?.foreignKeys ?? [])];
    const found = listed.filter(({ name }) => constraint === name || constraint === `${info!.name}.${name}`);
    const columns = this.#named(found.flatMap((each) => each.columns));
    const written = columns.filter((column) => this.#valueOf(column) !== undefined);
    return written.length && this.#violation.kind === 'check' ? written : columns;
  }

  /** SQLite does not say which foreign key failed. */
  async #danglingReferences({ foreignKeys }: TableInfo): Promise<Column[]> {
    const dangling: Column[] = [];
    for (const { columns: names, target, targetColumns } of foreignKeys) {
      const columns = this.#named(names);
      const values = names.map((name) => this.#valueIn(name, columns));
      if (values.some(isEmpty)) continue;
      const tests = values.map((value, at) => sql`${sql.id(targetColumns[at])} = ${value}`);
      const found = await run(this.#db, sql`select 1 from ${sql.id(target.name)} where ${sql.join(tests, sql` and `)}`);
      if (found.length === 0) dangling.push(...columns);
    }
    return dangling;
  }
}

/** The errors of the fields that a write of `values` was refused for. There are none if that cannot be found out. */
export function blame(db: Database, table: Table, violation: Violation, values: Values): Promise<FieldErrors> {
  const inquire = (connection: Database): Promise<FieldErrors> =>
    new Inquiry(connection, table, violation, values).blame();
  // A failure must not end the transaction that goes on with other rows.
  return (db.isTransaction ? atomically(db, inquire) : inquire(db)).catch(() => ({}));
}
