import { expect } from '@open-wc/testing';
import { html } from 'lit';
import {
  cellAt,
  columnTexts,
  gridWith,
  headerOf,
  people,
  scrollerOf,
  scrollTo,
  spySource,
  textOf,
  visibleIndexes,
} from '../../../../test/support/grid.js';
import { click, focused, press, recordEvents } from '../../../../test/support/input.js';

const position = () => [Number(focused().parentElement.ariaRowIndex), Number(focused().ariaColIndex)];
const wideColumns = Array.from({ length: 200 }, (_, at) => ({
  key: `c${at}`,
  width: 100,
  value: ({ id }) => `${id}/${at}`,
}));

describe('<x-grid> keys @all-browsers', () => {
  it('is one tab stop, whatever its cells hold', async () => {
    const grid = await gridWith({
      items: people(5),
      columns: ['id', { key: 'go', renderer: () => html`<input /><button>Go</button>` }],
    });
    const [before, after] = [document.createElement('input'), document.createElement('input')];
    grid.before(before);
    grid.after(after);
    before.focus();
    await press('Tab');
    expect(position()).to.deep.equal([1, 1]);
    await press('ArrowDown', 'ArrowDown', 'Tab');
    expect(focused() === after).to.equal(true);
    await press('Shift+Tab');
    expect(position()).to.deep.equal([3, 1]);
    await press('ArrowRight', 'Enter', 'ArrowLeft', 'Tab');
    expect(focused().localName).to.equal('button');
    await press('Escape');
    expect(position()).to.deep.equal([3, 2]);
    await press('Shift+Tab');
    expect(focused() === before).to.equal(true);
  });

  it('moves across a million virtual rows and 200 virtual columns', async () => {
    const items = Array.from({ length: 1_000_000 }, (_, at) => ({ id: at + 1 }));
    const grid = await gridWith({ items, columns: wideColumns });
    expect([scrollerOf(grid).ariaRowCount, scrollerOf(grid).ariaColCount]).to.deep.equal(['1000001', '200']);
    await click(cellAt(grid, 0, 'c0'));
    await press('Control+End');
    expect([position(), textOf(focused()), visibleIndexes(grid).at(-1)]).to.deep.equal([
      [1_000_001, 200],
      '1000000/199',
      999_999,
    ]);
    expect(focused().parentElement.children.length).to.be.below(15);
    expect(focused().getBoundingClientRect().right).to.be.at.most(grid.getBoundingClientRect().right);
    await press('ArrowUp', 'Home', 'ArrowRight');
    expect(position()).to.deep.equal([1_000_000, 2]);
    await press('PageUp');
    expect(position()[0]).to.be.within(999_988, 999_991);
    await press('PageDown', 'End');
    expect(position()).to.deep.equal([1_000_000, 200]);
    await press('Control+Home');
    expect(position()).to.deep.equal([1, 1]);

    await scrollTo(grid, { top: 0 });
    await scrollTo(grid, { top: 1e9 });
    expect(visibleIndexes(grid).at(-1)).to.equal(999_999);
    grid.scrollToIndex(654_321);
    await grid.whenSettled();
    expect(visibleIndexes(grid)[0]).to.equal(654_321);
    await scrollTo(grid, { top: scrollerOf(grid).scrollTop + 64 });
    expect(visibleIndexes(grid)[0]).to.equal(654_323);
    grid.scrollToIndex(999_999);
    await grid.whenSettled();
    expect(visibleIndexes(grid).at(-1)).to.equal(999_999);
  });

  it('keeps the focus in a cell that is scrolled away', async () => {
    const grid = await gridWith({ source: spySource(people(5000)), columns: wideColumns });
    await click(cellAt(grid, 2, 'c1'));
    await scrollTo(grid, { top: 90_000, left: 9000 });
    expect(textOf(focused())).to.equal('3/1');
    await press('ArrowDown');
    await grid.whenSettled();
    expect([textOf(focused()), visibleIndexes(grid)[0]]).to.deep.equal(['4/1', 3]);
  });

  it('keeps the focus in the grid when its row goes', async () => {
    const grid = await gridWith({ items: people(9) });
    await click(cellAt(grid, 8, 'name'));
    grid.items = people(2);
    await grid.whenSettled();
    expect(textOf(focused())).to.equal('Person 2');
  });

  it('mirrors the arrows in right-to-left text', async () => {
    const grid = await gridWith({ items: people(3) }, '', { dir: 'rtl' });
    await click(cellAt(grid, 0, 'id'));
    await press('ArrowLeft');
    expect(position()).to.deep.equal([2, 2]);
  });
});

describe('<x-grid> sorting', () => {
  it('goes ascending, descending and none by click or key @all-browsers', async () => {
    const grid = await gridWith({ items: people(3) });
    const events = recordEvents(grid, 'x-sort-change');
    const seen = [];
    for (const action of [() => click(headerOf(grid, 'team')), () => press('Enter'), () => press('Space')]) {
      await action();
      await grid.whenSettled();
      seen.push([headerOf(grid, 'team').ariaSort, columnTexts(grid, 'id').join('')]);
    }
    expect(seen).to.deep.equal([
      ['ascending', '321'],
      ['descending', '123'],
      ['none', '123'],
    ]);
    expect(events.map(({ fromUser }) => fromUser)).to.deep.equal([true, true, true]);
  });

  it('adds columns with Shift or under multi-sort, and shows their priority', async () => {
    const grid = await gridWith({ items: people(6) });
    await click(headerOf(grid, 'team'));
    await click(headerOf(grid, 'age'), { keys: ['Shift'] });
    grid.multiSort = true;
    await click(headerOf(grid, 'name'));
    expect(['team', 'age', 'name'].map((key) => textOf(headerOf(grid, key)).at(-1))).to.deep.equal(['1', '2', '3']);
    grid.multiSort = false;
    await click(headerOf(grid, 'id'));
    expect(grid.sort).to.deep.equal([{ path: 'id', direction: 'asc' }]);
  });

  it('honours unsortable columns, comparators and value functions', async () => {
    const columns = [
      { path: 'id', sortable: false },
      { path: 'team', comparator: (a, b) => a.team.length - b.team.length },
      { key: 'minus', value: ({ id }) => -id },
    ];
    const grid = await gridWith({ items: people(3), columns });
    const idsAfterClicking = async (key) => {
      await click(headerOf(grid, key));
      await grid.whenSettled();
      return columnTexts(grid, 'id').join('');
    };
    expect([await idsAfterClicking('id'), grid.sort, headerOf(grid, 'id').ariaSort]).to.deep.equal(['123', [], null]);
    expect(await idsAfterClicking('team')).to.equal('132');
    expect(await idsAfterClicking('minus')).to.equal('321');
  });

  it('has a source sort by the paths that a column names', async () => {
    const source = spySource(people(3));
    const grid = await gridWith({
      source,
      columns: [{ key: 'who', value: ({ name }) => name, sortPaths: ['team', 'age'] }],
    });
    await click(headerOf(grid, 'who'));
    await grid.whenSettled();
    expect(source.requests.at(-1).query.sort.map(({ path }) => path)).to.deep.equal(['team', 'age']);
  });
});
