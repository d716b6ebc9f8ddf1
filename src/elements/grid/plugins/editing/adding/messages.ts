import { msg } from '../../../../../i18n/built-in.js';

export const messages = {
  addRow: msg('Add row', { id: 'grid.add.addRow' }),
  add: msg('Add', { id: 'grid.add.add' }),
  newRow: msg('New row', { id: 'grid.add.newRow' }),
  added: msg('{row} was added.', { id: 'grid.add.added' }),
  unseen: msg('{row} was added, but is not among the rows that are shown.', { id: 'grid.add.unseen' }),
  changed: msg('The row has been changed since it was added.', { id: 'grid.add.changed' }),
  mayNotAdd: msg('You may not add rows.', { id: 'grid.add.mayNotAdd' }),
  mayNotDelete: msg('You may not delete this row.', { id: 'grid.add.mayNotDelete' }),
};
