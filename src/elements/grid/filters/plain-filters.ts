import { define } from '../../../core/define.js';
import { XBooleanFilter } from './boolean-filter.js';
import { XRangeFilter } from './range-filter.js';
import { XTextFilter } from './text-filter.js';

define('x-boolean-filter', XBooleanFilter);
define('x-range-filter', XRangeFilter);
define('x-text-filter', XTextFilter);

export { XBooleanFilter, XRangeFilter, XTextFilter };
