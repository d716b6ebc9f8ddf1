import { expect } from 'chai';
import { failureOf, faultsOf, rowsOf } from '../../../test/support/transfer.js';
import { workbookOf } from '../../../test/support/workbook.js';
import { parseXlsx } from './index.js';

const listOf = (header, length) => [[header], ...Array.from({ length }, (_, index) => [index])];
const headersOf = ({ columns }) => columns.map(({ header }) => header);
const merges = (...ranges) => `<mergeCells>${ranges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells>`;
/** Rows from lines such as `a,,1`. */
const grid = (...lines) =>
  lines.map((line) => line.split(',').map((text) => (/^\d+$/.test(text) ? Number(text) : text || null)));
const linesOf = (table) => [headersOf(table), ...rowsOf(table)].map((cells) => cells.join());

describe("a workbook's sheets", () => {
  const chart = { name: 'Chart', kind: 'chartsheet' };
  const lists = { name: 'Lists', state: 'veryHidden', rows: listOf('country', 50) };
  const data = { name: 'Data', rows: listOf('amount', 3) };

  it('reads the visible sheet, and lists those that can be read', async () => {
    const table = await parseXlsx(workbookOf([chart, lists, { name: 'Blank' }, data]));
    expect([table.sheet, headersOf(table), table.doubts]).to.eql(['Data', ['amount'], []]);
    expect(table.sheets).to.eql([
      { name: 'Lists', hidden: true },
      { name: 'Blank', hidden: false },
      { name: 'Data', hidden: false },
    ]);
  });

  it('reads the largest of several, says so, and reads another when asked', async () => {
    const file = workbookOf([{ name: 'Notes', rows: listOf('note', 1) }, data, lists]);
    const [doubt] = (await parseXlsx(file)).doubts;
    expect([doubt.option, doubt.message]).to.eql(['sheet', 'More than one sheet has data. Only “Data” is read.']);
    expect(doubt.choices.map(({ options }) => options)).to.eql([{ sheet: 'Data' }, { sheet: 'Notes' }]);
    const chosen = await parseXlsx(file, doubt.choices[1].options);
    expect([headersOf(chosen), chosen.doubts]).to.eql([['note'], []]);
    expect(headersOf(await parseXlsx(file, { sheet: 'Lists' }))).to.eql(['country']);
    expect((await failureOf(parseXlsx(file, { sheet: 'x' }))).message).to.include('"Notes", "Data", "Lists"');
  });

  it('reads a hidden sheet when there is no other data, and says so', async () => {
    expect((await parseXlsx(workbookOf([chart, lists]))).doubts[0].message).to.include('hidden sheet “Lists”');
    expect((await failureOf(parseXlsx(workbookOf([chart, {}])))).message).to.equal('The file is empty.');
  });

  it("gives a merged cell's value to each of its rows", async () => {
    const rows = grid(
      'Staff',
      '',
      'city,name,age',
      'Oslo,A,1',
      ',B,2',
      'covered,C,3',
      'Rome,D,4',
      '',
      'Bern,E,covered',
    );
    const table = await parseXlsx(workbookOf([{ rows, after: merges('A1:C2', 'A4:A6', 'A7:A8', 'B7:B8', 'B9:C9') }]));
    expect(linesOf(table)).to.eql(['city,name,age', 'Oslo,A,1', 'Oslo,B,2', 'Oslo,C,3', 'Rome,D,4', 'Bern,E,']);
    expect(table.titles).to.eql(['Staff']);
  });

  it('counts only cells that have values', async () => {
    const text = (at, value) => `<c r="${at}" t="str"><v>${value}</v></c>`;
    const rows =
      `<row r="1">${text('A1', 'a')}${text('XFD1', 'b')}</row><row r="9"><c r="T9" s="1"/></row>` +
      `<row r="1048576">${text('A1048576', 'x')}${text('XFD1048576', 'y')}</row>`;
    expect(linesOf(await parseXlsx(workbookOf([{ rows }])))).to.eql(['a,b', 'x,y']);
  });

  describe('the header', () => {
    it('is the lower row of one that is merged over two', async () => {
      const rows = grid('id,name,city,Sales,', ',,,May,June', '1,A,Oslo,5,6', '2,B,Rome,7,8');
      const table = await parseXlsx(workbookOf([{ rows, after: merges('A1:A2', 'B1:B2', 'C1:C2', 'D1:E1') }]));
      expect(linesOf(table)).to.eql(['id,name,city,May,June', '1,A,Oslo,5,6', '2,B,Rome,7,8']);
    });

    const rows = grid('some,stray,notes', 'name,job,age', 'A,poet,1', 'B,cook,2', 'C,,3', ',more notes');

    it("is that of the sheet's table, which takes in rows that were appended and leaves out notes", async () => {
      const table = await parseXlsx(workbookOf([{ rows, table: 'ref="A2:C4"' }]));
      expect(linesOf(table)).to.eql(['name,job,age', 'A,poet,1', 'B,cook,2', 'C,,3']);
      expect(table.problems).to.have.length(1);
      expect(table.problems[0]).to.deep.include({ line: 6, cells: ['', 'more notes', ''] });
      const totalled = await parseXlsx(workbookOf([{ rows, table: 'ref="A2:C5" totalsRowCount="1"' }]));
      expect(faultsOf(totalled)).to.eql(['5 totals', '6 missingCells']);
    });

    it('is the row with the filter buttons, or the one that is given', async () => {
      const file = workbookOf([{ rows, after: '<autoFilter ref="A2:C5"/>' }]);
      expect(headersOf(await parseXlsx(file))).to.eql(['name', 'job', 'age']);
      expect(headersOf(await parseXlsx(file, { headerRow: 1 }))).to.eql(['some', 'stray', 'notes']);
    });
  });
});
