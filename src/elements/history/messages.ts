import { msg } from '../../i18n/built-in.js';

export const messages = {
  heading: msg('History', { id: 'history.heading' }),
  create: msg('Created', { id: 'history.create' }),
  update: msg('Changed', { id: 'history.update' }),
  delete: msg('Deleted', { id: 'history.delete' }),
  none: msg('No changes have been recorded.', { id: 'history.none' }),
  noneDeleted: msg('There are no deleted records.', { id: 'history.noneDeleted' }),
  notKept: msg('No history is kept of these records.', { id: 'history.notKept' }),
  failed: msg('Could not read the history. {reason}', { id: 'history.failed' }),
  more: msg('Show earlier', { id: 'history.more' }),
  values: msg('Values', { id: 'history.values' }),
  restore: msg('Restore', { id: 'history.restore' }),
  restoreValue: msg('Restore {field} to {value}', { id: 'history.restoreValue' }),
  restoredValue: msg('{field} was restored. Save to keep it.', { id: 'history.restoredValue' }),
  restored: msg('{title} was restored.', { id: 'history.restored' }),
  was: msg('Old value', { id: 'history.was' }),
  became: msg('New value', { id: 'history.became' }),
  blank: msg('(Empty)', { id: 'crud.blank' }),
  retry: msg('Try again', { id: 'crud.retry' }),
  untitled: msg('Record {key}', { id: 'crud.untitled' }),
  saveFailed: msg('Could not save. {reason}', { id: 'crud.saveFailed' }),
};
