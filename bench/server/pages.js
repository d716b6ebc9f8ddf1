// Pages with their total through restHandler over sqlSource, with no HTTP between.
import pg from 'pg';
import { migrationsFor } from '../../demo/api/migrations.js';
import { employee } from '../../demo/api/models.js';
import { restHandler } from '../../dist/server/index.js';
import { openDatabase, sqlSource } from '../../dist/sql/index.js';
import { count, ms, printHeader, printRow, race, verdict } from './measure.js';

const PAGE = 100;
const ALLOWED = { share: 0.2, ms: 5 };

const FILTER = {
  and: [
    { path: 'job', op: 'eq', value: 'analyst' },
    { path: 'name', op: 'contains', value: 'son' },
  ],
};

const casesFor = (size) => [
  { name: 'First page', offset: 0 },
  { name: 'Last page', offset: size - PAGE },
  {
    name: 'Filtered and sorted',
    offset: 0,
    parameters: { filter: JSON.stringify(FILTER), sort: '-salary' },
    where: 'where job = $1 and name ilike $2',
    values: ['analyst', '%son%'],
    order: 'salary desc nulls last, id',
  },
];

async function bareSql(pool, { offset, where = '', values, order = 'id' }) {
  const [page, count] = await Promise.all([
    pool.query(`select * from employee ${where} order by ${order} limit ${PAGE} offset ${offset}`, values),
    pool.query(`select count(*) from employee ${where}`, values),
  ]);
  return { items: page.rows, total: Number(count.rows[0].count) };
}

async function throughHandler(handle, { offset, parameters }) {
  const search = new URLSearchParams({ offset, limit: PAGE, ...parameters });
  return (await handle(new Request(`http://localhost/api/employee?${search}`))).json();
}

const summary = ({ items, total }) => ({ ids: items.map(({ id }) => id), total });

export async function measurePages({ postgres, sizes = [100_000, 1_000_000], seconds }) {
  printHeader('Rows', 'Page', 'Bare SQL, ms', 'Handler, ms', 'Added', 'Within 20% or 5 ms');
  for (const size of sizes) {
    const url = await postgres.createDatabase();
    const db = await openDatabase(url, { migrations: migrationsFor(size) });
    const pool = new pg.Pool({ connectionString: url });
    await pool.query('vacuum analyze');
    const handle = restHandler({ sources: [sqlSource(db, employee, { table: 'employee' })], authorize: () => true });
    for (const each of casesFor(size)) {
      const [bare, handler] = await race(
        [() => bareSql(pool, each), () => throughHandler(handle, each)],
        summary,
        seconds,
      );
      const added = handler - bare;
      printRow(
        count(size),
        each.name,
        ms(bare),
        ms(handler),
        ms(added),
        verdict(added <= Math.max(ALLOWED.ms, bare * ALLOWED.share)),
      );
    }
    await Promise.all([db.destroy(), pool.end()]);
  }
}
