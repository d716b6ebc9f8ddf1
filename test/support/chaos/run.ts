import pg from 'pg';
import { randomFrom } from '../walk/random.js';
import { Client } from './client.js';
import { Ledger } from './ledger.js';
import { startProxy } from './proxy.js';
import { Server } from './servers.js';

const CLIENTS = ['ada', 'bo', 'cy', 'di'];
const KILL_EVERY = 100;

async function readTables(url) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return [(await client.query('select * from history')).rows, (await client.query('select * from entry')).rows];
  } finally {
    await client.end();
  }
}

/**
 * Has clients work through a faulty proxy and two server processes, on an empty database. Returns the `problems`
 * that it found, and counts of what happened.
 *
 * Request keys are kept in a `table` or in each server's `memory`, or are `off`: the proxy takes them out.
 * The seed fixes the random choices, but not how the processes interleave.
 */
export async function runChaos(databaseUrl, { seed, steps, keys = 'table', inBulk = true }) {
  const servers = [new Server(databaseUrl, keys), new Server(databaseUrl, keys)];
  const ledger = new Ledger();
  const proxy = await startProxy(servers, randomFrom(seed), { killEvery: KILL_EVERY, dropsKeys: keys === 'off' });
  const newClient = (name, index) => new Client(name, proxy.url, randomFrom(seed * 1000 + index), ledger);
  try {
    await Promise.all(servers.map((server) => server.start()));
    const work = CLIENTS.map((name, index) => newClient(name, index).work(steps));
    if (inBulk) work.push(newClient('eve', CLIENTS.length).workInBulk());
    for (const { reason } of await Promise.allSettled(work)) {
      if (reason) ledger.problems.push(`A client gave up: ${reason.stack}`);
    }
  } finally {
    await proxy.stop();
    await Promise.all(servers.map((server) => server.stop()));
  }
  ledger.settle(...(await readTables(databaseUrl)));
  const serverErrors = servers.flatMap(({ errors }) => errors.map((error) => `A server failed: ${error}`));
  const kills = servers.reduce((sum, server) => sum + server.kills, 0);
  return { problems: [...ledger.problems, ...serverErrors], tally: { ...ledger.tally, kills }, faults: proxy.counts };
}
