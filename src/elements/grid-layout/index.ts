import { define } from '../../core/define.js';
import { XGridLayout } from './grid-layout.js';

define('x-grid-layout', XGridLayout);

declare global {
  interface HTMLElementTagNameMap {
    'x-grid-layout': XGridLayout;
  }
}

export { XGridLayout };
export type { LayoutAlignment } from './appearance.js';
export type { LayoutArea, LayoutCell } from './area.js';
export type { StoredLayout } from './stored-layout.js';
export type * from './types.js';
