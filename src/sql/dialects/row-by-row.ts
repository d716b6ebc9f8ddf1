// SQLite has no `default` among values. MySQL returns no rows from a write, and cannot read a table that it is
// changing. So both first lock the rows that may be written, and then write each by its key.
import { sql } from 'kysely';
import { CrosshatchError } from '../../base/errors.js';
import { joinKey, type Key } from '../../base/keys.js';
import { targetOf } from '../assignments.js';
import type { Database } from '../database.js';
import { hasAnyKey, hasKey } from '../keys.js';
import { execute, run } from '../select.js';
import { type Column, type Sql, type Table } from '../table.js';
import {
  isAsSeen,
  keysOf,
  keyText,
  lockRows,
  readKey,
  refuseIgnored,
  versionColumn,
  type RowWrite,
  type RowWriter,
} from '../write-rows.js';
import { inUsualForms } from './sqlite/date-forms.js';

/** What the two databases do differently. */
interface Statements {
  /** Stands for the columns and values of a row of nothing but defaults. */
  defaults: Sql;
  insert(db: Database, table: Table, statement: Sql, write: RowWrite): Promise<Key>;
  /** Runs an update or a delete that is to reach `count` rows. */
  change(db: Database, table: Table, statement: Sql, count: number): Promise<unknown>;
}

function refuseKeyless({ model }: Table): never {
  const problem = `The database did not say which "${model.key}" it gave the new ${model.name}, so it was not saved`;
  throw new CrosshatchError('unsupported', `${problem}. Give the record a key, or its source a "nextKey".`);
}

function insertSql(table: Table, { assignments }: RowWrite, defaults: Sql): Sql {
  const version = versionColumn(table);
  const values = version ? new Map(assignments).set(version, 1) : assignments;
  if (!values.size) return sql`insert into ${targetOf(table)} ${defaults}`;
  const columns = sql.join([...values.keys()].map((name) => sql.id(name)));
  return sql`insert into ${targetOf(table)} (${columns}) values (${sql.join([...values.values()])})`;
}

function updateSql(table: Table, { key, assignments }: RowWrite): Sql {
  const version = versionColumn(table);
  const settings = [...assignments].map(([name, value]) => sql`${sql.id(name)} = ${value}`);
  if (version) settings.push(sql`${sql.id(version)} = ${sql.id(version)} + 1`);
  return sql`update ${targetOf(table)} set ${sql.join(settings)} where ${hasKey(table, key!, null)}`;
}

function rowByRow(statements: Statements): RowWriter {
  const lock = (db: Database, table: Table, writes: RowWrite[], isInView: Sql): Promise<Key[]> =>
    lockRows(db, table, sql`${isAsSeen(table, writes)} and ${isInView}`);

  return {
    async insert(db, table, writes) {
      const keys: Key[] = [];
      for (const write of writes) {
        keys.push(await statements.insert(db, table, insertSql(table, write, statements.defaults), write));
      }
      return keys;
    },
    async update(db, table, writes, isInView) {
      const reached = await lock(db, table, writes, isInView);
      if (reached.length !== writes.length) return reached;
      for (const write of writes) await statements.change(db, table, updateSql(table, write), 1);
      return reached;
    },
    async delete(db, table, writes, isInView) {
      const reached = await lock(db, table, writes, isInView);
      if (reached.length !== writes.length) return reached;
      const statement = sql`delete from ${targetOf(table)} where ${hasAnyKey(table, keysOf(writes), null)}`;
      await statements.change(db, table, statement, writes.length);
      return reached;
    },
  };
}

const plainSqliteWriter = rowByRow({
  defaults: sql`default values`,
  async insert(db, table, statement) {
    const [row] = await run(db, sql`${statement} returning ${keyText(table, null)}`);
    return readKey(table, row ?? refuseIgnored(table)) ?? refuseKeyless(table);
  },
  async change(db, table, statement, count) {
    if ((await run(db, sql`${statement} returning 1`)).length < count) refuseIgnored(table);
  },
});

export const sqliteWriter: RowWriter = {
  ...plainSqliteWriter,
  insert: async (db, table, writes) => plainSqliteWriter.insert(db, table, await inUsualForms(db, table, writes)),
  update: async (db, table, writes, isInView) =>
    plainSqliteWriter.update(db, table, await inUsualForms(db, table, writes), isInView),
};

/** The driver rounds one past 2⁵³. */
async function lastInsertId(db: Database, reported: bigint): Promise<Key> {
  if (Number.isSafeInteger(Number(reported))) return Number(reported);
  return (await run(db, sql`select cast(last_insert_id() as char) as k`))[0].k!;
}

export const mysqlWriter = rowByRow({
  defaults: sql`() values ()`,
  async insert(db, table, statement, { assignments, values }) {
    const { insertId } = await execute(db, statement);
    const parts = table.keyColumns.map(
      ({ path, name }) => (values?.[path] ?? assignments.get(name)) as Key | undefined,
    );
    // An `auto_increment` column takes 0 to mean "the next".
    const isCounted = ({ field, written }: Column, at: number): boolean =>
      field.type === 'integer' && (!written || !!written.identity) && !parts[at];
    const countedAt = insertId ? table.keyColumns.findIndex(isCounted) : -1;
    if (countedAt >= 0) parts[countedAt] = await lastInsertId(db, insertId!);
    return (parts.length > 1 ? joinKey(parts) : parts[0]) ?? refuseKeyless(table);
  },
  // No trigger can keep a write back in silence.
  change: (db, _table, statement) => execute(db, statement),
});
