import { parseTime } from '../../i18n/parse-date.js';
import { timeAt } from '../../model/scalars.js';
import { isTime } from '../../model/time.js';
import type { Cell } from './table.js';

export const DAY_SECONDS = 86_400;

/** Spreadsheets put a time that has no day on one of these. */
const NO_DAY = /^(?:1899-12-3[01]|1900-01-01|1904-01-01|1970-01-01)(?:[T ]|$)/;

/** Reads a time of day. Unlike typed text, a file's `2:30` is on the 24-hour clock, as spreadsheets write it. */
export function readTime(cell: Cell, locale = 'en'): string | undefined {
  // A workbook's time is a part of a day.
  if (typeof cell === 'number') return cell >= 0 && cell < 1 ? timeAt(cell * DAY_SECONDS) : undefined;
  const text = String(cell).trim().replace(NO_DAY, '') || '00:00';
  const padded = text.replace(/^\d:/, '0$&').replace(/,(?=\d+$)/, '.');
  return parseTime(isTime(padded) ? padded : text, locale);
}
