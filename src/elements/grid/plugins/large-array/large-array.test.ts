import { expect } from '@open-wc/testing';
import { columnTexts, gridWith } from '../../../../../test/support/grid.js';
import { until } from '../../../../../test/support/input.js';
import '../../index.js';

const COUNT = 51_000;
const link = (number) => `https://example.com/orders/${number}`;
const by = (direction) => ({ sort: [{ path: 'link', direction }] });

async function gridOfLinks(count) {
  const page = { reads: 0 };
  const value = (item) => {
    page.reads++;
    return item.link;
  };
  const items = Array.from({ length: count }, (_, id) => ({ id, link: link((id * 7919) % count) }));
  const grid = await gridWith({ items, columns: [{ key: 'link', path: 'link', value }] });
  const first = () => columnTexts(grid, 'link')[0];
  const firstAfter = async (properties) => {
    Object.assign(grid, properties);
    await grid.whenSettled();
    return first();
  };
  /** A window in the middle has the column's abbreviations made and kept. */
  const visitMiddle = () => {
    grid.scrollToIndex(count / 2);
    return grid.whenSettled();
  };
  /** Once the code for large arrays has come, a longer search reads only what the shorter one found. */
  const searchUntilNarrowed = () =>
    until(async () => {
      await firstAfter({ search: '/499' });
      page.reads = 0;
      await firstAfter({ search: '/4999' });
      return page.reads < count / 2;
    });
  return Object.assign(page, { grid, items, first, firstAfter, visitMiddle, searchUntilNarrowed });
}

describe('a large array', () => {
  it('is sorted and searched as it is now, however it was changed @all-browsers', async () => {
    const { grid, items, reads, firstAfter, visitMiddle, searchUntilNarrowed } = await gridOfLinks(COUNT);
    expect(reads, 'reads before any interest').to.be.below(COUNT / 2);

    await searchUntilNarrowed();
    expect(grid.rowCount).to.equal(11);
    items[7].link = link('4999x');
    grid.refresh();
    await grid.whenSettled();
    expect(grid.rowCount).to.equal(12);
    await grid.applyChanges({ update: [{ id: 8, link: link('4999xy') }] });
    await firstAfter({ search: '/4999x' });
    expect(grid.rowCount).to.equal(2);

    expect(await firstAfter({ search: '', ...by('asc') })).to.equal(link(0));
    const changes = [
      () => grid.refresh(),
      (item) => grid.refreshItem(item),
      () => Object.assign(grid, { items: [...grid.items] }),
    ];
    for (const [at, tell] of changes.entries()) {
      await visitMiddle();
      const item = grid.items[100 + at];
      item.link = link(COUNT + at);
      tell(item);
      expect(await firstAfter(by('desc'))).to.equal(item.link);
      expect(await firstAfter(by('asc'))).to.equal(link(0));
    }
  });

  it('has a new query find changes that it was not told of: many at once, and a single one soon', async () => {
    const { grid, items, first, firstAfter, visitMiddle, searchUntilNarrowed } = await gridOfLinks(COUNT);
    await searchUntilNarrowed();
    items[7].link = link('4999x');
    grid.search = '/4999x';
    await until(() => grid.rowCount === 1);

    await firstAfter({ search: '', ...by('asc') });
    await visitMiddle();
    items[8].link = link(COUNT);
    await firstAfter(by('desc'));
    await until(() => first() === link(COUNT));

    await visitMiddle();
    for (const item of items) item.link = link(item.id);
    expect(await firstAfter(by('asc'))).to.equal(link(0));
    expect(columnTexts(grid, 'link').slice(0, 3)).to.deep.equal([0, 1, 2].map(link));
    expect(grid.items).to.equal(items);
  });

  it('is read anew for each query up to 50,000 rows', async () => {
    const { items, firstAfter, visitMiddle } = await gridOfLinks(5000);
    await firstAfter({ search: '/49', ...by('asc') });
    items[7].link = link('49x');
    expect(await firstAfter({ search: '/49x' })).to.equal(link('49x'));
    await firstAfter({ search: '' });
    await visitMiddle();
    items[8].link = link(5000);
    expect(await firstAfter(by('desc'))).to.equal(link(5000));
  });
});
