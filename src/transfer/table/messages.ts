import { msg } from '../../i18n/built-in.js';
import { t } from '../../i18n/translate.js';
import type { Finding } from './table.js';

export const messages = {
  quotes: msg('A quotation mark is misplaced or never closed.', { id: 'table.quotes' }),
  extraCells: msg('The row has more cells than the header. Put quotes around text that holds the separator.', {
    id: 'table.extraCells',
  }),
  missingCells: msg('The row has fewer cells than the header.', { id: 'table.missingCells' }),
  totals: msg('The row holds totals, and is left out.', { id: 'table.totals' }),
  units: msg('The row holds units, and is left out.', { id: 'table.units' }),
  encoding: msg('The row has a damaged character.', { id: 'table.encoding' }),
  noHeader: msg('The first row looks like data, but is taken as the header.', { id: 'table.noHeader' }),
  ambiguous: msg('“{value}” in the column “{column}” can be read in two ways. Give a locale to decide.', {
    id: 'table.ambiguous',
  }),
  mixed: msg('The column “{column}” is kept as text, because “{value}” is unlike its other values.', {
    id: 'table.mixed',
  }),
  noValue: msg('“{value}” in the column “{column}” is read as empty.', { id: 'table.noValue' }),
  unreadable: msg('“{value}” is not a valid value for “{column}”.', { id: 'table.unreadable' }),
  barePercent: msg('Write the percent sign, as in 15%. Without it, 15 would mean 1500%.', { id: 'table.barePercent' }),
  unknownColumn: msg('The column “{column}” matches no field, and is left out.', { id: 'table.unknownColumn' }),
  note: msg('The row looks like a note below the table, and is left out.', { id: 'table.note' }),
  maybeCode: msg('“{value}” in the column “{column}” may be a number or a code. Check how it is read.', {
    id: 'table.maybeCode',
  }),
  whichEncoding: msg('The encoding of the file is uncertain: “{value}” may be “{other}”.', {
    id: 'table.whichEncoding',
  }),
  whichSeparator: msg('More than one separator fits the file.', { id: 'table.whichSeparator' }),
  whichHeader: msg('Row {line} is taken as the header, but the row above it may be the header.', {
    id: 'table.whichHeader',
  }),
  whichReading: msg('“{value}” in the column “{column}” may mean {first} or {second}.', { id: 'table.whichReading' }),
  noSuchRow: msg('The header cannot be in row {line}, because the file ends before it.', { id: 'table.noSuchRow' }),
  empty: msg('The file is empty.', { id: 'table.empty' }),
  binary: msg('This is not a text file, whatever its name says. Save the table as CSV, and try again.', {
    id: 'table.binary',
  }),
  workbook: msg('This is a workbook or an archive, not CSV. Save the table as CSV, and try again.', {
    id: 'table.workbook',
  }),
  tooLarge: msg('The file holds more than {limit} MB. Split it into smaller files.', { id: 'table.tooLarge' }),
  tooWide: msg('The table has too many cells, or a row that is too long.', { id: 'table.tooWide' }),
};

export const shorten = (value: string): string => (value.length > 40 ? `${value.slice(0, 40)}…` : value);

export function describeFinding({ code, column, value = '', message }: Omit<Finding, 'line'>, locale?: string): string {
  return message ?? t(messages[code], { column, value: shorten(value) }, locale);
}
