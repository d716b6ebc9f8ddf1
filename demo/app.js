import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';
import { dataFiles } from './data.js';
import { listFolder, readPages, readSources } from './pages.js';
import { renderHome } from './shell/home.js';
import { renderMissing, renderPage } from './shell/layout.js';

const POLICY = [
  "default-src 'self'",
  "img-src 'self' blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "frame-ancestors 'self'",
  "require-trusted-types-for 'script'",
  'trusted-types lit-html crosshatch',
].join('; ');

const here = (...path) => join(import.meta.dirname, ...path);
const serveFolder = (root, prefix = '') =>
  serveStatic({ root, rewriteRequestPath: (path) => path.slice(prefix.length) });

async function addHeaders(context, next) {
  await next();
  const headers = { 'Content-Security-Policy': POLICY, 'Cache-Control': 'no-cache' };
  for (const [name, value] of Object.entries(headers)) if (!context.res.headers.has(name)) context.header(name, value);
}

/** Each file in routes/ exports a function that mounts its routes, and may return a clean-up. */
async function mountRoutes(app, settings) {
  const cleanUps = [];
  for (const file of await listFolder(here('routes'))) {
    if (!file.endsWith('.js')) continue;
    const { default: mount } = await import(pathToFileURL(here('routes', file)));
    cleanUps.unshift(await mount(app, settings));
  }
  return cleanUps.filter((cleanUp) => typeof cleanUp === 'function');
}

function mountPages(app) {
  app.get('/', async (context) => context.html(renderHome(await readPages())));
  for (const route of ['/:name', '/:name/']) {
    app.get(route, async (context, next) => {
      const pages = await readPages();
      const page = pages.find(({ name }) => name === context.req.param('name'));
      if (!page) return next();
      if (!route.endsWith('/')) return context.redirect(page.url + new URL(context.req.url).search);
      return context.html(renderPage(page, pages, await readSources(page)));
    });
  }
  app.get('*', serveFolder(here('pages')));
  app.notFound(async (context) => context.html(renderMissing(await readPages()), 404));
}

export async function createApp(settings) {
  await mkdir(settings.dataFolder, { recursive: true });
  const app = new Hono().use(addHeaders);
  const cleanUps = await mountRoutes(app, settings);

  app.get('/dist/*', serveFolder(here('../dist'), '/dist'));
  app.get('/shell/*', serveFolder(here('shell/public'), '/shell'));
  app.get('/favicon.ico', serveStatic({ path: here('shell/public/logo.svg') }));
  for (const [name, path] of Object.entries(dataFiles)) app.get(`/data/${name}`, serveStatic({ path }));
  mountPages(app);

  return {
    app,
    async close() {
      for (const cleanUp of cleanUps) await cleanUp();
    },
  };
}
