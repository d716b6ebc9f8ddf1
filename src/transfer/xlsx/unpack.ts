import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { CrosshatchError } from '../../base/errors.js';
import { t } from '../../i18n/translate.js';
import { messages } from '../table/messages.js';

const MAX_MEGABYTES = 100;
/** Counts the empty cells between the filled ones too, since the reader makes room for them. */
const MAX_CELLS = 20_000_000;

const OTHER_ATTRIBUTES = String.raw`(?:\s+(?!(?:[\w.-]+:)?r\s*=)[\w:.-]+\s*=\s*(?:"[^<"]*"|'[^<']*'))*`;
const ADDRESS = String.raw`\s+r=["']([A-Z]*)(\d+)["']`;
/** The start tag of a row or a cell. Its end is matched only if the tag is well formed, with a plain address or none. */
const TAG = new RegExp(
  String.raw`<(?:[^\s<>:]*:)?(c|row)(?=[\s/>])(?:${OTHER_ATTRIBUTES}(?:${ADDRESS}${OTHER_ATTRIBUTES})?\s*/?(>))?`,
  'g',
);

function areaOf(sheet: string): number {
  let rows = 0;
  let lastColumn = '';
  for (const [, name, column = '', row = 0, end] of sheet.matchAll(TAG)) {
    // The reader would make room for an address such as "A1e9", which is not measured here.
    if (!end) throw new Error(`A <${name}> is malformed.`);
    rows = Math.max(name === 'row' ? rows + 1 : rows, Number(row));
    if (column.length > lastColumn.length || (column.length === lastColumn.length && column > lastColumn)) {
      lastColumn = column;
    }
  }
  return rows * ([...lastColumn].reduce((count, letter) => count * 26 + letter.charCodeAt(0) - 64, 0) || 1);
}

/**
 * Checks a workbook against the limits, and gives it back uncompressed. The reader would unpack any amount, and would
 * do so in a worker, which a strict content security policy forbids.
 */
export async function unpack(file: Blob, locale?: string): Promise<ArrayBuffer> {
  const refusePast = (bytes: number): void => {
    if (bytes <= MAX_MEGABYTES * 1e6) return;
    throw new CrosshatchError('limit', t(messages.tooLarge, { limit: MAX_MEGABYTES }, locale));
  };
  refusePast(file.size);
  const archive = new Uint8Array(await file.arrayBuffer());
  const isXml = ({ name }: { name: string }): boolean => /\.(xml|rels)$/.test(name);
  let size = 0;
  // An entry is never unpacked to more than the size that it declares.
  unzipSync(archive, {
    filter(entry) {
      if (isXml(entry)) size += Math.max(entry.originalSize, entry.size);
      refusePast(size);
      return false;
    },
  });
  const entries = unzipSync(archive, { filter: isXml });
  let cells = 0;
  for (const [name, bytes] of Object.entries(entries)) {
    const xml = strFromU8(bytes);
    if (!xml.includes('sheetData')) continue;
    cells += areaOf(xml);
    if (cells > MAX_CELLS) throw new CrosshatchError('limit', t(messages.tooWide, {}, locale));
    // The reader would drop an error such as #DIV/0! without a word, so it is given as text.
    if (xml.includes(' t="e"')) entries[name] = strToU8(xml.replace(/(<[\w:]*c\s[^<>]*\bt=)"e"/g, '$1"str"'));
  }
  return zipSync(entries, { level: 0 }).buffer;
}
