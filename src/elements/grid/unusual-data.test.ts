// Data and pages that the grid was not designed around.
import { expect, fixture } from '@open-wc/testing';
import { editableGrid, editorsOf, pressIn, repository, typeOver, wordsOf } from '../../../test/support/grid-editing.js';
import {
  cellAt,
  columnTexts,
  gridWith,
  partsOf,
  people,
  rowTexts,
  scrollTo,
  visibleIndexes,
} from '../../../test/support/grid.js';
import { focused, press, type } from '../../../test/support/input.js';
import '../grid-layout/index.js';

function boxOfLetter(element, at) {
  const range = new Range();
  range.setStart(element.firstChild, at);
  range.setEnd(element.firstChild, at + 1);
  return range.getBoundingClientRect();
}

describe('<x-grid> in an unusual page @all-browsers', () => {
  it('has a width where content decides, and stretches no narrow box', async () => {
    const page = await fixture(`<div style="width: 300px">
      <div style="display: flex"><x-grid></x-grid></div>
      <div style="display: flex"><div><x-grid></x-grid></div></div>
      <x-grid-layout><x-grid></x-grid></x-grid-layout>
    </div>`);
    const grids = [...page.querySelectorAll('x-grid')];
    await Promise.all(grids.map((grid) => grid.whenSettled()));
    for (const grid of grids) expect(grid.offsetWidth).to.be.within(200, 300);
  });

  it('cuts off the end of Latin text in a right-to-left grid', async () => {
    const items = [
      { id: 1, name: 'Wolfeschlegelsteinhausenbergerdorff' },
      { id: 2, name: 'A' },
    ];
    const grid = await gridWith({ items, columns: [{ path: 'name', width: 100 }, 'id'] }, '', { dir: 'rtl' });
    const [long, short] = [0, 1].map((index) => cellAt(grid, index, 'name'));
    const { left, right } = long.getBoundingClientRect();
    expect(boxOfLetter(long, 0).left).to.be.within(left, left + 20);
    expect(boxOfLetter(short, 0).right).to.be.within(right - 20, right);
  });
});

describe('<x-grid> with unusual data', () => {
  it('sorts numbers together with numbers in text', async () => {
    const items = [5, '30', 100, '7'].map((size, id) => ({ id, size }));
    const grid = await gridWith({ items, sort: [{ path: 'size', direction: 'asc' }] });
    expect(columnTexts(grid, 'size')).to.deep.equal(['5', '7', '30', '100']);
  });

  it('draws only the start of a huge text, unless it wraps', async () => {
    const grid = await gridWith({ items: [{ id: 1, text: 'word '.repeat(4000) }] });
    expect(cellAt(grid, 0, 'text').textContent).to.have.length(1001);
    grid.variant = 'wrap-cell-content';
    await grid.whenSettled();
    expect(cellAt(grid, 0, 'text').textContent).to.have.length(20_000);
  });

  it('selects all with the A key of a Cyrillic keyboard', async () => {
    const grid = await gridWith({ items: people(3), selectionMode: 'multi' });
    const key = { key: 'ф', code: 'KeyA', ctrlKey: true, bubbles: true, composed: true };
    cellAt(grid, 0, 'name').dispatchEvent(new KeyboardEvent('keydown', key));
    await grid.whenSettled();
    expect(partsOf(grid, 'body-row').map((row) => row.ariaSelected)).to.deep.equal(['true', 'true', 'true']);
  });

  it('goes to the last row of a lazy tree that is all expanded', async () => {
    const fetch = async ({ parent }) => {
      const ids = [1, 2, 3, 4, 5].map((digit) => `${parent ?? ''}${digit}`);
      return { items: ids.map((id) => ({ id, more: id.length < 4 })), total: 5 };
    };
    const grid = await gridWith({
      source: { fetch },
      columns: ['id'],
      hasChildrenPath: 'more',
      expansion: { except: [] },
    });
    cellAt(grid, 0, 'id').focus();
    await pressIn(grid, 'Control+End');
    expect([focused().textContent.trim(), columnTexts(grid, 'id').at(-1)]).to.deep.equal(['5555', '5555']);
  });

  for (const [where, columns] of [
    ['beside it', [{ path: 'id', width: 70 }, 'name', 'team']],
    ['past a total', [{ path: 'id', width: 70 }, { path: 'age', width: 90, aggregate: 'sum' }, 'name', 'team']],
  ]) {
    it(`shows a long group label in the empty cells ${where}`, async () => {
      const items = people(3).map((item) => ({ ...item, team: 'Unknown department of the north' }));
      const grid = await gridWith({ items, columns, groupBy: 'team' });
      const [label] = partsOf(grid, 'group-label');
      expect(label.scrollWidth).to.equal(label.clientWidth);
    });
  }

  it('keeps a line break through an edit', async () => {
    const grid = await gridWith({ items: [{ id: 1, note: 'one\ntwo' }], editable: true });
    cellAt(grid, 0, 'note').focus();
    await pressIn(grid, 'F2', 'Control+End', '!', 'Enter');
    expect(grid.items[0].note).to.equal('one\ntwo!');
  });

  it('keeps the getters of an edited instance, and of those inside it', async () => {
    class Name {
      first = 'Ann';
      get loud() {
        return this.first.toUpperCase();
      }
    }
    class Person {
      #id = 7;
      name = new Name();
      get id() {
        return this.#id;
      }
    }
    const original = new Person();
    const grid = await gridWith({ items: [original], columns: ['id', 'name.first', 'name.loud'], editable: true });
    await typeOver(grid, 0, 'name.first', 'Bo', 'Enter');
    expect([rowTexts(grid, 0), original.name.first]).to.deep.equal([['7', 'Bo', 'BO'], 'Ann']);
    expect(grid.items[0]).to.be.instanceOf(Person);
  });

  it('fills in a member with a dot in its name as the other rows have it', async () => {
    const grid = await gridWith({ items: [{ id: 1, 'Sepal.Length': 5.1 }, { id: 2 }], editable: true });
    await typeOver(grid, 1, 'Sepal.Length', '4', 'Enter');
    expect(grid.items[1]).to.deep.equal({ id: 2, 'Sepal.Length': 4 });
  });
});

describe('<x-grid> with an edit out of sight', () => {
  it('shows a failed save in the bar, and keeps its draft through a change of mode', async () => {
    const source = repository(60);
    source.beforeUpdate = () => Promise.reject(new Error('Down'));
    const grid = await editableGrid({ items: undefined, source });
    await typeOver(grid, 0, 'name', 'Zed', 'Enter');
    expect(wordsOf(grid, 'edit-bar')).to.equal(undefined);
    await scrollTo(grid, { top: 900 });
    expect(wordsOf(grid, 'edit-bar')).to.contain('are not saved');
    for (const mode of [{ editMode: 'row' }, { editBuffered: true }]) {
      await Object.assign(grid, mode).whenSettled();
      expect(editorsOf(grid).map(({ value }) => value)).to.deep.equal(['Zed']);
    }
  });

  it('reveals what is undone', async () => {
    const grid = await editableGrid();
    await typeOver(grid, 0, 'name', 'Zed', 'Enter', 'Control+End', 'Control+z');
    expect([visibleIndexes(grid)[0], focused().textContent]).to.deep.equal([0, 'Person 1']);
  });
});

describe('<x-grid> pasted into', () => {
  async function gridAfterCopying(...keys) {
    const items = [{ id: 1, a: 'p', b: 'q' }, { id: 2, a: 'r', b: 's' }, { id: 3 }];
    const grid = await gridWith({ items, columns: ['a', 'b'], editable: true, rangeSelection: true });
    cellAt(grid, 0, 'a').focus();
    await pressIn(grid, ...keys, 'Control+c');
    return grid;
  }

  it('spreads a block that is pasted into an open editor', async () => {
    const grid = await gridAfterCopying('Shift+ArrowRight');
    await press('ArrowDown', 'ArrowLeft');
    await type('x');
    await pressIn(grid, 'Control+v');
    expect([rowTexts(grid, 1), editorsOf(grid)]).to.deep.equal([['p', 'q'], []]);
  });

  it('clears a cell with a blank one', async () => {
    const grid = await gridAfterCopying('ArrowDown', 'ArrowDown');
    await pressIn(grid, 'ArrowUp', 'Control+v');
    expect(rowTexts(grid, 1)).to.deep.equal(['', 's']);
  });
});
