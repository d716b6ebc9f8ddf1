import { define } from '../../../core/define.js';
import { XBooleanFilter } from './boolean-filter.js';
import { XChoiceFilter } from './choice-filter.js';
import { XRangeFilter } from './range-filter.js';
import { XTextFilter } from './text-filter.js';
import { XValueFilter } from './value-filter.js';

define('x-boolean-filter', XBooleanFilter);
define('x-choice-filter', XChoiceFilter);
define('x-range-filter', XRangeFilter);
define('x-text-filter', XTextFilter);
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
