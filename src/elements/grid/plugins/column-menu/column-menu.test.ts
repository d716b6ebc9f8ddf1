import { expect } from '@open-wc/testing';
import {
  columnTexts,
  gridWith,
  headerOf,
  headerTexts,
  partsOf,
  people,
  spySource,
  textOf,
} from '../../../../../test/support/grid.js';
import { click, focused, hover, press, recordEvents, type, until } from '../../../../../test/support/input.js';

const itemsOf = (grid) =>
  [...grid.shadowRoot.querySelector('.menu-of-column').shadowRoot.querySelectorAll('[role^=menuitem]')].filter((item) =>
    item.checkVisibility(),
  );

async function openMenu(grid, key) {
  await hover(headerOf(grid, key));
  await click(headerOf(grid, key).querySelector('[part~=menu-button]'));
}

async function choose(grid, key, ...labels) {
  await openMenu(grid, key);
  for (const label of labels) {
    const find = () => itemsOf(grid).find((item) => textOf(item) === label);
    await until(find);
    await click(find());
  }
  await grid.whenSettled();
}

describe('<x-grid column-menu>', () => {
  for (const [kind, rows] of Object.entries({ array: () => people(6), source: () => spySource(people(6)) })) {
    it(`sorts, filters, groups and totals over an ${kind}`, async () => {
      const grid = await gridWith({ items: rows(), columnMenu: true });
      const events = recordEvents(grid, 'x-state-change');
      await choose(grid, 'age', 'Sort descending');
      expect(columnTexts(grid, 'age')[0]).to.equal('55');
      await choose(grid, 'age', 'Sort descending');
      expect(grid.sort).to.deep.equal([]);

      await choose(grid, 'age', 'Total', 'Sum');
      await choose(grid, 'team', 'Filter…');
      await until(() => focused().matches('input'));
      await type('red');
      await until(() => grid.rowCount === 2);
      await grid.whenSettled();
      expect(partsOf(grid, 'totals-cell').map(textOf).join('')).to.contain('61');

      await choose(grid, 'team', 'Group by Team');
      expect(partsOf(grid, 'group-label').map(textOf)).to.deep.equal(['Red']);
      expect(events.every(({ fromUser }) => fromUser)).to.equal(true);
    });
  }

  it('freezes, fits and hides, and another grid opens that state', async () => {
    const grid = await gridWith({ items: people(3), columnMenu: true });
    await choose(grid, 'team', 'Freeze', 'At the start');
    await choose(grid, 'id', 'Freeze', 'At the end');
    const before = headerOf(grid, 'name').offsetWidth;
    await choose(grid, 'name', 'Fit to content');
    await choose(grid, 'age', 'Hide column');
    expect(headerOf(grid, 'name').offsetWidth).to.be.below(before);
    await until(() => grid.matches(':focus-within'));
    const state = JSON.parse(JSON.stringify(grid.state));
    await choose(grid, 'name', 'Reset columns');
    expect(headerTexts(grid)).to.deep.equal(['Id', 'Name', 'Team', 'Age']);

    const other = await gridWith({ items: people(3), state: { ...state, aggregates: { name: 'sum' } } });
    expect(headerTexts(other)).to.deep.equal(['Team', 'Name', 'Id']);
    expect(partsOf(other, 'totals-row')).to.deep.equal([]);
    other.updateColumn('team', { frozen: false });
    await other.whenSettled();
    expect(headerTexts(other)).to.deep.equal(['Name', 'Team', 'Id']);
  });

  it('works by keyboard, and offers only what the column can do @all-browsers', async () => {
    const { fetch } = spySource(people(3));
    const columns = [
      { path: 'name', sortable: false, filter: 'none' },
      { path: 'age', menu: false },
    ];
    const grid = await gridWith({ source: { fetch }, columns, columnMenu: true });
    expect(partsOf(grid, 'menu-button')).to.have.length(1);
    await click(headerOf(grid, 'name'));
    await press('Alt+ArrowDown');
    await until(() => itemsOf(grid).length);
    expect(itemsOf(grid).map(textOf)).to.deep.equal([
      'Freeze',
      'Fit to content',
      'Hide column',
      'Choose columns',
      'Reset columns',
    ]);
    await expect(grid).to.be.accessible();

    await press('ArrowRight', 'ArrowDown', 'Enter');
    await until(() => String(headerTexts(grid)) === 'Age,Name' && focused() === headerOf(grid, 'name'));
  });
});
