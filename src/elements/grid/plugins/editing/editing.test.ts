import { expect } from '@open-wc/testing';
import { deferred } from '../../../../../test/support/cleanup.js';
import {
  buttonOf,
  clickIn,
  editableGrid,
  editorsOf,
  messageOf,
  person,
  pressIn,
  repository,
  typeOver,
  wordsOf,
} from '../../../../../test/support/grid-editing.js';
import {
  cellAt,
  columnTexts,
  gridWith,
  people,
  rowTexts,
  scrollerOf,
  scrollTo,
  textOf,
} from '../../../../../test/support/grid.js';
import { focused, press, recordEvents, type, until } from '../../../../../test/support/input.js';
import { arraySource } from '../../../../data/index.js';
import { defineModel } from '../../../../model/index.js';

const textAt = (grid, index, key) => textOf(cellAt(grid, index, key));
const hasFocus = (grid, index, key) => cellAt(grid, index, key).matches(':focus-within');

describe('<x-grid> editing by cell', () => {
  it('starts with Enter, F2 or typing, and gives new items without touching the old @all-browsers', async () => {
    const items = Object.freeze(people(5).map(Object.freeze));
    const grid = await editableGrid({ items });
    const edits = recordEvents(grid, 'x-cell-edit');
    await clickIn(grid, cellAt(grid, 0, 'name'));
    await pressIn(grid, 'Enter');
    await type('Ada');
    await pressIn(grid, 'Enter', 'ArrowDown', 'F2');
    await type('x');
    await pressIn(grid, 'Enter', 'ArrowRight');
    await type('41');
    await pressIn(grid, 'Enter');
    expect(edits.map(({ key, column, value, previousValue }) => [key, column, value, previousValue])).to.deep.equal([
      [1, 'name', 'Ada', 'Person 1'],
      [2, 'name', 'Person 2x', 'Person 2'],
      [2, 'age', 41, 27],
    ]);
    expect(focused() === cellAt(grid, 1, 'age')).to.equal(true);
    expect(grid.items[1]).to.deep.equal({ id: 2, name: 'Person 2x', team: 'Green', age: 41 });
    grid.refresh();
    await grid.whenSettled();
    expect(textAt(grid, 0, 'name')).to.equal('Ada');
  });

  it('shows the first array again when it is given back', async () => {
    const items = people(3);
    const grid = await editableGrid({ items });
    await typeOver(grid, 0, 'name', 'Ada', 'Enter');
    grid.items = items;
    await grid.whenSettled();
    expect(textAt(grid, 0, 'name')).to.equal('Person 1');
  });

  it('moves on with Tab, past what cannot be edited, and cancels with Escape @all-browsers', async () => {
    const grid = await editableGrid({
      columns: [{ path: 'name', frozen: true }, 'id', { path: 'age', editable: ({ id }) => id !== 2 }],
    });
    cellAt(grid, 0, 'name').focus();
    await type('Ada');
    for (const text of ['33', 'Bo', 'Cy']) {
      await press('Tab');
      await type(text);
    }
    await pressIn(grid, 'Shift+Tab');
    expect(hasFocus(grid, 1, 'name')).to.equal(true);
    await type('Dropped');
    await pressIn(grid, 'Escape');
    expect([0, 1, 2].map((index) => rowTexts(grid, index))).to.deep.equal([
      ['Ada', '1', '33'],
      ['Bo', '2', '27'],
      ['Cy', '3', '34'],
    ]);
  });

  it('keeps an invalid value in its editor, with the message', async () => {
    const grid = await editableGrid();
    await typeOver(grid, 0, 'age', '130', 'Tab');
    expect(messageOf(grid)).to.contain('120');
    expect(focused().value).to.equal('130');
    await clickIn(grid, cellAt(grid, 5, 'name'));
    expect(editorsOf(grid)[0].value).to.equal(130);
    expect(await grid.commitEdit()).to.equal(false);
    await grid.startEdit(1, 'age');
    await type('13');
    await clickIn(grid, cellAt(grid, 5, 'name'));
    expect(textAt(grid, 0, 'age')).to.equal('13');
  });

  it('takes rules and editors from a column, with no model', async () => {
    const check = async (name) => (name === 'root' ? 'That name is taken.' : undefined);
    const columns = [
      { path: 'name', editable: true, rules: { check } },
      { path: 'team', editable: true, editor: () => document.createElement('input') },
      'age',
    ];
    const grid = await gridWith({ items: people(3), columns });
    await typeOver(grid, 0, 'name', 'root', 'Enter');
    expect(messageOf(grid)).to.equal('That name is taken.');
    await pressIn(grid, 'Escape');
    await typeOver(grid, 0, 'team', 'Pink', 'Enter');
    expect(grid.items[0]).to.include({ name: 'Person 1', team: 'Pink' });
    expect(await grid.startEdit(1, 'age')).to.equal(false);
  });

  it('has an editor for each type @all-browsers', async () => {
    const maker = defineModel({ name: 'maker', title: 'name', fields: { name: { type: 'text' } } });
    const model = defineModel({
      name: 'part',
      fields: {
        price: { type: 'decimal', scale: 2 },
        due: { type: 'date' },
        sold: { type: 'boolean' },
        size: { type: 'enum', values: ['small', 'large'] },
        makerId: { type: 'reference', to: () => maker },
      },
    });
    const makers = arraySource(
      [
        { id: 1, name: 'Acme' },
        { id: 2, name: 'Bolt' },
      ],
      maker,
    );
    const source = arraySource(
      [{ id: 1, price: '1.00', due: '2026-01-31', sold: false, size: 'small', makerId: 1 }],
      model,
      { related: { makerId: makers } },
    );
    const grid = await gridWith({ source, editable: true });
    await typeOver(grid, 0, 'price', '2.5', 'Tab');
    await type('3/4/2027');
    await pressIn(grid, 'Tab', 'Space', 'Tab', 'l', 'Enter');
    await typeOver(grid, 0, 'makerId', 'Bolt', 'Enter');
    await until(() => editorsOf(grid)[0]?.value !== null);
    await grid.commitEdit();
    await grid.whenSettled();
    expect(await source.get(1)).to.include({ price: '2.50', due: '2027-03-04', sold: true, size: 'large', makerId: 2 });
    expect(textAt(grid, 0, 'makerId')).to.equal('Bolt');
  });

  it('keeps a draft that is scrolled far away and back @all-browsers', async () => {
    const grid = await editableGrid({ items: people(5000) });
    await typeOver(grid, 1, 'name', 'Dra');
    await scrollTo(grid, { top: 100_000 });
    await scrollTo(grid, { top: 0 });
    await type('ft');
    await pressIn(grid, 'Enter');
    expect(textAt(grid, 1, 'name')).to.equal('Draft');
  });

  it('reveals a row that is half in view, and stays open @all-browsers', async () => {
    const grid = await editableGrid();
    await scrollTo(grid, { top: 16 });
    cellAt(grid, 0, 'name').focus({ preventScroll: true });
    await pressIn(grid, 'F2');
    expect(scrollerOf(grid).scrollTop).to.equal(0);
    expect(editorsOf(grid)[0].matches(':focus-within')).to.equal(true);
  });

  it('neither commits nor cancels while an input method is composing @all-browsers', async () => {
    const grid = await editableGrid();
    await typeOver(grid, 0, 'name', 'ni');
    for (const key of ['Enter', 'Escape']) {
      for (const sign of [{ isComposing: true }, { keyCode: 229 }])
        focused().dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true, composed: true, ...sign }));
    }
    await grid.whenSettled();
    expect([focused().value, grid.items[0].name]).to.deep.equal(['ni', 'Person 1']);
  });
});

describe('<x-grid> editing by row', () => {
  it('writes each field as it is left, and ends with Escape or a click on another row @all-browsers', async () => {
    const grid = await editableGrid({ editMode: 'row' });
    await typeOver(grid, 0, 'name', 'Ada', 'Tab');
    expect([editorsOf(grid).length, grid.items[0].name]).to.deep.equal([3, 'Ada']);
    await type('99');
    await pressIn(grid, 'Escape');
    expect(rowTexts(grid, 0)).to.deep.equal(['Ada', '20', 'Red']);
    await typeOver(grid, 1, 'age', '50');
    await clickIn(grid, cellAt(grid, 4, 'name'));
    expect(rowTexts(grid, 1)).to.deep.equal(['Person 2', '50', 'Green']);
  });

  it('holds a buffered row until Save, and saves all of it or none', async () => {
    const source = repository();
    const grid = await editableGrid({ source, editMode: 'row', editBuffered: true });
    await typeOver(grid, 0, 'name', 'Ada', 'Tab');
    await type('130');
    expect(await grid.startEdit(5)).to.equal(false);
    await grid.whenSettled();
    expect(wordsOf(grid, 'edit-bar')).to.contain('Save or cancel your changes to Person 1 first.');
    await clickIn(grid, buttonOf(grid, 'Save'));
    expect([source.updates.length, focused().value]).to.deep.equal([0, '130']);
    await pressIn(grid, 'End', 'Backspace', 'Tab', 'Tab', 'Enter');
    expect(source.updates).to.deep.equal([[1, { name: 'Ada', age: 13 }, 1]]);
    await typeOver(grid, 1, 'name', 'Dropped');
    await clickIn(grid, buttonOf(grid, 'Cancel'));
    expect([textAt(grid, 1, 'name'), source.updates.length]).to.deep.equal(['Person 2', 1]);
  });

  it('keeps a buffered draft whose row is filtered out', async () => {
    const grid = await editableGrid({ editMode: 'row', editBuffered: true });
    await typeOver(grid, 0, 'name', 'Ada');
    grid.filter = { path: 'team', op: 'eq', value: 'Blue' };
    await grid.whenSettled();
    expect(wordsOf(grid, 'edit-bar')).to.contain('Your changes to Person 1 are not saved.');
    await clickIn(grid, buttonOf(grid, 'Save'));
    expect(grid.items.filter(({ name }) => name === 'Ada').map(({ id }) => id)).to.deep.equal([1]);
  });
});

describe('<x-grid> editing over a repository', () => {
  it('lets the user go on while it saves, each save with the version that the last one left', async () => {
    const source = repository();
    let answer;
    const answered = new Promise((resolve) => {
      answer = resolve;
    });
    source.beforeUpdate = () => answered;
    const grid = await editableGrid({ source });
    await typeOver(grid, 0, 'name', 'Ada');
    await press('Tab');
    await type('33');
    await press('Enter');
    answer();
    await grid.whenSettled();
    expect(source.updates).to.deep.equal([
      [1, { name: 'Ada' }, 1],
      [1, { age: 33 }, 2],
    ]);
    expect(rowTexts(grid, 0)).to.deep.equal(['Ada', '33', 'Red']);
  });

  it('shows a refused save on the cell, keeps the draft, and tries again', async () => {
    const source = repository();
    source.beforeUpdate = () => Promise.reject(new Error('The server is down.'));
    const grid = await editableGrid({ source });
    const edits = recordEvents(grid, 'x-cell-edit');
    await typeOver(grid, 0, 'name', 'Ada', 'Enter');
    expect([messageOf(grid), focused().value, edits.length]).to.deep.equal([
      'Could not save. The server is down.',
      'Ada',
      0,
    ]);
    source.beforeUpdate = undefined;
    await pressIn(grid, 'Enter');
    expect((await source.get(1)).name).to.equal('Ada');
  });

  it('leaves a new sort at its top when a save is refused meanwhile', async () => {
    const source = repository(500);
    const grid = await editableGrid({ source });
    await scrollTo(grid, { top: 300 * 32 });
    const [save, page] = [deferred(), deferred()];
    source.beforeUpdate = () => save.promise;
    await typeOver(grid, 302, 'name', 'Ada');
    const saving = grid.commitEdit();
    source.fetch = (query) => page.promise.then(() => source.inner.fetch(query));
    grid.sort = [{ path: 'age', direction: 'asc' }];
    await until(() => source.updates.length);
    save.reject(new Error('The server is down.'));
    expect(await saving).to.equal(false);
    page.resolve();
    await grid.whenSettled();
    expect(scrollerOf(grid).scrollTop).to.equal(0);
    expect(wordsOf(grid, 'edit-bar')).to.contain('Your changes to Person 303 are not saved.');
  });

  it("tells of someone else's change before it overwrites it", async () => {
    const source = repository();
    const grid = await editableGrid({ source });
    await source.inner.update(1, { name: 'Theirs' }, 1);
    await typeOver(grid, 0, 'name', 'Mine', 'Enter');
    expect(messageOf(grid)).to.contain('“Theirs”');
    await pressIn(grid, 'Enter');
    expect((await source.get(1)).name).to.equal('Mine');
  });

  it('offers no editor over a source that cannot update', async () => {
    const grid = await editableGrid({ source: { model: person, fetch: repository().fetch } });
    expect(await grid.startEdit(1)).to.equal(false);
  });
});

describe('<x-grid> editing with other features', () => {
  for (const kind of ['an array', 'keyless items', 'a repository']) {
    it(`changes one record of a sorted, filtered view of ${kind}, and leaves its row in place`, async () => {
      const source = kind === 'a repository' ? repository() : undefined;
      const items = people(30).map(({ id, ...rest }) => (kind === 'keyless items' ? rest : { id, ...rest }));
      const query = { sort: [{ path: 'age', direction: 'desc' }], filter: { path: 'team', op: 'eq', value: 'Blue' } };
      const grid = await editableGrid({ items, source, ...query });
      const name = textAt(grid, 1, 'name');
      await typeOver(grid, 1, 'age', '1', 'Enter');
      expect(rowTexts(grid, 1)).to.deep.equal([name, '1', 'Blue']);
      const after = source ? (await source.fetch({ offset: 0, limit: 30 })).items : grid.items;
      expect(after.map(({ age }) => age)).to.deep.equal(items.map((item) => (item.name === name ? 1 : item.age)));
      grid.sort = [{ path: 'age', direction: 'asc' }];
      await grid.whenSettled();
      expect(textAt(grid, 0, 'name')).to.equal(name);
    });

    it(`brings the groups and totals of ${kind} up to date`, async () => {
      const items = people(6).map(({ id, ...rest }) => (kind === 'keyless items' ? rest : { id, ...rest }));
      const source = kind === 'a repository' ? repository(6) : undefined;
      const columns = ['name', { path: 'age', aggregate: 'sum' }];
      const grid = await editableGrid({ items, source, columns, groupBy: 'team', expandedGroupLevels: 1 });
      await typeOver(grid, 2, 'age', '100', 'Tab');
      expect(hasFocus(grid, 4, 'name')).to.equal(true);
      expect(textAt(grid, 0, 'age')).to.equal('134');
      expect(wordsOf(grid, 'totals-row')).to.contain('270');
      await type('Ada');
      await pressIn(grid, 'Enter');
      expect(textAt(grid, 4, 'name')).to.equal('Ada');
    });
  }

  it('writes into a nested tree, at any depth', async () => {
    const items = [{ id: 1, name: 'Root', children: [{ id: 2, name: 'Branch', children: [{ id: 3, name: 'Leaf' }] }] }];
    const grid = await gridWith({
      items,
      childrenPath: 'children',
      columns: ['name'],
      editable: true,
      expansion: { except: [] },
    });
    await typeOver(grid, 2, 'name', 'Bud', 'Enter');
    await typeOver(grid, 0, 'name', 'Stem', 'Enter');
    grid.refresh();
    await grid.whenSettled();
    expect(columnTexts(grid, 'name')).to.deep.equal(['Stem', 'Branch', 'Bud']);
    await grid.undo();
    await grid.undo();
    expect(grid.items).to.deep.equal(items);
  });

  it('keeps an open editor, with its caret, while live changes move its row @all-browsers', async () => {
    const grid = await editableGrid({ items: people(5), sort: [{ path: 'age', direction: 'asc' }] });
    await typeOver(grid, 1, 'name', 'Aa', 'ArrowLeft');
    await grid.applyChanges({ add: [{ id: 9, name: 'New', age: 1 }], update: [{ ...grid.items[1], age: 90 }] });
    await grid.whenSettled();
    await type('d');
    await pressIn(grid, 'Enter');
    expect(rowTexts(grid, 5)).to.deep.equal(['Ada', '90', 'Green']);
    expect(hasFocus(grid, 5, 'name')).to.equal(true);
    await typeOver(grid, 5, 'age', '0', 'Enter');
    await grid.applyChanges({ remove: [9] });
    await grid.whenSettled();
    expect(rowTexts(grid, 0)).to.deep.equal(['Ada', '0', 'Green']);
  });

  it('drops its editors when editing is switched off', async () => {
    const grid = await editableGrid();
    await typeOver(grid, 0, 'name', 'Ada');
    grid.editable = false;
    await grid.whenSettled();
    expect(textAt(grid, 0, 'name')).to.equal('Person 1');
  });
});
