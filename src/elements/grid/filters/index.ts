import { define } from '../../../core/define.js';
import '../../fields/index.js';
import { XChoiceFilter } from './choice-filter.js';
import { XBooleanFilter, XRangeFilter, XTextFilter } from './plain-filters.js';
import { XValueFilter } from './value-filter.js';

define('x-choice-filter', XChoiceFilter);
define('x-value-filter', XValueFilter);

declare global {
  interface HTMLElementTagNameMap {
    'x-boolean-filter': XBooleanFilter;
    'x-choice-filter': XChoiceFilter;
    'x-range-filter': XRangeFilter;
    'x-text-filter': XTextFilter;
    'x-value-filter': XValueFilter;
  }
}

export { XBooleanFilter, XChoiceFilter, XRangeFilter, XTextFilter, XValueFilter };
export type { FilterChangeDetail, GridFilterElement } from './filter-element.js';
