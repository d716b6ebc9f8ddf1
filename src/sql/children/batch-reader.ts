// Reads the lines of many records in one statement. A subquery for each would scan a table that has no index on `by`.
import { sql } from 'kysely';
import { hasAnyKey, idsOf } from '../keys.js';
import type { Run } from '../reading.js';
import {
  allLinesSql,
  columnSql,
  numbered,
  readable,
  recordReader,
  type RecordReader,
  type TextRow,
} from '../select.js';
import type { Child, Table } from '../table.js';
import { keyText, readKey } from '../write-rows.js';
import { lineRows } from './rows.js';

const KEYS_AT_ONCE = 1000;

interface BatchReader extends RecordReader {
  /** Gives rows their lines, before they are read. `run` must see the snapshot that they came from. */
  addLines: (run: Run, rows: TextRow[]) => Promise<void>;
}

async function selectLines(
  run: Run,
  table: Table,
  child: Child,
  rows: TextRow[],
): Promise<Map<unknown, string | null>> {
  const lines = lineRows(table, 't', child);
  const keys = rows.map((row) => readKey(table, row));
  const found = await run(
    sql`select ${keyText(table)}, ${allLinesSql(table, child, lines)} as texts
      from ${table.relation} as t join ${lines.from} on ${lines.belongs}
      where ${hasAnyKey(table, keys)} group by ${sql.join(idsOf(table.keyColumns))}`,
  );
  return new Map(found.map(({ k, texts }) => [k, texts]));
}

export function batchReader(table: Table, { inOneStatement = false } = {}): BatchReader {
  const { children } = table.layout;
  const whole = recordReader(table);
  // A query may repeat a record. MySQL indexes every foreign key, and takes no statement while it streams another.
  const readsApart = children.size > 0 && !inOneStatement && !table.options.query && table.dialect.name !== 'mysql';
  if (!readsApart) return { ...whole, addLines: () => Promise.resolve() };

  const columns = readable(table);
  const own = columns.map((column) => (children.has(column.path) ? sql`null` : columnSql(table, column)));

  async function addLines(run: Run, rows: TextRow[]): Promise<void> {
    for (const [path, child] of children) {
      const name = `c${columns.indexOf(table.column(path)!)}`;
      for (let start = 0; start < rows.length; start += KEYS_AT_ONCE) {
        const some = rows.slice(start, start + KEYS_AT_ONCE);
        const found = await selectLines(run, table, child, some);
        for (const row of some) row[name] = found.get(row.k) ?? null;
      }
    }
  }

  return { selection: sql.join([numbered(own), keyText(table)]), read: whole.read, addLines };
}
