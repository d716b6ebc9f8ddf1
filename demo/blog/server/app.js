import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { serveStatic } from '@hono/node-server/serve-static';
import { defineService } from 'crosshatch-ui/services';
import { build } from 'esbuild';
import { Hono } from 'hono';
import { api } from './api.js';
import { dataFlag, login } from './login.js';

const PAGE = join(import.meta.dirname, '../page');
const ARTICLE = '/blog/articles/:id{\\d+}';
const POLICY = "default-src 'self'; img-src 'self' blob:; frame-ancestors 'self'; require-trusted-types-for 'script'";

const assets = defineService({
  name: 'assets',
  flags: { data: dataFlag },
  async start({ flags }) {
    const root = resolve(flags.data, 'assets');
    const entryPoints = ['main.js', 'style.css', 'icon.svg'].map((name) => join(PAGE, name));
    const options = { bundle: true, splitting: true, minify: true, format: 'esm', loader: { '.svg': 'copy' } };
    await build({ ...options, entryPoints, outdir: root });
    return serveStatic({ root, rewriteRequestPath: (path) => path.replace('/blog/assets', '') });
  },
});

async function sendPage(context, status) {
  const page = await readFile(join(PAGE, 'index.html'), 'utf8');
  return context.html(page, status, { 'Content-Security-Policy': POLICY });
}

/** The routes of the blog. Each starts the service that it needs, unless that runs already. */
export async function createBlog(services) {
  const { handle } = await services.start(login);

  async function sendArticle(context) {
    const record = new URL(`/blog/api/article/${context.req.param('id')}`, context.req.url);
    const answer = await (await services.start(api))(new Request(record));
    return sendPage(context, answer.status);
  }

  return new Hono()
    .all('/blog/session', (context) => handle(context.req.raw))
    .all('/blog/api/*', async (context) => (await services.start(api))(context.req.raw))
    .get('/blog/assets/*', async (context, next) => (await services.start(assets))(context, next))
    .get('/blog', (context) => context.redirect('/blog/'))
    .on('GET', ['/blog/', '/blog/login', '/blog/articles/new'], (context) => sendPage(context, 200))
    .on('GET', [ARTICLE, `${ARTICLE}/edit`], sendArticle)
    .get('/blog/*', (context) => sendPage(context, 404));
}
