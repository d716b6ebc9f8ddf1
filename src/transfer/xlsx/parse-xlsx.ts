import { CrosshatchError, describeValue } from '../../base/errors.js';
import { runInSlices } from '../../base/slices.js';
import { checkOptions } from '../table/options.js';
import type { ParseTableOptions, RawTable, TableResult } from '../table/table.js';
import { typeTable } from '../table/typed-table.js';
import { chooseSheet, type ChosenSheet } from './read/choose-sheet.js';
import { collectSheet } from './read/collect.js';
import { Package } from './read/package.js';
import { refusal } from './read/refusals.js';
import { readTables, type SheetTable } from './read/tables.js';
import { readWorkbook } from './read/workbook.js';

export interface ParseXlsxOptions<T = Record<string, unknown>> extends ParseTableOptions<T> {
  /** The name of the sheet to read; by default, the visible one with the most cells. */
  sheet?: string;
}

export interface WorkbookSheets {
  /** The name of the sheet that was read. */
  sheet: string;
  /** Every sheet that can be read, in the order of their tabs. */
  sheets: { name: string; hidden: boolean }[];
}

/** One sheet of a workbook, and what other sheets there are. */
export interface WorkbookResult<T = Record<string, unknown>> extends TableResult<T>, WorkbookSheets {}

export type RawWorkbook = RawTable & WorkbookSheets;

type Contents = ChosenSheet & Pick<WorkbookSheets, 'sheets'> & { tables: SheetTable[] };

async function readContents(file: Blob, options: ParseXlsxOptions<unknown>): Promise<Contents> {
  const { locale, signal } = options;
  try {
    const parts = await Package.open(file, options);
    const workbook = await readWorkbook(parts, locale);
    const chosen = await chooseSheet(parts, workbook, options);
    const tables = await readTables(parts, chosen.entry.path, chosen.sheet.tableIds);
    return { ...chosen, tables, sheets: workbook.sheets.map(({ name, hidden }) => ({ name, hidden })) };
  } catch (cause) {
    signal?.throwIfAborted();
    throw cause instanceof CrosshatchError ? cause : refusal('damaged', locale, cause);
  }
}

/** The cells of one sheet, not yet given their types. */
export async function readXlsx(file: Blob, given: ParseXlsxOptions<unknown>): Promise<RawWorkbook> {
  if (typeof file?.arrayBuffer !== 'function') {
    throw new CrosshatchError('unsupported', `A workbook is read from a Blob or a File, not ${describeValue(file)}.`);
  }
  const options = checkOptions(given);
  const { entry, sheet, tables, sheets, doubt } = await readContents(file, options);
  const table = await runInSlices(collectSheet(sheet, tables, options), options.signal);
  return { ...table, doubts: doubt ? [doubt, ...table.doubts] : table.doubts, sheet: entry.name, sheets };
}

/**
 * Reads one sheet of an `.xlsx` workbook as a spreadsheet shows it, without freezing the page. It rejects a file that
 * is of another format, encrypted or damaged, or that unpacks to over 500 MB; any smaller fault is in `problems`.
 *
 * @remarks
 * - A cell's stored type and number format decide what it is. Without a model, a padded code, a percentage and a
 *   duration are the text that the sheet shows. A formula gives its saved result; an error, or no result, is a problem.
 * - A range that is formatted as a table, or filter buttons, give the header. A cell merged over several rows gives its
 *   value to each. Hidden rows and columns are read.
 * - The rows of subtotals that a grid or a pivot exported are left out, also after a spreadsheet has saved the file.
 * - If other sheets have data too, that is a doubt. A hidden sheet is read only by name, or when no other has data.
 * - An encrypted or damaged file, or an `.xls`, `.xlsb`, `.ods` or `.numbers` file, is `unsupported`.
 */
export async function parseXlsx<T = Record<string, unknown>>(
  file: Blob,
  options: ParseXlsxOptions<T> = {},
): Promise<WorkbookResult<T>> {
  const { sheet, sheets, ...table } = await readXlsx(file, options);
  return { ...(await runInSlices(typeTable(table, options), options.signal)), sheet, sheets };
}
