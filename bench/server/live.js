// Subscribers over two processes: the time from sending a write to each one's event, and a server's memory for each.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { count, median, ms, printHeader, printRow, verdict } from './measure.js';

const ROWS = 10_000;
const WRITES_A_SECOND = 4;
const TARGET_MS = 1000;
const GIVE_UP_MS = 60_000;

async function startServer(url) {
  const child = fork(new URL('live-server.js', import.meta.url), [url], { execArgv: ['--expose-gc'] });
  const [{ port }] = await once(child, 'message');
  return { child, base: `http://127.0.0.1:${port}/api` };
}

async function memoryOf(servers) {
  for (const { child } of servers) child.send('memory');
  const answers = await Promise.all(servers.map(async ({ child }) => (await once(child, 'message'))[0]));
  const sum = (name) => answers.reduce((total, answer) => total + answer[name], 0);
  return { heap: sum('heapUsed'), resident: sum('rss') };
}

/** Resolves to the request, once its stream is ready. */
function subscribe({ base }, team, onKey) {
  return new Promise((resolve, reject) => {
    const request = get(`${base}/_live?model=ticket`, { headers: { team }, agent: false }, (response) => {
      if (response.statusCode !== 200) reject(new Error(`A subscriber was refused with ${response.statusCode}.`));
      response.setEncoding('utf8').on('data', (text) => {
        for (const [, data] of text.matchAll(/^data: (.*)$/gm)) {
          const { ready, keys = [] } = JSON.parse(data);
          if (ready) resolve(request);
          for (const key of keys) onKey(key);
        }
      });
    }).on('error', reject);
  });
}

async function write({ base }, key) {
  const headers = { team: 0, 'content-type': 'application/json' };
  const body = JSON.stringify({ note: crypto.randomUUID() });
  const response = await fetch(`${base}/ticket/${key}`, { method: 'PATCH', headers, body });
  const answer = await response.text();
  if (!response.ok) throw new Error(answer);
}

async function measure(servers, { subscribers, grants, writes }) {
  const sentAt = new Map();
  const delays = [];
  const onKey = (key) => delays.push(performance.now() - sentAt.get(key));
  // What a process loads for its first subscriber is not the cost of each.
  const requests = await Promise.all(servers.map((server) => subscribe(server, 0, () => {})));
  const before = await memoryOf(servers);
  for (let index = 0; index < subscribers; index++) {
    requests.push(await subscribe(servers[index % 2], 1 + (index % grants), onKey));
  }
  const after = await memoryOf(servers);
  const writing = [];
  for (let key = 1; key <= writes; key++) {
    sentAt.set(key, performance.now());
    writing.push(write(servers[key % 2], key));
    await sleep(1000 / WRITES_A_SECOND);
  }
  await Promise.all(writing);
  const deadline = performance.now() + GIVE_UP_MS;
  while (delays.length < subscribers * writes && performance.now() < deadline) await sleep(50);
  for (const request of requests) request.destroy();

  delays.sort((a, b) => a - b);
  const missed = subscribers * writes - delays.length;
  const times = [median(delays), delays[Math.ceil(delays.length * 0.99) - 1], delays.at(-1)];
  const each = (name) => ((after[name] - before[name]) / subscribers / 1000).toFixed(1);
  const isMet = missed === 0 && delays.at(-1) < TARGET_MS;
  printRow(count(subscribers), count(grants), ...times.map(ms), missed, each('heap'), each('resident'), verdict(isMet));
}

export async function measureLive({ postgres, subscribers, seconds }) {
  const url = await postgres.createDatabase();
  const client = new pg.Client(url);
  await client.connect();
  await client.query(`create table ticket (id serial primary key, team integer, note text);
    insert into ticket (team) select 0 from generate_series(1, ${ROWS}); analyze`);
  await client.end();
  const memory = ['Heap each, kB', 'Resident each, kB'];
  printHeader('Subscribers', 'Grants', 'Median, ms', '99th, ms', 'Worst, ms', 'Missed', ...memory, 'Within 1 s');
  for (const grants of new Set([1, Math.ceil(subscribers / 10)])) {
    const servers = await Promise.all([startServer(url), startServer(url)]);
    try {
      await measure(servers, { subscribers, grants, writes: Math.max(1, seconds) * WRITES_A_SECOND });
    } finally {
      for (const { child } of servers) child.kill();
    }
  }
}
