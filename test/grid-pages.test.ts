import { expect } from 'chai';
import { useDemo } from './support/demo.js';

const settle = (grid) => grid.evaluate((element) => element.whenSettled());
const textsAt = (grid, column) => grid.locator(`[part~="body-cell"][part~="column-${column}"]`).allTextContents();

describe('the grid pages', function () {
  this.timeout(90_000);
  const demo = useDemo();

  it('sorts, searches and selects a million rows, and reaches the last', async () => {
    const page = await demo.open('/million-rows/');
    const grid = page.locator('#orders');
    await grid.getByRole('columnheader', { name: 'Quantity' }).click();
    await settle(grid);
    expect(new Set(await textsAt(grid, 'quantity'))).to.deep.equal(new Set(['1']));

    await page.keyboard.press('Control+End');
    await settle(grid);
    const last = grid.locator('[aria-rowindex="1000001"] [part~="column-quantity"]');
    expect(await last.textContent()).to.equal('40');

    await page.getByRole('textbox', { name: 'Search' }).fill('zürich');
    await settle(grid);
    expect(new Set(await textsAt(grid, 'city'))).to.deep.equal(new Set(['Zürich']));

    await grid.getByRole('checkbox', { name: 'Select all' }).click();
    const counts = await grid.evaluate(({ items, rowCount, selectedItems }) => ({
      expected: items.filter(({ city }) => city === 'Zürich').length,
      rowCount,
      selected: selectedItems.length,
    }));
    expect(counts).to.include({ rowCount: counts.expected, selected: counts.expected });
  });

  it('offers a retry when the slow source fails', async () => {
    const page = await demo.open('/editing/');
    const grid = page.locator('#airports');
    await grid.getByRole('gridcell').filter({ hasText: /\w/ }).first().waitFor();
    await page.getByRole('checkbox', { name: 'Slow reads' }).check();
    const retry = grid.getByRole('button', { name: 'Retry' });
    let index = 0;
    while (!(await retry.isVisible())) {
      index += 520;
      await grid.evaluate((element, at) => element.scrollToIndex(at), index);
      await settle(grid);
    }
    expect(await grid.getByRole('alert').textContent()).to.include('The server did not answer.');

    await retry.click();
    await settle(grid);
    expect(await grid.locator(`[aria-rowindex="${index + 2}"] [part~="column-code"]`).textContent()).to.match(
      /^[A-Z]{3}$/,
    );
  });

  it("offers a retry when a page's data cannot be loaded", async () => {
    const page = await demo.newPage({ expectedErrors: /503/ });
    await page.route('/data/*', (route) => route.fulfill({ status: 503, body: '[]' }));
    for (const name of ['editing', 'grouping', 'trees', 'spreadsheet']) {
      await page.goto(`/${name}/`);
      await page.getByRole('alert').getByText('The rows could not be shown').waitFor();
      expect(await page.getByText('No rows').filter({ visible: true }).count(), name).to.equal(0);
    }
    await page.unroute('/data/*');
    await page.getByRole('button', { name: 'Retry' }).click();
    await page.getByRole('gridcell', { name: 'Adelie' }).first().waitFor();
  });

  it('shades the heat map through a sort and an edit, and clears it', async () => {
    const page = await demo.open('/spreadsheet/');
    const grid = page.locator('#penguins');
    const shaded = grid.locator('[part~="heat"]');
    const massAt = (row) => grid.locator(`[aria-rowindex="${row + 2}"] [part~="column-mass"]`);
    const heatAt = (row) => massAt(row).evaluate((cell) => cell.style.getPropertyValue('--heat'));
    await page.getByRole('checkbox', { name: 'Heat map' }).check();
    await shaded.first().waitFor();

    await grid.getByRole('columnheader', { name: 'Mass (g)' }).click();
    await settle(grid);
    expect([await massAt(0).textContent(), await heatAt(0)]).to.deep.equal(['2,700', '0%']);

    // With 1,800 g as the least and 6,300 g as the greatest, the next penguin's 2,850 g stands at 23%.
    await massAt(0).dblclick();
    await massAt(0).locator('input').fill('1800');
    await page.keyboard.press('Enter');
    await massAt(0).getByText('1,800').waitFor();
    await settle(grid);
    expect([await heatAt(0), await heatAt(1)]).to.deep.equal(['0%', '23%']);

    await page.getByRole('checkbox', { name: 'Heat map' }).uncheck();
    await settle(grid);
    expect([await shaded.count(), await heatAt(1)]).to.deep.equal([0, '']);
  });
});
