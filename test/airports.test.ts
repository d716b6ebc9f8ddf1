import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { dataFiles } from '../demo/data.js';
import { useDemo } from './support/demo.js';
import { columnOf, headerOf, propertyOf } from './support/grid-page.js';

const airports = JSON.parse(readFileSync(dataFiles['airports.json'], 'utf8'));
const codesOf = (rows) => rows.map(({ ident }) => ident);

function byName(locale) {
  const { compare } = new Intl.Collator(locale, { numeric: true });
  return airports.toSorted((a, b) => compare(a.name, b.name));
}

/** The first row under the header. */
function topRow(grid) {
  const top = grid.shadowRoot.querySelector('[part~="header"]').getBoundingClientRect().bottom;
  const rows = [...grid.shadowRoot.querySelectorAll('[part~="body-row"]')];
  const row = rows.find(
    (each) => each.getBoundingClientRect().top <= top + 2 && each.getBoundingClientRect().bottom > top + 2,
  );
  const textOf = (key) => row.querySelector(`[part~="column-${key}"]`).textContent.trim();
  return { index: row.ariaRowIndex - 3, code: textOf('ident'), latitude: textOf('latitude_deg') };
}

describe('the airports page', function () {
  this.timeout(90_000);
  const demo = useDemo();

  it('sorts, filters and selects 5,210 airports with nothing but the script tag', async () => {
    const page = await demo.open('/airports/');
    const grid = page.locator('#airports');
    await grid.getByText('5,210 rows').waitFor();
    const loaded = await page.evaluate(() =>
      performance.getEntriesByType('resource').map(({ name }) => new URL(name).pathname),
    );
    expect(loaded.filter((path) => /^\/(dist|node_modules)\/.*\.js$/.test(path))).to.eql(['/dist/crosshatch.min.js']);

    await headerOf(grid, 'elevation_ft').click();
    await headerOf(grid, 'elevation_ft').click();
    const highest = airports.filter((each) => each.elevation_ft).sort((a, b) => b.elevation_ft - a.elevation_ft);
    expect((await columnOf(grid, 'ident')).slice(0, 10)).to.eql(codesOf(highest.slice(0, 10)));

    await grid.getByRole('textbox', { name: 'Filter by Name' }).fill(' INTERNATIONAL');
    await grid.getByRole('button', { name: 'Filter by Elevation' }).click();
    await grid.getByLabel('From', { exact: true }).fill('8,000');
    await grid.getByRole('button', { name: 'Set' }).click();
    const matching = highest.filter((each) => each.elevation_ft >= 8000 && /international/i.test(each.name));
    await grid.getByText(`${matching.length} rows match`).waitFor();
    expect((await columnOf(grid, 'ident')).slice(0, 5)).to.eql(codesOf(matching.slice(0, 5)));

    await grid.getByRole('checkbox', { name: 'Select all' }).click();
    await grid.getByRole('checkbox', { name: 'Select row' }).first().click();
    await grid.getByRole('button', { name: 'Clear filters' }).click();
    await grid.getByText('5,210 rows').waitFor();
    await page.getByText(`${matching.length - 1} selected`).waitFor();
    expect(codesOf(await propertyOf(grid, 'selectedItems'))).to.have.members(codesOf(matching.slice(1)));
  });

  it('switches between English, German and Arabic, keeping the scroll position and the selection', async () => {
    const page = await demo.open('/airports/');
    const grid = page.locator('#airports');
    await grid.getByText('5,210 rows').waitFor();
    await headerOf(grid, 'name').click();
    await grid.evaluate((element) => element.whenSettled().then(() => element.scrollToIndex(3000)));
    const chosen = byName('en')[3002];
    await grid.getByRole('row').filter({ hasText: chosen.ident }).getByRole('checkbox').click();

    for (const [locale, header] of [
      ['de', 'Stadt'],
      ['ar', 'المدينة'],
      ['en', 'City'],
    ]) {
      await page.locator('#shell-locale').getByRole('combobox').selectOption(locale);
      await grid.getByRole('columnheader', { name: header }).waitFor();
      await grid.getByRole('textbox', { name: header }).waitFor();
      expect(await propertyOf(grid, 'selection'), locale).to.eql({ keys: [chosen.id] });

      const { ident: code, latitude_deg: degrees } = byName(locale)[3000];
      const latitude = await page.evaluate(
        ([degrees, locale]) => Number(degrees).toLocaleString(locale, { minimumFractionDigits: 3 }),
        [degrees, locale],
      );
      expect(await grid.evaluate(topRow), locale).to.eql({ index: 3000, code, latitude });
      const [first, second] = await Promise.all(['ident', 'name'].map((key) => headerOf(grid, key).boundingBox()));
      expect(first.x > second.x, locale).to.equal(locale === 'ar');
    }
  });

  it("orders names by the language's own alphabet", async () => {
    const page = await demo.open('/airports/');
    const grid = page.locator('#airports');
    await grid.evaluate((element) => {
      element.sort = [{ path: 'name', direction: 'desc' }];
    });
    // German and English agree on these names, whereas Finnish ends with Å, Ä and Ö.
    const lastOf = (locale) => byName(locale).at(-1).name;
    expect(lastOf('fi')).not.to.equal(lastOf('en'));
    expect((await columnOf(grid, 'name'))[0]).to.equal(lastOf('en'));
    await page.evaluate("Crosshatch.setLocale('fi')");
    expect((await columnOf(grid, 'name'))[0]).to.equal(lastOf('fi'));
  });
});
