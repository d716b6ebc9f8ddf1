// Faults that grids are known for, and that belong to no one feature.
import { expect } from '@open-wc/testing';
import { columnTexts, gridWith, people, scrollerOf, spySource, visibleIndexes } from '../../../test/support/grid.js';

describe('<x-grid> sorting dates with blanks', () => {
  const days = ['2026-03-01', null, '2025-12-31', '', '2026-01-09', undefined];
  const itemsOf = (values) => values.map((day, at) => ({ id: at + 1, day }));

  for (const [kind, data] of [
    ['text', { items: itemsOf(days) }],
    ['Date objects', { items: itemsOf(days.map((day) => day && new Date(`${day}T12:00`))) }],
    ['a source', { source: spySource(itemsOf(days)) }],
  ]) {
    it(`has the dates in order and the blanks last, both ways, over ${kind}`, async () => {
      const grid = await gridWith({ ...data, columns: ['id', { path: 'day', type: 'date' }] });
      const idsFor = async (direction) => {
        grid.sort = [{ path: 'day', direction }];
        await grid.whenSettled();
        return columnTexts(grid, 'id').join('');
      };
      expect([await idsFor('asc'), await idsFor('desc')]).to.deep.equal(['351246', '153246']);
    });
  }
});

describe('<x-grid> under a scrollbar drag across 50,000 remote rows @all-browsers', () => {
  const pageOf = ({ offset, limit }, total, rowAt) => ({
    items: Array.from({ length: Math.min(limit, total - offset) }, (_, at) => rowAt(offset + at)),
    total,
  });
  const [person] = people(1);

  for (const [shape, properties, fetch] of [
    ['a list', {}, (query) => pageOf(query, 50_000, (id) => ({ ...person, id }))],
    [
      'groups',
      { groupBy: 'team', expandedGroupLevels: 1 },
      (query) => pageOf(query, 100, (at) => ({ ...person, id: `${query.filter.value}/${at}` })),
    ],
    [
      'a tree',
      { hasChildrenPath: 'isRoot', expansion: { except: [] } },
      ({ parent, ...query }) =>
        pageOf(query, parent ? 10_000 : 5, (at) => ({ ...person, id: `${parent}/${at}`, isRoot: !parent })),
    ],
  ]) {
    it(`asks only for where the drag ends, in ${shape}`, async () => {
      let requests = 0;
      const source = {
        fetch: async (query) => {
          requests++;
          return fetch(query);
        },
        groups: async (query) => pageOf(query, 500, (value) => ({ value, count: 100, aggregates: [] })),
      };
      const grid = await gridWith({ source, columns: ['name', 'team'], ...properties });
      const scroller = scrollerOf(grid);
      requests = 0;
      // With no frames between the steps, a slow machine cannot make a rest of one.
      for (let step = 1; step <= 30; step++) {
        scroller.scrollTop = step * 50_000;
        scroller.dispatchEvent(new Event('scroll'));
      }
      expect(requests).to.equal(0);
      await grid.whenSettled();
      expect(visibleIndexes(grid)[0]).to.be.above(45_000);
      expect(columnTexts(grid, 'name').slice(0, 2)).to.contain(person.name);
      expect(columnTexts(grid, 'name')).not.to.contain('');
      expect(requests).to.be.within(1, 20);
    });
  }
});
