// A record's lines, as its own statements see them.
import { sql } from 'kysely';
import type { DialectName } from '../dialects/dialect.js';
import type { Child, Sql, Table } from '../table.js';

export interface LineRows {
  /** What the lines are named. */
  alias: string;
  from: Sql;
  /** The condition that a line is the record's. */
  belongs: Sql;
  /** What keeps them in order. */
  positions: Sql[];
}

const ARRAYS: Record<DialectName, (texts: Sql) => Sql> = {
  postgres: (texts) => sql`to_json(array[${texts}])::text`,
  sqlite: (texts) => sql`json_array(${texts})`,
  mysql: (texts) => sql`json_array(${texts})`,
};

/** Starts each text, or SQLite and MySQL would take one that was made as JSON for a part of the array's own. */
const GUARD = sql.lit('.');

/** The lines of the record named `owner`. */
export function lineRows(table: Table, owner: string, child: Child): LineRows {
  const alias = `${owner}e`;
  const columnOf = (name: string): Sql => sql.id(alias, child.table.column(name)!.name);
  const keyColumns = table.model.keyFields.map((name) => sql.id(owner, table.column(name)!.name));
  const matches = child.ownerFields.map((name, at) => sql`${columnOf(name)} = ${keyColumns[at]}`);
  const order = [child.positionField ?? [], child.model.keyFields].flat();
  return {
    alias,
    from: sql`${child.table.relation} as ${sql.id(alias)}`,
    belongs: sql.join(matches, sql` and `),
    positions: order.map(columnOf),
  };
}

/** An aggregate: all of a record's lines as one text. */
export function linesSql({ dialect }: Table, { positions }: LineRows, texts: Sql[]): Sql {
  const guarded = (text: Sql): Sql => dialect.concat([GUARD, sql`(${text})`]);
  const line = guarded(ARRAYS[dialect.name](sql.join(texts.map(guarded))));
  return dialect.json.list(line, sql.join(positions));
}

/** Reads what `linesSql` made: the texts of each line. */
export function parseLines(text: string): (string | null)[][] {
  const lines = (JSON.parse(text) as string[]).map((line) => JSON.parse(line.slice(1)) as (string | null)[]);
  return lines.map((texts) => texts.map((each) => each?.slice(1) ?? null));
}
