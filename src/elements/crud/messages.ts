import { msg } from '../../i18n/built-in.js';

export const messages = {
  add: msg('Add', { id: 'crud.add' }),
  edit: msg('Edit', { id: 'crud.edit' }),
  view: msg('View', { id: 'crud.view' }),
  delete: msg('Delete', { id: 'crud.delete' }),
  duplicate: msg('Duplicate', { id: 'crud.duplicate' }),
  refresh: msg('Refresh', { id: 'crud.refresh' }),
  search: msg('Search', { id: 'crud.search' }),
  import: msg('Import', { id: 'crud.import' }),
  export: msg('Export', { id: 'crud.export' }),
  save: msg('Save', { id: 'crud.save' }),
  addAnother: msg('Save and add another', { id: 'crud.addAnother' }),
  cancel: msg('Cancel', { id: 'crud.cancel' }),
  close: msg('Close', { id: 'crud.close' }),
  retry: msg('Try again', { id: 'crud.retry' }),
  rows: msg('{count, plural, one {# row} other {# rows}}', { id: 'crud.rows' }),
  rowsSoFar: msg('{count, plural, one {At least # row} other {At least # rows}}', { id: 'crud.rowsSoFar' }),
  selected: msg('{count, number} selected', { id: 'crud.selected' }),
  untitled: msg('Record {key}', { id: 'crud.untitled' }),
  addHeading: msg('New record', { id: 'crud.addHeading' }),
  readHeading: msg('{title}', { id: 'crud.readHeading' }),
  updateHeading: msg('Edit {title}', { id: 'crud.updateHeading' }),
  deleteHeading: msg('Delete {title}?', { id: 'crud.deleteHeading' }),
  deleteManyHeading: msg('{count, plural, one {Delete # record?} other {Delete # records?}}', {
    id: 'crud.deleteManyHeading',
  }),
  deleteWarning: msg('This cannot be undone.', { id: 'crud.deleteWarning' }),
  nothingOpen: msg('Select a row to see it here.', { id: 'crud.nothingOpen' }),
  noMaster: msg('Select a record in the other list first.', { id: 'crud.noMaster' }),
  discardHeading: msg('Discard your changes?', { id: 'crud.discardHeading' }),
  discardWarning: msg('What you typed has not been saved.', { id: 'crud.discardWarning' }),
  discard: msg('Discard', { id: 'crud.discard' }),
  keepEditing: msg('Keep editing', { id: 'crud.keepEditing' }),
  saved: msg('{title} was saved.', { id: 'crud.saved' }),
  merged: msg('{title} was saved, along with someone else’s changes.', { id: 'crud.merged' }),
  deleted: msg('{count, plural, one {{title} was deleted.} other {# records were deleted.}}', { id: 'crud.deleted' }),
  saveFailed: msg('Could not save. {reason}', { id: 'crud.saveFailed' }),
  openFailed: msg('Could not open the record. {reason}', { id: 'crud.openFailed' }),
  deleteFailed: msg('{count, plural, one {Could not delete {title}.} other {Could not delete # records.}} {reason}', {
    id: 'crud.deleteFailed',
  }),
  mayBeDeleted: msg(
    '{count, plural, one {# record may have been deleted all the same.} other {# records may have been deleted all the same.}}',
    { id: 'crud.mayBeDeleted' },
  ),
  notAllowed: msg('You do not have permission.', { id: 'crud.notAllowed' }),
  listChanged: msg('Nothing was deleted, because the list has changed. Check it, and select the rows again.', {
    id: 'crud.listChanged',
  }),
  exportFailed: msg('Could not export. {reason}', { id: 'crud.exportFailed' }),
  importFailed: msg('Could not import. {reason}', { id: 'crud.importFailed' }),
  gone: msg('The record is not there. It may have been deleted.', { id: 'crud.gone' }),
  changedMeanwhile: msg('Someone else changed it meanwhile. Check it first.', { id: 'crud.changedMeanwhile' }),
  tooMany: msg('At most {max, number} records can be deleted at once.', { id: 'crud.tooMany' }),
  conflict: msg('Someone else changed this record too. Choose which values to keep, and save again.', {
    id: 'crud.conflict',
  }),
  yours: msg('Your value', { id: 'crud.yours' }),
  current: msg('Current value', { id: 'crud.current' }),
  blank: msg('(Empty)', { id: 'crud.blank' }),
  deleting: msg('Deleting…', { id: 'crud.deleting' }),
  exporting: msg('Exporting…', { id: 'crud.exporting' }),
  progress: msg('{done, number} of {total, number}', { id: 'crud.progress' }),
  exportCsv: msg('All rows as CSV', { id: 'crud.exportCsv' }),
  exportXlsx: msg('All rows for Excel', { id: 'crud.exportXlsx' }),
  exportStampedCsv: msg('CSV to edit and import again', { id: 'crud.exportStampedCsv' }),
  exportSelectedCsv: msg('Selected rows as CSV', { id: 'crud.exportSelectedCsv' }),
  exportSelectedXlsx: msg('Selected rows for Excel', { id: 'crud.exportSelectedXlsx' }),
};

/** Captions without a text of their own, and the one that each stands for until it is given one. */
export const FALLBACKS = { addSave: 'save', updateSave: 'save' } as const;

/** The name of a text that `<x-crud>` shows. Its message has the key `crud.NAME`. */
export type CrudCaption = keyof typeof messages | keyof typeof FALLBACKS;
