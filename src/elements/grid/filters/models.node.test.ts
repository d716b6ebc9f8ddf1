import { expect } from 'chai';
import fc from 'fast-check';
import { runInSlices } from '../../../base/slices.js';
import { compileFilter } from '../../../data/query/filter.js';
import { choiceFilter, choiceOf } from './choice.js';
import { countValues } from './count-values.js';
import { shareOut } from './share-out.js';
import { boundsOf, rangeFilter } from './range.js';

const options = { seed: 5, numRuns: 200 };
const small = fc.integer({ min: 0, max: 3 });
const path = fc.constantFrom('a', 'b');
const { filter: anyFilter } = fc.letrec((tie) => ({
  filter: fc.oneof(
    { maxDepth: 2 },
    fc.record({ path, op: fc.constantFrom('eq', 'ne', 'ge', 'le', 'gt', 'empty'), value: small }),
    fc.record({ path, op: fc.constant('in'), value: fc.array(fc.option(small), { maxLength: 2 }) }),
    fc.record({ and: fc.array(tie('filter'), { maxLength: 4 }) }),
    fc.record({ or: fc.array(tie('filter'), { maxLength: 2 }) }),
    fc.record({ not: tie('filter') }),
  ),
}));
const rows = [null, 0, 1, 2, 3].flatMap((a, _, values) => values.map((b) => ({ a, b })));
const matches = (filter) => rows.filter(compileFilter(filter ?? { and: [] }));

describe('the models of the filters', () => {
  it('show any filter without changing what it matches', () => {
    const claimants = [
      { path: 'a', canShow: (filter) => !!boundsOf(filter, 'a', 'number') },
      { path: 'b', canShow: (filter) => !!choiceOf(filter, 'b') },
    ];
    const keepsMeaning = (filter) => {
      const {
        shares: [range, [choice]],
        rest,
      } = shareOut(filter, claimants);
      const shown = [
        rangeFilter('a', 'number', boundsOf({ and: range }, 'a', 'number')),
        choice && choiceFilter('b', choiceOf(choice, 'b')),
      ];
      expect(matches({ and: [...rest, ...shown.filter(Boolean)] })).to.eql(matches(filter));
    };
    fc.assert(fc.property(anyFilter, keepsMeaning), options);
  });

  it('read back the days of a range of instants', () => {
    const dates = fc.date({ min: new Date('1950'), max: new Date('2100'), noInvalidDate: true });
    const day = dates.map((date) => date.toJSON().slice(0, 10));
    const readsBack = (bounds) =>
      void expect(boundsOf(rangeFilter('at', 'datetime', bounds), 'at', 'datetime')).to.eql({ ...bounds });
    fc.assert(fc.property(fc.record({ from: day, to: day }), readsBack), options);
  });

  it('count the first values exactly, however many are dropped on the way', async () => {
    const value = fc.option(fc.integer({ min: 0, max: 20 }));
    const cells = fc.array(fc.oneof(value, fc.array(value, { maxLength: 3 })), { maxLength: 80, size: 'max' });
    const countsExactly = async (items, limit) => {
      const lists = items.map((item) => [item].flat().filter((each) => each !== null));
      const values = [...new Set(lists.flat())].sort((a, b) => a - b);
      const expected = values
        .slice(0, limit)
        .map((value) => ({ value, count: lists.filter((list) => list.includes(value)).length }));
      const blanks = lists.filter((list) => list.length === 0).length;
      if (blanks) expected.push({ value: null, count: blanks });
      const counted = await runInSlices(countValues(items, { read: (item) => item, type: 'number', limit }));
      expect(counted).to.eql({ options: expected, complete: values.length <= limit });
    };
    await fc.assert(fc.asyncProperty(cells, fc.integer({ min: 1, max: 25 }), countsExactly), options);
  });
});
