import { readFile } from 'node:fs/promises';
import { expect } from 'chai';
import { failureOf, faultsOf, rowsOf } from '../../../test/support/transfer.js';
import { defineModel } from '../../model/index.js';
import { PIECE_SIZE } from './bytes.js';
import { parseCsv } from './index.js';

const LINES = ['Name,Amount,Day', 'Zoë €,12.5,2026-01-31', '"Roe, R",-3,2026-02-01'];
const PLAIN = LINES.join('\n');
const ROWS = [
  ['Zoë €', 12.5, '2026-01-31'],
  ['Roe, R', -3, '2026-02-01'],
];
const separatedBy = (mark) => PLAIN.replace(/,(?! )/g, mark);
const blobOf = (...parts) => new Blob(parts);

/** Reads cells as one column, and gives its type and values. */
async function column(cells, options?) {
  const table = await parseCsv(['n;v', ...cells.map((cell) => `x;${cell}`)].join('\n'), options);
  return [table.columns[1].type, ...table.items.map((item) => item.v), ...faultsOf(table)];
}

describe('parseCsv', () => {
  const variants = {
    commas: PLAIN,
    semicolons: separatedBy(';').replace('.', ','),
    tabs: separatedBy('\t'),
    pipes: separatedBy('|'),
    'a space after each comma': separatedBy(', '),
    'a sep= line': `sep=:\r\n${separatedBy(':')}`,
    CRLF: LINES.join('\r\n'),
    CR: LINES.join('\r'),
    'mixed line endings': `${LINES[0]}\r\n${LINES[1]}\r${LINES[2]}\n`,
    'a title': `Sales, by person\n\n${PLAIN}`,
    'a padded title': `Sales,,\n${PLAIN}`,
    'details of the export': `Exported,2026-03-01,\nBy,Sales,\n,,\n${PLAIN}`,
    'empty rows': `\n${LINES.join('\n,,\n \n')}\n\n`,
    'a separator at each end': LINES.map((line) => `,${line},`).join('\n'),
    'padded headers': PLAIN.replace('Name,Amount', ' Name , Amount'),
    'a repeated header row': [LINES[0], LINES[1], LINES[0], LINES[2]].join('\n'),
    'UTF-8 with a mark': blobOf('\ufeff', PLAIN),
    'UTF-16': blobOf(Buffer.from(`\ufeff${PLAIN}`, 'utf16le')),
    'UTF-16 with no mark': blobOf(Buffer.from(PLAIN, 'utf16le')),
    'big-endian UTF-16': blobOf(Buffer.from(`\ufeff${PLAIN}`, 'utf16le').swap16()),
    'Windows-1252': blobOf(Buffer.from(PLAIN.replace('€', '\x80'), 'latin1')),
  };
  for (const [name, input] of Object.entries(variants)) {
    it(`reads ${name}`, async () => {
      const table = await parseCsv(input);
      expect(table.columns).to.eql([
        { path: 'Name', header: 'Name', type: 'text' },
        { path: 'Amount', header: 'Amount', type: 'number' },
        { path: 'Day', header: 'Day', type: 'date' },
      ]);
      expect(rowsOf(table)).to.eql(ROWS);
      expect(table.problems).to.eql([]);
    });
  }

  it('gives the same rows wherever the stream is cut', async function () {
    this.timeout(20_000);
    const tail = Buffer.from('é,"a\r\n""b"\r\n€,😀\r\nbad,row,here\r\n');
    for (let cut = 0; cut <= tail.length; cut++) {
      const filler = `a,b\r\nx,${'y'.repeat(PIECE_SIZE - cut - 9)}\r\n`;
      const table = await parseCsv(blobOf(filler, tail));
      expect(rowsOf(table).slice(1).flat()).to.eql(['é', 'a\r\n"b', '€', '😀']);
      expect(faultsOf(table)).to.eql(['6 extraCells']);
    }
  });

  it('finds Windows-1252 that shows only late in the file', async () => {
    const { items } = await parseCsv(blobOf(`a,b\nx,${'y'.repeat(PIECE_SIZE)}\nz,caf`, new Uint8Array([0xe9])));
    expect(items[1].b).to.equal('café');
  });

  it('names repeated and blank headers, and keeps any name off the prototype', async () => {
    const { items } = await parseCsv('a,a,,a 2,__proto__,constructor\n1,2,3,4,5,6');
    expect(Object.keys(items[0])).to.eql(['a', 'a 3', 'Column 3', 'a 2', '__proto__', 'constructor']);
    expect(Object.values(items[0])).to.eql([1, 2, 3, 4, 5, 6]);
  });

  it('names a blank header after the last number that is taken', async () => {
    const { columns } = await parseCsv(',,Column 1,Column 2,Column 4\n1,2,3,4,5');
    expect(columns.map(({ header }) => header.at(-1)).join('')).to.equal('35124');
  });

  it('reads a single column, a header of years, and a header alone', async () => {
    expect(rowsOf(await parseCsv('Amount\n1,5\n2,25'))).to.eql([[1.5], [2.25]]);
    expect(await parseCsv('Output\nLand,2020,2021\nFI,1,2')).to.deep.include({
      titles: ['Output'],
      items: [{ Land: 'FI', 2020: 1, 2021: 2 }],
    });
    expect((await parseCsv('a,b')).columns).to.have.length(2);
  });

  it('reads numbers as people write them', async () => {
    expect(await column(['1.234,5', '7', ''])).to.eql(['number', 1234.5, 7, null]);
    expect(await column(['1,234.5', '12,34,567', '.5', '1e3'])).to.eql(['number', 1234.5, 1234567, 0.5, 1000]);
    expect(await column(['1\u00a0234', "1'000", '１２'])).to.eql(['integer', 1234, 1000, 12]);
    expect(await column(['(5)', '6-', '−7', '+8', '-$9'])).to.eql(['integer', -5, -6, -7, 8, -9]);
  });

  it('keeps as text what a number would change', async () => {
    for (const text of ['007', '12345678901234567', '+358401234567', '1,2,3', '12%']) {
      expect(await column(['1', text])).to.eql(['text', '1', text]);
    }
    expect(await column(['$1', '€2'])).to.eql(['text', '$1', '€2']);
    expect(await column(['NA', 'NO'])).to.eql(['text', 'NA', 'NO']);
    expect(await column(['="007"'])).to.eql(['text', '007']);
  });

  it('reads dates, times and flags in the usual spellings', async () => {
    const days = ['31.1.2026', '2026/1/31', '31-Jan-26', 'January 31st, 2026', '31. Januar 2026', '2026年1月31日'];
    expect(await column(days)).to.eql(['date', ...days.map(() => '2026-01-31')]);
    expect(await column(['01/02/2026', '13/02/2026'], { locale: 'en-US' })).to.eql([
      'date',
      '2026-02-01',
      '2026-02-13',
    ]);
    expect(await column(['2026-01-31T10:00+0530', '1/31/2026 12:05 AM'])).to.eql([
      'datetime',
      '2026-01-31T04:30:00.000Z',
      new Date(2026, 0, 31, 0, 5).toISOString(),
    ]);
    expect(await column(['TRUE', 'false', 'WAHR'])).to.eql(['boolean', true, false, true]);
    expect(await column(['2026-02-30', '1.2.10'])).to.eql(['text', '2026-02-30', '1.2.10']);
  });

  it('lets the locale decide an ambiguous column, and otherwise reports it by name', async () => {
    expect(await column(['01/02/2026'], { locale: 'en-US' })).to.eql(['date', '2026-01-02']);
    expect(await column(['01/02/2026'], { locale: 'en-GB' })).to.eql(['date', '2026-02-01']);
    expect(await column(['01/02/2026'])).to.eql(['text', '01/02/2026', '2 ambiguous v']);
    expect(await column(['1.234'], { locale: 'de' })).to.eql(['integer', 1234]);
    expect(await column(['1.234'], { locale: 'en' })).to.eql(['number', 1.234]);
    expect(await column(['5', '1.234'])).to.eql(['text', '5', '1.234', '3 ambiguous v']);
  });

  it('takes a locale as Java spells it, and refuses one that is no language tag', async () => {
    expect(await column(['1.234'], { locale: 'pt_BR' })).to.eql(['integer', 1234]);
    expect((await failureOf(parseCsv(PLAIN, { locale: 'no such' }))).code).to.equal('invalid');
  });

  it("reports a number that is too large for a model's field", async () => {
    const model = defineModel({ name: 'sample', fields: { v: { type: 'number' } } });
    expect(faultsOf(await parseCsv(`v\n1\n${'9'.repeat(400)}`, { model }))).to.eql(['3 unreadable v']);
  });

  it('reports the cells that do not fit their column', async () => {
    expect(await column(['1', '#N/A'])).to.eql(['integer', 1, null, '3 noValue v']);
    expect(await column(['1', '2', '3', '4', 'about 5'])).to.eql(['text', '1', '2', '3', '4', 'about 5', '6 mixed v']);
    expect(await column(['13/1/2026', '1/13/2026'], { locale: 'fr' })).to.include('3 mixed v');
  });

  it('lists each row that it cannot read, and reads those after it', async () => {
    const table = await parseCsv('a,b\n"two\nlines",1\n"open,2\nx,3,4\n"fine",5\nshort\n"last,6\ny,7\nTotal,13');
    expect(rowsOf(table).flat()).to.eql(['two\nlines', 1, 'fine', 5, 'short', null, 'y', 7]);
    expect(faultsOf(table)).to.eql(['4 quotes', '5 extraCells', '7 missingCells', '8 quotes', '10 totals']);
    expect(table.problems[1].cells).to.eql(['x', '3', '4']);
    expect(table.problems[1].message).to.include('more cells than the header');
  });

  it('leaves out a row of units and a footnote, and says so', async () => {
    const table = await parseCsv('weight,name,price\nkg,,EUR\n1,a,2\n3,b,4\n,c,6\n');
    expect(rowsOf(table)[0]).to.eql([1, 'a', 2]);
    expect(faultsOf(table)).to.eql(['2 units']);
    const noted = await parseCsv('a,b,c\n1,2,3\nSource: our own');
    expect([...rowsOf(noted), ...faultsOf(noted)]).to.eql([[1, 2, 3], '3 missingCells']);
  });

  it('reports a damaged character and a missing header', async () => {
    expect(faultsOf(await parseCsv(blobOf('a,b\né,ö\nx,', new Uint8Array([0xff]))))).to.eql(['3 encoding']);
    expect(faultsOf(await parseCsv('1,2\n3,4'))).to.eql(['1 noHeader']);
  });

  it("matches columns to a model's fields, and reads them as its types", async () => {
    const model = defineModel({
      name: 'order',
      fields: {
        postCode: { type: 'text' },
        price: { type: 'decimal', scale: 2, label: 'Net' },
        state: { type: 'enum', values: ['new', 'onHold'] },
        paid: { type: 'boolean' },
        due: { type: 'date' },
      },
    });
    const text = 'POST CODE;net (EUR);State;paid;Due;Other\n123;1.234,5;On hold;yes;46053;x\n4;1;lost;0;1/2/2026;y';
    const table = await parseCsv(text, { model });
    expect(table.items).to.eql([{ postCode: '123', price: '1234.50', state: 'onHold', paid: true, due: '2026-01-31' }]);
    expect(faultsOf(table)).to.eql(['1 unknownColumn Other', '3 unreadable State', '3 ambiguous Due']);
  });

  it('needs no locale for grouped thousands in a field of whole numbers', async () => {
    const model = defineModel({ name: 'stock', fields: { v: { type: 'integer' } } });
    const read = async (text, locale?) => {
      const table = await parseCsv(`v\n${text}`, { model, locale });
      return [...table.items.map(({ v }) => v), ...faultsOf(table)];
    };
    expect(await read('"1,200"\n"45,000"')).to.eql([1200, 45_000]);
    expect(await read('1.200\n45.000\n1.5')).to.eql([1200, 45_000, '4 unreadable v']);
    expect(await read('45.000')).to.eql(['2 ambiguous v']);
    expect(await read('1.200', 'en')).to.eql(['2 unreadable v']);
  });

  it('refuses a file that is empty, binary or past a limit', async () => {
    const refusal = (input) => failureOf(parseCsv(input));
    expect((await refusal(blobOf())).message).to.equal('The file is empty.');
    const noise = Uint8Array.from({ length: 999 }, (_, index) => index * 37);
    expect((await refusal(blobOf(noise))).message).to.include('not a text file');
    expect((await refusal(blobOf(new Uint8Array(99)))).message).to.include('not a text file');
    expect((await refusal(blobOf('PK\x03\x04', noise))).message).to.include('workbook');
    expect((await refusal({ size: 500_000_001, arrayBuffer() {} })).message).to.include('500 MB');
    expect((await refusal('x'.repeat(3_000_000))).code).to.equal('limit');
    expect((await refusal(undefined)).code).to.equal('invalid');
  });

  it('refuses a file just past the limit of cells, in which blank rows and lines of a cell do not count', async () => {
    const header = `${Array.from({ length: 10_000 }, (_, index) => `c${index}`).join()}\n`;
    const start = `${header}${',,\n'.repeat(99)}"a""${'\nb'.repeat(99)}"\n${'5" disk\r\n'.repeat(9_999)}`;
    expect((await parseCsv(start)).problems).to.have.length(10_000);
    expect((await failureOf(parseCsv(blobOf(start, 'one more\n')))).code).to.equal('limit');
  });

  it('stops when it is aborted', async () => {
    expect((await failureOf(parseCsv(PLAIN, { signal: AbortSignal.abort() }))).name).to.equal('AbortError');
  });

  it('types the 10,000 bird strikes', async () => {
    const table = await parseCsv(blobOf(await readFile('node_modules/vega-datasets/data/birdstrikes.csv')));
    expect(table.items).to.have.length(10_000);
    expect(table.problems).to.eql([]);
    expect(table.columns.map(({ type }) => type[0]).join('')).to.equal('tttdttttttiiii');
  });
});
