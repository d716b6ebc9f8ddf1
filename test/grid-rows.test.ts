import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { dataFiles } from '../demo/data.js';
import { useDemo } from './support/demo.js';
import { fingerOn, TOUCH_SCREEN } from './support/touch.js';

const airports = JSON.parse(readFileSync(dataFiles['airports.json'], 'utf8'));

const rowOf = (page, name) =>
  page
    .locator('#places')
    .getByRole('row')
    .filter({ has: page.getByText(name, { exact: true }) });

async function namesIn(grid) {
  await grid.evaluate((element) => element.whenSettled());
  const texts = await grid.locator('[part~=body-cell][part~=column-name]').allTextContents();
  return texts.map((text) => text.trim());
}

describe('the page of trees and row details', function () {
  this.timeout(60_000);
  const demo = useDemo();

  it('opens a country under a finger, counts what is selected, and shows details and a menu', async () => {
    const page = await demo.open('/trees/', TOUCH_SCREEN);
    const grid = page.locator('#places');
    const algerian = airports.filter(({ iso_country }) => iso_country === 'DZ');
    const regions = new Set(algerian.map(({ iso_region }) => iso_region));
    await rowOf(page, 'Algeria').waitFor();
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await rowOf(page, 'Algeria').locator('[part~=tree-toggle]').tap();
    await page.locator(`[aria-level="2"][aria-posinset="1"][aria-setsize="${regions.size}"]`).waitFor();
    expect(requests).to.have.length(1);

    await rowOf(page, 'Algeria').getByRole('checkbox').tap();
    await page.getByText(`${1 + regions.size + algerian.length} selected`).waitFor();

    await page.getByRole('textbox', { name: 'Search' }).fill('heathrow');
    await rowOf(page, 'London Heathrow Airport').waitFor();
    expect(await namesIn(grid)).to.deep.equal(['United Kingdom', 'England', 'London Heathrow Airport']);

    const matches = airports.filter(({ name }) => /london/i.test(name));
    await page.getByRole('textbox', { name: 'Search' }).fill('london');
    await rowOf(page, 'Canada').waitFor();
    await grid.getByRole('checkbox', { name: 'Select all' }).tap();
    const selected = await grid.evaluate(async (element) => (await Array.fromAsync(element.allSelectedItems())).length);
    expect(selected).to.be.within(matches.length, 100);
    await page.getByText(`${selected} selected`, { exact: true }).waitFor();

    const afghanistan = page.locator('#countries').getByText('Afghanistan', { exact: true });
    await afghanistan.tap();
    const [first] = airports.filter(({ iso_country }) => iso_country === 'AF');
    await page.getByRole('grid', { name: 'Airports in Afghanistan' }).getByText(first.name).waitFor();
    expect(await page.locator('[part~=details]').count()).to.equal(1);

    const finger = await fingerOn(page);
    await finger.down(afghanistan);
    const item = page.getByRole('menuitemcheckbox', { name: 'Show airports', checked: true });
    await item.waitFor();
    await finger.up();
    await item.tap();
    await page.locator('[part~=details]').waitFor({ state: 'detached' });
  });
});
