import { expect } from 'chai';
import fc from 'fast-check';
import { compileSort } from '../query/order.js';
import { AbbreviatedColumn } from './abbreviations.js';
import { CONTRACTIONS } from './contractions.js';
import { textAbbreviator } from './text.js';

const SCRIPTS = [
  [..."aAåÅäáæbcçČdđeéhHȟiIıİjlLłnñoöøœsßšuüvwyzžþǆﬁ·'- ", '\u0301', '\u0308', '\u030a', '\u00ad'],
  'a aa Aa c ch cH cs ccs d dz dzs dž g gy h l lj ll n nj ny s sz ssz t th ty y z zs'.split(' '),
  [...'0019a-. ٣²½㍘', '000', '99999999999999', '100000000000000'],
  [...'аеёЕиійїґгья αάΣς', '\u0306', '\u0308'],
  [...'اأإآبتةهوؤيىئءﻻلـ אבךכ׳', '\u064e', '\u0654'],
  [...'王李重庆沈阳藏文一丁かがカｶﾞーゝ々ぁあ가각간나', '\u1100', '\u1161', '\u11a8', '😀', '𠀀', '\uffff', '\ufffe'],
  [...'กขเแาำकक़षि', '\u0e4d', '\u094d', '\u093c'],
];

/** Texts in one script, most of which start alike. */
const texts = fc.constantFrom(...SCRIPTS, SCRIPTS.flat()).chain((parts) => {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom(...parts), maxLength });
  const endings = fc.array(text(4), { minLength: 40, maxLength: 40 });
  return fc.tuple(text(3), endings).map(([start, all]) => all.map((ending, at) => (at % 13 ? start : '') + ending));
});

describe('abbreviations of text', () => {
  for (const locale of [...Object.keys(CONTRACTIONS), 'zh-Hant-TW', 'fr-CA']) {
    it(`never contradict Intl.Collator in ${locale}, however roughly they are read`, () => {
      const { compare } = new Intl.Collator(locale, { numeric: true });
      const agree = (all) => {
        // The sample lacks some of the letters.
        const abbreviate = textAbbreviator(all.slice(1, 12), locale);
        const exact = all.map((text) => abbreviate(text, NaN));
        return all.every((a) =>
          all.every((b, at) => {
            const side = Math.sign(abbreviate(a, exact[at]) - exact[at]);
            return !side || side === Math.sign(compare(a, b));
          }),
        );
      };
      fc.assert(fc.property(texts, agree), { seed: 3, numRuns: 25 });
    });
  }

  it('tell texts apart after a long prefix, by their numbers, and in any script', () => {
    const link = (ending) => `https://example.com/orders/${ending}`;
    const cases = [
      ['en', ['0000009', '10', '0000011', '11/2', '11/10', 'a'].map(link)],
      ['ru', ['Анна', 'Антон', 'Ёлка', 'Иван', 'Йорг', 'Яна']],
      ['cs', ['Cibulka', 'Čapek', 'Hora', 'Řezáč']],
      ['ar', ['حسن', 'حسين', 'خالد']],
      ['zh', ['李明', '王芳', '王伟', '张三']],
    ];
    for (const [locale, ordered] of cases) {
      const abbreviate = textAbbreviator(ordered, locale);
      const numbers = ordered.map((text) => abbreviate(text, NaN));
      for (let at = 1; at < numbers.length; at++) expect(numbers[at], ordered[at]).to.be.above(numbers[at - 1]);
    }
  });

  it('are not made where the contractions are not known', () => {
    for (const locale of ['cy', 'es-u-co-trad']) expect(textAbbreviator(['a'], locale)).to.equal(undefined);
  });
});

describe('abbreviations of a column', () => {
  it('never contradict its order, whatever the type and the values', () => {
    const value = fc.oneof(
      fc.double(),
      fc.integer({ min: 2 ** 24, max: 2 ** 24 + 4 }),
      fc.constantFrom(null, undefined, '', NaN, true, false, 10n, [1], new Date(0), Infinity, -Infinity, 0),
      fc.constantFrom('n/a', 'Ab', 'ab c', '9.50', '10', '-3', ' '),
      fc.constantFrom('2026-01-30', '2026-01-31', '2026-01-31T00:00:01Z', '2026-01-31T03:00:00+05:00'),
    );
    const items = fc.array(fc.option(fc.record({ value }), { freq: 20 }), { minLength: 2, maxLength: 5 });
    const type = fc.constantFrom(undefined, 'text', 'number', 'decimal', 'date', 'datetime', 'boolean', 'enum', 'json');
    const agree = (items, type, direction) => {
      const { compare, leading } = compileSort([{ path: 'value', direction }], { typeOf: () => type, locale: 'en' });
      const { at } = new AbbreviatedColumn(items, leading).inDirection(leading.sign);
      return items.every((a, i) => items.every((b, j) => !(at(i) < at(j)) || compare(a, b) < 0));
    };
    fc.assert(fc.property(items, type, fc.constantFrom('asc', 'desc'), agree), { seed: 5, numRuns: 2000 });
  });

  it('put each instant on the right side of another, however it is written', () => {
    const day = fc.constantFrom('0999-12-31', '2024-02-29', '2026-02-28', '2026-02-30', '2026-03-01', '2026-04-31');
    const time = fc.constantFrom(
      '00:00:00',
      '00:00:00.5',
      '00:00:01',
      '00:00:01.9999',
      '23:59:59',
      '24:00:00',
      '25:00',
    );
    const instant = fc.tuple(day, fc.constant('T'), time, fc.constantFrom('Z', 'Z', 'Z', '+05:00', '', 'x'));
    const item = instant.map((parts) => ({ value: parts.join('') }));
    const agree = (items, direction) => {
      const { compare, leading } = compileSort([{ path: 'value', direction }], { typeOf: () => 'datetime' });
      const { at, write } = new AbbreviatedColumn(items, leading).inDirection(leading.sign);
      const written = new Float64Array(items.length);
      return items.every((pivot, index) => {
        write(Uint32Array.from(items.keys()), written, at(index));
        const sides = [...written].map((number) => Math.sign(number - at(index)));
        return sides.every((side, other) => !side || side === Math.sign(compare(items[other], pivot)));
      });
    };
    const items = fc.array(item, { minLength: 10 });
    fc.assert(fc.property(items, fc.constantFrom('asc', 'desc'), agree), { seed: 6, numRuns: 200 });
  });
});
