// What a spreadsheet shows of an exported workbook. It needs a browser's XML parser.
import { strFromU8, unzipSync } from 'fflate';
import { format } from 'numfmt';

const BUILT_IN_CODES = { 0: 'General', 14: 'yyyy-mm-dd' };

const all = (parent, selector) => [...parent.querySelectorAll(selector)];
const valuesOf = (parent, selector, name) => all(parent, selector).map((element) => element.getAttribute(name));

/** Each of `lines` is a row's outline level, `hidden` if it is, and the texts of its cells. */
export async function sheetOf(file: Blob) {
  const parts = unzipSync(new Uint8Array(await file.arrayBuffer()));
  const [sheet, styles] = ['xl/worksheets/sheet1.xml', 'xl/styles.xml'].map((path) =>
    new DOMParser().parseFromString(strFromU8(parts[path]), 'text/xml'),
  );
  const codes = valuesOf(styles, 'cellXfs xf', 'numFmtId').map(
    (id) => BUILT_IN_CODES[id] ?? valuesOf(styles, `numFmt[numFmtId="${id}"]`, 'formatCode')[0],
  );
  const textOf = (cell) =>
    cell.querySelector('v') ? format(codes[cell.getAttribute('s')], Number(cell.textContent)) : cell.textContent;
  function lineOf(row) {
    const texts = [];
    for (const cell of row.children) texts[cell.getAttribute('r').charCodeAt(0) - 65] = textOf(cell);
    return `${row.getAttribute('outlineLevel') ?? 0} ${row.hasAttribute('hidden') ? 'hidden ' : ''}${texts.join('|')}`;
  }
  return {
    lines: all(sheet, 'row').map(lineOf),
    widths: valuesOf(sheet, 'col', 'width').map(Number),
    columnLevels: valuesOf(sheet, 'col', 'outlineLevel').map(Number),
    merges: valuesOf(sheet, 'mergeCell', 'ref'),
    firstToScroll: valuesOf(sheet, 'pane', 'topLeftCell')[0],
  };
}
