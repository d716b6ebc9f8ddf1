import { expect } from 'chai';
import fc from 'fast-check';
import { damaged, flood, fuzz, INHERITED, oneOf, resultOf, textOf } from '../../test/support/fuzz.js';
import { formatMessage } from './format-message.js';
import { MessageStore } from './message-store.js';
import { dateText } from './date-notation.js';
import { datetimeText, parseDate, parseDatetime } from './parse-date.js';
import { numberText, parseNumber } from './parse-number.js';
import { parseProperties } from './properties.js';
import { addMessages } from './registry.js';

const locale = oneOf('en', 'de', 'de-CH', 'fr', 'fi', 'ar-EG', 'fa', 'hi', 'ja', 'th');
const DIGITS = ['0', '1', '12', '31', '000', '2026', '٣', '۴', '５', '९', '𝟗'];

/** Good text with a piece put in, or put in the place of a character. */
const misspelt = (good, pieces) =>
  fc.tuple(locale, fc.nat(24), oneOf('', ...pieces), fc.nat(1)).map(([tag, at, piece, dropped]) => {
    const text = good(tag);
    return [text.slice(0, at) + piece + text.slice(at + dropped), tag];
  });
const typed = (good, pieces) => fc.oneof(misspelt(good, pieces), fc.tuple(textOf(...pieces), locale));

describe('the parsers of text, fuzzed', () => {
  it('read any .properties text or bytes into own members that are text', async () => {
    const pieces = ['\\', '\\u', '00e9', '\n', '\r', '=', ':', ' ', '#', '\xa0', '\\\n', ...INHERITED];
    const check = (messages) => {
      expect(Object.getPrototypeOf(messages)).to.equal(Object.prototype);
      for (const text of Object.values(messages)) expect(text).to.be.a('string');
    };
    await fuzz(fc.oneof(textOf(...pieces), fc.uint8Array()), parseProperties, { check });
    await flood(pieces, parseProperties);
  });

  it('take any JSON of messages, or refuse it', async () => {
    const add = (json) => {
      addMessages('de', json)();
      return true;
    };
    await fuzz(damaged({ a: 'x {n}', b: { c: '{n, plural, other {#}}' } }).map(JSON.stringify), add);
    await resultOf(() => add(`${'{"a":'.repeat(20_000)}"x"${'}'.repeat(20_000)}`));
  });

  it('take any edits of messages whole, or refuse them', async () => {
    const store = new MessageStore();
    const messages = ['a', '__proto__'].map((key) => ({ locale: 'de', key, text: '{n, plural, other {#}}' }));
    const check = (edits) =>
      edits.messages.forEach(({ locale, key, text }) => expect(store.get(locale, key)).to.equal(text));
    const take = (edits) => Object.assign(store, { edits }).edits;
    await fuzz(damaged({ version: 1, messages }), take, { check }).finally(() => store.reset());
  });

  it('take any message, or refuse it, and fill in nothing that is inherited', async () => {
    const pieces = ['{', '}', ' ', "'", '#', '{n, select, other {', '{n, number, ', ...INHERITED];
    const add = (text) => {
      addMessages('de', { text })();
      return formatMessage(text, { n: 1 }, 'de');
    };
    await fuzz(textOf(...pieces), add, { check: (text) => expect(text).not.to.match(/native code|\[object/) });
    await flood(pieces.slice(0, 7), add, 50_000);
  });

  it('give only an exact decimal for a number, which reads back', async () => {
    const pieces = [...DIGITS, ...".,'’٫٬ \u202f-−+()€%e∞", 'NaN', '\u200f', '9'.repeat(150)];
    const inputs = fc.tuple(
      typed((tag) => numberText('-1234567.50', tag), pieces),
      oneOf(undefined, 'EUR'),
    );
    await fuzz(inputs, ([[text, tag], currency]) => parseNumber(text, tag, currency), {
      check(decimal, [[, tag]]) {
        expect(decimal).to.match(/^-?\d+(\.\d+)?$/);
        if (decimal.length < 200) expect(parseNumber(numberText(decimal, tag), tag)).to.equal(decimal);
      },
    });
    await flood(pieces, (text) => parseNumber(text, 'de'));
  });

  const DATE_PIECES = [...DIGITS, ...'./-: TZ+', '0000', '9999', 'Jan', 'PM', '年', '+01:00', ...INHERITED];

  it('give only a day that exists for a date', async () => {
    const inputs = typed((tag) => dateText('2024-02-29', tag), DATE_PIECES);
    const check = (date) => expect(new Date(date).toJSON()).to.equal(`${date}T00:00:00.000Z`);
    await fuzz(inputs, ([text, tag]) => parseDate(text, tag), { check });
    await flood(DATE_PIECES, (text) => parseDate(text, 'en'));
  });

  it('give only an ISO instant for a date and time', async () => {
    const zone = 'Europe/Berlin';
    const inputs = fc.oneof(
      typed((tag) => datetimeText('2026-10-25T00:30:00Z', tag, zone), DATE_PIECES),
      misspelt(() => '9999-12-31T23:59:59-01:00', DATE_PIECES),
      misspelt(() => '0001-01-01 00:00', DATE_PIECES),
    );
    const check = (instant) => expect(new Date(instant).toJSON()).to.equal(instant);
    await fuzz(inputs, ([text, tag]) => parseDatetime(text, tag, zone), { check });
    await flood(DATE_PIECES, (text) => parseDatetime(text, 'en', zone));
  });
});
