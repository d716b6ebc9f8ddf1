import { expect } from 'chai';
import { failureOf, faultsOf, rowsOf } from '../../../test/support/transfer.js';
import { defineModel } from '../../model/index.js';
import { parseCsv, writeCsv } from '../csv/index.js';

const headersOf = ({ columns }) => columns.map(({ header }) => header);
const examplesOf = ({ doubts }) => doubts.map(({ option, choices }) => [option, ...choices.map((c) => c.example)]);

describe('the header of a table', () => {
  const PEOPLE = 'Name,Role,Age,Born\nAnna,cook,34,1991-02-03\nTom,clerk,45,1980-04-05\nMia,nurse,29,1996-06-07';

  it('is found between notes, which are reported', async () => {
    const above = 'Staff list,,,\nkept by,the office,,please\nask before,,,editing\n';
    const table = await parseCsv(`${above}${PEOPLE}\nThat is,,,\n,all we have,,\n,,for,now`);
    expect([headersOf(table), table.items.length]).to.eql([['Name', 'Role', 'Age', 'Born'], 3]);
    expect(table.columns[2].type).to.equal('integer');
    expect([table.titles.length, table.reading.headerRow, table.doubts]).to.eql([3, 4, []]);
    expect(faultsOf(table)).to.eql(['8 missingCells', '9 missingCells', '10 missingCells']);
  });

  it('has its totals and a note after a gap left out, but not a record that is nearly empty', async () => {
    expect(faultsOf(await parseCsv(`${PEOPLE}\nTotal,,108,\n,,,\nFigures are unaudited,,,`))).to.eql([
      '5 totals',
      '7 missingCells',
    ]);
    expect((await parseCsv(`${PEOPLE}\nBob,,,\nEve,,unknown,`)).items).to.have.length(5);
  });

  for (const [kind, above, header, body] of [
    ['a blank corner and dates', '', ',2026-03-02,2026-03-03', 'Eva,day,night\nJon,night,off\nLiv,off,day'],
    ['a blank corner and one date', '', ',2026-03-02', 'Eva,day\nJon,night'],
    ['dates, above a gap', '', 'Who,2.3.2026,3.3.2026', 'Eva,day,night\n\nJon,night,off'],
    ['a blank corner, below a title', 'Rota,,\n', ',08:00,09:00', 'Eva,desk,phone\nJon,phone,desk'],
    ['years, below details', 'Unit,tonnes,,\n', 'Land,2020,2021,2022', 'FI,1,5,3\nSE,7,2,9'],
    ['sizes', '', 'Model,36,38,40', 'Alba,1,5,3\nBrio,7,2,9'],
  ]) {
    it(`can have ${kind}`, async () => {
      const table = await parseCsv(`${above}${header}\n${body}`);
      expect(headersOf(table).slice(1)).to.eql(header.split(',').slice(1));
      expect([table.problems, table.doubts]).to.eql([[], []]);
    });
  }

  it('is in doubt if it is like the records, and can be said to be missing', async () => {
    const text = PEOPLE.slice(PEOPLE.indexOf('Anna'));
    const table = await parseCsv(text);
    expect(faultsOf(table)).to.eql(['1 noHeader']);
    const answered = await parseCsv(text, table.doubts[0].choices[1].options);
    expect([headersOf(answered)[0], answered.items.length, answered.doubts]).to.eql(['Column 1', 3, []]);
  });

  it('can be given, as can the separator', async () => {
    const table = await parseCsv('a:b\nc:d\n1:2', { headerRow: 2, separator: ':' });
    expect([table.titles, table.items]).to.eql([['a b'], [{ c: 1, d: 2 }]]);
    expect((await parseCsv('a,b\nc,d', { separator: '' })).items).to.eql([{ 'a,b': 'c,d' }]);
    expect((await parseCsv('a;b,c\nd;e,f')).doubts[0].option).to.equal('separator');
    expect((await failureOf(parseCsv(PEOPLE, { headerRow: 9 }))).message).to.include('row 9');
    for (const options of [{ headerRow: -1 }, { separator: '"' }, { decimalMark: ';' }, { dateOrder: 'x' }]) {
      expect((await failureOf(parseCsv(PEOPLE, options))).message).to.include(Object.keys(options)[0]);
    }
  });
});

describe('numbers and dates that fit two readings', () => {
  const SALARIES = 'Name;Salary\nAnna;45.000\nTom;52.500';

  it('are a doubt, and a problem too where the file speaks against the locale', async () => {
    const model = defineModel({ name: 'pay', fields: { name: { type: 'text' }, salary: { type: 'decimal' } } });
    for (const options of [{ locale: 'en' }, { locale: 'en', model }]) {
      const table = await parseCsv(SALARIES, options);
      expect(examplesOf(table)).to.eql([['decimalMark', '45.000', '45000']]);
      expect(faultsOf(table)).to.eql(['2 ambiguous Salary']);
      const answered = await parseCsv(SALARIES, { ...options, ...table.doubts[0].choices[1].options });
      expect([Number(rowsOf(answered)[1][1]), answered.doubts, answered.problems]).to.eql([52_500, [], []]);
    }
    const german = await parseCsv(SALARIES, { locale: 'de' });
    expect([examplesOf(german), german.problems]).to.eql([[['decimalMark', '45000', '45.000']], []]);
  });

  it('follow the other columns', async () => {
    const text = 'Pay;Rate;From;To\n45.000;1,5;01/02/2026;13/02/2026';
    const table = await parseCsv(text);
    expect([rowsOf(table), table.doubts]).to.eql([[[45_000, 1.5, '2026-02-01', '2026-02-13']], []]);
    expect(table.reading).to.include({ decimalMark: ',', dateOrder: 'dmy', separator: ';' });
    const american = await parseCsv(text, { locale: 'en-US' });
    expect([rowsOf(american), american.doubts.length]).to.eql([rowsOf(table), 2]);
  });

  it('are a doubt where a short year may be at either end, unless the days show which', async () => {
    for (const locale of [undefined, 'en-US', 'en-GB']) {
      const table = await parseCsv('Day\n26/01/31\n26/02/14', { locale });
      expect([rowsOf(table)[0], table.problems]).to.eql([['1931-01-26'], []]);
      expect(examplesOf(table)).to.eql([['dateOrder', '1931-01-26', '2026-01-31']]);
    }
    const doubtsOf = async (days, options) => examplesOf(await parseCsv(`Day\n${days}`, options));
    expect(await doubtsOf('01/02/03', { locale: 'en-GB' })).to.eql([
      ['dateOrder', '2003-02-01', '2003-01-02', '2001-02-03'],
    ]);
    expect(await doubtsOf('31/01/26', { locale: 'ja' })).to.eql([['dateOrder', '1931-01-26', '2026-01-31']]);
    expect(await doubtsOf('26/01/31', { dateOrder: 'dmy' })).to.eql([]);
    for (const days of ['31/01/26\n14/02/26', '31.01.26', '1/31/26', '26/01/2031']) {
      expect(await doubtsOf(days, { locale: 'en' }), days).to.eql([]);
    }
  });

  it('can start with a short year, or have the month first between dots', async () => {
    const read = async (day, options) => rowsOf(await parseCsv(`Day\n${day}`, options))[0][0];
    expect(await read('26/01/31', { locale: 'ja' })).to.equal('2026-01-31');
    expect(await read('26/01/31', { dateOrder: 'ymd' })).to.equal('2026-01-31');
    expect(await read('01/02/2025', { dateOrder: 'ymd' })).to.equal('01/02/2025');
    expect(await read('01.02.2026', { dateOrder: 'mdy' })).to.equal('2026-01-02');
  });
});

describe('what only looks like a number', () => {
  for (const [header, ...cells] of [
    ['Server', '192.168.100.200', '172.116.254.101'],
    ['Part', '12E3', '4E10'],
    ['App version', '1.10', '2.5'],
    ['firmwareVersion', '10.11.12'],
    ['Phone', '555 123 400'],
    ['Contact', '612 345 678', '698 765 432'],
    ['Item', '1.1', '1.9', '1.10'],
    ['Item', '1.22.333'],
  ]) {
    it(`stays text: ${cells.join(', ')}`, async () => {
      const table = await parseCsv([header, ...cells].join('\n'), { locale: 'de' });
      expect(rowsOf(table).flat()).to.eql(cells);
    });
  }

  it('is reported if it may be a version, while amounts are left alone', async () => {
    expect(faultsOf(await parseCsv('Item\n1.9\n1.10'))).to.eql(['3 ambiguous Item']);
    const amounts = await parseCsv('Price;Account balance;Order no\n1.10;1 200 300;7\n2.50;12;8');
    expect([rowsOf(amounts)[0], amounts.problems]).to.eql([[1.1, 1_200_300, 7], []]);
  });

  it('reads back from our own export as it was written', async () => {
    const texts = ['1.10', '12E3', '123', 'TRUE', '2026-01-31', 'Jan 3, 2026', '1 000', '(5)', '$9', '-5', 'a "b"\nc'];
    const items = [{ ...Object.fromEntries(texts.map((text, index) => [`c${index}`, text])), number: 123 }];
    const columns = Object.keys(items[0]).map((header) => ({ header }));
    for (const locale of ['de', 'fi']) {
      expect((await parseCsv(await writeCsv({ columns, items }, { locale }), { locale })).items).to.eql(items);
    }
  });

  it('reads back too where it needs its quotes anyway', async () => {
    const items = [{ a: '1,5', b: 'Jan 3, 2026', c: '-1,200', 2026: 7, d: 'Roe, R' }];
    const columns = Object.keys(items[0]).map((header) => ({ header }));
    const table = await parseCsv(await writeCsv({ columns, items }, { locale: 'en' }), { locale: 'en' });
    expect([table.items, table.doubts]).to.eql([items, []]);
  });

  it('is a number where another program had its own reason for quotes', async () => {
    for (const text of ['n,name\r\n"1,200.5",Anna', '"n","name"\r\n"1,200.5",Anna', 'n\tname\r\n"1,200.5"\tAnna']) {
      const { items } = await parseCsv(new Blob([`\ufeff${text}\r\n`]));
      expect(items, text).to.eql([{ n: 1200.5, name: 'Anna' }]);
    }
  });

  it('is a number under a header that may be over amounts, and reported if it loses a digit', async () => {
    const table = await parseCsv('Mobile,Sales per version,Current account\n45.3,1.25,1200.50\n7,2.5,13.25');
    expect([rowsOf(table)[0], faultsOf(table)]).to.eql([[45.3, 1.25, 1200.5], ['2 ambiguous Current account']]);
  });

  it('is a number in a file that quotes everything', async () => {
    const { items } = await parseCsv(new Blob(['\ufeffn,name\r\n"1","Anna"\r\n']));
    expect(items).to.eql([{ n: 1, name: 'Anna' }]);
  });
});
