import { define } from '../../core/define.js';
import { XFilterBuilder } from './filter-builder.js';

define('x-filter-builder', XFilterBuilder);

export { XFilterBuilder };
export type { FilterBuilderChangeDetail } from './filter-builder.js';

declare global {
  interface HTMLElementTagNameMap {
    'x-filter-builder': XFilterBuilder;
  }
}
