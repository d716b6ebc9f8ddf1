import { msg } from '../../i18n/built-in.js';

export const messages = {
  save: msg('Save', { id: 'form.save' }),
  discard: msg('Discard changes', { id: 'form.discard' }),
  saved: msg('Saved', { id: 'form.saved' }),
  failed: msg('Could not save. {reason}', { id: 'form.failed' }),
  conflict: msg('Someone else changed this record. Their changes are shown with yours; check them and save again.', {
    id: 'form.conflict',
  }),
  changed: msg('Someone else has just changed this record. Their changes are shown with yours.', {
    id: 'form.changed',
  }),
  shutOut: msg('You cannot save now. You may have to log in again. Your changes are kept.', { id: 'form.shutOut' }),
  gone: msg('This record has been deleted, or you may no longer see it.', { id: 'form.gone' }),
  unconfirmed: msg('The save was not confirmed. It is safe to try again.', { id: 'form.unconfirmed' }),
  mayBeStored: msg('The record may have been stored. Check that before you try again.', { id: 'form.mayBeStored' }),
  errorAt: msg('{label}: {message}', { id: 'form.errorAt' }),
  keepPassword: msg('Leave empty to keep the current one.', { id: 'form.keepPassword' }),
  addRow: msg('Add row', { id: 'form.addRow' }),
  removeRow: msg('Remove row {row}', { id: 'form.removeRow' }),
  moveRow: msg('Move row {row}', { id: 'form.moveRow' }),
  howToMove: msg('Drag, or press the up and down arrow keys', { id: 'form.howToMove' }),
  rowMoved: msg('Moved to row {row} of {count}', { id: 'form.rowMoved' }),
  total: msg('Total', { id: 'form.total' }),
  back: msg('Back', { id: 'form.back' }),
  next: msg('Next', { id: 'form.next' }),
  hasErrors: msg('Has errors', { id: 'form.hasErrors' }),
  inRow: msg('{label}, row {row}', { id: 'form.inRow' }),
  noRows: msg('No rows yet', { id: 'form.noRows' }),
  loading: msg('Loading…', { id: 'form.loading' }),
  notFound: msg('Record not found', { id: 'form.notFound' }),
  loadFailed: msg('Could not load. {reason}', { id: 'form.loadFailed' }),
  retry: msg('Try again', { id: 'form.retry' }),
};

/** A CRUD has these as captions, which gives them their keys. */
export const conflictMessages = {
  conflict: msg('Someone else changed this record too. Choose which values to keep, and save again.', {
    id: 'crud.conflict',
  }),
  yours: msg('Your value', { id: 'crud.yours' }),
  current: msg('Current value', { id: 'crud.current' }),
  blank: msg('(Empty)', { id: 'crud.blank' }),
};
