import { expect } from '@open-wc/testing';
import {
  buttonOf,
  clickIn,
  editableGrid,
  editorsOf,
  paste,
  pressIn,
  typeOver,
  wordsOf,
} from '../../../../../../test/support/grid-editing.js';
import { cellAt, columnTexts, gridWith, partsOf, people } from '../../../../../../test/support/grid.js';
import { recordEvents, type, until } from '../../../../../../test/support/input.js';
import { asksOnReload, workersOverRest } from '../../../../../../test/support/network.js';

const SHEET = { rowsAddable: true, editable: true, rangeSelection: true, selectionMode: 'none' };
const namesOf = (grid) => grid.items.map(({ name }) => name);
const workerGrid = (source) => gridWith({ ...SHEET, source, columns: ['name', 'salary'] });

async function typeRow(grid, ...texts) {
  if (editorsOf(grid).length === 0) await clickIn(grid, buttonOf(grid, 'Add row'));
  for (const [at, text] of texts.entries()) {
    if (at > 0) await pressIn(grid, 'Tab');
    await type(text);
  }
  await pressIn(grid, 'Enter');
}

describe('<x-grid rows-addable>', () => {
  it('adds typed rows to an array, checks them whole, and takes them back @all-browsers', async () => {
    const items = people(2);
    const grid = await editableGrid({ ...SHEET, items, baseFilter: { path: 'team', op: 'eq', value: 'Red' } });
    const added = recordEvents(grid, 'x-row-add');
    await clickIn(grid, cellAt(grid, 0, 'age'));
    await pressIn(grid, 'ArrowDown');
    await type('200');
    await pressIn(grid, 'Enter');
    expect(wordsOf(grid, 'new-row-bar')).to.match(/Name: .*Age: /);
    expect(asksOnReload()).to.equal(true);
    await typeRow(grid, 'Ada', '36');
    await typeRow(grid, 'Bo');
    await pressIn(grid, 'Escape');
    expect(added.map(({ item }) => item)).to.deep.equal([
      { id: 3, version: 1, name: 'Ada', age: 36, team: 'Red' },
      { id: 4, version: 1, name: 'Bo', age: null, team: 'Red' },
    ]);
    expect(columnTexts(grid, 'name')).to.deep.equal(['Person 1', 'Ada', 'Bo']);
    expect([items.length, asksOnReload()]).to.deep.equal([2, false]);
    await pressIn(grid, 'Control+z', 'Control+z', 'Control+y');
    expect(namesOf(grid)).to.deep.equal(['Person 1', 'Person 2', 'Ada']);
  });

  it('pastes past the end and into an empty grid, as one step', async () => {
    const grid = await editableGrid({ ...SHEET, items: people(2) });
    await clickIn(grid, cellAt(grid, 1, 'name'));
    await paste(grid, 'Ann\t30\nBen\t31\nCy\told\n\t\nDi\t33');
    expect(namesOf(grid)).to.deep.equal(['Person 1', 'Ann', 'Ben', 'Di']);
    expect(wordsOf(grid, 'edit-report')).to.match(/3 rows were saved. 1 row was not added.*Cy – Age: “old”/);
    await pressIn(grid, 'Control+z');
    expect(grid.items).to.deep.equal(people(2));

    grid.items = [];
    await grid.whenSettled();
    await clickIn(grid, buttonOf(grid, 'Add row'));
    await pressIn(grid, 'Escape');
    await paste(grid, 'Eve\t1\nFay\t2');
    expect(namesOf(grid)).to.deep.equal(['Eve', 'Fay']);
  });

  it('reveals a new row in its group, and says when a filter hides it', async () => {
    const filter = { path: 'age', op: 'gt', value: 10 };
    const grid = await editableGrid({ rowsAddable: true, editable: false, items: people(3), groupBy: 'age', filter });
    await typeRow(grid, 'Ada', '36');
    await until(() => partsOf(grid, 'body-cell').some((cell) => cell.textContent === 'Ada'));
    await typeRow(grid, 'Tot', '2');
    await until(() => wordsOf(grid, 'new-row-bar').startsWith('Tot was added, but is not among the rows'));
  });

  it('adds a root to a tree, with a key that no level has', async () => {
    const items = [{ id: 1, name: 'Top', children: [{ id: 7, name: 'Leaf' }] }];
    const grid = await gridWith({ rowsAddable: true, items, childrenPath: 'children', columns: ['name'] });
    await typeRow(grid, 'Next');
    expect(grid.items[1]).to.deep.equal({ id: 8, name: 'Next' });
    expect(columnTexts(grid, 'name')).to.deep.equal(['Top', 'Next']);
  });

  it('creates each row once though answers are lost, and undoes under the keys that the server gave', async () => {
    const network = workersOverRest({ count: 1 });
    const grid = await workerGrid(network.source);
    const added = async () => (await network.column('name')).slice(1);
    network.faults.push('lost');
    await typeRow(grid, 'Ada', '10');
    expect(wordsOf(grid, 'new-row-bar')).to.contain('Could not save');
    await pressIn(grid, 'Enter', 'Escape');
    expect(await added()).to.deep.equal(['Ada']);

    await typeOver(grid, 1, 'salary', '20', 'Enter');
    await pressIn(grid, 'Control+z', 'Control+z');
    expect(await added()).to.deep.equal([]);
    await pressIn(grid, 'Control+y', 'Control+y');
    expect((await network.column('salary')).slice(1)).to.deep.equal([20]);

    await clickIn(grid, buttonOf(grid, 'Add row'));
    await pressIn(grid, 'Escape');
    network.faults.push('lost');
    await paste(grid, 'Bo\t1\nCy\t2');
    expect(wordsOf(grid, 'edit-report')).to.contain('no answer for 2 rows');
    await paste(grid, 'Bo\t1\nCy\t2');
    expect(await added()).to.deep.equal(['Ada', 'Bo', 'Cy']);

    const { id, version } = (await network.store.fetch({ offset: 3, limit: 1 })).items[0];
    await network.store.update(id, { salary: 99 }, version);
    await pressIn(grid, 'Control+z');
    expect(await added()).to.deep.equal(['Ada', 'Cy']);
    expect(wordsOf(grid, 'edit-report')).to.contain('Cy – The row has been changed since it was added.');
  });

  it('offers only what the permissions allow', async () => {
    const { source } = workersOverRest({ count: 1 });
    const withRights = (rights) => workerGrid({ ...source, permissions: async () => rights });
    const barred = await withRights({ create: false });
    expect(partsOf(barred, 'new-row')).to.deep.equal([]);
    barred.remove();

    const grid = await withRights({ delete: false, readOnly: ['salary'] });
    await typeRow(grid, 'Ada');
    expect(editorsOf(grid)).to.have.length(1);
    expect(await grid.undo()).to.equal(false);
    expect(grid.rowCount).to.equal(2);
  });
});
