// How long `crosshatch serve` takes to answer, beside `sourcesFromDatabase` alone. It needs a build.
// node --import tsx bench/server/serve.js [--tables 500] [--runs 5]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import pg from 'pg';
import { openDatabase, sourcesFromDatabase } from '../../dist/sql/index.js';
import { startPostgres } from '../../test/support/postgres.ts';

const { values: flags } = parseArgs({
  options: { tables: { type: 'string', default: '500' }, runs: { type: 'string', default: '5' } },
});

async function createTables(url, count) {
  const client = new pg.Client(url);
  await client.connect();
  for (let n = 0; n < count; n++) {
    await client.query(`create table table_${n} (
      id serial primary key, name varchar(80) not null, note text, amount numeric(12, 2), made date, active boolean,
      parent_id integer references table_${Math.floor(n / 2)})`);
  }
  await client.end();
}

async function timeSources(url) {
  const db = await openDatabase(url);
  const start = performance.now();
  await sourcesFromDatabase(db);
  const elapsed = performance.now() - start;
  await db.destroy();
  return elapsed;
}

/** From the start of the process to its address, and to the description that the page needs first. */
async function timeServe(url) {
  const start = performance.now();
  const server = spawn(process.execPath, ['dist/cli/bin.js', 'serve', url, '--port', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  for await (const line of createInterface(server.stdout)) {
    if (!line.startsWith('http')) continue;
    const listening = performance.now() - start;
    const headers = { authorization: `Bearer ${new URL(line).searchParams.get('secret')}` };
    const { sources } = await (await fetch(new URL('/api/', line), { headers })).json();
    const described = performance.now() - start;
    server.kill();
    await once(server, 'exit');
    return { tables: sources.length, listening, described };
  }
  throw new Error('The server did not start.');
}

const postgres = await startPostgres();
try {
  await createTables(postgres.url, Number(flags.tables));
  const rows = [];
  for (let run = 0; run < Number(flags.runs); run++) {
    const sources = await timeSources(postgres.url);
    const figures = { sources, limit: 2 * sources + 1000, ...(await timeServe(postgres.url)) };
    rows.push(Object.fromEntries(Object.entries(figures).map(([name, figure]) => [name, Math.round(figure)])));
  }
  console.log('Times are in milliseconds. "listening" should be under "limit".');
  console.table(rows);
} finally {
  await postgres.stop();
}
