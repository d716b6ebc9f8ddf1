// A CRUD in a real browser, over a real json-server on another origin.
import { expect } from 'chai';
import { serveModule } from './support/bundled-page.js';
import { settled, until, useBrowser } from './support/chromium.js';
import { useJsonServer } from './support/json-server.js';

const pageOver = (url) => `
  import './src/elements/crud/index.js';
  import { sourcesAt } from './test/support/json-server-sources.js';
  const crud = Object.assign(document.createElement('x-crud'), {
    source: sourcesAt('${url}').orders,
    columns: ['title', 'state', 'amount', 'note', 'customerId'].map((path) => ({ path })),
    filterRow: true,
  });
  crud.style.height = '700px';
  document.querySelector('main').append(crud);`;

describe('x-crud over json-server', () => {
  const api = useJsonServer();
  const browser = useBrowser();
  let address;
  before(async () => {
    address = await serveModule(pageOver(api.url));
  });

  const open = () => browser.open(address, { expectedErrors: /favicon/ });
  const lastList = () => api.requests.findLast((request) => request.startsWith('GET /orders?'));
  const cell = (page, name) => page.getByRole('gridcell', { name, exact: true });
  const header = (page, name) => page.getByRole('columnheader', { name, exact: true }).first();

  it('offers the sorts, filters and search that the API has', async () => {
    const page = await open();
    await cell(page, 'Customer 3').waitFor();
    const paths = await page
      .locator('x-text-filter, x-range-filter, x-choice-filter')
      .evaluateAll((all) => all.map(({ path }) => path));
    expect(paths).to.deep.equal(['state', 'amount', 'customerId']);

    await header(page, 'Title').click();
    await header(page, 'Amount').click({ modifiers: ['Shift'] });
    await header(page, 'Note').click();
    await page.getByRole('searchbox').fill('order 25');
    await until(page, () => lastList().includes('q='));
    expect(lastList()).to.match(/^GET \/orders\?q=order\+25&_sort=amount&_order=asc&_page=1&/);
    await cell(page, 'Order 259').waitFor();
  });

  it('edits, adds and deletes, and erases nothing', async () => {
    const page = await open();
    const before = structuredClone(api.stored('orders', 2));
    const save = () => page.getByRole('button', { name: 'Save', exact: true }).click();
    await cell(page, 'Order 2').click();
    await page.getByRole('button', { name: 'Edit', exact: true }).click();
    await page.getByRole('textbox', { name: 'Title' }).fill('Renamed');
    await page.getByRole('combobox', { name: 'Customer' }).fill('mer 27');
    await page.getByRole('option', { name: 'Customer 27' }).click();
    api.stored('orders', 2).amount = 99;
    await save();
    await cell(page, 'Renamed').waitFor();
    expect(api.stored('orders', 2)).to.deep.equal({ ...before, title: 'Renamed', customerId: 27, amount: 99 });

    await page.getByRole('button', { name: 'Delete', exact: true }).first().click();
    await page.locator('x-confirm-dialog').getByRole('button', { name: 'Delete' }).click();
    await until(page, () => !api.stored('orders', 2));

    await page.getByRole('button', { name: /^(Add|New)/ }).click();
    await page.getByRole('textbox', { name: 'Title' }).fill('Fresh');
    await save();
    await until(page, () => api.stored('orders', 261)?.title === 'Fresh');
    await settled(page);
    const lists = api.requests.filter((request) => request.includes('?'));
    expect(lists.filter((request) => !/\?(q=mer\+27&)?_page=\d+&_limit=\d+$/.test(request))).to.deep.equal([]);
  });
});
