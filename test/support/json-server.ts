// A real json-server, and the manual's way to a source over it.
import { once } from 'node:events';
import jsonServer from 'json-server';

const STATES = ['open', 'paid', 'late'];

const sampleData = () => ({
  customers: Array.from({ length: 30 }, (_, at) => ({ id: at + 1, name: `Customer ${at + 1}` })),
  orders: Array.from({ length: 260 }, (_, at) => ({
    id: at + 1,
    title: `Order ${at + 1}`,
    state: STATES[at % 3],
    amount: at + 1,
    note: at % 2 ? 'fragile' : null,
    customerId: 1 + (at % 30),
    address: { city: 'Oulu', geo: [65, 25] },
    legacy: { kept: true },
  })),
  events: Array.from({ length: 2100 }, (_, at) => ({ id: at + 1, name: `Event ${at + 1}` })),
});

/** Call it in a `describe`. Each test gets fresh data, and a list of the `requests` that arrived. */
export function useJsonServer() {
  const router = jsonServer.router(sampleData());
  const api = { url: '', requests: [], stored: (name, id) => router.db.getState()[name].find((row) => row.id === id) };
  let server;

  before(async () => {
    const app = jsonServer.create();
    app.use((request, _response, next) => {
      if (request.method !== 'OPTIONS') api.requests.push(`${request.method} ${decodeURIComponent(request.url)}`);
      next();
    });
    app.use(jsonServer.defaults({ logger: false }), router);
    server = app.listen(0, '127.0.0.1');
    await once(server, 'listening');
    api.url = `http://127.0.0.1:${server.address().port}`;
  });
  beforeEach(() => {
    router.db.setState(sampleData());
    api.requests.length = 0;
  });
  after(() => {
    server.closeAllConnections();
    server.close();
  });
  return api;
}
