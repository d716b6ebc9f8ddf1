// One of the two servers of the live case. Each message from its parent is answered with its memory.
import { createServer } from 'node:http';
import { defineModel } from '../../dist/model/index.js';
import { nodeListener, restHandler } from '../../dist/server/index.js';
import { openDatabase, sqlSource } from '../../dist/sql/index.js';

const ticket = defineModel({ name: 'ticket', fields: { team: { type: 'integer' }, note: { type: 'text' } } });
const db = await openDatabase(process.argv[2]);
const handle = restHandler({
  sources: [sqlSource(db, ticket, { table: 'ticket' })],
  // Team 0 is for everyone, so each write concerns every subscriber, whatever their grant.
  authorize: ({ request }) => ({ filter: { path: 'team', op: 'in', value: [0, Number(request.headers.get('team'))] } }),
  live: true,
});

process.on('disconnect', () => process.exit());
process.on('message', () => {
  globalThis.gc();
  process.send(process.memoryUsage());
});
const server = createServer(nodeListener(handle));
server.listen(0, '127.0.0.1', () => process.send({ port: server.address().port }));
