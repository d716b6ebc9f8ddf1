import { expect } from 'chai';
import { meetsCriteria } from './criteria.js';
import { chooseEffect } from './effects.js';

describe('the effect of a drop', () => {
  const cases = [
    // The source allows, the target wants, the keys down, and the outcome.
    ['all', undefined, '', 'move'],
    ['all', undefined, 'ctrlKey', 'copy'],
    ['all', undefined, 'altKey', 'copy'],
    ['all', undefined, 'ctrlKey shiftKey', 'link'],
    ['copyLink', undefined, '', 'copy'],
    ['linkMove', undefined, 'ctrlKey', 'move'],
    ['copyMove', 'move', 'ctrlKey', 'move'],
    ['copy', 'move', '', 'none'],
    ['all', 'none', '', 'none'],
    ['none', undefined, 'ctrlKey', 'none'],
  ];
  for (const [allowed, ofTarget, keys, effect] of cases) {
    it(`is ${effect} from ${allowed} onto ${ofTarget ?? 'any'} with ${keys || 'no keys'}`, () => {
      const down = Object.fromEntries(keys.split(' ').map((key) => [key, true]));
      expect(chooseEffect(allowed, ofTarget, down, 'move')).to.equal(effect);
    });
  }
});

describe('drop criteria', () => {
  const passing = (payload, key, value) =>
    ['eq', 'ne', 'lt', 'le', 'gt', 'ge']
      .filter((op) => meetsCriteria(payload, { all: [{ key, op, value }] }))
      .join(' ');

  it('compare like with like', () => {
    expect([2, 3, 4].map((size) => passing({ size }, 'size', 3))).to.deep.equal(['ne lt le', 'eq le ge', 'ne gt ge']);
    for (const size of ['2', null, undefined]) expect(passing({ size }, 'size', 3)).to.equal('ne');
    expect(passing({}, 'constructor', Object)).to.equal('ne');
  });

  it('need all of one list and any of the other', () => {
    const [yes, no] = [['a', 'b'], ['c']].map((value) => ({ key: 'kind', op: 'in', value }));
    const criteria = [{}, { all: [yes, no] }, { any: [yes, no] }, { any: [] }, { all: [no], any: [yes] }];
    expect(criteria.map((each) => meetsCriteria({ kind: 'a' }, each))).to.deep.equal([true, false, true, false, false]);
  });
});
