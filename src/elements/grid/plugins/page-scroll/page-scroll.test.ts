import { expect, fixture } from '@open-wc/testing';
import { cellAt, headerOf, partsOf, people, rowAt, scrollerOf } from '../../../../../test/support/grid.js';
import { spySource, visibleIndexes } from '../../../../../test/support/grid.js';
import { click, drag, focused, press, until } from '../../../../../test/support/input.js';
import '../../../crud/index.js';

const BAR = 40;
const boxOf = (element) => element.getBoundingClientRect();
const columns = ['id', 'name', 'team', 'age'].map((path) => ({ path, width: 400 }));

/** A grid between 300 px of other content and 2,000 px more. */
async function pageWith(properties, { outer = '', inner = '' } = {}) {
  const box = await fixture(`<div style="--x-grid-row-height: 32px; --x-grid-sticky-top: ${BAR}px; ${outer}">
    <div style="height: 300px"></div>
    <div style="${inner}"><x-grid label="People" page-scroll></x-grid></div>
    <div style="height: 2000px"></div>
  </div>`);
  const grid = Object.assign(box.querySelector('x-grid'), { columns, ...properties });
  await grid.whenSettled();
  return { grid, box };
}

function expectInSight(element, bottom = document.documentElement.clientHeight) {
  expect(boxOf(element).top).to.be.at.least(BAR - 1);
  expect(boxOf(element).bottom).to.be.at.most(bottom + 1);
}

describe('<x-grid page-scroll>', () => {
  afterEach(() => window.scrollTo(0, 0));

  it('lets the page scroll a million rows under its own bar @all-browsers', async () => {
    const total = 1_000_000;
    const itemsFrom = (offset, length) => Array.from({ length }, (_, at) => ({ id: offset + at + 1 }));
    const fetch = async ({ offset, limit }) => ({ items: itemsFrom(offset, Math.min(limit, total - offset)), total });
    const { grid } = await pageWith({ source: { fetch }, pinnedBottom: [{ name: 'Total' }] });
    expect(scrollY).to.equal(0);

    // The keys lead below the window before the grid has stuck.
    await click(cellAt(grid, 0, 'id'));
    await press('PageDown');
    expectInSight(focused());

    window.scrollTo(0, scrollY + boxOf(grid).top + 1 - BAR + 3200);
    await until(() => visibleIndexes(grid)[0] === 100);
    expect(boxOf(headerOf(grid, 'id')).top).to.be.closeTo(BAR, 1);
    expect(partsOf(grid, 'body-row').length).to.be.below(50);

    await press('Control+End');
    await grid.whenSettled();
    expect(focused()).to.equal(cellAt(grid, total - 1, 'age'));
    expectInSight(focused());
    expect(scrollerOf(grid).scrollLeft).to.be.above(0);
    expect(boxOf(headerOf(grid, 'age')).x).to.equal(boxOf(focused()).x);

    window.scrollBy(0, 1500);
    await grid.whenSettled();
    await press('ArrowDown');
    expect(focused().part.contains('pinned-cell')).to.equal(true);
    expectInSight(focused());

    grid.scrollToIndex(654_321);
    await grid.whenSettled();
    expect(visibleIndexes(grid)[0]).to.equal(654_321);
    window.scrollBy(0, 64);
    await until(() => visibleIndexes(grid)[0] === 654_323);
    await press('Control+Home');
    expectInSight(focused());
  });

  it('follows the nearest ancestor that scrolls, through one that only clips', async () => {
    for (const inner of ['', 'overflow: hidden']) {
      const outer =
        'position: fixed; inset: 0 0 auto; height: 400px; padding: 20px; box-sizing: border-box; overflow: auto';
      const { grid, box } = await pageWith({ source: spySource(people(3000)) }, { outer, inner });
      expect(await grid.scrollToKey(2500)).to.equal(true);
      expectInSight(rowAt(grid, 2499), 400);
      box.scrollTop += 320;
      await until(() => visibleIndexes(grid).includes(2508));
      expect(boxOf(headerOf(grid, 'id')).top, inner).to.be.closeTo(BAR, 1);
      box.remove();
    }
  });

  it('scrolls the page while a range is dragged to the edge of the window', async () => {
    const { grid } = await pageWith({ items: people(2000), rangeSelection: true, selectionMode: 'none' });
    await drag(cellAt(grid, 0, 'id'), [100, innerHeight - 2], () => until(() => scrollY > 400));
    expect(visibleIndexes(grid)[0]).to.be.above(0);
  });

  it('is an option of the CRUD, whose form then opens in a dialog', async () => {
    const crud = await fixture('<x-crud label="People" layout="stacked" page-scroll column-menu></x-crud>');
    crud.source = people(2000);
    await until(() => crud.grid?.rowCount === 2000);
    await crud.grid.scrollToKey(1500);
    expect(scrollY).to.be.above(10_000);
    expect(boxOf(headerOf(crud.grid, 'name')).top).to.be.closeTo(0, 2);
    expect(crud.grid.columnMenu).to.equal(true);
    await crud.edit(1500);
    await until(() => crud.form.closest('x-dialog')?.open);
  });

  it('moves the page only for a reader who is at the grid, and can be switched off', async () => {
    const { grid } = await pageWith({ items: people(2000), pageSize: 1500 });
    expect(scrollY).to.equal(0);
    window.scrollTo(0, 20_000);
    await grid.whenSettled();
    await Object.assign(grid, { search: 'Person 1999' }).whenSettled();
    expectInSight(rowAt(grid, 0));

    await Object.assign(grid, { search: '' }).whenSettled();
    window.scrollTo(0, scrollY + boxOf(grid).bottom + 500);
    await grid.whenSettled();
    const before = scrollY;
    await Object.assign(grid, { sort: [{ path: 'age', direction: 'asc' }] }).whenSettled();
    expect(scrollY).to.equal(before);

    await Object.assign(grid, { pageScroll: false }).whenSettled();
    expect(boxOf(grid).height).to.be.closeTo(400, 2);
  });
});
