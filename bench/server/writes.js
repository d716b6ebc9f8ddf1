// Many imported rows and many deletes over HTTP, with request keys kept in a table.
import { strictEqual } from 'node:assert';
import { randomUUID } from 'node:crypto';
import { writeAll } from '../../src/data/sources/write-all.ts';
import { planImport } from '../../src/transfer/import/index.ts';
import { createCustomers, withServer } from './customers.js';
import { count, median, ms, printHeader, printRow, timed, verdict } from './measure.js';

const BATCH = 1000;
const WARM_UPS = 1;
const RUNS = 5;
const ALLOWED = { times: 5, rowsPerRequest: 500 };
const COLUMNS = ['name', 'city', 'joined', 'credit'];

const rowAt = (index) => [`Customer ${(index * 7919) % 10_007}`, `City ${index % 997}`, '2020-02-20', `${index}.50`];

/** Sends rows as the `VALUES` of multi-row statements. */
async function sendByHand(client, rows, statementWith) {
  for (let start = 0; start < rows.length; start += BATCH) {
    const part = rows.slice(start, start + BATCH);
    const tuples = part.map((row, index) => `(${row.map((_, column) => `$${index * row.length + column + 1}`)})`);
    await client.query(statementWith(tuples.join()), part.flat());
  }
}

const inserting = (values) => `insert into customer (${COLUMNS}) values ${values} returning *`;
const deleting = (values) => `delete from customer using (values ${values}) as given (id, version)
  where customer.id = given.id::int and customer.version = given.version::int returning customer.id`;

/** Fills and empties the table in each way. Returns the time and the number of requests of each step. */
async function measureOnce({ client }, { source, usage }, rows) {
  const stored = async () => (await client.query('select id, version from customer order by id')).rows;
  const step = async (rowsAfter, work) => {
    await client.query('vacuum analyze customer');
    await usage();
    const { time, result } = await timed(work);
    const { requests } = await usage();
    strictEqual((await stored()).length, rowsAfter);
    return { time, requests, result };
  };
  const insertByHand = await step(rows.length, () => sendByHand(client, rows, inserting));
  const keys = (await stored()).map(({ id, version }) => [id, version]);
  const deleteByHand = await step(0, () => sendByHand(client, keys, deleting));
  const file = [COLUMNS, ...rows].join('\n');
  const planning = await step(0, () => planImport(source, file, { locale: 'en' }));
  const importing = await step(rows.length, () => planning.result.run());
  const operations = (await stored()).map(({ id, version }) => ({ op: 'delete', key: id, version }));
  const deletes = await step(0, () => writeAll(source, operations, { requestKey: randomUUID() }));
  return { insertByHand, deleteByHand, planning, importing, deletes };
}

export async function measureWrites({ postgres, writes }) {
  const table = await createCustomers(postgres, 0);
  const rows = Array.from({ length: writes }, (_, index) => rowAt(index));
  const runs = [];
  await withServer(table, async (server) => {
    for (let run = 0; run < WARM_UPS + RUNS; run++) runs.push(await measureOnce(table, server, rows));
  }).finally(() => table.client.end());

  const medianOf = (step, figure) => median(runs.slice(WARM_UPS).map((run) => run[step][figure]));
  const compare = (title, step, stepByHand) => {
    const [hand, ours, requests] = [medianOf(stepByHand, 'time'), medianOf(step, 'time'), medianOf(step, 'requests')];
    const isWithin = ours <= hand * ALLOWED.times && requests <= Math.ceil(writes / ALLOWED.rowsPerRequest);
    printRow(count(writes), title, ms(hand), ms(ours), ms(ours / hand), requests, verdict(isWithin));
  };
  printHeader(
    'Rows',
    'Work',
    'Hand-written SQL, ms',
    'Crosshatch, ms',
    'Times',
    'Requests',
    'Within 5 times, and a request for 500 rows',
  );
  compare('Delete', 'deletes', 'deleteByHand');
  compare('Import: write the rows', 'importing', 'insertByHand');
  printRow(
    count(writes),
    'Import: read and check the file first',
    '',
    ms(medianOf('planning', 'time')),
    '',
    medianOf('planning', 'requests'),
    '',
  );
}
