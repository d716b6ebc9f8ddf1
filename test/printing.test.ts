import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { serveModule } from './support/bundled-page.js';
import { until, useBrowser } from './support/chromium.js';

const PAGE = `
  import { arraySource } from './src/data/index.js';
  import { defineModel } from './src/model/index.js';
  import './src/elements/crud/index.js';

  const items = Array.from({ length: 400 }, (_, at) => ({
    id: at + 1, name: 'Item-' + (at + 1), team: ['Red', 'Blue'][at % 2], amount: 10,
  }));
  const fields = { name: { type: 'text' }, team: { type: 'text' }, amount: { type: 'integer' } };
  const source = arraySource(items, defineModel({ name: 'item', fields }));
  async function show(tag, properties) {
    const element = Object.assign(document.createElement(tag), properties);
    document.querySelector('main').replaceChildren('Rest of the page', element);
    await element.updateComplete;
    globalThis.grid = element.grid ?? element;
    await grid.whenSettled();
  }
  // A browser without a screen has no print dialog.
  Object.assign(globalThis, { items, source, show, print() {} });
`;

/** The text of each page of the PDF. */
async function printed(page) {
  const text = execFileSync('pdftotext', ['-layout', '-', '-'], { input: await page.pdf({ format: 'A4' }) });
  return String(text).split('\f').slice(0, -1);
}

const itemsOn = (pages) => [...pages.join().matchAll(/Item-(\d+)/g)].map(([, number]) => Number(number));

async function useMouse(page) {
  await page.mouse.move(5, 5);
  await page.locator('x-grid .paper').waitFor({ state: 'attached' });
}

describe('printing a grid', () => {
  const browser = useBrowser();
  let url;
  before(async () => {
    url = await serveModule(PAGE);
  });

  it('prints an array by the browser’s command, with its header, groups, totals and every column', async () => {
    const page = await browser.open(url);
    await page.evaluate(() => {
      const wide = Array.from({ length: 14 }, (_, at) => ({
        key: `c${at}`,
        header: `Extra${at}`,
        value: () => 'word',
      }));
      return show('x-grid', {
        items,
        columns: ['name', { path: 'amount', aggregate: 'sum' }, ...wide],
        sort: [{ path: 'name', direction: 'desc' }],
        ...{ groupBy: 'team', expandedGroupLevels: 1, pinnedTop: [{ name: 'Budget', amount: 77 }] },
      });
    });
    await useMouse(page);
    await page.evaluate(() => grid.scrollToIndex(50));
    await page.evaluate(() => grid.whenSettled());
    const position = () => page.locator('[part=scroller]').evaluate(({ scrollTop }) => scrollTop);
    const before = await position();

    const pages = await printed(page);
    expect(pages.length).to.be.above(1);
    for (const text of pages) expect(text).to.match(/Name +Amount +Extra0 .* Extra13\n/);
    expect(itemsOn(pages)).to.have.length(400);
    expect(itemsOn(pages).slice(0, 2)).to.deep.equal([400, 398]);
    expect(pages[0]).to.match(/Rest of the page[^]*Budget +77[^]*Blue \(200\) +2,000/);
    expect(pages.at(-1)).to.match(/Sum\s[^]*4,000/);
    expect(await position()).to.equal(before);
  });

  it('leaves out the cells under a span, and tells a renderer of a pinned row', async () => {
    const page = await browser.open(url);
    await page.evaluate(async () => {
      const renderer = (_, { text, pinned }) => (pinned ? `${text} at the ${pinned}` : text);
      const columns = [{ path: 'name', renderer, colSpan: ({ id }) => (id === 2 ? 2 : 1) }, 'team', 'amount'];
      await show('x-grid', { items: items.slice(0, 2), columns, rowNumbers: true, pinnedTop: [{ name: 'Budget' }] });
      await grid.print();
    });
    expect(await page.locator('[data-x-printout] td[colspan="2"]').textContent()).to.equal('Item-2');
    const [text] = await printed(page);
    expect(text).to.match(/Budget at the top\s+1 +Item-1 +Red +10\s+2 +Item-2 +10/);
  });

  it('says how many rows the browser’s command could not wait for, and print() fetches them', async () => {
    const page = await browser.open(url);
    await page.evaluate(() => show('x-crud', { source, label: 'Stock' }));
    const [unused] = await printed(page);
    expect(unused).to.match(/Rows not printed: 3\d\d/);
    expect(itemsOn([unused]).length).to.be.above(5);

    await useMouse(page);
    const partial = await printed(page);
    expect(partial[0]).to.contain(`${400 - itemsOn(partial).length} rows are not printed.`);

    await page.evaluate(() => grid.print());
    const whole = await printed(page);
    expect(itemsOn(whole)).to.deep.equal(Array.from({ length: 400 }, (_, at) => at + 1));
    expect(whole[0].trim()).to.match(/^Stock\n/);
    expect(whole.join()).not.to.match(/not printed|Rest of the page/);
    await until(page, () => page.evaluate(() => !document.querySelector('[data-x-printout]')));

    await page.evaluate(() => Object.assign(grid, { printLimit: 30, search: 'red' }).print());
    const [limited] = await printed(page);
    expect(itemsOn([limited])).to.have.length(30);
    expect(limited).to.contain('170 rows are not printed. Most rows in one printout: 30.');

    const failure = (properties) =>
      page.evaluate((given) => Object.assign(grid, given).print().catch(String), properties);
    expect(await failure({ printLimit: -1 })).to.contain('printLimit must be a whole number');
    await page.evaluate(() => {
      const fail = () => Promise.reject(new Error('The server is down.'));
      return show('x-grid', {
        source: { fetch: (query) => (query.offset ? fail() : source.fetch({ ...query, limit: 100 })) },
      });
    });
    expect(await failure({})).to.contain('The server is down.');
  });
});
