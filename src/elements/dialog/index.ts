import { define } from '../../core/define.js';
import { ConfirmDialog } from './confirm.js';
import { XDialog } from './dialog.js';
import { NotificationStack } from './notifications.js';

define('x-notification-stack', NotificationStack);
define('x-dialog', XDialog);
define('x-confirm-dialog', ConfirmDialog);

declare global {
  interface HTMLElementTagNameMap {
    'x-dialog': XDialog;
  }
}

export { XDialog };
export { confirmDialog, type ConfirmOptions } from './confirm.js';
export { confirmLeave, hasUnsavedChanges } from './confirm-leave.js';
export type { DialogBeforeCloseDetail, DialogCloseDetail } from './dialog.js';
export { notify, type NotificationHandle, type NotifyOptions } from './notifications.js';
