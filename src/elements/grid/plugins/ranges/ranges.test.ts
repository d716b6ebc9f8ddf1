import { expect, fixture } from '@open-wc/testing';
import {
  buttonOf,
  clickIn,
  editableGrid,
  paste,
  pressIn,
  repository,
  typeOver,
  wordsOf,
} from '../../../../../test/support/grid-editing.js';
import {
  cellAt,
  columnTexts,
  gridWith,
  partsOf,
  people,
  rowTexts,
  scrollerOf,
  textOf,
} from '../../../../../test/support/grid.js';
import { drag, pointIn, press, recordEvents, type, until } from '../../../../../test/support/input.js';
import { defineModel } from '../../../../model/index.js';
import { readCells, writeCells } from './clipboard-text.js';

const sheet = (properties = {}, ...rest) =>
  editableGrid({ rangeSelection: true, selectionMode: 'none', ...properties }, ...rest);
const selected = (grid) => partsOf(grid, 'range-cell').map(textOf);
const ages = (grid, count) => columnTexts(grid, 'age').slice(0, count);

async function select(grid, [index, key], to = undefined) {
  await clickIn(grid, cellAt(grid, index, key));
  if (to) await clickIn(grid, cellAt(grid, ...to), { keys: ['Shift'] });
}

async function clipboard() {
  const area = await fixture('<textarea style="position: fixed; top: 0"></textarea>');
  let html;
  area.addEventListener('paste', ({ clipboardData }) => {
    html = clipboardData.getData('text/html');
  });
  area.focus();
  await press('Control+v');
  area.hidden = true;
  return { text: area.value, html };
}

describe('<x-grid> ranges', () => {
  it('copies a percentage with its sign, which a paste of one above 100% needs', async () => {
    const model = defineModel({ name: 'rise', fields: { rate: { type: 'number', percent: true } } });
    const items = [1.5, 0].map((rate, id) => ({ id, rate }));
    const grid = await gridWith({ model, items, columns: ['rate'], editable: true, rangeSelection: true });
    await select(grid, [0, 'rate']);
    await press('Control+c');
    await select(grid, [1, 'rate']);
    await pressIn(grid, 'Control+v');
    await until(() => grid.items[1].rate === 1.5);
  });

  it('selects by drag, Shift and click, or Shift and arrows, and sums exactly @all-browsers', async () => {
    const items = [0.1, 0.2, null, 0.3].map((price, id) => ({ id, name: 'abcd'[id], price }));
    const grid = await gridWith({ items, columns: [{ path: 'name', frozen: true }, 'price'], rangeSelection: true });
    await drag(cellAt(grid, 0, 'name'), cellAt(grid, 1, 'price'));
    await grid.whenSettled();
    expect(selected(grid)).to.deep.equal(['a', '0.1', 'b', '0.2']);
    expect(wordsOf(grid, 'range-bar')).to.equal('Copy Count 4 Sum 0.3 Average 0.15');
    await pressIn(grid, 'Shift+ArrowDown', 'Shift+ArrowLeft');
    expect(selected(grid)).to.deep.equal(['a', 'b', 'c']);
    await select(grid, [3, 'price'], [1, 'price']);
    expect(wordsOf(grid, 'range-bar')).to.equal('Copy Count 2 Sum 0.5 Average 0.25');
    await pressIn(grid, 'Escape');
    expect(selected(grid)).to.deep.equal([]);
  });

  it('leaves no trace when it is switched off', async () => {
    const grid = await sheet();
    await select(grid, [0, 'name'], [1, 'age']);
    expect(scrollerOf(grid).ariaMultiSelectable).to.equal('true');
    grid.rangeSelection = false;
    await grid.whenSettled();
    expect([selected(grid), scrollerOf(grid).ariaMultiSelectable]).to.deep.equal([[], null]);
  });

  it('keeps a range that is dragged within one row', async () => {
    const grid = await sheet();
    await drag(cellAt(grid, 0, 'name'), cellAt(grid, 0, 'age'));
    await grid.whenSettled();
    expect(selected(grid)).to.deep.equal(['Person 1', '20']);
  });

  it('scrolls while a drag is past the edge @all-browsers', async () => {
    const grid = await sheet();
    const below = [pointIn(cellAt(grid, 0, 'name'))[0], pointIn(scrollerOf(grid), 0, 1)[1] + 100];
    await drag(cellAt(grid, 0, 'name'), below, () => until(() => selected(grid).includes('Person 30')));
    await grid.whenSettled();
    expect(wordsOf(grid, 'range-bar')).to.contain('Count 30');
  });

  it('stays with its records when rows arrive, and ends with another sort', async () => {
    const grid = await sheet({ sort: [{ path: 'id', direction: 'asc' }] });
    await select(grid, [1, 'name'], [2, 'name']);
    await grid.applyChanges({ add: [{ id: 0, name: 'First' }] });
    await grid.whenSettled();
    expect(selected(grid)).to.deep.equal(['Person 2', 'Person 3']);
    await grid.applyChanges({ add: [{ id: 99, name: 'Last' }], remove: [0] });
    await grid.whenSettled();
    expect(selected(grid)).to.deep.equal(['Person 2', 'Person 3']);
    grid.sort = [];
    await grid.whenSettled();
    expect(selected(grid)).to.deep.equal([]);
  });

  it('sums rows that were never loaded, and refuses too many', async () => {
    const grid = await sheet({ source: repository(700) });
    await select(grid, [0, 'age']);
    await pressIn(grid, 'Control+Shift+ArrowDown');
    expect(wordsOf(grid, 'range-bar')).to.contain('Count 700 Sum 31,150');
    grid.source = { ...repository(1001), batch: undefined };
    await grid.whenSettled();
    await select(grid, [3, 'age']);
    await pressIn(grid, 'Control+a', 'Delete');
    expect(wordsOf(grid, 'range-bar')).to.contain('Too many rows. The limit is 1,000.');
    expect(grid.source.updates).to.deep.equal([]);
  });

  it('moves down after an edit, as a spreadsheet does', async () => {
    const grid = await sheet();
    await typeOver(grid, 0, 'age', '1', 'Enter');
    await type('2');
    await pressIn(grid, 'Enter');
    expect(ages(grid, 3)).to.deep.equal(['1', '2', '34']);
  });
});

describe('<x-grid> and the clipboard', () => {
  it('copies raw values as text and as a table, with no live formula @all-browsers', async () => {
    const items = [
      { id: 1, name: '=1+1', price: 1234.5 },
      { id: 2, name: '<b>two\nlines', price: -2 },
    ];
    const grid = await gridWith({ items, columns: ['name', 'price'], rangeSelection: true }, '', { lang: 'de' });
    await select(grid, [0, 'name'], [1, 'price']);
    await pressIn(grid, 'Control+c');
    const { text, html } = await clipboard();
    expect(text).to.equal(`'=1+1\t1234,5\n"<b>two\nlines"\t-2\n`);
    const cells = [...new DOMParser().parseFromString(html, 'text/html').querySelectorAll('td')];
    expect(cells.map(({ textContent }) => textContent)).to.deep.equal(["'=1+1", '1234,5', '<b>twolines', '-2']);
  });

  it('reads back any text that it writes', () => {
    let seed = 3;
    const below = (limit) => {
      seed = (seed * 48271) % 2147483647;
      return seed % limit;
    };
    const text = () => Array.from({ length: below(5) }, () => 'a"\t\n= ,'[below(7)]).join('');
    for (let round = 0; round < 500; round++) {
      const rows = Array.from({ length: 1 + below(3) }, () => [text(), text()]);
      const written = writeCells(
        rows.map((row) => row.map((each) => ({ kind: 'text', text: each }))),
        'en',
      );
      expect(readCells(written['text/plain'], 100)).to.deep.equal(rows);
    }
  });

  it('pastes through rules, marks what it refuses, and undoes it as one step @all-browsers', async () => {
    const grid = await sheet({ items: people(3) });
    const batches = recordEvents(grid, 'x-batch-edit');
    await select(grid, [0, 'name']);
    await paste(grid, 'Ada\t36\tBlue\nBo\t130\tPink\nCy\told\tRed\nDi\t1\tRed\n');
    expect([0, 1, 2].map((index) => rowTexts(grid, index))).to.deep.equal([
      ['Ada', '36', 'Blue'],
      ['Bo', '27', 'Green'],
      ['Cy', '34', 'Red'],
    ]);
    expect(partsOf(grid, 'refused-cell').map(textOf)).to.deep.equal(['27', 'Green', '34']);
    expect(batches[0].refused.map(({ key, column }) => `${key} ${column}`)).to.have.members([
      '2 age',
      '2 team',
      '3 age',
    ]);
    expect(wordsOf(grid, 'range-bar')).to.contain('3 cells did not fit in the grid.');
    await pressIn(grid, 'Control+z');
    expect(grid.items).to.deep.equal(people(3));
    expect(partsOf(grid, 'refused-cell').length).to.equal(0);
    await pressIn(grid, 'Control+y');
    expect(columnTexts(grid, 'name')).to.deep.equal(['Ada', 'Bo', 'Cy']);
  });

  it("uses a column's parser, repeats a value over a range, and passes over group rows", async () => {
    const columns = ['name', { path: 'age', parser: (text) => parseInt(text, 16) }];
    const grid = await sheet({ items: people(3), columns, groupBy: 'team', expandedGroupLevels: 1 });
    await select(grid, [1, 'age'], [3, 'age']);
    await paste(grid, '1f');
    expect(grid.items.map(({ age }) => age)).to.deep.equal([20, 31, 31]);
    await select(grid, [1, 'age']);
    await paste(grid, 'a\nb\nc');
    expect(grid.items.map(({ age }) => age)).to.deep.equal([12, 11, 10]);
  });

  it('fills down, clears and cuts, by key or button @all-browsers', async () => {
    const grid = await sheet();
    await select(grid, [0, 'age'], [2, 'age']);
    await pressIn(grid, 'Control+d');
    expect(ages(grid, 4)).to.deep.equal(['20', '20', '20', '41']);
    await select(grid, [0, 'name'], [0, 'age']);
    await pressIn(grid, 'Delete');
    expect(rowTexts(grid, 0)).to.deep.equal(['Person 1', '', 'Red']);
    await clickIn(grid, buttonOf(grid, 'Undo'));
    await select(grid, [3, 'age']);
    await pressIn(grid, 'Control+x');
    expect(ages(grid, 4)).to.deep.equal(['20', '20', '20', '']);
    expect((await clipboard()).text).to.equal('41');
  });

  it('says which rows a repository saved, and undoes just those', async () => {
    const source = repository(3);
    source.beforeUpdate = (key) => key === 2 && Promise.reject(new Error('Locked.'));
    const grid = await sheet({ source });
    const batches = recordEvents(grid, 'x-batch-edit');
    const stored = async () => (await source.fetch({ offset: 0, limit: 3 })).items.map(({ age }) => age);
    await select(grid, [0, 'age']);
    await paste(grid, '1\n2\n3');
    expect(await stored()).to.deep.equal([1, 27, 3]);
    expect(batches[0].saved).to.deep.equal([1, 3]);
    expect(wordsOf(grid, 'edit-report')).to.equal(
      '2 rows were saved. 1 cell was left unchanged. Saved: Person 1, Person 3 Person 2 – Age: Could not save. Locked.',
    );
    expect(await grid.undo()).to.equal(true);
    expect(await stored()).to.deep.equal([20, 27, 34]);
    await source.inner.update(3, { age: 77 }, 3);
    expect(await grid.redo()).to.equal(false);
    expect(await stored()).to.deep.equal([1, 27, 77]);
  });
});
