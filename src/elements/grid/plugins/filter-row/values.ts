import { define } from '../../../../core/define.js';
import { XValueFilter } from '../../filters/value-filter.js';

define('x-value-filter', XValueFilter);
