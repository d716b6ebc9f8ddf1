import { expect } from 'chai';
import { defineModel } from '../../model/index.js';
import { mergedList } from './merge-list.js';

const line = defineModel({ name: 'line', fields: { count: { type: 'integer' }, note: { type: 'text' } } });
const [a, b, c] = [1, 2, 3].map((id) => ({ id, count: 1, note: null }));
const merge = (yours, current, original = [a, b, c]) => mergedList(line, { original, yours, current });

describe('a list that two people changed', () => {
  it('has both their changes, and the user’s where they changed the same field', () => {
    const yours = [c, { ...a, count: 2 }, b, { count: 7 }];
    const current = [{ ...a, count: 3, note: 'x' }, { ...b, count: 4 }, c, { id: 4, count: 8 }];
    const expected = [c, { ...a, count: 2, note: 'x' }, current[1], { count: 7 }, current[3]];
    expect(merge(yours, current)).to.eql(expected);
  });

  it('loses a removed row unless the other has changed it', () => {
    expect(merge([a, b], [b, c])).to.eql([b]);
    expect(merge([{ ...a, count: 2 }], [b, { ...c, count: 3 }])).to.eql([
      { count: 2, note: null },
      { ...c, count: 3 },
    ]);
  });

  it('is the user’s if its rows have no keys', () => {
    expect(merge([{ count: 2 }], [{ count: 3 }], [{ count: 1 }])).to.eql([{ count: 2 }]);
  });
});
