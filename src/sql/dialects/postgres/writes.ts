// PostgreSQL writes any number of rows in one statement, and says which it reached.
import { sql } from 'kysely';
import type { Key } from '../../../base/keys.js';
import { rowsSql, targetOf } from '../../assignments.js';
import type { Database } from '../../database.js';
import { areEqual, hasKey, idsOf, valuesIn } from '../../keys.js';
import { run } from '../../select.js';
import type { Sql, Table } from '../../table.js';
import { isAsSeen, keyText, readKey, versionColumn, type RowWrite, type RowWriter } from '../../write-rows.js';

const DEFAULT = sql`default`;

async function runForKeys(db: Database, table: Table, statement: Sql): Promise<Key[]> {
  return (await run(db, sql`${statement} returning ${keyText(table)}`)).map((row) => readKey(table, row));
}

function insertSql(table: Table, writes: RowWrite[]): Sql {
  const version = versionColumn(table);
  const given = new Set<string>();
  for (const { assignments } of writes) for (const name of assignments.keys()) given.add(name);
  // A row of nothing but defaults still has to name a column.
  const names = [...given.add(version ?? [...given][0] ?? table.keyColumns[0].name)];
  const rows = writes.map(({ assignments }) =>
    names.map((name) => {
      if (name === version) return 1;
      return assignments.has(name) ? assignments.get(name) : DEFAULT;
    }),
  );
  const columns = sql.join(names.map((name) => sql.id(name)));
  return sql`insert into ${targetOf(table)} as t (${columns}) values ${rowsSql(rows)}`;
}

function updateSql(table: Table, writes: RowWrite[], isInView: Sql): Sql {
  const version = versionColumn(table);
  const names = [...writes[0].assignments.keys()];
  const raised = version ? [sql`${sql.id(version)} = ${sql.id('t', version)} + 1`] : [];
  const settings = (valueAt: (at: number) => unknown): Sql =>
    sql.join([...names.map((name, at) => sql`${sql.id(name)} = ${valueAt(at)}`), ...raised]);
  const hasVersion = (value: unknown): Sql => (version ? sql`${sql.id('t', version)} = ${value}::bigint` : sql`true`);

  if (writes.length === 1) {
    const [{ key, assignments, version: seen }] = writes;
    return sql`update ${targetOf(table)} as t set ${settings((at) => assignments.get(names[at]))}
      where ${hasKey(table, key!)} and ${hasVersion(seen)} and ${isInView}`;
  }
  // A first row of nulls gives the others the types of the table's columns.
  const { keyColumns } = table;
  const types = [...keyColumns.map(({ name }) => name), ...names].map(
    (name) => sql`(select ${sql.id(name)} from ${targetOf(table)} limit 0)`,
  );
  const rows = writes.map(({ key, assignments, version: seen }) => [
    version ? seen : null,
    ...valuesIn(key!, keyColumns),
    ...assignments.values(),
  ]);
  const givenAt = (at: number): Sql => sql.id('v', `column${at + 2}`);
  const isItsRow = areEqual(
    idsOf(keyColumns),
    keyColumns.map((_, at) => givenAt(at)),
  );
  return sql`update ${targetOf(table)} as t set ${settings((at) => givenAt(keyColumns.length + at))}
    from (values ${rowsSql([[sql`null::bigint`, ...types], ...rows])}) as v
    where ${isItsRow} and ${hasVersion(sql`v.column1`)} and ${isInView}`;
}

export const inOneStatement: RowWriter = {
  insert: (db, table, writes) => runForKeys(db, table, insertSql(table, writes)),
  update: (db, table, writes, isInView) => runForKeys(db, table, updateSql(table, writes, isInView)),
  delete: (db, table, writes, isInView) =>
    runForKeys(db, table, sql`delete from ${targetOf(table)} as t where ${isAsSeen(table, writes)} and ${isInView}`),
};
