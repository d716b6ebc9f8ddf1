import { expect } from 'chai';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { flood, fuzz, INHERITED, oneOf, textOf } from '../../test/support/fuzz.js';
import { defineModel } from '../model/index.js';
import { parseCsv } from './csv/index.js';
import { parseXlsx, writeXlsx } from './xlsx/index.js';

const MARKS = [',', ';', '\t', '|', '"', '""', '\n', '\r\n', '\r', ' ', '\uFEFF', 'sep=', "'="];
const CELLS = [
  ...['', 'a', 'a.b', '1', '-0', '1,5', '1.234,50', '(12)', '5%', '€ 3', '1e999', '9'.repeat(400), 'yes', 'NaN'],
  ...['1/2/2020', '31.02.20', '0000-01-01', '2026-01-31 24:61', '9999-12-31T23:59:59-23:59', '3 Jan 2020', '46053'],
  ...['{"__proto__":{"polluted":1}}', '[{"toString":1}]', '__proto__.polluted', ...INHERITED],
];
const TYPES = ['text', 'integer', 'number', 'decimal', 'boolean', 'date', 'datetime'];
const inner = defineModel({ name: 'inner', fields: { b: { type: 'text' } } });
const model = defineModel({
  name: 'every',
  fields: {
    ...Object.fromEntries(TYPES.map((type) => [type, { type }])),
    tags: { type: 'enum', values: ['a', 'yes'], multiple: true },
    a: { type: 'object', of: inner },
    list: { type: 'list', of: inner },
  },
});

const options = fc.record({ locale: oneOf('en', 'de', 'ar'), model: oneOf(undefined, model) });
const cell = fc.oneof({ arbitrary: oneOf(...CELLS), weight: 5 }, textOf(...CELLS, ...MARKS));
const rowOf = (cells) => fc.array(cells, { minLength: 3, maxLength: 3 });
const table = fc
  .tuple(rowOf(oneOf(...Object.keys(model.fields), ...CELLS.slice(-8))), fc.array(rowOf(cell)), oneOf(',', ';', '\t'))
  .map(([header, rows, delimiter]) => [header, ...rows].map((cells) => cells.join(delimiter)).join('\n'));

function check({ columns, items, problems }) {
  expect(new Set(columns.map(({ path }) => path)).size, 'distinct paths').to.equal(columns.length);
  for (const item of items) {
    expect(Object.getPrototypeOf(item)).to.equal(Object.prototype);
    expect(Object.values(item).filter((value) => typeof value === 'number' && !isFinite(value))).to.eql([]);
  }
  for (const { message } of problems) expect(message).to.be.a('string').and.not.equal('');
}

describe('the readers of files, fuzzed', () => {
  it('detect the delimiter, header and types of any CSV text', async () => {
    const text = fc.oneof(table, table, textOf(...MARKS, ...CELLS));
    await fuzz(fc.tuple(text, options), (input) => parseCsv(...input), { check, runs: 400 });
  });

  it('detect the encoding of any bytes', async () => {
    const mark = oneOf([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]).map((bytes) => new Uint8Array(bytes));
    const parts = fc.tuple(mark, table, fc.uint8Array(), table);
    await fuzz(parts, (input) => parseCsv(new Blob(input)), { check, runs: 100 });
  });

  it('get through long runs of one character, as a file and as a cell', async () => {
    await flood([',', '"', '\n', '"\n', ' '], parseCsv, 40_000);
    await flood([...'1 .-(€', '1,', '1 '], (text) => parseCsv(`a;b\n1;2\n3;${text}`), 100_000);
  });

  it("get through a long cell of a model's field", async () => {
    for (const name of ['decimal', 'number', 'datetime', 'tags', 'list']) {
      await flood(['0', '['], (text) => parseCsv(`text;${name}\na;1.${text}1\na;${text}`, { model }), 300_000);
    }
  });

  it('get through lines that each leave a quote open, and read the rows among and after them', async () => {
    for (const end of ['', '"x"y\n']) {
      const { items, problems } = await parseCsv(`a,b\n${'a","b\n1,2\n'.repeat(10_000)}${end}3,4`);
      expect([items.length, items.at(-1)]).to.eql([10_001, { a: 3, b: 4 }]);
      expect(problems).to.have.length(end ? 10_001 : 10_000);
    }
  });

  describe('a workbook', () => {
    const columns = [{ header: 'text' }, { header: 'number' }, { header: 'date', type: 'date' }];
    let bytes;
    before(async () => {
      const items = [1, 2].map((number) => ({ text: 'a', number, date: '2026-01-31' }));
      bytes = new Uint8Array(await (await writeXlsx({ columns, items })).arrayBuffer());
    });

    it('may have any value in its XML changed', async () => {
      const other = oneOf('', '-1', '1e999', 'XFD1048576', 'A0', 'ZZZZZZ9', 'e', 'b', 'd', 's', '<', ...INHERITED);
      const name = oneOf('xl/worksheets/sheet1.xml', 'xl/worksheets/sheet1.xml', 'xl/workbook.xml', 'xl/styles.xml');
      function read([part, at, value, given]) {
        const parts = unzipSync(bytes);
        const pieces = strFromU8(parts[part]).split(/((?<==")[^"]*|(?<=>)[^<]+)/);
        const xml = pieces.with((at % (pieces.length >> 1)) * 2 + 1, value).join('');
        return parseXlsx(new Blob([zipSync({ ...parts, [part]: strToU8(xml) }, { level: 0 })]), given);
      }
      await fuzz(fc.tuple(name, fc.nat(), other, options), read, { check, runs: 150 });
    });
  });
});
