import { expect } from 'chai';
import fc from 'fast-check';
import { checkFilter, compileFilter } from './filter.js';
import { compileSort } from './order.js';

const sorted = (values, type, direction = 'asc') =>
  values
    .map((value) => ({ value }))
    .sort(compileSort([{ path: 'value', direction }], { typeOf: () => type, locale: 'en' }).compare)
    .map(({ value }) => value);

const matching = (values, op, operand, type) =>
  values.filter((value) => compileFilter({ path: 'value', op, value: operand }, { typeOf: () => type })({ value }));

describe('a sort', () => {
  it('compares decimals by value, digit for digit', () => {
    const values = ['-2', '9.50', '10.00', '9007199254740992.1', '9007199254740992.2'];
    expect(sorted(values.toReversed(), 'decimal')).to.deep.equal(values);
  });

  it('puts numbers in natural order in any digits and any locale', () => {
    const agrees = (locale, numberingSystem, prefix, a, b) => {
      const { format } = new Intl.NumberFormat('en', { numberingSystem, useGrouping: false });
      const { compare } = compileSort([{ path: 'value', direction: 'asc' }], { typeOf: () => 'text', locale });
      return Math.sign(compare({ value: prefix + format(a) }, { value: prefix + format(b) })) === Math.sign(a - b);
    };
    const locale = fc.constantFrom('en', 'ar', 'fa', 'hi', 'cs', 'ja');
    const digits = fc.constantFrom('latn', 'arab', 'arabext', 'deva', 'fullwide', 'adlm');
    const number = fc.constantFrom(1, 2, 10, 19, 100, 109, 1010);
    fc.assert(fc.property(locale, digits, fc.constantFrom('', 'طلب ', 'A-1'), number, number, agrees), { seed: 1 });
  });

  it('puts blanks last in both directions', () => {
    const values = ['2026-03-01', null, '1999-12-31', ''];
    expect(sorted(values, 'date')).to.deep.equal(['1999-12-31', '2026-03-01', null, '']);
    expect(sorted(values, 'date', 'desc')).to.deep.equal(['2026-03-01', '1999-12-31', null, '']);
  });

  it('compares instants across time zones, and puts stray text after numbers', () => {
    const instants = ['2026-01-01T03:00:00+05:00', '2026-01-01T00:00:00Z'];
    expect(sorted(instants.toReversed(), 'datetime')).to.deep.equal(instants);
    expect(sorted(['n/a', '10', '-3'], 'number')).to.deep.equal(['-3', '10', 'n/a']);
  });
});

describe('a filter', () => {
  it('finds text in any case, also the Turkish ones, but with its accents', () => {
    const text = (maxLength) =>
      fc.string({ unit: fc.constantFrom(...'kKiIsSé .*[\\$ſıİ\u212a'), minLength: 1, maxLength });
    const lower = (letter = '') => letter.replace('İ', 'i').toLowerCase();
    const isSame = (stored, typed) => lower(stored) === lower(typed) || stored === typed.toUpperCase();
    const agrees = (name, value) =>
      compileFilter({ path: 'name', op: 'contains', value })({ name }) ===
      [...name].some((_, start) => [...value].every((typed, at) => isSame(name[start + at], typed)));
    fc.assert(fc.property(text(6), text(2), agrees), { seed: 1, numRuns: 3000 });
  });

  it('matches empty values only by empty and ne', () => {
    const blanks = [null, undefined, '', NaN, []];
    for (const op of ['eq', 'lt', 'le', 'gt', 'ge', 'contains', 'startsWith'])
      expect(matching(blanks, op, '')).to.deep.equal([]);
    for (const op of ['empty', 'ne']) expect(matching(blanks, op, 0)).to.deep.equal(blanks);
  });

  it('reads an untyped value as the other side suggests', () => {
    expect(matching([7, '7', '07', 'x'], 'eq', '7')).to.deep.equal([7, '7']);
    expect(matching(['-20', '5', '100', 'n/a'], 'gt', -3)).to.deep.equal(['5', '100']);
    expect(matching([new Date(0), new Date(2e12)], 'gt', '2000-01-01')).to.deep.equal([new Date(2e12)]);
  });

  it('takes text literally and in any case', () => {
    expect(matching(['50% Ärger', '500 ärger'], 'contains', '0% ä')).to.deep.equal(['50% Ärger']);
  });

  it('names what is wrong with it', () => {
    expect(() => checkFilter({ and: [{ path: 'a', op: 'like' }] })).to.throw('unknown operator "like"');
    expect(() => checkFilter({ path: 'a', op: 'in', value: 1 })).to.throw('takes a list');
    expect(() => checkFilter({ or: [], path: 'a', op: 'empty' })).to.throw('both "or" and "path"');
    const endless = {};
    endless.not = endless;
    expect(() => checkFilter(endless)).to.throw('levels deep');
  });
});
