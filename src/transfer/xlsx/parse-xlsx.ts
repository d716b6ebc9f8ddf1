import readWorkbook from 'read-excel-file/universal';
import { CrosshatchError } from '../../base/errors.js';
import { runInSlices, type Work } from '../../base/slices.js';
import { t } from '../../i18n/translate.js';
import { TableCollector } from '../table/collector.js';
import { DAY_MS } from '../table/dates.js';
import { messages } from '../table/messages.js';
import type { Cell, ParsedTable, ParseTableOptions, RawTable } from '../table/table.js';
import { typeTable } from '../table/typed-table.js';
import { unpack } from './unpack.js';

export interface ParseXlsxOptions<T = Record<string, unknown>> extends ParseTableOptions<T> {
  /** The name of the sheet to read; by default, the one with the most cells. */
  sheet?: string;
}

interface Sheet {
  sheet: string;
  data: unknown[][];
}

const FIRST_DAY = Date.UTC(1899, 11, 31);

function toCell(value: unknown): Cell {
  if (typeof value === 'boolean') return String(value);
  if (!(value instanceof Date)) return (value ?? '') as Cell;
  // The reader rounds down, which can leave a whole second a millisecond short.
  const time = value.getTime() + (value.getUTCMilliseconds() === 999 ? 1 : 0);
  const iso = new Date(time).toJSON() ?? '#NUM!';
  // A time with no day is stored as a part of the day before the first.
  if (time < FIRST_DAY && time >= FIRST_DAY - DAY_MS) return iso.slice(11, 19);
  return iso.replace(/(T00:00:00)?\.000Z|Z/, '').replace('T', ' ');
}

function chooseSheet(sheets: Sheet[], name?: string): Sheet {
  const sizeOf = ({ data }: Sheet): number => data.length * (data[0]?.length ?? 0);
  const chosen = name
    ? sheets.find(({ sheet }) => sheet === name)
    : sheets.toSorted((a, b) => sizeOf(b) - sizeOf(a))[0];
  if (chosen) return chosen;
  const names = sheets.map(({ sheet }) => `"${sheet}"`).join(', ');
  throw new CrosshatchError('not-found', `The workbook has no sheet named "${name}". It has ${names}.`);
}

function* collect({ data }: Sheet, locale?: string): Work<RawTable> {
  const collector = new TableCollector({ locale });
  for (const [index, row] of data.entries()) yield collector.add(row.map(toCell), index + 1);
  return yield* collector.finish();
}

/** The cells of one sheet, not yet given their types. */
export async function readXlsx(file: Blob, { sheet, locale, signal }: ParseXlsxOptions<unknown>): Promise<RawTable> {
  let sheets: Sheet[];
  try {
    sheets = await readWorkbook(await unpack(file, locale), { trim: false });
  } catch (cause) {
    if (cause instanceof CrosshatchError) throw cause;
    throw new CrosshatchError('unsupported', t(messages.notXlsx, {}, locale), { cause });
  }
  return runInSlices(collect(chooseSheet(sheets, sheet), locale), signal);
}

/** Reads one sheet of an `.xlsx` workbook by the rules of `parseCsv`. It rejects one that unpacks to over 100 MB. */
export async function parseXlsx<T = Record<string, unknown>>(
  file: Blob,
  options: ParseXlsxOptions<T> = {},
): Promise<ParsedTable<T>> {
  return runInSlices(typeTable(await readXlsx(file, options), options), options.signal);
}
