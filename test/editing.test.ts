import { expect } from 'chai';
import { expectAccessible } from './support/chromium.js';
import { useDemo } from './support/demo.js';
import { fingerOn, TOUCH_SCREEN } from './support/touch.js';

const cell = (page, index, key) => page.locator(`[part~="body-cell"][part~="column-${key}"]`).nth(index);
const settle = (page) => page.locator('x-grid').evaluate((grid) => grid.whenSettled());

async function textAt(page, index, key) {
  await settle(page);
  return cell(page, index, key).textContent();
}

describe('the editing and spreadsheet pages', function () {
  this.timeout(90_000);
  const demo = useDemo();

  it('keeps a row that could not be saved, and saves it at the next try', async () => {
    const page = await demo.open('/editing/');
    await page.locator('#mode select').selectOption('buffered');
    await page.getByRole('checkbox', { name: 'Make saves fail' }).check();
    await cell(page, 0, 'city').dblclick();
    await page.keyboard.type('Tukuhora');
    await page.keyboard.press('Tab');
    await page.keyboard.type('Finl');
    await page.getByRole('option', { name: 'Finland' }).click();
    await page.getByRole('button', { name: 'Save' }).click();
    await page.locator('[part~="edit-message"]:popover-open', { hasText: 'Saves are set to fail.' }).waitFor();
    await expectAccessible(page);
    await page.getByRole('checkbox', { name: 'Make saves fail' }).uncheck();
    await page.getByRole('button', { name: 'Save' }).click();
    expect([await textAt(page, 0, 'city'), await textAt(page, 0, 'country')]).to.deep.equal(['Tukuhora', 'Finland']);
  });

  it('copies rows that are not loaded, and pastes references by their titles', async () => {
    const page = await demo.open('/editing/', { permissions: ['clipboard-read', 'clipboard-write'] });
    await page.locator('x-grid').evaluate((grid) => Object.assign(grid, { rangeSelection: true }).whenSettled());
    await cell(page, 0, 'country').click();
    await page.keyboard.press('Control+Shift+ArrowDown');
    await page.keyboard.press('Control+c');
    await settle(page);
    const lines = (await page.evaluate(() => navigator.clipboard.readText())).trim().split(/\r?\n/);
    expect(lines.length).to.equal(await page.locator('x-grid').evaluate((grid) => grid.rowCount));
    expect(lines.slice(0, 2)).to.deep.equal(['French Polynesia', 'Egypt']);

    await page.locator('x-grid').evaluate((grid) => {
      grid.scrollToIndex(0);
      return grid.whenSettled();
    });
    await cell(page, 0, 'country').click();
    await page.evaluate(() => navigator.clipboard.writeText('Norway\nAtlantis'));
    await page.getByRole('button', { name: 'Paste' }).click();
    expect([await textAt(page, 0, 'country'), await textAt(page, 1, 'country')]).to.deep.equal(['Norway', 'Egypt']);
    expect(await page.locator('[part~="edit-report"]').innerText()).to.contain('Saved: Anaa Airport');
    await expectAccessible(page);
  });

  it('selects, fills and edits by touch', async () => {
    const page = await demo.open('/spreadsheet/', TOUCH_SCREEN);
    const finger = await fingerOn(page);
    await cell(page, 0, 'mass').tap();
    await finger.down(cell(page, 0, 'mass'));
    await finger.moveTo(cell(page, 2, 'mass'));
    // A finger that lifts in motion is a fling, and Chromium takes the next tap as the end of that.
    await finger.rest();
    await finger.up();
    await page.getByText('Sum 10,800').waitFor();
    await page.getByRole('button', { name: 'Fill down' }).tap();
    await page.getByText('Sum 11,250').waitFor();

    await cell(page, 5, 'island').tap();
    await cell(page, 5, 'island').tap();
    await page.getByRole('textbox', { name: 'Island' }).fill('Dream');
    await cell(page, 7, 'island').tap();
    expect(await textAt(page, 5, 'island')).to.equal('Dream');
  });
});
