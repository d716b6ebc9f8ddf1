import { expect } from 'chai';
import { restSource } from 'crosshatch-ui/data';
import { order } from '../demo/pages/orders/models.js';
import { expectAccessible, until } from './support/chromium.js';
import { useDemo } from './support/demo.js';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const field = (page, name) => page.locator(`x-form [name="${name}"] input`);
const option = (page, name) => page.getByRole('option', { name, exact: true });
const hasFocus = (locator) => until(locator.page(), () => locator.evaluate((element) => element.matches(':focus')));
const totalIs = (page, text) => page.locator('x-form [part=total]', { hasText: text }).waitFor();
const contentOf = ({ lines }) => lines.map(({ productId, quantity, price }) => [productId, quantity, price]);

describe('the orders screen', function () {
  this.timeout(120_000);
  // This database has no orders yet, so the route adds its tables to one that is in use.
  const demo = useDemo({ databases: ['employees'] });

  async function stored(page, customer, count = 1) {
    await page.locator('x-form').waitFor({ state: 'hidden' });
    const query = { offset: 0, limit: 9, filter: { path: 'customer', op: 'eq', value: customer } };
    const { items } = await restSource(new URL('/orders-api', demo.url).href, order).fetch(query);
    expect(items).to.have.length(count);
    return items;
  }

  it('takes an order by keyboard alone, and duplicates it', async () => {
    const page = await demo.open('/orders/');
    const { keyboard } = page;
    const choose = async (name) => {
      await keyboard.type(name.slice(0, 4));
      await option(page, name).waitFor();
      await keyboard.press('ArrowDown');
      await keyboard.press('Enter');
    };
    await page.locator('[part=count]', { hasText: '120 rows' }).waitFor();
    await button(page, 'Add').press('Enter');
    await hasFocus(field(page, 'customer'));
    await keyboard.type('Corner Shop');
    await keyboard.press('Tab');
    await keyboard.type('3/14/2026');
    await keyboard.press('Tab');
    await keyboard.press('Tab');
    await choose('Canada');
    await keyboard.press('Tab');
    await choose('Ontario');
    await keyboard.press('Tab');
    await keyboard.press('Enter');
    await choose('Matcha');
    await totalIs(page, '€19.90');
    await keyboard.type('3\n\n');
    await choose('Rooibos');
    await totalIs(page, '€64.45');
    await expectAccessible(page);
    await keyboard.press('Control+Enter');
    const [placed] = await stored(page, 'Corner Shop');
    expect(placed).to.include({ placed: '2026-03-14', countryId: 2, regionId: 5, total: '64.45' });

    await button(page, 'Duplicate').press('Enter');
    await totalIs(page, '€64.45');
    await button(page, 'Move row 1').press('ArrowDown');
    await button(page, 'Place order').press('Enter');
    const [original, copy] = await stored(page, 'Corner Shop', 2);
    expect(original).to.deep.equal(placed);
    expect(contentOf(copy)).to.deep.equal(contentOf(placed).toReversed());
  });

  it('raises the freight of two orders, and restores one from its history', async () => {
    const page = await demo.open('/orders/');
    await page.locator('x-crud').evaluate((crud) => void Object.assign(crud.grid, { selection: { keys: [119, 120] } }));
    await button(page, 'Bulk edit').click();
    await page.getByRole('combobox', { name: 'Field' }).selectOption({ label: 'Freight' });
    await page.getByRole('combobox', { name: 'Change' }).selectOption({ label: 'Increase by a percentage' });
    await field(page, 'freight').fill('10');
    await button(page, 'Preview').click();
    await button(page, 'Change 2 records').click();
    await page.getByText('2 records were changed.').first().waitFor();
    await page.locator('x-crud').evaluate((crud) => crud.edit(120));
    await page.locator('x-history li', { hasText: /Guest.*€5\.39/s }).waitFor();
    await button(page, 'Restore Freight to €4.90').click();
    await until(page, async () => (await field(page, 'freight').inputValue()) === '4.90');
  });

  it('takes an order on a phone, in German', async () => {
    const page = await demo.open('/orders/', { viewport: { width: 375, height: 700 }, hasTouch: true, isMobile: true });
    const choose = async (path, name) => {
      await page.locator(`x-form [name="${path}"] [part~=toggle-button]`).tap();
      await option(page, name).tap();
    };
    await page.evaluate(() => Crosshatch.setLocale('de'));
    await button(page, 'Hinzufügen').tap();
    await field(page, 'customer').fill('Teestube');
    await field(page, 'placed').fill('14.3.2026');
    await choose('countryId', 'Deutschland');
    await choose('regionId', 'Bayern');
    await choose('countryId', 'Österreich');
    await until(page, async () => (await field(page, 'regionId').inputValue()) === '');
    await choose('regionId', 'Tirol');
    for (const [index, name] of ['Assam', 'Ceylon'].entries()) {
      await page.locator('[part=add-button]').tap();
      await choose(`lines.${index}.productId`, name);
    }
    await field(page, 'lines.1.price').fill('1.006,25');
    await totalIs(page, '1.014,15');
    await page.locator('[part=remove-button]').first().tap();
    await button(page, 'Bestellen').tap();
    const [placed] = await stored(page, 'Teestube');
    expect([placed.regionId, contentOf(placed)]).to.deep.equal([12, [[2, 1, '1006.25']]]);
  });
});
