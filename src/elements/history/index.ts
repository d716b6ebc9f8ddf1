import { define } from '../../core/define.js';
import { XHistory } from './history.js';

define('x-history', XHistory);

export { XHistory };
export type { HistoryBeforeRestoreDetail, HistoryRestoreDetail } from './history.js';

declare global {
  interface HTMLElementTagNameMap {
    'x-history': XHistory;
  }
}
