import { msg } from '../../i18n/built-in.js';

export const messages = {
  close: msg('Close', { id: 'dialog.close' }),
  confirm: msg('OK', { id: 'dialog.confirm' }),
  cancel: msg('Cancel', { id: 'dialog.cancel' }),
  notifications: msg('Notifications', { id: 'notification.region' }),
  dismiss: msg('Dismiss', { id: 'notification.dismiss' }),
};
