import { expect } from 'chai';
import fc from 'fast-check';
import { TabOrder } from './tab-order.js';

/** Each letter is a tab; a capital is one that cannot be used. */
const facts = (letters) => [...letters].map((letter) => ({ name: letter.toLowerCase(), usable: letter >= 'a' }));

function orderOf(letters, selected = null) {
  const order = new TabOrder();
  order.update(facts(letters));
  order.select(selected);
  return order;
}

describe('TabOrder', () => {
  const successors = [
    ['the next when the selected tab goes', 'acd', 'c'],
    ['the next usable one', 'aCd', 'd'],
    ['the one before when there is no next', 'aBC', 'a'],
    ['a tab that took its place', 'axcd', 'x'],
    ['the same tab when another is put before it', 'xabcd', 'b'],
    ['nothing when nothing is usable', 'AB', null],
  ];
  for (const [title, letters, selected] of successors) {
    it(`selects ${title}`, () => {
      const order = orderOf('abcd', 'b');
      order.update(facts(letters));
      expect(order.selected).to.equal(selected);
    });
  }

  it('keeps moves while tabs come and go, until the owner reorders', () => {
    const order = orderOf('abc');
    order.move('c', 0);
    order.update(facts('axbcy'));
    expect(order.names.join('')).to.equal('caxby');
    order.update(facts('bac'));
    expect(order.names.join('')).to.equal('bac');
  });

  it('never loses a tab, and keeps a usable selection for as long as it can', () => {
    const name = fc.constantFrom(...'abcdef');
    const step = fc.oneof(
      fc.record({ tabs: fc.uniqueArray(fc.record({ name, usable: fc.boolean() }), { selector: (tab) => tab.name }) }),
      fc.record({ move: name, index: fc.nat(8) }),
      fc.record({ select: name }),
    );
    const holds = (steps) => {
      const order = new TabOrder();
      let [tabs, asked] = [[], null];
      for (const step of steps) {
        const before = order.selected;
        if (step.tabs) {
          tabs = step.tabs;
          order.update(tabs);
        } else if (step.move) order.move(step.move, step.index);
        else {
          asked = step.select;
          order.select(asked);
        }
        const usable = tabs.filter((tab) => tab.usable).map((tab) => tab.name);
        expect([...order.names]).to.have.members(tabs.map((tab) => tab.name));
        const expected = [asked, before].find((candidate) => usable.includes(candidate));
        expect(order.selected).to.be.oneOf(expected ? [expected] : usable.length ? usable : [null]);
        if (asked === order.selected) asked = null;
      }
    };
    fc.assert(fc.property(fc.array(step, { maxLength: 30, size: 'max' }), holds), { seed: 7, numRuns: 200 });
  });
});
