// A page for an example of the manual, with what its reader is assumed to have.
import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { dataFiles } from '../../demo/data.js';
import { settled } from './chromium.js';

const { exports: entries } = JSON.parse(readFileSync('package.json', 'utf8'));
const specifiers = [...Object.keys(entries).map((entry) => entry.replace('.', 'crosshatch-ui')), 'lit'];
const importMap = { imports: Object.fromEntries(specifiers.map((name) => [name, `/example/modules/${name}`])) };

/** An entry hands out the script tag's own objects, so that a page has one set of messages and one error class. */
async function moduleSource(specifier) {
  if (specifier === 'lit') {
    return buildSync({ entryPoints: ['lit'], bundle: true, format: 'esm', write: false }).outputFiles[0].text;
  }
  return `export const { ${Object.keys(await import(specifier))} } = Crosshatch;`;
}

const documentFor = (markup) => `<!doctype html>
  <html lang="en">
  <meta charset="utf-8">
  <script type="importmap">${JSON.stringify(importMap)}</script>
  <script src="/dist/crosshatch.min.js"></script>
  <body>${markup}`;

/** Loads `markup`, then runs `script` as a module. The data sets and the script tag's files are beside the page. */
export async function runExample(page, markup, script = '') {
  const answer = async (path) => {
    const file = path.split('/').at(-1);
    if (path === '') return { contentType: 'text/html', body: documentFor(markup) };
    if (path === 'example.js') return { contentType: 'text/javascript', body: script };
    if (path.startsWith('modules/')) return { contentType: 'text/javascript', body: await moduleSource(path.slice(8)) };
    if (Object.hasOwn(dataFiles, file)) return { path: dataFiles[file] };
    if (path.startsWith('browser/')) return { path: `dist/${path}` };
    return /^crosshatch\..*js$/.test(file) ? { path: `dist/${file}` } : { status: 404 };
  };
  await page.route('/example/**', async (route) => {
    await route.fulfill(await answer(new URL(route.request().url()).pathname.slice('/example/'.length)));
  });
  await page.goto('/example/');
  await page.evaluate("import('/example/example.js').then(() => {})");
  await settled(page);
}
