import { sql } from 'kysely';
import { sortSql, type Term } from './order.js';
import type { Run } from './reading.js';
import type { Sql, Table } from './table.js';

/** An index that is made or dropped is noticed after this long. */
const REMEMBERED_MS = 60_000;
const REMEMBERED_CHOICES = 500;

/** How to say a term's order among its filled values, so that an index serves it. */
export interface Spelling {
  value: Sql;
  isFilled: Sql;
  order: Sql;
}

const choicesByTable = new WeakMap<Table, Map<string, { index: number; expires: number }>>();

/** What the planner expects of a statement, which is not run. */
export async function estimate(run: Run, statement: Sql): Promise<{ cost: number; rows: number }> {
  const [top] = await run(sql`explain ${statement}`);
  const [, cost, rows] = /\.\.([\d.]+) rows=(\d+)/.exec(String(Object.values(top)[0])) ?? [];
  return { cost: Number(cost), rows: Number(rows) };
}

function spellingsOf(term: Term): Spelling[] {
  const { isDescending } = term;
  return term.spellings.flatMap((value) => {
    const isFilled = value === term.stored ? term.isFilled : sql`${value} is not null`;
    const orders = [sortSql(value, isDescending, isDescending), sortSql(value, isDescending, !isDescending)];
    return orders.map((order) => ({ value, isFilled, order }));
  });
}

/**
 * Among filled values, `nulls first` and `nulls last` are the same order, but PostgreSQL uses an index only for the one
 * that it was made with. The planner is asked which is cheapest, since it also sees through views.
 */
export async function chooseSpelling(
  run: Run,
  table: Table,
  id: string,
  term: Term,
  statementOf: (spelling: Spelling) => Sql,
): Promise<Spelling> {
  const spellings = spellingsOf(term);
  const choices = choicesByTable.get(table) ?? new Map<string, { index: number; expires: number }>();
  choicesByTable.set(table, choices);
  const known = choices.get(id);
  if (known && known.expires > Date.now()) return spellings[known.index];

  const costs: number[] = [];
  for (const spelling of spellings) costs.push((await estimate(run, statementOf(spelling))).cost);
  const index = Math.max(0, costs.indexOf(Math.min(...costs)));
  if (choices.size >= REMEMBERED_CHOICES) choices.clear();
  choices.set(id, { index, expires: Date.now() + REMEMBERED_MS });
  return spellings[index];
}
