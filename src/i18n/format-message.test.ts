import { expect } from 'chai';
import fc from 'fast-check';
import { formatMessage } from './format-message.js';

const ROWS = '{count, plural, =0 {none} one {# row} other {# rows}}';
const FORMS = '{0, plural, zero {zero} one {one} two {two} few {few} many {many} other {other}}';

describe('formatMessage', () => {
  const cases = [
    ['Hello {name}', { name: 'Ada' }, 'en', 'Hello Ada'],
    ['{1} before {0}', ['a', 'b'], 'en', 'b before a'],
    ['{user.name}', { user: { name: 'Ada' } }, 'en', 'Ada'],
    ['{0} {1} {2}', [1234.5, 0.0001, 10n ** 18n], 'de', '1.234,5 0,0001 1.000.000.000.000.000.000'],
    ['{0}', [0.1 + 0.2], 'en', '0.3'],
    ['{0, number} {1,number,integer} {2, number, percent}', ['1234.5', 2.7, 0.25], 'en', '1,234.5 3 25%'],
    ['{0}', [new Date(2026, 0, 31)], 'de', '31.01.2026'],
    ['{0, date, long}', ['2026-01-31'], 'de', '31. Januar 2026'],
    ['{0,date,dd/MM}', ['2026-01-31'], 'de', '31.01.2026'],
    ['{0, time}', [new Date(2026, 0, 31, 14, 5)], 'de', '14:05'],
    ['{0}', [['a', 'b', 1000]], 'de', 'a, b und 1.000'],
    [ROWS, { count: 0 }, 'en', 'none'],
    [ROWS, { count: 1 }, 'en', '1 row'],
    [ROWS, { count: 1.0001 }, 'en', '1.0001 rows'],
    [ROWS, { count: 12000 }, 'en', '12,000 rows'],
    ['{0, selectordinal, one {#st} two {#nd} few {#rd} other {#th}}', [23], 'en', '23rd'],
    ['{0, plural, other {{1, select, in {# in} other {# out}}}} #', [2, 'in'], 'en', '2 in #'],
    ["l'{0}, it''s '{'0'}'", ['eau'], 'fr', "l'eau, it's {0}"],
    ['{a}|{b}', { a: null }, 'en', '|{b}'],
    ['{constructor} {__proto__}', {}, 'en', '{constructor} {__proto__}'],
    ['{a} {b}', { a: '{b} $& #', b: 'x' }, 'en', '{b} $& # x'],
    ['{0, plural, one {open', [1], 'en', '{0, plural, one {open'],
    ['a } b { c', {}, 'en', 'a } b { c'],
  ];
  for (const [text, params, locale, expected] of cases) {
    it(`gives "${expected}" for "${text}"`, () => expect(formatMessage(text, params, locale)).to.equal(expected));
  }

  it('knows all six Arabic plural forms', () => {
    const forms = [0, 1, 2, 3, 11, 100].map((count) => formatMessage(FORMS, [count], 'ar'));
    expect(forms).to.deep.equal(['zero', 'one', 'two', 'few', 'many', 'other']);
  });

  it('gives text for any message and any value', () => {
    const piece = fc.constantFrom('{', '}', '{0', ', plural,', ', date', 'other {', '#', "'", ' ');
    const message = fc.array(piece).map((pieces) => pieces.join(''));
    const givesText = (text, value) => typeof formatMessage(text, [value], 'en') === 'string';
    fc.assert(fc.property(message, fc.anything(), givesText), { seed: 1, numRuns: 1000 });
  });
});
