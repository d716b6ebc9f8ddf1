import { define } from '../../core/define.js';
import { XSplitLayout } from './split-layout.js';

define('x-split-layout', XSplitLayout);

declare global {
  interface HTMLElementTagNameMap {
    'x-split-layout': XSplitLayout;
  }
}

export { XSplitLayout };
export type { SplitChangeDetail } from './split-layout.js';
