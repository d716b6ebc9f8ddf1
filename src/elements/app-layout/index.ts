import { define } from '../../core/define.js';
import { XAppLayout } from './app-layout.js';
import { XNav } from './nav.js';

define('x-app-layout', XAppLayout);
define('x-nav', XNav);

declare global {
  interface HTMLElementTagNameMap {
    'x-app-layout': XAppLayout;
    'x-nav': XNav;
  }
}

export { XAppLayout, XNav };
export type { DrawerChangeDetail } from './app-layout.js';
export type { NavItem } from './nav.js';
