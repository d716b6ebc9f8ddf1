import { expect } from '@open-wc/testing';
import { html } from 'lit';
import {
  cellAt,
  gridWith,
  headerOf,
  indexOf,
  logged,
  partsOf,
  people,
  rowAt,
  scrollerOf,
  scrollTo,
  spySource,
  textOf,
} from '../../../../../test/support/grid.js';
import { click, focused, pointIn, press, recordEvents, type, until } from '../../../../../test/support/input.js';
import { outlineOf, places, toggleAt, treeWith } from '../../../../../test/support/tree.js';
import '../../../context-menu/index.js';

const setUp = (properties = {}) =>
  gridWith({
    items: people(200),
    columns: ['name', 'age'],
    detailsRenderer: ({ name }) => `About ${name}`,
    ...properties,
  });

async function panelsOf(grid) {
  await grid.whenSettled();
  return partsOf(grid, 'details').map((panel) => `${indexOf(grid, panel.parentElement)}: ${textOf(panel)}`);
}

const innerGrid = ({ id }) =>
  html`<x-grid label="Inner" auto-height .columns=${['name']} .items=${people(id + 2).slice(id)}></x-grid>`;

async function setUpNested() {
  const grid = await setUp({ detailsRenderer: innerGrid, detailsKeys: [1] });
  const inner = grid.querySelector('x-grid');
  await inner.whenSettled();
  await grid.whenSettled();
  return { grid, inner };
}

describe('row details', () => {
  it('open on a click, which closes the one before, and make room for themselves @all-browsers', async () => {
    const grid = await setUp();
    const changes = recordEvents(grid, 'x-details-change');
    await click(cellAt(grid, 3, 'name'));
    await click(cellAt(grid, 1, 'name'));
    expect(await panelsOf(grid)).to.deep.equal(['1: About Person 2']);
    expect(changes[1]).to.deep.equal({ keys: [2], opened: [2], closed: [4], fromUser: true });
    const [panel] = partsOf(grid, 'details');
    const topOf = (element) => element.getBoundingClientRect().top;
    expect(topOf(panel)).to.be.closeTo(cellAt(grid, 1, 'name').getBoundingClientRect().bottom, 1);
    expect(topOf(rowAt(grid, 2))).to.be.closeTo(panel.getBoundingClientRect().bottom, 2);
    expect(topOf(rowAt(grid, 4)) - topOf(rowAt(grid, 3))).to.equal(32);
    await expect(grid).to.be.accessible();
    await click(panel);
    expect(grid.isDetailsOpen(2)).to.equal(true);
    await click(cellAt(grid, 1, 'name'));
    expect(await panelsOf(grid)).to.be.empty;
  });

  it('can be left to their buttons, or to code', async () => {
    const grid = await setUp({ detailsToggle: 'button' });
    for (const [index, key] of [
      [5, 'name'],
      [2, 'x-details'],
      [0, 'x-details'],
    ])
      await click(cellAt(grid, index, key));
    expect([grid.detailsKeys, grid.selection.keys]).to.deep.equal([[3, 1], [6]]);
    await Object.assign(grid, { detailsToggle: 'none' }).whenSettled();
    await click(cellAt(grid, 0, 'name'));
    grid.closeDetails(3);
    grid.openDetails(2);
    expect(await panelsOf(grid)).to.deep.equal(['0: About Person 1', '1: About Person 2']);
    expect(partsOf(grid, 'details-toggle')).to.be.empty;
    grid.detailsRenderer = null;
    expect(await panelsOf(grid)).to.be.empty;
  });

  it('open by Enter or Space, and are entered by Tab and left by Escape @all-browsers', async () => {
    const grid = await setUp({ detailsRenderer: () => html`<input aria-label="Note" />` });
    cellAt(grid, 0, 'x-details').focus();
    await press('Enter');
    expect(grid.detailsKeys).to.deep.equal([1]);
    await press('ArrowDown', 'Space', 'Tab', 'Shift+Tab');
    expect([grid.detailsKeys, focused() === cellAt(grid, 1, 'x-details')]).to.deep.equal([[2], true]);
    await press('Tab', 'Tab');
    await type('a b');
    await press('ArrowUp');
    expect(focused().value).to.equal('a b');
    await press('Escape');
    expect(focused() === cellAt(grid, 1, 'x-details')).to.equal(true);
  });

  it('keep a draft and the focus through a scroll and a filter, and give the focus back on closing @all-browsers', async () => {
    const grid = await setUp({ detailsRenderer: () => html`<input aria-label="Note" />`, detailsKeys: [2] });
    const input = grid.querySelector('input');
    await click(input);
    await type('draft');
    await scrollTo(grid, { top: 4000 });
    await scrollTo(grid, { top: 0 });
    await Object.assign(grid, { filter: ({ id }) => id > 1 }).whenSettled();
    expect([focused() === input, input.value]).to.deep.equal([true, 'draft']);
    grid.closeDetails();
    await grid.whenSettled();
    expect([input.isConnected, focused().role]).to.deep.equal([false, 'gridcell']);
  });

  it('follow their record in a source, and are made only while in view', async () => {
    const calls = [];
    const detailsRenderer = {
      create: () => {
        calls.push('create');
        return document.createElement('p');
      },
      update: (node, { name }) => {
        node.textContent = name;
      },
      destroy: () => calls.push('destroy'),
    };
    const grid = await setUp({ source: spySource(people(500)), detailsRenderer, detailsKeys: [2, 500] });
    expect(await panelsOf(grid)).to.deep.equal(['1: Person 2']);
    grid.refreshItem({ id: 2, name: 'Ada' });
    expect(await panelsOf(grid)).to.deep.equal(['1: Ada']);
    grid.sort = [{ path: 'name', direction: 'desc' }];
    expect(await panelsOf(grid)).to.deep.equal(['0: Person 500']);
    expect(calls.toSorted()).to.deep.equal(['create', 'create', 'destroy']);
  });

  it('come into view when they open on the last row, and stay there as the columns scroll @all-browsers', async () => {
    const columns = [{ path: 'name', width: 1500 }];
    const grid = await setUp({ columns, detailsRenderer: () => html`<div style="height: 120px"></div>` });
    grid.scrollToIndex(199);
    await grid.whenSettled();
    // By keys, since WebKit's scrollbar lies over this row.
    cellAt(grid, 199, 'x-details').focus();
    await press('Space');
    await grid.whenSettled();
    await scrollTo(grid, { left: 500 });
    const [panel, view] = [partsOf(grid, 'details')[0], scrollerOf(grid)].map((each) => each.getBoundingClientRect());
    expect(panel.bottom).to.be.at.most(view.bottom + 1);
    expect(panel.left).to.be.closeTo(view.left, 1);
  });

  it('show a renderer that throws as a failed panel', async () => {
    const lines = await logged('error', async () => {
      const grid = await setUp({ detailsRenderer: ({ missing }) => missing.name, detailsKeys: [1] });
      expect(partsOf(grid, 'failed-cell')).to.deep.equal(partsOf(grid, 'details')).and.have.length(1);
    });
    expect(lines).to.have.length(1);
  });

  it('work in a tree, whose arrows leave them alone', async () => {
    const grid = await treeWith({ items: places(), parentPath: 'up', detailsRenderer: ({ name }) => name });
    await click(cellAt(grid, 1, 'id'));
    await click(toggleAt(grid, 0));
    expect(await outlineOf(grid)).to.equal('Europe- .Norway+ .Malta Asia+ Antarctica');
    expect(await panelsOf(grid)).to.deep.equal(['3: Asia']);
  });

  it('hold a grid whose clicks and keys are its own', async () => {
    const { grid, inner } = await setUpNested();
    await click(cellAt(inner, 0, 'name'));
    await press('ArrowDown', 'Space');
    expect([inner.selection.keys, grid.selection.keys, grid.detailsKeys]).to.deep.equal([[3], [], [1]]);
    expect(rowAt(grid, 1).getBoundingClientRect().top).to.be.above(inner.getBoundingClientRect().bottom);
    await press('Escape');
    expect(rowAt(grid, 0).contains(focused())).to.equal(true);
    await press('Tab', 'Tab');
    expect(textOf(focused())).to.equal('Person 3');
  });
});

describe('a context menu on a grid', () => {
  function menuFor(grid) {
    const menu = Object.assign(document.createElement('x-context-menu'), { target: grid, label: 'Row' });
    menu.items = ({ section, item, column }) => section === 'body' && [{ label: `${column.path} of ${item.name}` }];
    document.querySelector('x-grid').after(menu);
    return menu;
  }
  const labelOf = (menu) => menu.shadowRoot.querySelector('[role=menuitem]')?.textContent.trim();
  /** A real right click that is declined would open the browser's own menu. */
  function declines(element) {
    const [clientX, clientY] = pointIn(element);
    const init = { clientX, clientY, button: 2, bubbles: true, composed: true, cancelable: true };
    return element.dispatchEvent(new MouseEvent('contextmenu', init));
  }

  it('depends on the row and the column, by mouse and by keys, and declines on the header @all-browsers', async () => {
    const grid = await setUp();
    const menu = menuFor(grid);
    await click(cellAt(grid, 2, 'age'), { button: 'right' });
    expect(await until(() => labelOf(menu))).to.equal('age of Person 3');
    await press('Escape', 'ArrowDown', 'ArrowLeft', 'Shift+F10');
    expect(await until(() => labelOf(menu))).to.equal('name of Person 4');
    await press('Enter');
    expect([focused() === cellAt(grid, 3, 'name'), grid.detailsKeys]).to.deep.equal([true, []]);
    expect(declines(headerOf(grid, 'name'))).to.equal(true);
  });

  it('never takes a row of a nested grid for one of its own', async () => {
    const { grid, inner } = await setUpNested();
    const outerMenu = menuFor(grid);
    await outerMenu.updateComplete;
    expect(declines(cellAt(inner, 0, 'name'))).to.equal(true);
    const innerMenu = menuFor(inner);
    await click(cellAt(inner, 0, 'name'), { button: 'right' });
    expect([await until(() => labelOf(innerMenu)), outerMenu.opened]).to.deep.equal(['name of Person 2', false]);
  });

  it('declines on a row that is still loading', async () => {
    const source = spySource(people(5000));
    const grid = await setUp({ source });
    await menuFor(grid).updateComplete;
    source.holding = true;
    grid.scrollToIndex(3000);
    await until(() => rowAt(grid, 3000));
    expect(declines(cellAt(grid, 3000, 'name'))).to.equal(true);
  });
});
