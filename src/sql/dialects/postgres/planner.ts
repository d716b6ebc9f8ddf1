import { sql } from 'kysely';
import type { Planner } from '../dialect.js';

export const planner: Planner = {
  async estimate(run, statement) {
    const lines = (await run(sql`explain ${statement}`)).map((row) => String(Object.values(row)[0]));
    const [, cost, rows] = /\.\.([\d.]+) rows=(\d+)/.exec(lines[0]) ?? [];
    const has = (text: string): boolean => lines.some((line) => line.includes(text));
    return { cost: Number(cost), rows: Number(rows), sorts: has('Sort Key'), filters: has('Filter:') };
  },
  async typeOf(run, value, from) {
    const [{ type }] = await run(sql`select pg_typeof((select ${value} from ${from} limit 0))::text as type`);
    return type;
  },
  isAmongFirst: (value, select) => sql`${value} = any(array(${select}))`,
};
