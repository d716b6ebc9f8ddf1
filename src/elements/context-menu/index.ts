import { define } from '../../core/define.js';
import { XContextMenu } from './context-menu.js';

define('x-context-menu', XContextMenu);

declare global {
  interface HTMLElementTagNameMap {
    'x-context-menu': XContextMenu;
  }
}

export { XContextMenu };
export type { MenuContext, MenuItem, MenuSelectDetail } from './menu-items.js';
export type { MenuOpenOptions } from './opening.js';
