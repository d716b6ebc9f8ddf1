// The server that is measured. Each message from its parent is answered with its requests and memory since the last.
import { serve } from '@hono/node-server';
import { defineModel } from '../../dist/model/index.js';
import { restHandler } from '../../dist/server/index.js';
import { openDatabase, sqlSource } from '../../dist/sql/index.js';
import { CUSTOMER } from './model.js';

const SAMPLE_MS = 20;

const db = await openDatabase(process.argv[2]);
const source = sqlSource(db, defineModel(CUSTOMER), { table: 'customer', requestKeyTable: 'crosshatch_requests' });
const handle = restHandler({ base: '/api', sources: [source], authorize: () => true });

let requests = 0;
let peakMemory = 0;

function sampleMemory() {
  peakMemory = Math.max(peakMemory, process.memoryUsage.rss());
}

function answer(request) {
  requests++;
  return handle(request);
}

setInterval(sampleMemory, SAMPLE_MS);
process.on('disconnect', () => process.exit());
process.on('message', () => {
  sampleMemory();
  process.send({ requests, peakMemory });
  requests = 0;
  peakMemory = 0;
});
serve({ fetch: answer, hostname: '127.0.0.1', port: 0 }, ({ port }) => process.send({ port }));
