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
    const page = await demo.open('/slow-source/');
    const grid = page.locator('#regions');
    await grid.getByRole('gridcell').filter({ hasText: /\w/ }).first().waitFor();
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
    expect(await grid.locator(`[aria-rowindex="${index + 2}"] [part~="column-code"]`).textContent()).to.match(/^\w\w-/);
  });

  it('shades the heat map through a sort and an edit, and clears it', async () => {
    const page = await demo.open('/plugins/');
    const grid = page.locator('#penguins');
    const shaded = grid.locator('[part~="heat"]');
    const massAt = (row) => grid.locator(`[aria-rowindex="${row + 2}"] [part~="column-mass"]`);
    const heatAt = (row) => massAt(row).evaluate((cell) => cell.style.getPropertyValue('--heat'));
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
