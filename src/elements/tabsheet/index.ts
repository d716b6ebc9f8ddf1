import { define } from '../../core/define.js';
import { XTab } from './tab.js';
import { XTabsheet } from './tabsheet.js';

define('x-tab', XTab);
define('x-tabsheet', XTabsheet);

declare global {
  interface HTMLElementTagNameMap {
    'x-tab': XTab;
    'x-tabsheet': XTabsheet;
  }
}

export { XTab, XTabsheet };
export type * from './types.js';
