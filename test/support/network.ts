// A REST source over a real handler, with a network between them that a test can break.
import { restSource } from '../../src/data/index.js';
import { newRequestKey } from '../../src/data/sources/outcomes.js';
import { worker } from './worker-model.js';

export { worker };

/**
 * `faults` says what happens to the next writes: `'lost'` is stored and loses its answer, and `'silent'` never
 * arrives. Without `knowsKeys`, the server is one that ignores request keys and has no batches.
 */
export function workersOverRest({ count = 3, knowsKeys = true, headers = {} } = {}) {
  const base = `/workers/${count}/${newRequestKey()}`;
  /** What a second user works through. */
  const store = restSource(base, worker);
  const handle = (request) => window.fetch(request);
  const network = { store, faults: [], writes: [], isDown: false, source: undefined, column };

  async function column(name) {
    const page = await store.fetch({ offset: 0, limit: 1000 });
    return page.items.map((item) => item[name]);
  }

  async function answer(request) {
    if (knowsKeys) return handle(request);
    if (request.url.endsWith('_batch')) return new Response(null, { status: 405 });
    request.headers.delete('idempotency-key');
    const response = await handle(request);
    const { status } = response;
    const type = { 'content-type': response.headers.get('content-type') };
    return new Response(status === 204 ? null : await response.text(), { status, headers: type });
  }

  async function fetch(url, init) {
    if (network.isDown) throw new TypeError('Failed to fetch');
    const request = new Request(url, init);
    if (request.method === 'GET') return answer(request);
    network.writes.push(request.headers.get('idempotency-key'));
    const fault = network.faults.shift();
    if (fault === 'silent') return new Promise(() => {});
    const response = await answer(request);
    if (fault === 'lost') throw new TypeError('Failed to fetch');
    return response;
  }

  network.source = restSource(base, worker, { fetch, headers });
  return network;
}

/** Whether the browser would ask before a reload. */
export const asksOnReload = () => !dispatchEvent(new Event('beforeunload', { cancelable: true }));
