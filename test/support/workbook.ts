// Builds workbooks from their XML, so that a test can give them any trait.
import { strToU8, zipSync } from 'fflate';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const TYPES = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const FIRST_CUSTOM_FORMAT = 164;

const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

const relationships = (targets) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${targets
    .map(([type, target], index) => `<Relationship Id="r${index}" Type="${RELATIONS}/${type}" Target="${target}"/>`)
    .join('')}</Relationships>`;

/** A cell is text, a number, `null`, `[number, format]`, or `{ xml }` with what follows its address. */
function cellXml(cell, address, formats) {
  if (cell === null) return '';
  if (typeof cell === 'string') return `<c r="${address}" t="inlineStr"><is><t>${escape(cell)}</t></is></c>`;
  if (cell.xml) return `<c r="${address}" ${cell.xml}</c>`;
  const [number, format = 0] = [cell].flat();
  if (!formats.includes(format)) formats.push(format);
  return `<c r="${address}" s="${formats.indexOf(format)}"><v>${number}</v></c>`;
}

function rowsXml(rows, formats) {
  if (typeof rows === 'string') return rows;
  const rowXml = (cells, line) =>
    cells.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + line, formats)).join('');
  return rows.map((cells, index) => `<row r="${index + 1}">${rowXml(cells, index + 1)}</row>`).join('');
}

/** A format is a code, or the number of a built-in one. */
function stylesXml(formats) {
  const idOf = (format, index) => (typeof format === 'number' ? format : FIRST_CUSTOM_FORMAT + index);
  const codes = formats.map((format, index) =>
    typeof format === 'string' ? `<numFmt numFmtId="${idOf(format, index)}" formatCode="${escape(format)}"/>` : '',
  );
  const styles = formats.map(
    (format, index) => `<xf numFmtId="${idOf(format, index)}" xfId="0" applyNumberFormat="1"/>`,
  );
  return (
    `<styleSheet xmlns="${MAIN}"><numFmts>${codes.join('')}</numFmts>` +
    `<cellStyleXfs><xf numFmtId="0"/></cellStyleXfs><cellXfs>${styles.join('')}</cellXfs></styleSheet>`
  );
}

/**
 * The parts of a workbook, as text. A sheet is `{ rows, name, state, kind, after, table }`: `rows` are arrays of cells
 * or XML, `after` is XML that follows them, and `table` has the attributes of a table.
 */
export function workbookParts(sheets, { strings = '', head = '', tail = '', formats = [] } = {}) {
  const allFormats = [0, ...formats];
  const parts: Record<string, string> = {};
  for (const [index, { rows = [], after = '', table }] of sheets.entries()) {
    const tableParts = table ? '<tableParts><tablePart r:id="r0"/></tableParts>' : '';
    parts[`xl/sheets/${index}.xml`] =
      `<worksheet xmlns="${MAIN}" xmlns:r="${RELATIONS}">` +
      `<sheetData>${rowsXml(rows, allFormats)}</sheetData>${after}${tableParts}</worksheet>`;
    if (!table) continue;
    parts[`xl/sheets/_rels/${index}.xml.rels`] = relationships([['table', `../tables/${index}.xml`]]);
    parts[`xl/tables/${index}.xml`] = `<table xmlns="${MAIN}" ${table}/>`;
  }
  const tabs = sheets.map(
    ({ name, state = 'visible' }, index) =>
      `<sheet name="${name ?? `Sheet${index + 1}`}" sheetId="${index + 1}" state="${state}" r:id="r${index}"/>`,
  );
  return {
    '[Content_Types].xml':
      '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">' +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `<Default Extension="xml" ContentType="${TYPES}.worksheet+xml"/>` +
      `<Override PartName="/xl/workbook.xml" ContentType="${TYPES}.sheet.main+xml"/></Types>`,
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/_rels/workbook.xml.rels': relationships([
      ...sheets.map(({ kind = 'worksheet' }, index) => [kind, `sheets/${index}.xml`]),
      ['styles', 'looks.xml'],
      ['sharedStrings', '/xl/texts.xml'],
    ]),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}">${head}<sheets>${tabs.join('')}</sheets>${tail}</workbook>`,
    'xl/looks.xml': stylesXml(allFormats),
    'xl/texts.xml': `<sst xmlns="${MAIN}">${strings}</sst>`,
    ...parts,
  };
}

export function zipped(parts, level: 0 | 1 = 1) {
  const bytesOf = (content) => (typeof content === 'string' ? strToU8(content) : content);
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, content]) => [path, bytesOf(content)])), {
    level,
  });
}

export const workbookOf = (sheets, options = {}) => new Blob([zipped(workbookParts(sheets, options))]);
