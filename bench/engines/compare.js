// The grid beside column engines, in sittings over the same rows.
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { scriptFor } from '../bundle.js';
import { controlsOf } from '../measure.js';

export const ENGINES = ['crosshatch', 'duckdb', 'perspective'];

const TYPES = { '.wasm': 'application/wasm', '.js': 'text/javascript' };

/** Serves a page for each engine, and the files that its worker loads. */
async function serve(engines) {
  const texts = {};
  for (const engine of engines) {
    texts[`/${engine}.js`] = await scriptFor(engine);
    texts[`/${engine}`] = `<!doctype html><html lang="en"><meta charset="utf-8">
      <body style="margin: 0"><script type="module" src="/${engine}.js"></script>`;
  }
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const file = join(import.meta.dirname, '..', pathname);
    const body = texts[pathname] ?? (extname(file) && existsSync(file) && readFileSync(file));
    response.writeHead(body ? 200 : 404, { 'content-type': TYPES[extname(pathname)] ?? 'text/html' }).end(body || '');
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return server;
}

async function sit(browser, address, sitting, { rowCount, seed, steps }) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, locale: 'en-US' });
  try {
    const isElsewhere = ({ hostname, protocol }) => hostname !== '127.0.0.1' && protocol !== 'blob:';
    await page.route(isElsewhere, (route) => route.abort());
    page.on('pageerror', (error) => console.error(`${address}: ${error.message}`));
    await page.goto(address);
    await page.waitForFunction(() => window.bench);
    const { call, heapMegabytes } = await controlsOf(page);
    await call('prepare', sitting, rowCount, seed);
    // The first collection leaves some of what making the rows took.
    await heapMegabytes();
    const before = await heapMegabytes();
    const { load, ...times } = await call('sit', steps);
    return { times: { [`${sitting}: load`]: load, ...times }, heap: (await heapMegabytes()) - before };
  } finally {
    await page.close();
  }
}

export async function compareEngines(browser, samples, { engines, sittings, runs, ...settings }) {
  const server = await serve(engines);
  for (let run = 0; run < runs; run++) {
    for (const sitting of sittings) {
      for (const engine of engines) {
        try {
          const address = `http://127.0.0.1:${server.address().port}/${engine}`;
          const { times, heap } = await sit(browser, address, sitting, settings);
          samples.record(engine, times);
          // The others keep their data in a worker, where this cannot see it.
          if (engine === 'crosshatch') samples.record(engine, { [`${sitting}: heap over the rows MB`]: heap });
        } catch (error) {
          console.error(`${engine}, ${sitting}: ${error.message.split('\n')[0]}`);
        }
      }
    }
  }
  server.close();
}
