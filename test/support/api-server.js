// The demo's API in a process of its own, which tells its parent the port.
import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import mount from '../../demo/routes/api.js';

const app = new Hono();
mount(app, { dataFolder: process.env.DATA_DIR });
serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) => process.send(port));
process.on('disconnect', () => process.exit());
