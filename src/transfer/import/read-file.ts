import { readCsv } from '../csv/parse-csv.js';
import type { ExportFormat } from '../export.js';
import type { RawTable } from '../table/table.js';
import type { ImportOptions } from './types.js';

/** A file's cells, before they are given fields. */
export interface ImportFile {
  format: ExportFormat;
  table: RawTable;
  /** Of a workbook: the sheet that was read, and all that it has. */
  sheet?: string;
  sheets?: { name: string; hidden?: boolean }[];
}

/** A ZIP archive, and the container of old and of encrypted workbooks, for which their reader has the right refusal. */
const WORKBOOK_STARTS = [0x504b0304, 0xd0cf11e0];

/** By its first bytes, since names lie. */
export async function formatOf(file: Blob | string): Promise<ExportFormat> {
  // A file that was chosen in another window is no instance of this one's `Blob`.
  if (typeof file === 'string' || !(file?.size >= 4)) return 'csv';
  const start = new DataView(await file.slice(0, 4).arrayBuffer()).getUint32(0);
  return WORKBOOK_STARTS.includes(start) ? 'xlsx' : 'csv';
}

export async function readImportFile(file: Blob | string, options: ImportOptions<unknown>): Promise<ImportFile> {
  const format = await formatOf(file);
  if (format === 'csv') return { format, table: await readCsv(file, options) };
  const { readXlsx } = await import('../xlsx/on-demand.js');
  const table: RawTable & Partial<ImportFile> = await readXlsx(file as Blob, options);
  return { format, table, sheet: table.sheet, sheets: table.sheets };
}
