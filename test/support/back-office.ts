// A page with an <x-crud> for any table of a database, and no model of its own.
import { once } from 'node:events';
import { serve } from '@hono/node-server';
import { build } from 'esbuild';
import { restHandler } from '../../src/server/index.js';
import { sourcesFromDatabase } from '../../src/sql/index.js';

const PAGE = `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
  <link rel="icon" href="data:,"><x-crud filter-row></x-crud><script type="module" src="/page.js"></script>`;
const SCRIPT = `import { restSources } from './src/data/index.js';
  import './src/elements/crud/index.js';
  const sources = await restSources('/api');
  document.querySelector('x-crud').source = sources[new URLSearchParams(location.search).get('table')];`;

let bundling;

async function script() {
  bundling ??= build({ stdin: { contents: SCRIPT, resolveDir: '.' }, bundle: true, format: 'esm', write: false });
  return (await bundling).outputFiles[0].text;
}

/** Serves the page at `/?table=NAME`, and the database at `/api`. */
export async function serveBackOffice(db, options?) {
  const handle = restHandler({
    sources: await sourcesFromDatabase(db, options),
    authorize: () => true,
    describe: true,
  });
  async function fetch(request) {
    const { pathname } = new URL(request.url);
    if (pathname.startsWith('/api')) return handle(request);
    const [body, type] = pathname === '/' ? [PAGE, 'text/html'] : [await script(), 'text/javascript'];
    return new Response(body, { headers: { 'content-type': `${type}; charset=utf-8` } });
  }
  const server = serve({ fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false });
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
