import assert from 'node:assert/strict';
import { conditionsOf } from '../../../../data/query/filter.js';
import { Random } from '../../../../testing/random.js';
import { fitState } from './fit-state.js';

const PATHS = ['a', 'b', 'c', 'd'];

const pathsIn = ({ order, hidden, sort, filter, groupBy }) => ({
  column: [...new Set([...order, ...Object.keys(hidden)])],
  sort: sort.map(({ path }) => path),
  filter: [...new Set(filter ? conditionsOf(filter).map(({ path }) => path) : [])],
  group: groupBy,
});

describe('a state that is fitted to a grid', () => {
  it('names only what the grid has, and has lost nothing without saying so', () => {
    const random = new Random(1);
    const some = () => PATHS.filter(() => random.oneIn(2));
    const filterOf = (depth) =>
      depth === 0 || random.oneIn(3)
        ? { path: PATHS[random.below(PATHS.length)], op: 'eq', value: 1 }
        : { [random.oneIn(3) ? 'or' : 'and']: [filterOf(depth - 1), filterOf(depth - 1)] };
    for (let round = 0; round < 300; round++) {
      const known = some();
      const has = (path) => known.includes(path);
      const offer = { hasColumn: has, canAggregate: has, canSort: has, canFilter: has, canGroup: has };
      const saved = {
        version: 1,
        order: some(),
        widths: {},
        hidden: Object.fromEntries(some().map((key) => [key, true])),
        sort: some().map((path) => ({ path, direction: 'asc' })),
        filter: filterOf(3),
        groupBy: some(),
      };
      const { state, dropped } = fitState(saved, offer);
      for (const [part, kept] of Object.entries(pathsIn(state))) {
        assert.ok(kept.every(has));
        assert.deepEqual(new Set([...kept, ...dropped[part]]), new Set(pathsIn(saved)[part]));
      }
      assert.deepEqual(Object.values(fitState(state, offer).dropped).flat(), []);
    }
  });
});
