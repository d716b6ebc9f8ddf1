import { expect } from '@open-wc/testing';
import { reasonOf } from '../../../../test/support/cleanup.js';
import { columnTexts, gridWith } from '../../../../test/support/grid.js';
import { arraySource } from '../../../data/index.js';

const things = (count) =>
  Array.from({ length: count }, (_, at) => ({
    id: at + 1,
    name: `No. ${at + 1}`,
    rank: (at * 37) % 101,
    kind: at % 4,
  }));
const firstKinds = { path: 'kind', op: 'lt', value: 2 };
const shows = (grid, key) => columnTexts(grid, 'name').includes(`No. ${key}`);

describe('x-grid: its query, and rows by key', () => {
  for (const [name, dataOf] of Object.entries({
    'an array': (items) => ({ items }),
    'a source': (items) => ({ source: arraySource(items) }),
  })) {
    it(`scrolls to any matching row of ${name} @all-browsers`, async () => {
      const sort = [{ path: 'rank', direction: 'desc' }];
      const grid = await gridWith({ ...dataOf(things(3000)), sort, filter: firstKinds });
      expect([await grid.scrollToKey(2022), shows(grid, 2022)]).to.deep.equal([true, true]);
      expect(grid.getItem(2022).name).to.equal('No. 2022');
      expect([await grid.scrollToKey(3), await grid.scrollToKey(9999)]).to.deep.equal([false, false]);
      expect([shows(grid, 2022), grid.getItem(9999)]).to.deep.equal([true, undefined]);
      expect((await reasonOf(grid.scrollToKey({ id: 1 }))).code).to.equal('invalid');
    });

    it(`counts a select-all of ${name}`, async () => {
      const grid = await gridWith({ ...dataOf(things(400)), filter: firstKinds, selectionMode: 'multi' });
      grid.value = [1, 2];
      expect([grid.selectedCount, grid.rowCountExact]).to.deep.equal([2, true]);
      grid.selection = { filter: firstKinds, except: [1] };
      expect(grid.selectedCount).to.equal(199);
      grid.filter = undefined;
      await grid.whenSettled();
      expect(grid.selectedCount).to.equal(grid.items ? 199 : undefined);
    });
  }

  it('opens the rows of a tree above a row, and none for a row that is filtered out', async () => {
    const items = things(300).map((thing) => ({ ...thing, parentId: Math.floor(thing.id / 2) || null }));
    const grid = await gridWith({ items, parentPath: 'parentId', baseFilter: { path: 'id', op: 'ne', value: 299 } });
    expect([await grid.scrollToKey(299), grid.expansion]).to.deep.equal([false, { keys: [] }]);
    expect([await grid.scrollToKey(300), shows(grid, 300)]).to.deep.equal([true, true]);
  });

  it('opens the groups around a row, and turns to its page', async () => {
    const grid = await gridWith({ items: things(2000), groupBy: ['kind', 'rank'], pageSize: 20 });
    expect([await grid.scrollToKey(1999), shows(grid, 1999)]).to.deep.equal([true, true]);
  });

  it('tells the query that its source was asked, and that a count without a total is not whole', async () => {
    let asked;
    const fetch = async ({ offset, limit, ...query }) => {
      asked = query;
      return { items: things(offset + limit).slice(offset) };
    };
    const sort = [{ path: 'rank', direction: 'asc' }];
    const grid = await gridWith({ source: { fetch }, columns: ['name'], sort, baseFilter: firstKinds, search: 'No' });
    expect(grid.query).to.deep.equal(asked);
    expect(grid.query.filter).to.deep.equal({
      and: [firstKinds, { or: [{ path: 'name', op: 'contains', value: 'No' }] }],
    });
    expect([grid.rowCountExact, [...grid.loadedItems()].length]).to.deep.equal([false, 100]);
  });
});
