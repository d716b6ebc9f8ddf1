import { expect } from 'chai';
import fc from 'fast-check';
import { hashOf, isPlace, placeAt } from './address.js';

describe('the address of an admin', () => {
  it('keeps any name, key and query', () => {
    const text = fc.oneof(
      fc.string({ minLength: 1, unit: 'grapheme' }),
      fc.constantFrom('a/b?c#d', '..', '100%', 'a+b'),
    );
    const parts = { name: text, key: text, tab: text, sort: text, search: text, add: fc.constant('') };
    const places = fc.record(parts, { requiredKeys: ['name'] });
    const isKept = (place) => void expect(placeAt(new URL(hashOf(place), 'http://host').hash)).to.eql({ ...place });
    fc.assert(fc.property(places, isKept), { seed: 1 });
  });

  it("reads what was typed by hand, and leaves a page's own anchors alone", () => {
    expect(placeAt('#/lines/[1,"a"]')).to.eql({ name: 'lines', key: '[1,"a"]' });
    expect(placeAt('#/100%/')).to.eql({ name: '100%' });
    expect(['', '#/', '#top'].map(isPlace)).to.eql([true, true, false]);
  });
});
