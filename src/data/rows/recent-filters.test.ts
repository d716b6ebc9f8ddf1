import { expect } from 'chai';
import fc from 'fast-check';
import { compileFilter } from '../query/filter.js';
import { looseSpelling, patternOf, withoutLigatures } from '../query/letters.js';
import { searchFilter, textTest } from '../query/words.js';
import { ArrayRows } from './array-rows.js';
import { RecentFilters } from './recent-filters.js';
import { keyReader } from './row-model.js';

const keyOf = keyReader('id');
const letter = fc.constantFrom(...'aAeésßæœo', '\u0301', '😀');
const text = (maxLength) => fc.string({ unit: letter, maxLength });

async function keysOf(items, filter, recent, test = compileFilter(filter)) {
  const rows = new ArrayRows(items, { keyOf, test, ruledOut: recent.ruledOutBy(filter) }, () => {});
  return (await rows.read(0, items.length + 1)).map(({ key }) => key);
}

describe('a filter that follows others', () => {
  it('gives what it would alone, whatever is typed and deleted', async () => {
    const amount = fc.constantFrom(0, 0.5, 1.23, 12, -12, 105, 1234, '1.2', null);
    const items = fc.array(fc.record({ name: text(6), amount }), { minLength: 30, maxLength: 30 });
    const key = fc.oneof(letter, fc.constantFrom(...'01234,.- $', 'Backspace', 'Backspace'));
    const shapes = [
      (value) => searchFilter(['name', 'amount'], value),
      (value) => ({ path: 'amount', op: 'matches', value }),
      (value) => ({ path: 'name', op: 'contains', value }),
      (value) => ({ path: 'name', op: 'startsWith', value }),
      (value) => ({ not: { path: 'name', op: 'contains', value } }),
      (value) => ({ and: [{ path: 'amount', op: 'gt', value: value.length }, searchFilter(['name'], value)] }),
    ];
    const keys = fc.oneof(fc.array(key, { maxLength: 8 }), fc.constantFrom([...'1,234'], [...'-12'], [...'$105']));
    const property = fc.asyncProperty(items, keys, async (items, keys) => {
      const recent = new RecentFilters(items.length);
      for (const shape of shapes) {
        let typed = '';
        for (const key of keys) {
          typed = key === 'Backspace' ? typed.slice(0, -1) : typed + key;
          const test = compileFilter(shape(typed));
          const expected = [...items.keys()].filter((index) => test(items[index]));
          expect(await keysOf(items, shape(typed), recent)).to.deep.equal(expected);
        }
      }
    });
    await fc.assert(property, { seed: 11, numRuns: 100 });
  });

  it('tests only what a shorter search has left, and is not misled by a filter that was changed in place', async () => {
    const items = ['Hanna', 'Hans', 'Otto'].map((name) => ({ name }));
    const recent = new RecentFilters(items.length);
    await keysOf(items, searchFilter(['name'], 'han'), recent);
    const tested = [];
    await keysOf(items, searchFilter(['name'], 'hans'), recent, ({ name }) => tested.push(name) > 0);
    expect(tested).to.deep.equal(['Hanna', 'Hans']);

    const filter = { path: 'name', op: 'in', value: ['Hans'] };
    await keysOf(items, filter, recent);
    filter.value.push('Otto');
    expect(await keysOf(items, filter, recent)).to.deep.equal([1, 2]);
  });
});

describe('a search for a word', () => {
  it('skips no text that its pattern finds', () => {
    const agrees = (word, text) =>
      textTest(word)(text) === new RegExp(patternOf(looseSpelling(word)), 'u').test(withoutLigatures(text));
    fc.assert(fc.property(text(3), text(10), agrees), { seed: 2, numRuns: 3000 });
  });
});
