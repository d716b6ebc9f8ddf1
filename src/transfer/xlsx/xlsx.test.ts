import { expect } from 'chai';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { failureOf, faultsOf, rowsOf } from '../../../test/support/transfer.js';
import { parseXlsx, writeXlsx } from './index.js';

const SHEET = 'xl/worksheets/sheet1.xml';
const partsOf = async (blob) => unzipSync(new Uint8Array(await blob.arrayBuffer()));
const text = (at, value) => `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
const sheetOf = (rows) => strToU8(`<worksheet><sheetData>${rows}</sheetData></worksheet>`);

/** Its styles are the plain one, the header's and, at 2, that of a date. */
const workbookWithDay = () => writeXlsx({ columns: [{ header: 'a', type: 'date' }], items: [{ a: '2026-01-31' }] });

/** A workbook with the given rows of XML in its sheet. */
async function workbook(rows) {
  const parts = await partsOf(await workbookWithDay());
  return new Blob([zipSync({ ...parts, [SHEET]: sheetOf(rows) })]);
}

describe('XLSX', () => {
  it('writes real numbers and dates, and text that is no formula', async () => {
    const columns = [{ header: 'a' }, { header: 'b' }, { header: 'c', type: 'date' }, { header: 'd', type: 'decimal' }];
    const parts = await partsOf(
      await writeXlsx({ columns, items: [{ a: -5, b: '=1+1', c: '2026-01-31', d: '9.50' }] }),
    );
    const xml = strFromU8(parts[SHEET]);
    expect(xml.match(/(?<=<v>)[^<]+/g)).to.eql(['-5', '46053', '9.50']);
    expect(xml).to.include('t="inlineStr"><is><t xml:space="preserve">=1+1<');
    expect(xml).not.to.include('<f>');
  });

  it('finds a table below a title, takes its numbers as they are, and reports an error cell', async () => {
    const table = await parseXlsx(
      await workbook(
        `<row r="1">${text('A1', 'Report')}</row><row r="3">${text('B3', 'Ratio')}${text('C3', 'Day')}</row>` +
          '<row r="4"><c r="B4"><v>1.234</v></c><c r="C4" s="2"><v>46053</v></c></row>' +
          `<row r="5"><c r="B5" t="e"><v>#DIV/0!</v></c>${text('C5', '1.2.2026')}</row>`,
      ),
      { locale: 'de' },
    );
    expect(rowsOf(table).flat()).to.eql([1.234, '2026-01-31', null, '2026-02-01']);
    expect(faultsOf(table)).to.eql(['5 noValue Ratio']);
  });

  it('refuses to write what a workbook cannot hold', async () => {
    const tooLong = writeXlsx({ columns: [{ header: 'a' }], items: [{ a: 'x'.repeat(40_000) }] });
    expect((await failureOf(tooLong)).code).to.equal('limit');
  });
});
