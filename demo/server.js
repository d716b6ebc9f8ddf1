// Serves the demo. HOST, PORT and DATA_DIR say where, and where it keeps what it stores.
import { once } from 'node:events';
import { resolve } from 'node:path';
import { serve } from '@hono/node-server';
import { createApp } from './app.js';

const DEFAULT_PORT = 8080;
const { HOST = '127.0.0.1', PORT, DATA_DIR = resolve(import.meta.dirname, '.data') } = process.env;

async function listen(fetch, port) {
  const server = serve({ fetch, hostname: HOST, port, overrideGlobalObjects: false });
  try {
    await once(server, 'listening');
    return server;
  } catch (error) {
    if (error.code === 'EADDRINUSE' && !PORT && port !== 0) return listen(fetch, 0);
    console.error(`Cannot listen on ${HOST}:${port} (${error.code}). Set HOST or PORT to something else.`);
    process.exit(1);
  }
}

if (PORT && !(/^\d+$/.test(PORT) && Number(PORT) < 65536)) {
  console.error(`PORT must be a number from 0 to 65535, not "${PORT}".`);
  process.exit(1);
}

const { app, close } = await createApp({ dataFolder: resolve(DATA_DIR) });
const server = await listen(app.fetch, Number(PORT || DEFAULT_PORT));

let stopping;
async function stop() {
  server.close();
  server.closeAllConnections();
  await close();
  process.exit();
}
for (const signal of ['SIGINT', 'SIGTERM'])
  process.on(signal, () => {
    stopping ??= stop();
    return stopping;
  });

console.log(`The Crosshatch demo is at http://${HOST.includes(':') ? `[${HOST}]` : HOST}:${server.address().port}/`);
