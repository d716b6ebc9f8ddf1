import { expect } from 'chai';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { convertAll } from '../../../test/support/libreoffice.js';
import { failureOf, rowsOf } from '../../../test/support/transfer.js';
import { workbookOf } from '../../../test/support/workbook.js';
import { parseXlsx, writeXlsx } from './index.js';
import { writeSheet } from './write-xlsx.js';

/** Dates and times are in formats that show them as they are read. */
const COLUMNS = {
  text: ['1.10', '12E3', 'Dvořák & <田中>'],
  number: [1200, -0.5, 1234567.125],
  postcode: [501, 0, 90210].map((number) => [number, '00000']),
  telephone: [5551234567, 5551234, 1].map((number) => [number, '\\(000\\)\\ 000\\-0000']),
  share: [0.125, -1, 0.33333].map((number) => [number, '0.0%']),
  hours: [1.5625, 0.25, 100].map((number) => [number, '[h]:mm']),
  day: [46053, 61, 44591.75].map((number) => [number, 'yyyy\\-mm\\-dd']),
  time: [0.395833333333333, 0, 1.5625].map((number) => [number, 'hh:mm:ss']),
};
const ROWS = [Object.keys(COLUMNS), ...[0, 1, 2].map((row) => Object.values(COLUMNS).map((cells) => cells[row]))];
const FORMULAS = [['a', 'b'], ...['1+2', '1/0'].map((formula) => ['x', { xml: `><f>${formula}</f>` }])];

const LOOKS = [{ currency: 'EUR' }, { percent: true }, { unit: 'in "US"' }, { scale: 3 }, { noGrouping: true }];
const FIGURES = [-1234.5, 0.125, 1500, 2, 1998];

/** The last row has a heading's style but no count, as one has that a user inserts below a heading. */
function outlinedWorkbook() {
  const items = [
    { name: 'North (1)', outline: { level: 0, summary: 'heading', isCollapsed: true } },
    { name: 'Oslo (2)', outline: { level: 1, isHidden: true } },
    { name: 'Inserted', outline: { level: 0, summary: 'heading' } },
  ];
  const columns = [{ header: 'name' }, ...FIGURES.map((figure, at) => ({ header: 'abcde'[at], value: () => figure }))];
  const layout = { columns: [{}, ...LOOKS.map((look) => ({ look }))], depth: 1, outlineOf: ({ outline }) => outline };
  return writeSheet({ columns, items }, { locale: 'en' }, layout);
}

async function textsOf(file) {
  const table = await parseXlsx(file);
  expect(table.problems).to.eql([]);
  return [table.columns.map(({ header }) => header), ...rowsOf(table).map((cells) => cells.map(String))];
}

describe('workbooks and LibreOffice', function () {
  this.timeout(120_000);
  let made;
  let saved;
  let shown;
  let others;

  before(async () => {
    const columns = [{ header: 'code' }, { header: 'amount' }];
    made = {
      'from-1900.xlsx': workbookOf([{ rows: ROWS }]),
      'from-1904.xlsx': workbookOf([{ rows: ROWS }], { head: '<workbookPr date1904="1"/>' }),
      'export.xlsx': await writeXlsx({ columns, items: [{ code: '1.10', amount: 1.5 }] }),
    };
    const outlined = { 'outlined.xlsx': await outlinedWorkbook() };
    const small = { 'small.csv': 'a,b\n1,2' };
    [saved, shown, ...others] = await Promise.all([
      convertAll({ ...made, ...outlined, 'formulas.xlsx': workbookOf([{ rows: FORMULAS }]) }, 'xlsx'),
      convertAll({ ...made, ...outlined }, 'csv'),
      convertAll(small, 'xls'),
      convertAll(small, 'ods'),
    ]);
  });

  it('reads what it shows, before and after it saves the workbook', async () => {
    for (const name of Object.keys(made)) {
      const { data } = Papa.parse(await shown[name].text(), { skipEmptyLines: true });
      expect(await textsOf(made[name]), name).to.eql(data);
      expect(await textsOf(saved[name]), `${name}, saved`).to.eql(data);
    }
  });

  it('shows the formats of an export, and keeps its outline and what marks its subtotals', async () => {
    const { data } = Papa.parse(await shown['outlined.xlsx'].text());
    expect(data[1]).to.eql(['North (1)', '-€1,234.50', '12.5%', '1,500 in "US"', '2.000', '1998']);
    const file = saved['outlined.xlsx'];
    const xml = strFromU8(unzipSync(new Uint8Array(await file.arrayBuffer()))['xl/worksheets/sheet1.xml']);
    expect(xml).to.match(/<row r="3"[^>]* hidden="true"[^>]* outlineLevel="1"/);
    const table = await parseXlsx(file);
    expect(rowsOf(table)).to.eql(['Oslo (2)', 'Inserted'].map((name) => [name, ...FIGURES.with(1, '12.5%')]));
  });

  it('reads the results and errors of formulas that it worked out', async () => {
    const { items, problems } = await parseXlsx(saved['formulas.xlsx']);
    expect([items.map(({ b }) => b), problems.map(({ value }) => value)]).to.eql([[3, null], ['#DIV/0!']]);
  });

  it('names the other formats that it saves', async () => {
    const [xls, ods] = await Promise.all(others.map((files) => failureOf(parseXlsx(files['small.csv']))));
    expect(xls.message).to.include('the .xls format');
    expect(ods.message).to.include('the .ods format');
  });
});
