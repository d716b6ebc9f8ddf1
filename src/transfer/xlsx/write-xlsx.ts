import { strToU8, Zip, ZipDeflate } from 'fflate';
import { CrosshatchError } from '../../base/errors.js';
import { clamp } from '../../base/values.js';
import { withoutIsolates } from '../../i18n/direction.js';
import { shownScale } from '../../i18n/formats.js';
import { resolveType } from '../../model/custom-types.js';
import { secondsOf } from '../../model/time.js';
import { MAX_COLUMNS } from '../table/collector.js';
import { DAY_MS, UNIX_EPOCH_SERIAL } from '../table/dates.js';
import {
  forEachRow,
  type OutputCell,
  type OutputColumn,
  type OutputTable,
  type WriteTableOptions,
} from '../table/output.js';
import { DAY_SECONDS } from '../table/times.js';
import { FIXED_PARTS, MAIN_NAMESPACE, MAX_SCALE, MEDIA_TYPE, SHEET_PATH, STYLES, XML_HEAD } from './workbook-parts.js';

const MAX_ROWS = 1_048_576;
const MAX_TEXT_LENGTH = 32_767;
/** Spreadsheets keep this many digits of a number. */
const MAX_DIGITS = 15;
/** Excel counts a 29 February 1900 that never was, and no days before that year. */
const FIRST_SAFE_DAY = '1900-03-01';
const PART_LENGTH = 1 << 16;

const tooBig = (what: string): CrosshatchError =>
  new CrosshatchError('limit', `A workbook holds at most ${what}. Export as CSV instead.`);

const columnName = (index: number): string =>
  (index < 26 ? '' : columnName(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

function textXml(text: string, style: number): string {
  if (text.length > MAX_TEXT_LENGTH) throw tooBig(`${MAX_TEXT_LENGTH} characters in a cell`);
  const escaped = text
    // What XML cannot hold is written as _x000D_, and so is the underscore of text that looks like that.
    .replace(
      /_(?=x[\da-f]{4})|(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/giu,
      (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
    )
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
  return `s="${style}" t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is>`;
}

type ColumnFormat = Pick<OutputColumn<unknown>, 'type' | 'scale' | 'percent'>;

function styleOfNumber({ type, scale, percent }: ColumnFormat): number {
  if (percent) return STYLES.percent + clamp(shownScale(scale ?? 4, { percent }), 0, MAX_SCALE);
  const places = scale ?? (type === 'integer' ? 0 : undefined);
  return places === undefined ? 0 : STYLES.scaled + clamp(places, 0, MAX_SCALE);
}

/** A cell's attributes and content. A value that a workbook would change is written as text. */
function cellXml({ kind, text }: OutputCell, format: ColumnFormat): string {
  if (kind === 'boolean') return `t="b"><v>${Number(text === 'true')}</v>`;
  if (kind === 'number') {
    const isExact = format.type === 'decimal' || !text.includes('.');
    if (!isExact || text.replace(/\D/g, '').replace(/^0+|0+$/g, '').length <= MAX_DIGITS) {
      return `s="${styleOfNumber(format)}"><v>${text}</v>`;
    }
  }
  if (kind === 'time') {
    const seconds = secondsOf(text);
    return `s="${seconds % 60 ? STYLES.seconds : STYLES.minutes}"><v>${seconds / DAY_SECONDS}</v>`;
  }
  if ((kind === 'date' || kind === 'datetime') && text >= FIRST_SAFE_DAY && !text.endsWith('.999')) {
    // A tenth of a millisecond more keeps a reader that rounds down from losing a whole one.
    const time = kind === 'date' ? Date.parse(text) : Date.parse(`${text}Z`) + (text.endsWith('.000') ? 0 : 0.1);
    return `s="${STYLES[kind]}"><v>${time / DAY_MS + UNIX_EPOCH_SERIAL}</v>`;
  }
  return textXml(text, /^\s*[-=+@'\d]/.test(text) ? STYLES.text : 0);
}

function sheetHead(widths: number[]): string {
  const columns = widths.map(
    (width, index) =>
      `<col min="${index + 1}" max="${index + 1}" width="${clamp(width + 2, 10, 60)}" customWidth="1"/>`,
  );
  return (
    `${XML_HEAD}<worksheet xmlns="${MAIN_NAMESPACE}"><sheetViews><sheetView workbookViewId="0">` +
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>' +
    `${columns.length ? `<cols>${columns.join('')}</cols>` : ''}<sheetData>`
  );
}

/** Writes an `.xlsx` workbook with real numbers and dates, and no formulas. Rows are compressed as they come. */
export async function writeXlsx<T>(table: OutputTable<T>, options: WriteTableOptions = {}): Promise<Blob> {
  const { columns } = table;
  if (columns.length > MAX_COLUMNS) throw tooBig(`${MAX_COLUMNS} columns`);
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  const addPart = (path: string): ZipDeflate => {
    const part = new ZipDeflate(path, { level: 3 });
    zip.add(part);
    return part;
  };
  for (const [path, xml] of Object.entries(FIXED_PARTS)) addPart(path).push(strToU8(XML_HEAD + xml), true);

  const sheet = addPart(SHEET_PATH);
  const names = columns.map((_, index) => columnName(index));
  const formats = columns.map(({ type, scale, percent }) => ({ type: resolveType(type).type, scale, percent }));
  // The widths come before the rows in the file, so they follow the rows of the first part only.
  let widths: number[] | undefined = columns.map(({ header }) => header.length);
  let xml = '';
  let rowCount = 0;
  const flush = (isLast: boolean): void => {
    sheet.push(strToU8((widths ? sheetHead(widths) : '') + xml + (isLast ? '</sheetData></worksheet>' : '')), isLast);
    widths = undefined;
    xml = '';
  };
  const addRow = (cells: string[]): void => {
    if (++rowCount > MAX_ROWS) throw tooBig(`${MAX_ROWS} rows`);
    xml += `<row r="${rowCount}">${cells.map((cell, index) => cell && `<c r="${names[index]}${rowCount}" ${cell}</c>`).join('')}</row>`;
    if (xml.length > PART_LENGTH) flush(false);
  };
  addRow(columns.map(({ header }) => textXml(withoutIsolates(header), STYLES.header)));
  await forEachRow(table, options, (cells) => {
    widths &&= widths.map((width, index) => Math.max(width, cells[index].text.length));
    addRow(cells.map((cell, index) => (cell.kind === 'empty' ? '' : cellXml(cell, formats[index]))));
  });
  flush(true);
  zip.end();
  return new Blob(chunks, { type: `${MEDIA_TYPE}.sheet` });
}
