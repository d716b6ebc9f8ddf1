import { define } from '../../core/define.js';
import '../app-layout/index.js';
import { XAdmin } from './admin.js';

define('x-admin', XAdmin);

declare global {
  interface HTMLElementTagNameMap {
    'x-admin': XAdmin;
  }
}

export { XAdmin };
export type { AdminContext, AdminScreen, AdminScreenDetail, AdminScreens } from './options.js';
