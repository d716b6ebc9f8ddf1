import { expect } from 'chai';
import { useDemo } from './support/demo.js';
import { headerOf, propertyOf } from './support/grid-page.js';
import { fingerOn, TOUCH_SCREEN } from './support/touch.js';

const handleOf = (grid, key) => headerOf(grid, key).locator('[part=resize-handle]');

async function headersOf(grid) {
  await propertyOf(grid, 'state');
  return (await grid.locator('[part~="header-cell"]').allInnerTexts()).map((text) => text.trim()).filter(Boolean);
}

async function widthOf(grid, key) {
  await propertyOf(grid, 'state');
  return (await headerOf(grid, key).boundingBox()).width;
}

describe('the columns page', function () {
  this.timeout(90_000);
  const demo = useDemo();

  async function open(options) {
    const page = await demo.open('/columns/', options);
    const grid = page.locator('#airports');
    await grid.getByText('5,210 airports').waitFor();
    return { page, grid };
  }

  it('remembers a fitted width, a move and a hidden group, until it is reset', async () => {
    const { page, grid } = await open();
    const declared = await headersOf(grid);
    await handleOf(grid, 'municipality').dblclick();
    expect(await propertyOf(grid, 'state'))
      .to.deep.include({ sort: [] })
      .and.have.nested.property('widths.municipality');
    const fitted = await widthOf(grid, 'municipality');
    await headerOf(grid, 'type').dragTo(headerOf(grid, 'name'), { steps: 4 });
    await grid.getByRole('button', { name: 'Choose columns' }).click();
    await page.getByRole('menuitem', { name: 'Place' }).click();
    await page.getByRole('menuitem', { name: 'Position' }).click();
    await page.getByRole('menuitemcheckbox', { name: 'Position' }).click();

    await page.reload();
    await grid.getByText('5,210 airports').waitFor();
    expect(await headersOf(grid)).to.eql(['Code', 'Size', 'Name', 'City', 'Keywords', 'Actions']);
    expect(await widthOf(grid, 'municipality')).to.equal(fitted);
    await page.getByRole('button', { name: 'Reset the columns' }).click();
    expect(await headersOf(grid)).to.eql(declared);
  });

  it('resizes and moves columns by touch', async () => {
    const { page, grid } = await open(TOUCH_SCREEN);
    const finger = await fingerOn(page);
    const { x, y, width, height } = await handleOf(grid, 'name').boundingBox();
    await finger.down(handleOf(grid, 'name'));
    await finger.moveTo({ x: x + width / 2 - 80, y: y + height / 2 });
    await finger.up();
    await page.waitForFunction("document.getElementById('airports').state.widths.name === 160");

    await finger.down(headerOf(grid, 'name'));
    await finger.moveTo(headerOf(grid, 'type'));
    await finger.up();
    await page.waitForFunction("document.getElementById('airports').state.order.length > 0");
    expect((await headersOf(grid)).slice(0, 3)).to.eql(['Code', 'Size', 'Name']);
  });
});
