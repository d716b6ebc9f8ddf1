// The server's reads and writes, beside hand-written SQL on the same PostgreSQL. docs/performance.md has the method.
// npm run bench:server -- [--cases pages,writes,scroll,export,live] [--rows 2000000] [--writes 10000] [--seconds 3]
//   [--subscribers 1000]
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import pg from 'pg';
import { startPostgres } from '../../test/support/postgres.ts';
import { createCustomers } from './customers.js';
import { measureExport } from './export.js';
import { measureLive } from './live.js';
import { measurePages } from './pages.js';
import { measureScroll } from './scroll.js';
import { measureWrites } from './writes.js';

const CASES = {
  pages: measurePages,
  writes: measureWrites,
  scroll: measureScroll,
  export: measureExport,
  live: measureLive,
};
const LARGE_TABLE = 2_000_000;
const FEWEST_ROWS = 1000;

const { values: flags } = parseArgs({
  options: {
    cases: { type: 'string', default: Object.keys(CASES).join() },
    rows: { type: 'string' },
    writes: { type: 'string', default: '10000' },
    subscribers: { type: 'string', default: '1000' },
    seconds: { type: 'string', default: '3' },
  },
});

function integerOf(flag, text, least) {
  if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw new Error(`--${flag} takes an integer of at least ${least}, not "${text}".`);
}

async function describeMachine(url) {
  const client = new pg.Client(url);
  await client.connect();
  const { rows } = await client.query('show server_version').finally(() => client.end());
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  return `${cpus().length} × ${cpus()[0].model}, ${memory}, Node ${process.version}, PostgreSQL ${rows[0].server_version}`;
}

const cases = flags.cases.split(',');
const unknown = cases.find((name) => !Object.hasOwn(CASES, name));
if (unknown !== undefined)
  throw new Error(`There is no case "${unknown}". There are: ${Object.keys(CASES).join(', ')}.`);
const sizes = flags.rows?.split(',').map((text) => integerOf('rows', text, FEWEST_ROWS));
const writes = integerOf('writes', flags.writes, 1);
const subscribers = integerOf('subscribers', flags.subscribers, 1);
const seconds = integerOf('seconds', flags.seconds, 0);

// Without fsync, no wait for the disk hides what the server adds to a write.
const postgres = await startPostgres({ fsync: 'off' });
const tables = [];
try {
  console.log(await describeMachine(postgres.url));
  if (cases.includes('scroll') || cases.includes('export')) {
    for (const size of sizes ?? [LARGE_TABLE]) tables.push(await createCustomers(postgres, size));
  }
  for (const name of cases) await CASES[name]({ postgres, tables, sizes, writes, subscribers, seconds });
} finally {
  await Promise.all(tables.map(({ client }) => client.end()));
  await postgres.stop();
}
