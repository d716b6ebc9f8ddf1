import { msg } from '../../i18n/built-in.js';

export const messages = {
  close: msg('Close', { id: 'dialog.close' }),
  confirm: msg('OK', { id: 'dialog.confirm' }),
  cancel: msg('Cancel', { id: 'dialog.cancel' }),
  notifications: msg('Notifications', { id: 'notification.region' }),
  dismiss: msg('Dismiss', { id: 'notification.dismiss' }),
  discardHeading: msg('Discard your changes?', { id: 'crud.discardHeading' }),
  discardWarning: msg('What you typed has not been saved.', { id: 'crud.discardWarning' }),
  discard: msg('Discard', { id: 'crud.discard' }),
  keepEditing: msg('Keep editing', { id: 'crud.keepEditing' }),
};
