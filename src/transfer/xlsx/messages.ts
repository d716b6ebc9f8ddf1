import { msg } from '../../i18n/built-in.js';

export const messages = {
  notWorkbook: msg('This is not an .xlsx workbook. Open it in a spreadsheet program, and save it as .xlsx.', {
    id: 'table.notXlsx',
  }),
  text: msg(
    'This is text, such as CSV or HTML, and not an .xlsx workbook. Save it as .xlsx, or name a CSV file .csv.',
    {
      id: 'xlsx.text',
    },
  ),
  otherFormat: msg('This workbook is in the {format} format, which is not read. Save it as .xlsx.', {
    id: 'xlsx.otherFormat',
  }),
  encrypted: msg('The workbook is encrypted. Save a copy that has no password.', { id: 'xlsx.encrypted' }),
  damaged: msg('The workbook is damaged or incomplete. Save or download it again.', { id: 'xlsx.damaged' }),
  unsavedFormula: msg(
    'The formula has no saved result. Recalculate the workbook in a spreadsheet program, and save it.',
    {
      id: 'xlsx.unsavedFormula',
    },
  ),
  belowTable: msg('The row is below the table, and is left out.', { id: 'xlsx.belowTable' }),
  severalSheets: msg('More than one sheet has data. Only “{sheet}” is read.', { id: 'xlsx.severalSheets' }),
  hiddenSheet: msg('No visible sheet has data, so the hidden sheet “{sheet}” is read.', { id: 'xlsx.hiddenSheet' }),
};
