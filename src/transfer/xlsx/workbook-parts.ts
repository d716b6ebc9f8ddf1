export const XML_HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
export const MAIN_NAMESPACE = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
export const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

export const SHEET_PATH = 'xl/worksheets/sheet1.xml';
export const MAX_SCALE = 15;

/** Positions in the list of cell formats. A number with `scale` decimal places has the format `scaled + scale`, or `percent + scale`. */
export const STYLES = {
  header: 1,
  text: 2,
  date: 3,
  datetime: 4,
  minutes: 5,
  seconds: 6,
  scaled: 7,
  percent: 8 + MAX_SCALE,
};

const FIRST_CUSTOM_FORMAT = 164;
const scaledCodes = Array.from({ length: MAX_SCALE + 1 }, (_, scale) => (0).toFixed(scale));
const codes = [...scaledCodes, ...scaledCodes.map((code) => `${code}%`)];
const format = (id: number, more = 'fontId="0"'): string => `<xf numFmtId="${id}" ${more} applyNumberFormat="1"/>`;

// Formats 14 to 22 are built in, and dates follow the reader's locale. The quote prefix keeps text as text when it is edited.
const cellFormats = [
  format(0),
  format(0, 'fontId="1" applyFont="1" quotePrefix="1"'),
  format(0, 'fontId="0" quotePrefix="1"'),
  format(14),
  format(22),
  format(20),
  format(21),
  ...codes.map((_, index) => format(FIRST_CUSTOM_FORMAT + index)),
];
const numberFormats = codes.map(
  (code, index) => `<numFmt numFmtId="${FIRST_CUSTOM_FORMAT + index}" formatCode="${code}"/>`,
);
const FONT = '<sz val="11"/><name val="Calibri"/>';

const relationships = (targets: Record<string, string>): string =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${Object.entries(targets)
    .map(
      ([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
    )
    .join('')}</Relationships>`;

/** Every part of a workbook but its one sheet. */
export const FIXED_PARTS = {
  '[Content_Types].xml':
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    '<Default Extension="xml" ContentType="application/xml"/>' +
    `<Override PartName="/xl/workbook.xml" ContentType="${MEDIA_TYPE}.sheet.main+xml"/>` +
    `<Override PartName="/${SHEET_PATH}" ContentType="${MEDIA_TYPE}.worksheet+xml"/>` +
    `<Override PartName="/xl/styles.xml" ContentType="${MEDIA_TYPE}.styles+xml"/></Types>`,
  '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
  'xl/_rels/workbook.xml.rels': relationships({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
  'xl/workbook.xml':
    `<workbook xmlns="${MAIN_NAMESPACE}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews>` +
    '<sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets></workbook>',
  'xl/styles.xml':
    `<styleSheet xmlns="${MAIN_NAMESPACE}"><numFmts count="${codes.length}">${numberFormats.join('')}</numFmts>` +
    `<fonts count="2"><font>${FONT}</font><font><b/>${FONT}</font></fonts>` +
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
    '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf numFmtId="0" fontId="0"/></cellStyleXfs>' +
    `<cellXfs count="${cellFormats.length}">${cellFormats.join('')}</cellXfs></styleSheet>`,
};
