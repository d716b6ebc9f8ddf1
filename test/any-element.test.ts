import { readFileSync } from 'node:fs';
import { expect } from 'chai';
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
});
