import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { serveModule } from './support/bundled-page.js';
import { settled } from './support/chromium.js';
import { useDemo } from './support/demo.js';

const { modules } = JSON.parse(readFileSync('custom-elements.json', 'utf8'));
const elements = modules.flatMap(({ declarations }) => declarations).filter(({ tagName }) => tagName);

/** A tag's properties that are flags or free text, each with a value other than its default. */
const valuesFor = ({ members = [] }) =>
  Object.fromEntries(
    members
      .filter(({ kind, attribute, name }) => kind === 'field' && attribute && name !== 'open')
      .flatMap(({ name, type }) => {
        if (/^boolean\b/.test(type?.text)) return [[name, true]];
        return ['label', 'hint', 'name', 'heading', 'header'].includes(name) ? [[name, 'Early']] : [];
      }),
  );

const PROXIES = `
  import 'crosshatch-ui/grid';
  import { reactive } from 'vue';

  window.log = [];
  const items = [{ id: 1, name: 'Pear' }, { id: 2, name: 'Fig' }];
  const fetch = async ({ offset }) => (log.push('fetch ' + offset), { items: reactive(items), total: 2 });
  for (const given of [{ items }, { source: { fetch } }]) {
    const state = reactive({ ...given, selectionMode: 'single', sort: [{ path: 'id', direction: 'asc' }] });
    const grid = document.body.appendChild(Object.assign(document.createElement('x-grid'), state));
    grid.addEventListener('x-selection-change', () => log.push('select ' + grid.selectedItems[0].name));
    // As a second render would.
    void grid.whenSettled().then(() => Object.assign(grid, state));
  }`;

describe('any element', () => {
  const demo = useDemo();

  it('takes properties that were set before the script loaded, and is unharmed by a second copy', async () => {
    const page = await demo.newPage();
    await page.route('/early/', (route) => route.fulfill({ contentType: 'text/html', body: '<html lang="en">' }));
    await page.goto('/early/');
    const given = Object.fromEntries(elements.map((element) => [element.tagName, valuesFor(element)]));
    expect(given['x-grid']).to.include({ label: 'Early', filterRow: true });
    await page.evaluate((given) => {
      for (const [tag, values] of Object.entries(given)) {
        document.body.append(Object.assign(document.createElement(tag), values));
      }
      const late = {
        items: [{ id: 1 }, { id: 2 }],
        sort: [{ path: 'id', direction: 'desc' }],
        selection: { keys: [1] },
      };
      document.body.append(Object.assign(document.createElement('x-grid'), { id: 'rows', ...late }));
    }, given);
    for (const copy of [1, 2]) await page.addScriptTag({ url: `/dist/crosshatch.min.js?${copy}` });
    await settled(page);

    const faults = await page.evaluate(
      (given) =>
        Object.entries(given).flatMap(([tag, values]) => {
          const element = document.querySelector(tag);
          // A value that is still the element's own hides the accessor, and so has no effect.
          const isLost = (name) => Object.hasOwn(element, name) || element[name] !== values[name];
          return Object.keys(values).flatMap((name) => (isLost(name) ? `${tag} ${name}` : []));
        }),
      given,
    );
    expect(faults).to.deep.equal([]);
    await page.locator('#rows').evaluate((grid) => grid.whenSettled());
    const rows = page.locator('#rows [part~="body-row"]');
    expect(await rows.evaluateAll((all) => all.map((row) => row.textContent + row.ariaSelected))).to.eql([
      '2false',
      '1true',
    ]);
  });

  it('treats a Vue proxy as the object behind it: one request, and one event for a click', async () => {
    const page = await demo.open(await serveModule(PROXIES));
    const grids = page.locator('x-grid');
    for (const grid of [grids.first(), grids.last()]) await grid.getByRole('gridcell', { name: 'Fig' }).click();
    await settled(page);
    expect(await page.evaluate('log')).to.deep.equal(['fetch 0', 'select Fig', 'select Fig']);
  });
});
