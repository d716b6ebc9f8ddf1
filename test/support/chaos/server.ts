// One server process. It tells its parent the port that it listens on.
import { serve } from '@hono/node-server';
import { restHandler } from '../../../src/server/index.js';
import { openDatabase, sqlSource } from '../../../src/sql/index.js';
import { entry, migrations } from './schema.js';

const [url, keys] = process.argv.slice(2);
const db = await openDatabase(url, { migrations });
const requestKeyTable = keys === 'table' ? 'crosshatch_requests' : undefined;
const handle = restHandler({
  base: '/api',
  sources: [sqlSource(db, entry, { table: 'entry', requestKeyTable })],
  authorize: () => true,
  onError: (error) => process.send({ error: String(error.cause ?? error.stack) }),
});
serve({ fetch: handle, hostname: '127.0.0.1', port: 0 }, ({ port }) => process.send({ port }));
process.on('disconnect', () => process.exit());
