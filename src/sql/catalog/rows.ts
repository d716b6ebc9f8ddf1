import type { RawBuilder } from 'kysely';
import type { Database } from '../database.js';
import type { Constraint } from './schema.js';

/** Every value is text, and `null` is left out, since drivers differ in what they make of the catalog's types. */
export type Row = Record<string, string>;

export async function selectRows(db: Database, query: RawBuilder<unknown>): Promise<Row[]> {
  const { rows } = await query.execute(db);
  return (rows as Record<string, string | number | bigint | boolean | null>[]).map((row) => {
    const given = Object.entries(row).filter(([, value]) => value !== null);
    return Object.fromEntries(given.map(([name, value]) => [name, String(value)]));
  });
}

export const isTrue = (text: string | undefined): boolean => text === '1' || text === 'true' || text === 't';

export const numberOf = (text: string | undefined): number | undefined => (text ? Number(text) : undefined);

/** The rows that share each value of a column, in their order. */
export function groupRows(rows: Row[], column: string): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const group = groups.get(row[column]) ?? [];
    group.push(row);
    groups.set(row[column], group);
  }
  return groups;
}

/** By table: the rows of a query that names it as `owner`. */
export async function selectByTable(db: Database, query: RawBuilder<unknown>): Promise<Map<string, Row[]>> {
  return groupRows(await selectRows(db, query), 'owner');
}

export function primaryKeyOf(constraints: Constraint[]): string[] {
  return constraints.find(({ kind }) => kind === 'primary')?.columns ?? [];
}

/** Takes a foreign key's `on delete` as SQL spells it. */
export const isCascading = (rule = ''): boolean => /^(cascade|set )/i.test(rule);
