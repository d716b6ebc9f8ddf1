// The server's side of network.ts, which runs in the test runner's process.
import { getRequestListener } from '@hono/node-server';
import { arraySource } from '../../src/data/index.js';
import { restHandler } from '../../src/server/index.js';
import { clerkHandler } from './clerk-api.js';
import { worker } from './worker-model.js';

const handlers = new Map();

/** A caller with this header may read every worker, but write only the one that it names. */
function authorize({ request, action }) {
  const own = request.headers.get('x-own-worker');
  return !own || action === 'read' || { filter: { path: 'id', op: 'eq', value: Number(own) } };
}

/** `/workers/COUNT/NAME` is a table of its own for each name. One that starts with `clerks_` has the clerk's orders. */
export const listener = getRequestListener(
  (request) => {
    const [base, count] = /^\/workers\/(\d+)\/\w+/.exec(new URL(request.url).pathname);
    if (base.includes('/clerks_') && !handlers.has(base)) handlers.set(base, clerkHandler(base));
    if (!handlers.has(base)) {
      const items = Array.from({ length: Number(count) }, (_, at) => ({ name: `Worker ${at + 1}`, salary: 2000 }));
      handlers.set(base, restHandler({ base, sources: [arraySource(items, worker)], authorize }));
    }
    return handlers.get(base)(request);
  },
  { overrideGlobalObjects: false },
);
