import { msg } from '../../../i18n/built-in.js';

export const messages = {
  selectAll: msg('Select all', { id: 'grid.selectAll' }),
  selectRow: msg('Select row', { id: 'grid.selectRow' }),
  rowNumber: msg('Row number', { id: 'grid.rowNumber' }),
  resized: msg('{column} is {width} pixels wide', { id: 'grid.resized' }),
  moved: msg('{column} is at position {position}', { id: 'grid.moved' }),
  chooseColumns: msg('Choose columns', { id: 'grid.chooseColumns' }),
  pages: msg('Pages', { id: 'grid.pages' }),
  page: msg('Page {page}', { id: 'grid.page' }),
  previousPage: msg('Previous page', { id: 'grid.previousPage' }),
  nextPage: msg('Next page', { id: 'grid.nextPage' }),
  range: msg('{first}–{last}', { id: 'grid.range' }),
  rangeOfTotal: msg('{first}–{last} of {total}', { id: 'grid.rangeOfTotal' }),
};
