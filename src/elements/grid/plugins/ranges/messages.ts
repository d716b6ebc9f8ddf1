import { msg } from '../../../../i18n/built-in.js';

export const messages = {
  actions: msg('Selected cells', { id: 'grid.ranges.actions' }),
  count: msg('Count', { id: 'grid.ranges.count' }),
  sum: msg('Sum', { id: 'grid.ranges.sum' }),
  average: msg('Average', { id: 'grid.ranges.average' }),
  copy: msg('Copy', { id: 'grid.ranges.copy' }),
  paste: msg('Paste', { id: 'grid.ranges.paste' }),
  fill: msg('Fill down', { id: 'grid.ranges.fill' }),
  stretch: msg('Choose the cells to fill with the arrow keys, then press Enter.', { id: 'grid.ranges.stretch' }),
  clear: msg('Clear', { id: 'grid.ranges.clear' }),
  undo: msg('Undo', { id: 'grid.ranges.undo' }),
  redo: msg('Redo', { id: 'grid.ranges.redo' }),
  copied: msg('Copied', { id: 'grid.ranges.copied' }),
  noAccess: msg('The browser did not allow access to the clipboard. Use the keyboard shortcut.', {
    id: 'grid.ranges.noAccess',
  }),
  tooManyCells: msg('Too many cells. The limit is {limit, number}.', { id: 'grid.ranges.tooManyCells' }),
  tooManyRows: msg('Too many rows. The limit is {limit, number}.', { id: 'grid.ranges.tooManyRows' }),
  tooLong: msg('There is too much text to paste.', { id: 'grid.ranges.tooLong' }),
  overflow: msg('{count, plural, one {# cell} other {# cells}} did not fit in the grid.', {
    id: 'grid.ranges.overflow',
  }),
  unreadable: msg('“{value}” cannot be read.', { id: 'grid.ranges.unreadable' }),
};
