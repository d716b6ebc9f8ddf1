// Page latency of restHandler over sqlSource, beside the same SQL sent straight to PostgreSQL.
// After a build: node --import tsx bench/server/run.js [--rows 100000,1000000] [--seconds 6]
import { deepStrictEqual } from 'node:assert';
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import pg from 'pg';
import { migrationsFor } from '../../demo/api/migrations.js';
import { employee } from '../../demo/api/models.js';
import { restHandler } from '../../dist/server/index.js';
import { openDatabase, sqlSource } from '../../dist/sql/index.js';
import { startPostgres } from '../../test/support/postgres.ts';

const { values: flags } = parseArgs({
  options: { rows: { type: 'string', default: '100000,1000000' }, seconds: { type: 'string', default: '6' } },
});

const PAGE = 100;
const WARM_UPS = 3;
const RUNS = { least: 11, most: 201 };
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

/** The ways take turns, so that a change in the machine's speed touches both. Gives the median of each. */
async function race(ways) {
  const times = ways.map(() => []);
  const deadline = performance.now() + flags.seconds * 1000;
  for (let run = -WARM_UPS; run < RUNS.least || (run < RUNS.most && performance.now() < deadline); run++) {
    const answers = [];
    for (const index of run % 2 ? [1, 0] : [0, 1]) {
      const start = performance.now();
      const { items, total } = await ways[index]();
      if (run >= 0) times[index].push(performance.now() - start);
      answers.push({ ids: items.map(({ id }) => id), total });
    }
    deepStrictEqual(...answers);
  }
  return times.map((each) => each.sort((a, b) => a - b)[each.length >> 1]);
}

async function measure(size, db, pool) {
  const handle = restHandler({ sources: [sqlSource(db, employee, { table: 'employee' })], authorize: () => true });
  for (const each of casesFor(size)) {
    const [bare, handler] = await race([() => bareSql(pool, each), () => throughHandler(handle, each)]);
    const added = handler - bare;
    const isWithin = added <= Math.max(ALLOWED.ms, bare * ALLOWED.share);
    if (!isWithin) process.exitCode = 1;
    const figures = [bare, handler, added].map((ms) => `${ms.toFixed(1)} ms`);
    console.log(`| ${[size.toLocaleString('en'), each.name, ...figures, isWithin ? 'yes' : 'NO'].join(' | ')} |`);
  }
}

// Nothing is written while pages are timed, so this only shortens the filling of the tables.
const server = await startPostgres({ fsync: 'off' });
const admin = new pg.Pool({ connectionString: server.url });
try {
  const { server_version: version } = (await admin.query('show server_version')).rows[0];
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  console.log(`${cpus().length} × ${cpus()[0].model}, ${memory}, Node ${process.version}, PostgreSQL ${version}\n`);
  console.log('| Rows | Page | Bare SQL | Handler | Added | Within 20% or 5 ms |\n|---|---|---|---|---|---|');
  for (const size of flags.rows.split(',').map(Number)) {
    const url = await server.createDatabase();
    const db = await openDatabase(url, { migrations: migrationsFor(size) });
    const pool = new pg.Pool({ connectionString: url });
    await pool.query('vacuum analyze');
    await measure(size, db, pool);
    await Promise.all([db.destroy(), pool.end()]);
  }
} finally {
  await admin.end();
  await server.stop();
}
