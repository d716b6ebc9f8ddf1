import { once } from 'node:events';
import { createServer, request as httpRequest } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';

const FAULT_SHARE = 0.3;
const LONGEST_DELAY_MS = 60;
const LONGEST_WAIT_TO_KILL_MS = 15;
/** Passed on as they are, these would describe the wrong connection. */
const OWN_HEADERS = ['connection', 'keep-alive', 'content-length', 'transfer-encoding'];

const without = (headers, names) =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !names.includes(name)));

/** What a network can do. Each is given `send`, which has a server answer, and the ways to treat the client. */
const FAULTS = {
  'request dropped': ({ hangUp }) => hangUp(),
  'request delayed': async ({ send, reply, delay }) => {
    await delay();
    reply(await send());
  },
  'request overtaken by its retry': async ({ send, hangUp, delay }) => {
    hangUp();
    await delay();
    await send();
  },
  'request sent to both servers at once': async ({ sendToAll, reply }) => reply((await sendToAll()).at(-1)),
  'request repeated, and the second answer given': async ({ send, reply }) => {
    await send();
    reply(await send());
  },
  'request repeated later': async ({ send, reply, delay }) => {
    reply(await send());
    await delay();
    await send();
  },
  'answer dropped': async ({ send, hangUp }) => {
    await send();
    hangUp();
  },
  'answer delayed': async ({ send, reply, delay }) => {
    const answer = await send();
    await delay();
    reply(answer);
  },
  'answer replaced by a gateway timeout': async ({ send, reply }) => {
    await send();
    reply({ status: 504, headers: { 'content-type': 'text/html' }, body: Buffer.from('<h1>Gateway Timeout</h1>') });
  },
  'answer broken off': async ({ send, reply, shorten }) => reply(shorten(await send()), { isBroken: true }),
  'answer ended early': async ({ send, reply, shorten }) => reply(shorten(await send())),
};

/** These happen to given writes, and not by chance, since each holds things up. */
const RARE_FAULTS = {
  'server killed': async ({ sendAndKill, reply }) => reply(await sendAndKill()),
  'no answer ever': ({ send }) => send(),
};

export const FAULT_NAMES = [...Object.keys(FAULTS), ...Object.keys(RARE_FAULTS)];

/** Returns a server's whole answer, or nothing if it gave none. */
async function forward({ port }, { method, url, headers }, body) {
  if (!port) return undefined;
  try {
    const outgoing = httpRequest({ host: '127.0.0.1', port, method, path: url, headers, agent: false });
    outgoing.on('error', () => {}).end(body);
    const [answer] = await once(outgoing, 'response');
    return { status: answer.statusCode, headers: without(answer.headers, OWN_HEADERS), body: await buffer(answer) };
  } catch {
    return undefined;
  }
}

/** Starts an unreliable proxy on loopback, in front of the servers. One write in each `killEvery` kills one. */
export async function startProxy(servers, random, { killEvery, dropsKeys }) {
  const counts = {};
  const underWay = new Set();
  let writes = 0;
  let faults = 0;

  function track(work) {
    underWay.add(work);
    void work.finally(() => underWay.delete(work));
  }

  function chooseFault(method) {
    if (method !== 'GET') {
      writes++;
      if (writes % killEvery === 1) return 'no answer ever';
      if (writes % killEvery === killEvery >> 1) return 'server killed';
    }
    if (!random.chance(FAULT_SHARE)) return 'none';
    // In turn, so that a short run has them all.
    const names = Object.keys(FAULTS);
    faults++;
    return names[faults % names.length];
  }

  async function pass(request, response) {
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    const { method, url } = request;
    const message = { method, url, headers: without(request.headers, dropsKeys ? ['idempotency-key'] : []) };
    const running = () => servers.filter(({ port }) => port);
    const send = (server = random.pick(running()) ?? {}) => forward(server, message, body);
    const hangUp = () => response.destroy();
    const means = {
      send,
      hangUp,
      sendToAll: () => Promise.all(servers.map(send)),
      delay: () => pause(random.below(LONGEST_DELAY_MS)),
      shorten: (answer) => answer && { ...answer, body: cutShort(answer.body) },
      reply(answer, { isBroken = false } = {}) {
        if (!answer) return hangUp();
        response.writeHead(answer.status, answer.headers);
        return isBroken ? response.write(answer.body, hangUp) : response.end(answer.body);
      },
      async sendAndKill() {
        const server = random.pick(running());
        const answer = send(server);
        await pause(random.below(LONGEST_WAIT_TO_KILL_MS));
        if (server?.port) track(server.killAndRestart());
        return answer;
      },
    };
    const name = chooseFault(method);
    counts[name] = (counts[name] ?? 0) + 1;
    const fault = FAULTS[name] ?? RARE_FAULTS[name];
    if (fault) await fault(means);
    else means.reply(await send());
  }

  /** Where it can, it cuts at the end of a line, which leaves an export looking whole. */
  function cutShort(body) {
    const length = random.below(body.length);
    const lineEnd = length && body.lastIndexOf('\n', length - 1) + 1;
    return body.subarray(0, lineEnd || length);
  }

  const listener = createServer((request, response) => track(pass(request, response)));
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${listener.address().port}`,
    /** How many requests met each fault. */
    counts,
    /** Waits for the requests that are still held back, and for a server that is starting again. */
    async stop() {
      listener.close().closeAllConnections();
      while (underWay.size) await Promise.allSettled(underWay);
    },
  };
}
