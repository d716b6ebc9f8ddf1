import { expect } from 'chai';
import { shift } from '../../test/support/field-types.js';
import { errorMessage } from '../i18n/error-messages.js';
import { formatValue } from '../i18n/formats.js';
import { timeText } from '../i18n/date-notation.js';
import { parseTime } from '../i18n/parse-date.js';
import { defineFieldType, defineModel, modelFromJsonSchema } from './index.js';
import { timeAt } from './scalars.js';

const codeOf = async (name, value) => (await shift.validate({ [name]: value }))[name]?.code;
const fieldOf = (type) => defineModel({ name: 'm', fields: { a: { type } } }).fields.a;

describe('the type time', () => {
  it('takes times of day, and compares bounds whatever their spelling', async () => {
    for (const time of ['06:00', '06:00:00', '23:59:59.999999'])
      expect(await codeOf('starts', time)).to.equal(undefined);
    for (const time of ['24:00', '7:00', '13:60', '13:45Z', 1345])
      expect(await codeOf('starts', time)).to.equal('type');
    const { starts } = await shift.validate({ starts: '05:59:59' });
    expect(errorMessage(starts, 'en-GB', shift, 'starts')).to.equal('Enter 06:00 or later.');
  });

  it('reads back what it writes, in any locale', () => {
    for (const locale of ['en', 'en-CA', 'de', 'fi', 'fr-CA', 'ja', 'ko', 'ar-EG', 'zh-TW', 'hi', 'es-MX']) {
      for (let seconds = 0; seconds < 86_400; seconds += 1790) {
        expect(parseTime(timeText(timeAt(seconds), locale), locale), locale).to.equal(timeAt(seconds));
      }
    }
    for (const text of ['2:30', '25:00', '13', '9-17', '-13:00', 'noon'])
      expect(parseTime(text, 'en')).to.equal(undefined);
  });
});

describe('the type json', () => {
  it('takes what JSON can hold, and nothing else', async () => {
    const cycle = {};
    cycle.self = cycle;
    for (const value of [0, false, '', [], [1, 1], { a: [null] }])
      expect(await codeOf('extra', value)).to.equal(undefined);
    for (const value of [new Date(), { a: NaN }, [undefined], 1n, cycle])
      expect(await codeOf('extra', value)).to.equal('type');
  });

  it("comes from a schema that leaves a value open, while a schema's time, which may have a zone, stays text", async () => {
    const model = modelFromJsonSchema({
      properties: {
        any: {},
        map: { type: 'object' },
        list: { type: 'array', maxItems: 1 },
        opens: { type: 'string', format: 'time' },
      },
    });
    const types = Object.values(model.fields).map(({ type }) => type);
    expect(types).to.eql(['integer', 'json', 'json', 'json', 'text']);
    expect(() => modelFromJsonSchema({ properties: { a: { minimum: 3 } } })).to.throw('"minimum" but no type');
    expect(await model.validate({ any: 1, map: [], list: [1, 2] })).to.have.keys('map', 'list');
  });
});

describe('defineFieldType', () => {
  it("checks the base's options, then the type's rules", async () => {
    expect(await codeOf('lasts', '90')).to.equal('type');
    expect(await codeOf('lasts', 91)).to.equal('Use whole fives of minutes.');
    const { lasts } = await shift.validate({ lasts: 725 });
    expect(errorMessage(lasts, 'en', shift, 'lasts')).to.equal('Enter 12h 0m or less.');
  });

  for (const [name, definition, message] of [
    ['', { base: 'text' }, 'needs a name'],
    ['date', { base: 'text' }, '"date" is built in'],
    ['a', undefined, 'needs an object'],
    ['a', {}, 'needs "base" to be one of text,'],
    ['a', { base: 'file' }, 'not "file"'],
    ['a', { base: 'text', fromat: String }, 'unknown option "fromat"'],
    ['a', { base: 'text', parse: 1 }, '"parse" to be a function'],
    ['a', { base: 'text', element: 'phone' }, '"element" to be a tag'],
    ['a', { base: 'text', filter: 'fuzzy' }, '"filter" to be a tag'],
    ['phone', { base: 'integer' }, 'already defined'],
  ]) {
    it(`refuses with: ${message}`, () => expect(() => defineFieldType(name, definition)).to.throw(message));
  }

  it('names the types that a model can use', () => {
    expect(() => fieldOf('phoen')).to.throw(/unknown type "phoen".*phone.*defineFieldType/);
  });

  it('names the type whose function fails, and spares it values that do not fit', () => {
    defineFieldType('broken', { base: 'text', format: (text) => text.nope(), parse: () => 7 });
    const field = fieldOf('broken');
    expect(() => formatValue('a', field)).to.throw('"format" of the field type "broken" failed on "a"');
    expect(() => field.customType.parse('a', {})).to.throw('must return a value of the type text');
    expect(formatValue(7, field)).to.equal('7');
  });
});
