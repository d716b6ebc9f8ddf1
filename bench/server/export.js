// Reading a whole table over HTTP, as an export does, and the memory that it takes on the server.
import { deepStrictEqual } from 'node:assert';
import { readAll } from '../../src/data/sources/read-all.ts';
import { BY_NAME, withServer } from './customers.js';
import { count, ms, printHeader, printRow, timed } from './measure.js';

const BATCH = 1000;
const SHARES = [0.1, 1];

const megabytes = ({ peakMemory }) => Math.round(peakMemory / 2 ** 20);

async function* readByHand(client, lastId) {
  await client.query(
    `begin; declare reading cursor for select * from customer where id <= ${lastId} order by name, id`,
  );
  for (;;) {
    const { rows } = await client.query(`fetch ${BATCH} from reading`);
    if (!rows.length) break;
    yield rows;
  }
  await client.query('commit');
}

/** The checksum depends on the rows' order too. */
async function summarize(batches) {
  let rows = 0;
  let checksum = 0;
  for await (const batch of batches) {
    rows += batch.length;
    for (const { id } of batch) checksum = (Math.imul(checksum, 31) + id) | 0;
  }
  return { rows, checksum };
}

export async function measureExport({ tables }) {
  printHeader(
    'Rows exported',
    'Hand-written cursor, ms',
    'Crosshatch, ms',
    'Requests',
    'Server before, MB',
    'At its peak, MB',
  );
  for (const table of tables) {
    for (const share of SHARES) {
      const lastId = Math.round(table.size * share);
      const hand = await timed(() => summarize(readByHand(table.client, lastId)));
      await withServer(table, async ({ source, usage }) => {
        await source.fetch({ offset: 0, limit: 1, total: false });
        const before = await usage();
        const query = { sort: BY_NAME, filter: { path: 'id', op: 'le', value: lastId } };
        const ours = await timed(() => summarize(readAll(source, query)));
        const during = await usage();
        deepStrictEqual(ours.result, hand.result);
        printRow(count(lastId), ms(hand.time), ms(ours.time), during.requests, megabytes(before), megabytes(during));
      });
    }
  }
}
