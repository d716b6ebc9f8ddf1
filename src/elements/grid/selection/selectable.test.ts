import { expect } from '@open-wc/testing';
import { cellAt, gridWith, headerOf, logged, partsOf, people, spySource } from '../../../../test/support/grid.js';
import { click, recordEvents, until } from '../../../../test/support/input.js';

const NOT_RED = { path: 'team', op: 'ne', value: 'Red' };
const isNotRed = ({ team }) => team !== 'Red';
const selectAllOf = (grid) => headerOf(grid, 'x-selection').querySelector('input');

async function selectedKeys(grid) {
  await grid.whenSettled();
  const keys = [];
  for await (const { id } of grid.allSelectedItems()) keys.push(id);
  return keys.sort((a, b) => a - b);
}

describe('<x-grid> rows that cannot be selected', () => {
  const cases = {
    'a function over an array': () => ({ items: people(6), selectable: isNotRed }),
    'a filter over an array': () => ({ items: people(6), selectable: NOT_RED }),
    'a filter over a source': () => ({ source: spySource(people(6)), selectable: NOT_RED }),
  };
  for (const [title, properties] of Object.entries(cases)) {
    it(`are left out of clicks, ranges and select-all, with ${title}`, async () => {
      const grid = await gridWith({ ...properties(), selectionMode: 'multi' });
      expect(cellAt(grid, 0, 'x-selection').querySelector('input').disabled).to.equal(true);
      await click(cellAt(grid, 0, 'name'));
      await click(cellAt(grid, 1, 'name'));
      await click(cellAt(grid, 4, 'name'), { keys: ['Shift'] });
      expect(await selectedKeys(grid)).to.deep.equal([2, 3, 5]);

      await click(selectAllOf(grid));
      expect([await selectedKeys(grid), selectAllOf(grid).checked]).to.deep.equal([[2, 3, 5, 6], true]);
      await click(selectAllOf(grid));
      expect(await selectedKeys(grid)).to.deep.equal([]);
    });
  }

  it('never has a function stand for rows of a source that it has not seen', async () => {
    const grid = await gridWith({ source: spySource(people(5000)), selectable: isNotRed, selectionMode: 'multi' });
    await click(selectAllOf(grid));
    await grid.whenSettled();
    expect(grid.selectedItems.filter(isNotRed)).to.have.length(grid.selection.keys.length);
    expect(selectAllOf(grid).indeterminate).to.equal(true);
    await click(selectAllOf(grid));
    expect(grid.selection).to.deep.equal({ keys: [] });
  });

  it('lets a group be selected and let go', async () => {
    const selectable = ({ id }) => id !== 3;
    const grid = await gridWith({ items: people(6), selectable, selectionMode: 'multi', groupBy: 'team' });
    for (const expected of [[6], []]) {
      await click(partsOf(grid, 'group-row')[0].querySelector('input'));
      expect(await selectedKeys(grid)).to.deep.equal(expected);
    }
  });

  it('keeps a single selection at a click on one, and still tells of the click and its keys', async () => {
    const grid = await gridWith({ items: people(3), selectable: NOT_RED, selection: { keys: [2] } });
    const clicks = recordEvents(grid, 'x-item-click');
    await click(cellAt(grid, 0, 'name'), { keys: ['Shift'] });
    await until(() => clicks.length);
    expect(clicks[0]).to.include({ key: 1, shiftKey: true, ctrlKey: false });
    expect(grid.selection).to.deep.equal({ keys: [2] });
  });

  it('reports a rule that fails, once, and allows nothing', async () => {
    const lines = await logged('error', async () => {
      const grid = await gridWith({ items: people(3), selectable: { path: 'team', op: 'like' } });
      expect(partsOf(grid, 'unselectable-row')).to.have.length(3);
    });
    expect(lines).to.have.length(1);
    expect(lines[0]).to.contain('like');
  });
});
