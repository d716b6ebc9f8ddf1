import { expect } from '@open-wc/testing';
import { editorsOf, pressIn, wordsOf } from '../../../../../test/support/grid-editing.js';
import { cellAt, gridWith, partsOf, people, scrollerOf, scrollTo } from '../../../../../test/support/grid.js';
import { indexOf, spySource, textOf, visibleRows } from '../../../../../test/support/grid.js';
import { click, focused, recordEvents, type } from '../../../../../test/support/input.js';

const boxOf = (element) => element.getBoundingClientRect();
const widthAt = (grid, index, key) => boxOf(cellAt(grid, index, key)).width;
const focusIn = (grid) => `${indexOf(grid, focused().parentElement)}:${focused().ariaColIndex}`;

/** The values that can be seen in a column, by the index of their row. */
const legible = (grid, key) =>
  visibleRows(grid)
    .map((row) => [indexOf(grid, row), cellAt(grid, indexOf(grid, row), key)])
    .filter(([, cell]) => getComputedStyle(cell).color !== 'rgba(0, 0, 0, 0)')
    .map(([index, cell]) => `${index} ${textOf(cell)}`);

function copied() {
  const event = new ClipboardEvent('copy', { clipboardData: new DataTransfer() });
  document.dispatchEvent(event);
  return event.clipboardData.getData('text/plain').trim().split(/\r?\n/);
}

describe('<x-grid> with spans', () => {
  it('treats a span of columns as one cell for keys, editing and ranges', async () => {
    const grid = await gridWith({
      items: people(50),
      columns: [
        { path: 'name', width: 150, colSpan: ({ id }) => (id === 2 || !id ? 2 : 1) },
        { path: 'age', width: 100 },
        { path: 'team', width: 100 },
      ],
      pinnedBottom: [{ name: 'Everyone', team: 'All' }],
      editable: true,
      rangeSelection: true,
    });
    expect([widthAt(grid, 0, 'name'), widthAt(grid, 1, 'name')]).to.deep.equal([150, 250]);
    expect(boxOf(cellAt(grid, 1, 'team')).x).to.equal(boxOf(cellAt(grid, 0, 'team')).x);
    expect(partsOf(grid, 'pinned-cell').map((cell) => cell.ariaColSpan)).to.deep.equal(['2', null]);
    await expect(grid).to.be.accessible();

    await click(cellAt(grid, 0, 'age'));
    const way = [];
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowUp', 'ArrowRight', 'ArrowLeft']) {
      await pressIn(grid, key);
      way.push(focusIn(grid));
    }
    expect(way).to.deep.equal(['1:1', '2:2', '1:1', '1:3', '1:1']);

    await pressIn(grid, 'Enter', 'Tab');
    expect(cellAt(grid, 1, 'team').contains(editorsOf(grid)[0])).to.equal(true);
    await pressIn(grid, 'Escape');
    expect(await grid.startEdit(2, 'age')).to.equal(false);

    await click(cellAt(grid, 0, 'name'));
    await pressIn(grid, 'Shift+ArrowRight', 'Shift+ArrowDown', 'Shift+ArrowDown');
    expect(copied()).to.deep.equal(['Person 1\t20', 'Person 2\t', 'Person 3\t34']);
    expect(wordsOf(grid, 'range-bar')).to.match(/Sum\W*54/);
    await pressIn(grid, 'Delete');
    expect(grid.items.slice(0, 3).map(({ age }) => age)).to.deep.equal([null, 27, null]);
  });

  for (const dir of ['ltr', 'rtl']) {
    it(`spans columns that are not drawn, and stops at frozen ones, ${dir}`, async () => {
      const inSecond = (length) => (item) => (item.id === 2 ? length : 1);
      const spans = { 0: inSecond(9), 2: inSecond(30), 58: inSecond(Infinity) };
      const columns = Array.from({ length: 60 }, (_, at) => ({
        key: `c${at}`,
        value: () => at,
        width: 80,
        frozen: at < 2 || (at >= 58 && 'end'),
        colSpan: spans[at],
      }));
      const grid = await gridWith({ items: people(3), columns }, '', { dir });
      await scrollTo(grid, { left: dir === 'rtl' ? -2300 : 2300 });
      expect(['c0', 'c2', 'c58'].map((key) => widthAt(grid, 1, key))).to.deep.equal([160, 2400, 160]);
      const [start, end] = dir === 'rtl' ? ['right', 'left'] : ['left', 'right'];
      const edgeAt = (index, key, side) => boxOf(cellAt(grid, index, key))[side];
      expect(edgeAt(1, 'c2', end)).to.equal(edgeAt(0, 'c32', start));
      for (const key of ['c0', 'c32', 'c58']) expect(edgeAt(1, key, start), key).to.equal(edgeAt(0, key, start));
      expect(scrollerOf(grid).scrollWidth).to.equal(4800);
    });
  }

  it('merges equal values of a source, keeps the value in view, and edits one record', async () => {
    const items = people(600).map((item) => ({ ...item, team: item.id < 4 ? 'Red' : item.id < 400 ? 'Blue' : null }));
    const columns = [{ path: 'team', mergeRows: true }, 'name'];
    const grid = await gridWith({ source: spySource(items), columns, editable: true });
    expect(legible(grid, 'team')).to.deep.equal(['0 Red', '3 Blue']);
    for (const index of [200, 201, 199]) {
      await scrollTo(grid, { top: 32 * index });
      expect(legible(grid, 'team')).to.deep.equal([`${index} Blue`]);
    }
    await scrollTo(grid, { top: 32 * 450 });
    expect(partsOf(grid, 'merged-cell')).to.be.empty;

    await scrollTo(grid, { top: 0 });
    await click(cellAt(grid, 0, 'team'));
    await pressIn(grid, 'ArrowDown');
    expect(focusIn(grid)).to.equal('3:1');
    await click(cellAt(grid, 5, 'team'));
    await type('Gold');
    await pressIn(grid, 'Enter');
    expect(legible(grid, 'team')).to.deep.equal(['0 Red', '3 Blue', '5 Gold', '6 Blue']);
  });

  it('names the cell of a span that overlaps another, until that is put right', async () => {
    const items = people(3).map((item) => ({ ...item, team: 'Red' }));
    const grid = await gridWith({ items });
    const name = { path: 'name', colSpan: ({ id }) => (id === 2 ? 2 : 1) };
    const errors = recordEvents(grid, 'x-load-error');
    for (const [team, words] of [
      [{ colSpan: 2 }, 'cell "team" of the row with the key 2 spans columns, but lies under the span of "name"'],
      [{ mergeRows: true }, 'cell "team" of the row with the key 2 merges with its neighbour'],
      [{ colSpan: 1.5 }, 'cell "team" of the row with the key 1 failed. It is a whole number from 1, not 1.5'],
    ]) {
      await Object.assign(grid, { columns: [name, { path: 'team', ...team }, 'age'] }).whenSettled();
      expect(wordsOf(grid, 'error')).to.contain(words);
    }
    expect(errors.map(({ error }) => error.code)).to.deep.equal(['overlap', 'overlap', 'invalid']);
    await Object.assign(grid, { columns: [name, 'team'] }).whenSettled();
    expect(partsOf(grid, 'error')).to.be.empty;
  });
});
