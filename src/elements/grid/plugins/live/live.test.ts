import { expect } from '@open-wc/testing';
import {
  cellAt,
  columnTexts,
  gridWith,
  partsOf,
  people,
  scrollerOf,
  scrollTo,
  textOf,
} from '../../../../../test/support/grid.js';
import { click, press, type } from '../../../../../test/support/input.js';
import { arraySource } from '../../../../data/index.js';

const byAge = [{ path: 'age', direction: 'asc' }];

async function apply(grid, changes) {
  await grid.applyChanges(changes);
  await grid.whenSettled();
}

describe('<x-grid> live data', () => {
  it('gives the rows that a new grid would, batch after batch, and leaves the array alone', async () => {
    let seed = 7;
    const below = (limit) => {
      seed = (seed * 48271) % 2147483647;
      return seed % limit;
    };
    const given = Object.freeze(people(600));
    const grid = await gridWith({ items: given });
    let [expected, nextId] = [[...given], 1000];
    for (const [sort, least] of [
      [byAge, 0],
      [[{ path: 'age', direction: 'desc' }], 30],
      [[], 40],
      [[], 0],
    ]) {
      Object.assign(grid, { sort, filter: least ? { path: 'age', op: 'ge', value: least } : null });
      for (let round = 0; round < 5; round++) {
        // Several at once, as when they come faster than frames.
        const batches = Array.from({ length: 1 + below(3) }, () => {
          const remove = Array.from({ length: below(3) }, () => expected.splice(below(expected.length), 1)[0].id);
          const add = Array.from({ length: below(3) }, () => ({ id: nextId++, age: 20 + below(50) }));
          expected = [...expected, ...add];
          const update = Array.from({ length: below(40) }, () => {
            const at = below(expected.length);
            expected[at] = { ...expected[at], age: 20 + below(50) };
            return expected[at];
          });
          return grid.applyChanges({ add, update, remove });
        });
        await Promise.all(batches);
        const sign = sort.length && (sort[0].direction === 'asc' ? 1 : -1);
        const ordered = expected.filter(({ age }) => age >= least).sort((a, b) => sign * (a.age - b.age));
        const lines = (await (await grid.export('csv')).text()).trim().split('\n').slice(1);
        expect(lines.map((line) => parseInt(line))).to.deep.equal(ordered.map(({ id }) => id));
      }
    }
    expect(grid.items).to.deep.equal(expected);
    grid.items = given;
    await apply(grid, { remove: [1] });
    expect(grid.rowCount).to.equal(599);
  });

  it('keeps the scroll position, the focus and the selection, less the rows that are gone @all-browsers', async () => {
    const grid = await gridWith({
      items: people(300),
      sort: byAge,
      selectionMode: 'multi',
      selection: { keys: [1, 2] },
    });
    await scrollTo(grid, { top: 3200 });
    const cell = cellAt(grid, 102, 'name');
    cell.focus();
    const newer = { id: 1, name: 'Newer', age: 99 };
    await apply(grid, { update: [newer], remove: [{ id: 2 }, 'unknown'] });
    expect([scrollerOf(grid).scrollTop, grid.selectedItems, cell.matches(':focus')]).to.deep.equal([
      3200,
      [newer],
      true,
    ]);
    grid.selectAll();
    await apply(grid, { remove: [3] });
    grid.refresh();
    await grid.whenSettled();
    expect(grid.selectedItems).to.have.length(298);
  });

  for (const kind of ['an array', 'a source']) {
    for (const groupBy of [[], ['team']]) {
      it(`keeps an open editor while its row moves, over ${kind}${groupBy.length ? ' in groups' : ''}`, async () => {
        const items = people(6).map((person) => ({ ...person, team: 'Red' }));
        const source = kind === 'a source' ? arraySource(items) : undefined;
        const columns = [{ path: 'name', editable: true }, 'age'];
        const grid = await gridWith({ items, source, columns, sort: byAge, groupBy, expandedGroupLevels: 1 });
        await click(cellAt(grid, groupBy.length, 'name'));
        await press('F2', 'End');
        await type(' the');
        const moved = (await source?.update(1, { age: 99 })) ?? { ...items[0], age: 99 };
        await source?.delete(2);
        await apply(grid, { update: [moved], remove: [2] });
        await type(' elder');
        await press('Enter');
        await grid.whenSettled();
        const last = ['name', 'age'].map((key) => textOf(cellAt(grid, groupBy.length + 4, key)));
        expect(last).to.deep.equal(['Person 1 the elder', '99']);
      });
    }
  }

  it('refuses a batch with a mistake whole, and goes on', async () => {
    const grid = await gridWith({ items: people(3) });
    const codes = [
      { remove: [1], update: [{ id: 9 }] },
      { remove: [1], add: [{ id: 2 }] },
      { add: [{ id: 8 }, { id: 8 }] },
      { add: [{ name: 'No key' }] },
      { updates: [] },
      null,
    ].map((changes) => grid.applyChanges(changes).catch(({ code }) => code));
    expect(await Promise.all(codes)).to.deep.equal([
      'not-found',
      'conflict',
      'conflict',
      'invalid',
      'invalid',
      'invalid',
    ]);
    await apply(grid, { create: [{ id: 4 }, { id: 5 }] });
    await apply(grid, { delete: [5] });
    expect(columnTexts(grid, 'id')).to.deep.equal(['1', '2', '3', '4']);
  });

  it('fills a grid that starts with nothing, in the page or out of it', async () => {
    const grid = await gridWith({});
    await apply(grid, { add: people(2) });
    expect(columnTexts(grid, 'name')).to.deep.equal(['Person 1', 'Person 2']);
    grid.remove();
    await apply(grid, { remove: [1] });
    await apply(grid, { remove: [2] });
    expect(grid.items).to.deep.equal([]);
  });

  it('keeps groups expanded, and their totals true', async () => {
    const grid = await gridWith({
      items: people(6),
      groupBy: 'team',
      columns: ['name', { path: 'age', aggregate: 'sum' }],
    });
    await grid.toggleGroup(['Blue']);
    await apply(grid, { update: [{ id: 1, name: 'Moved', team: 'Blue', age: 1 }], remove: [3] });
    expect(columnTexts(grid, 'age')).to.deep.equal(['56', '1', '55', '75', '41']);
    expect(textOf(partsOf(grid, 'totals-cell')[1])).to.match(/172$/);
  });

  it('shows an update to a source at once, and asks it for the order', async () => {
    const source = arraySource(people(3));
    const grid = await gridWith({ source, sort: byAge });
    await apply(grid, { update: [await source.update(1, { age: 30 })], add: [await source.create({ id: 4, age: 1 })] });
    expect(columnTexts(grid, 'age')).to.deep.equal(['1', '27', '30', '34']);
  });

  it('flashes only the changed cells, in the place that their row has moved to @all-browsers', async () => {
    const items = people(3);
    const grid = await gridWith({ items, sort: byAge, flashChanges: true });
    const flashing = () => partsOf(grid, 'body-cell').filter((cell) => cell.getAnimations().length > 0);
    await apply(grid, { update: [{ ...items[0], age: 99 }] });
    expect(flashing()).to.have.ordered.members([cellAt(grid, 2, 'age')]);
    const [animation] = flashing()[0].getAnimations();
    animation.currentTime = 0;
    expect(getComputedStyle(flashing()[0]).backgroundColor).not.to.equal('rgba(0, 0, 0, 0)');
  });
});
