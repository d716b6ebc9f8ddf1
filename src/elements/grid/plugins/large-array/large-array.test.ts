import { expect } from '@open-wc/testing';
import { columnTexts, gridWith } from '../../../../../test/support/grid.js';
import { until } from '../../../../../test/support/input.js';
import '../../index.js';

const COUNT = 5000;
const link = (number) => `https://example.com/orders/${number}`;

describe('a large array', () => {
  it('is sorted and searched as it is now, however it was changed @all-browsers', async () => {
    let reads = 0;
    const value = (item) => {
      reads++;
      return item.link;
    };
    const items = Array.from({ length: COUNT }, (_, id) => ({ id, link: link((id * 7919) % COUNT) }));
    const grid = await gridWith({ items, columns: [{ key: 'link', path: 'link', value }] });
    const firstAfter = async (properties) => {
      Object.assign(grid, properties);
      await grid.whenSettled();
      return columnTexts(grid, 'link')[0];
    };
    const by = (direction) => ({ sort: [{ path: 'link', direction }] });
    expect(reads, 'reads before any interest').to.be.below(COUNT / 2);

    // Once the code for large arrays has come, a longer search reads only what the shorter one found.
    await until(async () => {
      await firstAfter({ search: '/49' });
      reads = 0;
      await firstAfter({ search: '/499' });
      return reads < COUNT / 2;
    });
    expect(grid.rowCount).to.equal(11);
    items[7].link = link('499x');
    grid.refresh();
    await grid.whenSettled();
    expect(grid.rowCount).to.equal(12);
    await grid.applyChanges({ update: [{ id: 8, link: link('499xy') }] });
    await firstAfter({ search: '/499x' });
    expect(grid.rowCount).to.equal(2);

    expect(await firstAfter({ search: '', ...by('asc') })).to.equal(link(0));
    const changes = [
      () => grid.refresh(),
      (item) => grid.refreshItem(item),
      () => Object.assign(grid, { items: [...grid.items] }),
    ];
    for (const [at, tell] of changes.entries()) {
      // Reading to the end has the column's abbreviations made and kept.
      await grid.export('csv');
      const item = grid.items[100 + at];
      item.link = link(COUNT + at);
      tell(item);
      expect(await firstAfter(by('desc'))).to.equal(item.link);
      expect(await firstAfter(by('asc'))).to.equal(link(0));
    }
  });
});
