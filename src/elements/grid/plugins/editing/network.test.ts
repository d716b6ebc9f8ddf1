import { expect } from '@open-wc/testing';
import { clickIn, editorsOf, messageOf, pressIn, typeOver, wordsOf } from '../../../../../test/support/grid-editing.js';
import { cellAt, columnTexts, gridWith, partsOf } from '../../../../../test/support/grid.js';
import { press, recordEvents, type, until } from '../../../../../test/support/input.js';
import { asksOnReload, workersOverRest } from '../../../../../test/support/network.js';
import { arraySource } from '../../../../data/index.js';

async function gridOver(options = {}, properties = {}) {
  const network = workersOverRest(options);
  const grid = await gridWith({ source: network.source, columns: ['name', 'salary'], editable: true, ...properties });
  return { grid, network };
}

describe('<x-grid> editing over a network', () => {
  it('stores the old value again after a lost answer', async () => {
    const { grid, network } = await gridOver({ count: 1 });
    network.faults.push('lost');
    await typeOver(grid, 0, 'salary', '9999', 'Enter');
    expect(messageOf(grid)).to.contain('not confirmed');
    await press('Control+a');
    await type('2000');
    await pressIn(grid, 'Enter');
    expect([await network.column('salary'), editorsOf(grid)]).to.deep.equal([[2000], []]);
  });

  it('shows what was stored when the user gives up after a lost answer', async () => {
    const { grid, network } = await gridOver({ count: 1, knowsKeys: false });
    network.faults.push('lost');
    await typeOver(grid, 0, 'name', 'Ada', 'Enter');
    expect(messageOf(grid)).to.contain('may have been stored');
    await pressIn(grid, 'Escape');
    await until(() => columnTexts(grid, 'name')[0] === 'Ada');
  });

  it('gives up waiting, and tries again with the same key', async () => {
    const { grid, network } = await gridOver({ count: 1 }, { saveTimeout: 1 });
    network.faults.push('silent');
    await typeOver(grid, 0, 'name', 'Ada', 'Enter');
    expect(messageOf(grid)).to.contain('no answer in time');
    grid.saveTimeout = 0;
    await pressIn(grid, 'Enter');
    expect([await network.column('name'), new Set(network.writes).size]).to.deep.equal([['Ada'], 1]);
  });

  it('offers both values by keyboard, and does not overwrite when the user clicks elsewhere', async () => {
    const { grid, network } = await gridOver();
    await network.store.update(1, { name: 'Theirs' }, 1);
    await typeOver(grid, 0, 'name', 'Mine', 'Enter');
    expect(wordsOf(grid, 'conflict')).to.contain('Your value Mine Current value Theirs');
    await clickIn(grid, cellAt(grid, 2, 'salary'));
    await clickIn(grid, editorsOf(grid)[0]);
    await pressIn(grid, 'Tab', 'ArrowRight');
    expect(editorsOf(grid)[0].value).to.equal('Theirs');
    await pressIn(grid, 'Enter');
    expect([columnTexts(grid, 'name')[0], network.writes.length, partsOf(grid, 'conflict')]).to.deep.equal([
      'Theirs',
      1,
      [],
    ]);
  });

  it('asks on a reload while a cell has a draft', async () => {
    const { grid } = await gridOver();
    await grid.startEdit(1, 'name');
    expect(asksOnReload()).to.equal(false);
    await type('Ada');
    expect(asksOnReload()).to.equal(true);
    await pressIn(grid, 'Enter');
    expect(asksOnReload()).to.equal(false);
  });

  it('clears and undoes 1,200 rows in batches, and counts truly after a lost answer', async () => {
    const { grid, network } = await gridOver({ count: 1200 }, { rangeSelection: true });
    const batches = recordEvents(grid, 'x-batch-edit');
    await clickIn(grid, cellAt(grid, 0, 'salary'));
    network.faults.push(undefined, 'lost');
    await pressIn(grid, 'Control+Shift+ArrowDown', 'Delete');
    expect([batches[0].saved.length, new Set(await network.column('salary'))]).to.deep.equal([1200, new Set([null])]);
    await pressIn(grid, 'Control+z');
    expect([network.writes.length, new Set(await network.column('salary'))]).to.deep.equal([4, new Set([2000])]);
  });

  it("does not undo over someone else's change where records have no version", async () => {
    const source = arraySource([1, 2].map((id) => ({ id, name: 'Old' })));
    const grid = await gridWith({ source, columns: ['name'], editable: true, rangeSelection: true });
    await clickIn(grid, cellAt(grid, 0, 'name'));
    await pressIn(grid, 'Shift+ArrowDown', 'Delete');
    await source.update(1, { name: 'Theirs' });
    await pressIn(grid, 'Control+z');
    expect([(await source.get(1)).name, columnTexts(grid, 'name')]).to.deep.equal(['Theirs', ['Theirs', 'Old']]);
    expect(wordsOf(grid, 'edit-report')).to.contain('1 cell was left unchanged');
  });

  it('keeps a late refusal off the cell that Enter has moved to', async () => {
    const { grid, network } = await gridOver({}, { rangeSelection: true });
    network.faults.push('lost');
    await typeOver(grid, 1, 'name', 'Ada', 'Enter');
    const message = grid.shadowRoot.querySelector(':popover-open').getBoundingClientRect();
    const cell = cellAt(grid, 2, 'name').getBoundingClientRect();
    expect(message.bottom <= cell.top || message.left > cell.right - 10).to.equal(true);
  });

  it('says which cells are uncertain when the rows cannot be read either', async () => {
    const { grid, network } = await gridOver({}, { rangeSelection: true });
    await clickIn(grid, cellAt(grid, 0, 'salary'));
    network.isDown = true;
    await pressIn(grid, 'Shift+ArrowDown', 'Delete');
    expect(wordsOf(grid, 'edit-report')).to.match(/^2 cells may or may not have been saved/);
  });
});
