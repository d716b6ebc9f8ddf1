import '../../fields/index.js';
import { XChoiceFilter, XValueFilter } from './list-filters.js';
import { XBooleanFilter, XRangeFilter, XTextFilter } from './plain-filters.js';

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
