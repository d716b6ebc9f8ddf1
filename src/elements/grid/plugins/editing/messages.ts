import { msg } from '../../../../i18n/built-in.js';

export const messages = {
  save: msg('Save', { id: 'grid.edit.save' }),
  cancel: msg('Cancel', { id: 'grid.edit.cancel' }),
  editing: msg('Editing {row}', { id: 'grid.edit.editing' }),
  finishFirst: msg('Save or cancel your changes to {row} first.', { id: 'grid.edit.finishFirst' }),
  hidden: msg('Your changes to {row} are not saved.', { id: 'grid.edit.hidden' }),
  failed: msg('Could not save. {reason}', { id: 'grid.edit.failed' }),
  conflict: msg('Someone else changed this row. The cell now holds “{value}”.', { id: 'grid.edit.conflict' }),
  gone: msg('The row is no longer there.', { id: 'grid.edit.gone' }),
  errorAt: msg('{label}: {message}', { id: 'grid.edit.errorAt' }),
  saved: msg('{count, plural, =0 {No row was saved.} one {# row was saved.} other {# rows were saved.}}', {
    id: 'grid.edit.saved',
  }),
  refused: msg('{count, plural, one {# cell was left unchanged.} other {# cells were left unchanged.}}', {
    id: 'grid.edit.refused',
  }),
  unsure: msg(
    '{count, plural, one {# cell may or may not have been saved.} other {# cells may or may not have been saved.}}',
    { id: 'grid.edit.unsure' },
  ),
  removed: msg('{count, plural, one {# row was removed.} other {# rows were removed.}}', { id: 'grid.edit.removed' }),
  notAdded: msg('{count, plural, one {# row was not added.} other {# rows were not added.}}', {
    id: 'grid.edit.notAdded',
  }),
  notRemoved: msg('{count, plural, one {# row was not removed.} other {# rows were not removed.}}', {
    id: 'grid.edit.notRemoved',
  }),
  unsureRows: msg('{count, plural, one {There was no answer for # row.} other {There was no answer for # rows.}}', {
    id: 'grid.edit.unsureRows',
  }),
  savedRows: msg('Saved: {rows}', { id: 'grid.edit.savedRows' }),
  more: msg('and {count, number} more', { id: 'grid.edit.more' }),
  dismiss: msg('Dismiss', { id: 'grid.edit.dismiss' }),
};
