import { expect } from 'chai';
import { faultsOf, rowsOf } from '../../../test/support/transfer.js';
import { workbookOf } from '../../../test/support/workbook.js';
import { defineModel } from '../../model/index.js';
import { parseXlsx, writeXlsx } from './index.js';

const IN_1904 = { head: '<workbookPr date1904="1"/>' };
const columnOf = (cells, options = {}) =>
  workbookOf([{ rows: [['name', 'value'], ...cells.map((cell) => ['x', cell])] }], options);
const valuesOf = ({ items }) => items.map(({ value }) => value);

async function read(cells, options = {}) {
  const table = await parseXlsx(columnOf(cells, options), { headerRow: 1 });
  return [table.columns[1].type, ...valuesOf(table), ...faultsOf(table)];
}

async function readAs(field, cells, options = {}) {
  const model = defineModel({ name: 'thing', fields: { name: { type: 'text' }, value: field } });
  const table = await parseXlsx(columnOf(cells, options), { model });
  return [...valuesOf(table), ...faultsOf(table)];
}

describe("a workbook's cells", () => {
  const FORMATS = [
    [501, '00000', 'text', '00501'],
    [21341234, '00000\\-0000', 'text', '02134-1234'],
    [5551234567, '[<=9999999]###\\-####;\\(###\\)\\ ###\\-####', 'text', '(555) 123-4567'],
    [612345678, '0#" "##" "##" "##" "##', 'text', '06 12 34 56 78'],
    [7, '"INV-"0000', 'text', 'INV-0007'],
    [0.125, '0.0%', 'text', '12.5%'],
    [0.5, 9, 'text', '50%'],
    [1.5625, '[h]:mm', 'text', '37:30'],
    [-0.0625, '[h]:mm', 'text', '-1:30'],
    [1.5625, 46, 'text', '37:30:00'],
    [90 / 86_400, 'mm:ss', 'text', '01:30'],
    [0.395833333333333, 'h:mm AM/PM', 'time', '09:30:00'],
    [0, 20, 'time', '00:00:00'],
    [46053, 'yyyymmdd', 'date', '2026-01-31'],
    [46053, '[$-411]ggge"年"m"月"d"日"', 'date', '2026-01-31'],
    [46053, '[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy', 'date', '2026-01-31'],
    [46053, 'MMM', 'date', '2026-01-31'],
    [46053, 57, 'date', '2026-01-31'],
    [46053.75, 14, 'date', '2026-01-31'],
    [46053.75, 'd.m.yyyy h:mm:ss.000', 'datetime', new Date(2026, 0, 31, 18).toISOString()],
    [15, 14, 'date', '1900-01-15'],
    [61, 14, 'date', '1900-03-01'],
    [1200, '#,##0_M', 'integer', 1200],
    [1200, '_-* #,##0.00\\ _D_M_-;\\-* #,##0.00\\ _D_M_-', 'integer', 1200],
    [1200, '0 "days"', 'integer', 1200],
    [1200, '[Red][$SEK-41D]\\ #\\ ##0', 'integer', 1200],
    [1200, '[>=10000000]##\\,##\\,##\\,##0;##,##0', 'integer', 1200],
    [1200, '0.00E+00', 'integer', 1200],
    [1200, 'GENERAL', 'integer', 1200],
    [1.25, '# ??/??', 'number', 1.25],
    [1.234, '0.0', 'number', 1.234],
  ];
  for (const [number, format, type, value] of FORMATS) {
    it(`reads ${number} in the format ${format} as ${type} ${value}`, async () => {
      expect(await read([[number, format]])).to.eql([type, value]);
    });
  }

  it('counts days from 1904 where the workbook does', async () => {
    expect(await read([[44591, 14]], IN_1904)).to.eql(['date', '2026-01-31']);
    expect(await read([[1.5625, '[h]:mm']], IN_1904)).to.eql(['text', '37:30']);
    expect(await read([44591], IN_1904)).to.eql(['integer', 44591]);
    expect(await readAs({ type: 'date' }, [44591], IN_1904)).to.eql(['2026-01-31']);
  });

  it('reports a date that no calendar has', async () => {
    const cells = [46053, 0, 60, 1e9].map((serial) => [serial, 14]);
    const faults = [3, 4, 5].map((line) => `${line} noValue value`);
    expect(await read(cells)).to.eql(['date', '2026-01-31', null, null, null, ...faults]);
  });

  it('reads dates that are spelled out, as in a strict workbook', async () => {
    const spelled = (text, style) => [{ xml: `t="d" s="${style}"><v>${text}</v>` }];
    const formats = [14, 21, 46];
    expect(await read(spelled('2026-01-31T00:00:00Z', 1), { formats })).to.eql(['date', '2026-01-31']);
    expect(await read(spelled('09:30:00.000', 2), { formats })).to.eql(['time', '09:30:00']);
    expect(await read(spelled('1899-12-31T13:30:00', 3), { formats })).to.eql(['text', '37:30:00']);
  });

  it('keeps text as text, also in an export of its own', async () => {
    for (const value of ['1.10', '12E3', '12', 'TRUE', '1/2/2026', 'n/a']) {
      const file = await writeXlsx({ columns: [{ header: 'value' }], items: [{ value }] });
      expect(valuesOf(await parseXlsx(file, { locale: 'en' }))).to.eql([value]);
    }
    expect(await read([1, 2, 3, 4, '1.10'])).to.eql(['text', '1', '2', '3', '4', '1.10', '6 mixed value']);
    expect(await read([1, '2', 'n/a'])).to.eql(['integer', 1, 2, null, '4 noValue value']);
  });

  it('joins rich text, and leaves out its phonetic guides', async () => {
    const rich = '<r><t>東</t></r><r><rPr><b/></rPr><t xml:space="preserve">京 </t></r><rPh><t>トウ</t></rPh>';
    const cells = [
      { xml: 't="s"><v>1</v>' },
      { xml: `t="inlineStr"><is>${rich}</is>` },
      { xml: 't="str"><f>A1</f><v>a_x000D_&#10;&amp;lt; _x005F_x0041_<![CDATA[<&amp;>]]></v>' },
    ];
    const expected = ['text', '東京 ', '東京 ', 'a\r\n&lt; _x0041_<&amp;>'];
    expect(await read(cells, { strings: `<si/><si>${rich}</si>` })).to.eql(expected);
  });

  it('reports errors, and formulas with no saved result', async () => {
    const cells = ['a', { xml: 't="e"><v>#N/A</v>' }, { xml: '><f>1+2</f><v/>' }, { xml: 't="str"><f>""</f><v/>' }];
    expect(await read(cells)).to.eql(['text', 'a', null, null, null, '3 noValue value', '4 noValue value']);
    expect(await readAs({ type: 'text' }, cells)).to.eql(['a', null, '3 unreadable value', '4 unreadable value']);
    const dates = [[46053, 14], '2026-02-01', cells[2]];
    expect(await read(dates)).to.eql(['date', '2026-01-31', '2026-02-01', null, '4 noValue value']);
    expect((await parseXlsx(columnOf(cells))).problems[1].message).to.match(/=1\+2.*no saved result/);
  });

  it('does not believe the zeros that a writer saves for all its formulas', async () => {
    const formula = (result) => ({ xml: `><f>A1</f><v>${result}</v>` });
    const options = { tail: '<calcPr fullCalcOnLoad="1"/>' };
    expect(await read([5, formula(0)], options)).to.eql(['integer', 5, null, '3 noValue value']);
    expect(await read([formula(5), formula(0)], options)).to.eql(['integer', 5, 0]);
    expect(await read([5, formula(0)])).to.eql(['integer', 5, 0]);
  });

  it("gives a model's field what it means", async () => {
    const [code, share, hours, evening] = [
      [501, '00000'],
      [0.12345, '0%'],
      [1.5625, '[h]:mm'],
      [46053.75, 14],
    ];
    expect(await readAs({ type: 'text' }, [code, share, hours])).to.eql(['00501', '12%', '37:30']);
    expect(await readAs({ type: 'number' }, [code, share, '7', hours])).to.eql([501, 0.12345, 7, '5 unreadable value']);
    expect(await readAs({ type: 'date' }, [evening])).to.eql(['2026-01-31']);
    expect(await readAs({ type: 'datetime' }, [evening])).to.eql([new Date(2026, 0, 31, 18).toISOString()]);
    expect(await readAs({ type: 'boolean' }, [{ xml: 't="b"><v>1</v>' }, 0])).to.eql([true, false]);
  });

  it('reads cells that have no addresses', async () => {
    const row = (...values) => `<row>${values.map((value) => `<c t="str"><v>${value}</v></c>`).join('')}</row>`;
    const table = await parseXlsx(workbookOf([{ rows: row('a', 'b') + row('', 'y') + row('x', 'z') }]));
    expect(rowsOf(table).flat()).to.eql([null, 'y', 'x', 'z']);
  });
});
