import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { chromiumArguments, chromiumForTests } from '../../../scripts/browsers/find.js';
import { MARKUP } from './application.js';

async function serve(packageFolder) {
  const page = `<!doctype html><html lang="en"><meta charset="utf-8"><script src="/crosshatch.min.js"></script>${MARKUP}`;
  const server = createServer(({ url }, response) => {
    if (!url.endsWith('.js')) return response.setHeader('content-type', 'text/html').end(page);
    const folder = url === '/application.js' ? import.meta.dirname : join(packageFolder, 'dist');
    response.setHeader('content-type', 'text/javascript').end(readFileSync(join(folder, url)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

async function arrangeElements() {
  const { ITEMS } = await import('/application.js');
  const [grid, tabsheet, layout] = document.querySelectorAll('x-grid, x-tabsheet, x-grid-layout');
  grid.items = ITEMS;
  await grid.whenSettled();
  grid.state = { version: 1, order: ['age', 'name', 'team', 'city'], widths: { name: 222 }, hidden: { city: true } };
  grid.sort = [{ path: 'age', direction: 'desc' }];
  grid.filter = { and: [{ path: 'age', op: 'ge', value: 18 }, { not: { path: 'name', op: 'eq', value: 'Di' } }] };
  grid.groupBy = 'team';
  await grid.whenSettled();

  tabsheet.moveTab('c', 0);
  tabsheet.selected = 'b';

  Object.assign(layout, {
    columns: 3,
    rows: 3,
    columnExpand: [1, 2, 0],
    spacing: true,
    margin: '4px',
    stackBelow: 200,
  });
  await layout.updateComplete;
  const [first, second] = layout.children;
  layout.add(first, { column: 1, row: 1, lastColumn: 2 });
  layout.setAlignment(second, 'bottom right');
}

async function collect() {
  const { fill, repositoriesOf } = await import('/application.js');
  await fill(
    Crosshatch,
    repositoriesOf(Crosshatch, (model) => Crosshatch.indexedDbSource('released', model)),
  );
  const done = (request) =>
    new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
  const db = await done(indexedDB.open('released'));
  const stores = {};
  for (const name of db.objectStoreNames) {
    const store = db.transaction(name).objectStore(name);
    const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(done));
    const toJson = (value) => (value instanceof ArrayBuffer ? { bytes: [...new Uint8Array(value)] } : { value });
    stores[name] = keys.map((key, index) => ({ key, ...toJson(values[index]) }));
  }
  const [grid, tabsheet, layout] = document.querySelectorAll('x-grid, x-tabsheet, x-grid-layout');
  return JSON.stringify({
    states: { grid: grid.state, tabsheet: tabsheet.state, layout: layout.state },
    messageEdits: Crosshatch.messageStore.edits,
    localStorage: { ...localStorage },
    indexedDb: { version: db.version, stores },
  });
}

function namesIn(manifest) {
  const elements = manifest.modules.flatMap(({ declarations }) => declarations).filter(({ tagName }) => tagName);
  const namesOf = ({ members, attributes }) => ({
    properties: members.filter(({ kind, readonly }) => kind === 'field' && !readonly).map(({ name }) => name),
    attributes: Object.fromEntries(attributes.map(({ name, fieldName }) => [name, fieldName])),
  });
  return Object.fromEntries(elements.map((element) => [element.tagName, namesOf(element)]));
}

/** Returns what the package stores in a browser, and how its elements start. */
export async function writeInPage(packageFolder) {
  const names = namesIn(JSON.parse(readFileSync(join(packageFolder, 'custom-elements.json'), 'utf8')));
  const server = await serve(packageFolder);
  const browser = await chromium.launch({ executablePath: chromiumForTests(), args: chromiumArguments });
  try {
    const page = await browser.newPage({ locale: 'en-US' });
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const elements = await page.evaluate(async (all) => (await import('/application.js')).observeElements(all), names);
    await page.evaluate(arrangeElements);
    await page.getByRole('tab', { name: 'A' }).press('Delete');
    await page.locator('x-locale-select select').selectOption('de');
    await page.locator('#region[lang=de]').waitFor({ state: 'attached' });
    return { stored: JSON.parse(await page.evaluate(collect)), elements };
  } finally {
    await browser.close();
    server.close();
  }
}
