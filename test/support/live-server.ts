// One server process with live updates and a page. It tells its parent the port that it listens on.
import { createServer } from 'node:http';
import { nodeListener, restHandler } from '../../src/server/index.js';
import { openDatabase, sqlSource } from '../../src/sql/index.js';
import { customer, order, ORDERS } from './live.js';

const PAGE = `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
  <link rel="icon" href="data:,"><style>:root { color-scheme: light dark; font-family: system-ui }</style>
  <x-crud layout="split-horizontal" style="height: 560px"></x-crud><script type="module" src="/page.js"></script>`;

const db = await openDatabase(process.argv[2]);
const handle = restHandler({
  sources: [sqlSource(db, order, ORDERS), sqlSource(db, customer, { table: 'customer' })],
  authorize: ({ request }) => request.headers.get('authorization') === 'Bearer clerk',
  live: true,
});
const page = () => new Response(PAGE, { headers: { 'content-type': 'text/html' } });
const server = createServer(nodeListener((request) => (request.url.includes('/api/') ? handle(request) : page())));
server.listen(0, '127.0.0.1', () => process.send({ port: server.address().port }));
process.on('disconnect', () => process.exit());
