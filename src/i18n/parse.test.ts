import { expect } from 'chai';
import fc from 'fast-check';
import { formatValue } from './formats.js';
import { dateText } from './date-notation.js';
import { datetimeText, parseDate, parseDatetime } from './parse-date.js';
import { numberText, parseNumber } from './parse-number.js';

const LOCALES = 'en en-GB en-IN de de-CH fr fr-CA es fi sv pl ru hu ja ko zh zh-TW ar ar-EG fa he th bn vi ky'.split(
  ' ',
);
const locales = fc.constantFrom(...LOCALES);
const holds = (property) => fc.assert(property, { seed: 4, numRuns: 600 });
const moments = (min, max) => fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true });

describe('parseNumber', () => {
  const cases = [
    ['de', '1234,56', '1234.56'],
    ['de', '1.234,50', '1234.50'],
    ['de', '1.234', '1234'],
    ['en', ' -1,234.5 ', '-1234.5'],
    ['en', '.5', '0.5'],
    ['en', '5.', '5'],
    ['en', '+007', '7'],
    ['en', '-0', '0'],
    ['en', '12345678901234567890.1234567890123456789012', '12345678901234567890.1234567890123456789012'],
    ['en-IN', '12,34,567', '1234567'],
    ['fr', '1 234,5', '1234.5'],
    ['es', '1.234', '1234'],
    ['fi', '-5', '-5'],
    ['de-CH', "1'234.5", '1234.5'],
    ['ja', '１２３', '123'],
    ['ar-EG', '١٢٫٥', '12.5'],
  ];
  for (const [locale, text, value] of cases)
    it(`reads ${text} in ${locale}`, () => expect(parseNumber(text, locale)).to.equal(value));

  it('refuses what it would have to guess', () => {
    const refused = {
      en: [
        '',
        '--5',
        '5-',
        '1,5',
        '0,123',
        '1234,56',
        '1.2.3',
        '1e5',
        '0x10',
        '5²',
        'Infinity',
        '1 2',
        ',5',
        ',0.5',
        '1.5 5',
        '9'.repeat(400),
      ],
      de: ['1.5', '1,234.56', '12.34', '.5', '0.000,0'],
      fr: ['1.5'],
    };
    for (const [locale, texts] of Object.entries(refused))
      for (const text of texts) expect(parseNumber(text, locale), `${text} in ${locale}`).to.equal(undefined);
  });

  it('allows the symbol of the given currency, and no other', () => {
    expect(parseNumber('1.234,50 €', 'de', 'EUR')).to.equal('1234.50');
    expect(parseNumber('$5', 'en', 'EUR')).to.equal(undefined);
  });

  it('reads back every digit that numberText writes', () => {
    const decimals = fc.stringMatching(/^-?[1-9]\d{0,25}(\.\d{1,30})?$|^0\.\d{1,30}$|^-0\.\d{0,9}[1-9]$/);
    holds(
      fc.property(decimals, locales, (decimal, locale) => parseNumber(numberText(decimal, locale), locale) === decimal),
    );
  });
});

describe('parseDate', () => {
  const cases = [
    ['de', '1.2.2020', '2020-02-01'],
    ['en', '1/2/2020', '2020-01-02'],
    ['en-GB', '1-2-2020', '2020-02-01'],
    ['de', '2020-02-01', '2020-02-01'],
    ['en', 'feb 29, 2020', '2020-02-29'],
    ['en', '29 February 2020', '2020-02-29'],
    ['en', '2020 Feb 29', '2020-02-29'],
    ['de', '1. März 1922', '1922-03-01'],
    ['ja', '２０２０年2月1日', '2020-02-01'],
  ];
  for (const [locale, text, value] of cases)
    it(`reads ${text} in ${locale}`, () => expect(parseDate(text, locale)).to.equal(value));

  it('refuses short years, missing parts and days that do not exist', () => {
    for (const text of [
      '',
      '1.2.20',
      '1.2.',
      '30.2.2020',
      '1.13.2020',
      '1.2.0000',
      '1.2.2020 3',
      '1.2.2020x',
      '1+2+2020',
      'Mai 2020',
    ])
      expect(parseDate(text, 'de'), text).to.equal(undefined);
  });

  it('reads back what dateText writes', () => {
    holds(
      fc.property(moments('0001-01-01', '9999-12-31'), locales, (moment, locale) => {
        const date = moment.toISOString().slice(0, 10);
        return parseDate(dateText(date, locale), locale) === date;
      }),
    );
  });

  it('reads what a grid shows', () => {
    for (const locale of ['en', 'de', 'fr', 'es', 'fi', 'ja', 'ar']) {
      const shown = (value, type) => formatValue(value, { type }, locale);
      expect(parseDate(shown('2026-09-03', 'date'), locale), locale).to.equal('2026-09-03');
      const instant = '2026-09-03T15:04:00.000Z';
      expect(parseDatetime(shown(instant, 'datetime'), locale), locale).to.equal(instant);
    }
  });
});

describe('parseDatetime', () => {
  const inBerlin = (text, locale = 'de') => parseDatetime(text, locale, 'Europe/Berlin')?.slice(0, 19);

  it('reads both kinds of clock, and ISO', () => {
    expect(inBerlin('1.2.2020 9:05')).to.equal('2020-02-01T08:05:00');
    expect(inBerlin('1.7.2020, 9:05:30')).to.equal('2020-07-01T07:05:30');
    expect(inBerlin('2/1/2020 12:30 am', 'en')).to.equal('2020-01-31T23:30:00');
    expect(inBerlin('2/1/2020 14:30', 'en')).to.equal('2020-02-01T13:30:00');
    expect(inBerlin('2020-02-01T10:30', 'en')).to.equal('2020-02-01T09:30:00');
    expect(inBerlin('2020-02-01T10:30:00Z')).to.equal('2020-02-01T10:30:00');
  });

  it('refuses a time that is missing, impossible or open to doubt', () => {
    for (const text of [
      '2/1/2020',
      '2/1/2020 2:30',
      '2/1/2020 24:00',
      '2/1/2020 14:60',
      '2/1/2020 14:30 am',
      '2/1/2020 2:30 xm',
    ])
      expect(inBerlin(text, 'en'), text).to.equal(undefined);
  });

  it('needs an offset where the clocks change', () => {
    expect(inBerlin('29.3.2026 02:30')).to.equal(undefined);
    expect(inBerlin('25.10.2026 02:30')).to.equal(undefined);
    expect(datetimeText('2026-10-25T01:30:00Z', 'de', 'Europe/Berlin')).to.equal('25.10.2026 2:30 +01:00');
    expect(inBerlin('25.10.2026 2:30 +01:00')).to.equal('2026-10-25T01:30:00');
  });

  it('reads back what datetimeText writes', () => {
    const zones = fc.constantFrom('UTC', 'Europe/Berlin', 'America/St_Johns', 'Australia/Lord_Howe');
    holds(
      fc.property(
        moments('1950-01-01', '2100-01-01'),
        fc.constantFrom(1000, 60_000),
        locales,
        zones,
        (moment, unit, locale, zone) => {
          const instant = new Date(Math.floor(+moment / unit) * unit).toISOString();
          return parseDatetime(datetimeText(instant, locale, zone), locale, zone) === instant;
        },
      ),
    );
  });
});
