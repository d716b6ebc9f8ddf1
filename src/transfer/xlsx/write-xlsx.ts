import { strToU8, Zip, ZipDeflate } from 'fflate';
import { MAX_COLUMNS } from '../table/collector.js';
import type { SheetLayout } from '../table/layout.js';
import { forEachItem, type OutputTable, type WriteTableOptions } from '../table/output.js';
import { FIXED_PARTS, MEDIA_TYPE, SHEET_PATH, STYLES_PATH, XML_HEAD } from './workbook-parts.js';
import { tooBig } from './write/cells.js';
import { SheetWriter } from './write/sheet.js';
import { Styles } from './write/styles.js';

export async function writeSheet<T>(
  { columns, items }: OutputTable<T>,
  { locale, signal }: WriteTableOptions,
  layout: SheetLayout<T> = {},
): Promise<Blob> {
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

  const part = addPart(SHEET_PATH);
  const styles = new Styles();
  const sheet = new SheetWriter({ columns, layout, styles, locale }, (xml, isLast) => part.push(strToU8(xml), isLast));
  await forEachItem(items, signal, (item) => sheet.add(item));
  sheet.finish();
  addPart(STYLES_PATH).push(strToU8(XML_HEAD + styles.toXml()), true);
  zip.end();
  return new Blob(chunks, { type: `${MEDIA_TYPE}.sheet` });
}

/** Writes an `.xlsx` workbook with real numbers and dates, and no formulas. Rows are compressed as they come. */
export function writeXlsx<T>(table: OutputTable<T>, options: WriteTableOptions = {}): Promise<Blob> {
  return writeSheet(table, options);
}
