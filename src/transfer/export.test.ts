import { expect } from 'chai';
import fc from 'fast-check';
import { failureOf } from '../../test/support/transfer.js';
import { defineModel } from '../model/index.js';
import { parseCsv, writeCsv } from './csv/index.js';
import { exportRows } from './export.js';
import { parseXlsx } from './xlsx/index.js';

const model = defineModel({
  name: 'sample',
  fields: {
    count: { type: 'integer' },
    note: { type: 'text' },
    ratio: { type: 'number' },
    price: { type: 'decimal', scale: 3 },
    paid: { type: 'boolean' },
    day: { type: 'date' },
    at: { type: 'datetime' },
    tags: { type: 'enum', values: ['red', 'darkBlue'], multiple: true },
    home: { type: 'object', of: defineModel({ name: 'address', fields: { city: { type: 'text' } } }) },
  },
});
const columns = Object.values(model.fields)
  .slice(1)
  .map(({ name, type, scale }) => ({ header: name, type, scale, value: (item) => item[name] }));

const dates = fc.date({ min: new Date('1850-01-01'), max: new Date('2100-01-01'), noInvalidDate: true });
const pieces = fc.constantFrom(...'\'"=+-@,;|\t\n <&é😀a01', '\r\n', '_x0041_', 'TRUE');
const records = fc.record(
  {
    count: fc.maxSafeInteger(),
    note: fc.option(fc.string({ unit: pieces }).filter((text) => text.trim())),
    ratio: fc.option(fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)),
    price: fc.option(fc.stringMatching(/^-?[1-9]\d{0,18}\.\d{3}$/)),
    paid: fc.option(fc.boolean()),
    day: fc.option(dates.map((date) => date.toISOString().slice(0, 10))),
    at: fc.option(dates.map((date) => date.toISOString())),
    tags: fc.option(fc.subarray(['red', 'darkBlue'], { minLength: 1 })),
    home: fc.option(fc.constant({ city: 'A "b", c' })),
  },
  { noNullPrototype: true },
);

async function* batches(...lists) {
  yield* lists;
}

describe('export', () => {
  const { TZ } = process.env;
  before(() => {
    process.env.TZ = 'Europe/Berlin';
  });
  after(() => {
    if (TZ === undefined) delete process.env.TZ;
    else process.env.TZ = TZ;
  });

  for (const [format, parse] of Object.entries({ csv: parseCsv, xlsx: parseXlsx })) {
    const roundTrip = async (items, locale) => {
      const table = await parse(await exportRows(format, { columns, rows: batches(items), locale }), { model, locale });
      expect(table.problems).to.eql([]);
      expect(table.items).to.eql(items);
    };

    it(`gives the same records when ${format} is imported again`, async function () {
      this.timeout(60_000);
      const locales = fc.constantFrom('en-US', 'de', 'fr', 'de-CH', 'ar');
      await fc.assert(fc.asyncProperty(fc.array(records), locales, roundTrip), { seed: 1, numRuns: 150 });
    });

    it(`keeps apart, in ${format}, the two hours that share a name when the clocks go back`, async () => {
      const [record] = fc.sample(records, { seed: 1, numRuns: 1 });
      await roundTrip(
        ['00', '01'].map((hour) => ({ ...record, at: `2026-10-25T${hour}:30:00.000Z` })),
        'de',
      );
    });

    it(`reports the progress of ${format}, and fetches no more after an abort`, async () => {
      const cancellation = new AbortController();
      const seen = [];
      const onProgress = (progress) => seen.push(progress) === 2 && cancellation.abort();
      const rows = batches([{}, {}], [{}], [{}], [{}]);
      const error = await failureOf(
        exportRows(format, { columns, rows, total: 5, onProgress, signal: cancellation.signal }),
      );
      expect(error.name).to.equal('AbortError');
      expect(seen.map(({ done, total }) => `${done}/${total}`)).to.eql(['2/5', '3/5']);
    });
  }

  it('writes CSV for the spreadsheet of a locale', async () => {
    const items = [{ note: 'é', price: '1234.500', paid: true, day: '2026-01-31', at: '2026-01-31T09:30:00Z' }];
    const lineFor = async (locale) =>
      Buffer.from(await (await writeCsv({ columns, items }, { locale })).arrayBuffer()).toString();
    expect(await lineFor('de')).to.match(
      /^\ufeffcount;note;.*\r\n;é;;1234,500;TRUE;2026-01-31;2026-01-31 10:30:00;;\r\n$/,
    );
    expect(await lineFor('en')).to.include(',é,,1234.500,');
    expect(await lineFor('de_CH')).to.include(';é;;1234.500;');
    expect((await failureOf(lineFor('no such'))).code).to.equal('invalid');
  });

  it('keeps -5 a number, and keeps text from running as a formula', async () => {
    const items = [-5, '=1+1', '-5', ' @a', 'a;=1', "it's"].map((value) => ({ '=v': value }));
    const text = await (await writeCsv({ columns: [{ header: '=v' }], items })).text();
    expect(text.trim().split('\r\n')).to.eql(["'=v", '-5', "'=1+1", "'-5", "' @a", `"a;'=1"`, "it's"]);
  });

  it('names a format that it does not know', async () => {
    expect((await failureOf(exportRows('pdf', { columns, rows: batches() }))).message).to.include('"pdf"');
  });
});
