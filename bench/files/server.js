// The server under measurement, in a process of its own. It also serves the page of the benchmarks.
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { serve } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';
import { diskBuffer, receiveUpload, streamDownload } from '../../dist/server/index.js';

const [folder] = process.argv.slice(2);
const PAGE = `<!doctype html><html lang="en"><script src="/crosshatch.js"></script><script src="/papa.js"></script>
  <input id="file" type="file"><x-upload url="/file"></x-upload><a href="/file">Download</a>
  <x-grid label="Rows" style="height: 600px"></x-grid>`;
const fileAt = (path) => serveStatic({ path: join(import.meta.dirname, '../..', path) });
let latest;

const app = new Hono()
  .get('/', (context) => context.html(PAGE))
  .get('/crosshatch.js', fileAt('dist/crosshatch.min.js'))
  .get('/papa.js', fileAt('node_modules/papaparse/papaparse.min.js'))
  .get('/crosshatch.xlsx.min.js', fileAt('dist/crosshatch.xlsx.min.js'))
  .get('/read-excel-file.js', fileAt('node_modules/read-excel-file/bundle/read-excel-file.min.js'))
  .get('/memory', (context) =>
    context.json({ now: process.memoryUsage.rss(), peak: process.resourceUsage().maxRSS * 1024 }),
  )
  .post('/file', async (context) => {
    [latest] = (await receiveUpload(context.req.raw, diskBuffer(folder), { maxFileSize: Infinity })).files;
    return context.body(null, 204);
  })
  .get('/file', () =>
    streamDownload(async ({ write }) => {
      for await (const chunk of createReadStream(latest.stored)) await write(chunk);
    }, latest),
  );

serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false }, ({ port }) =>
  process.send(`http://127.0.0.1:${port}`),
);
process.on('disconnect', () => process.exit());
