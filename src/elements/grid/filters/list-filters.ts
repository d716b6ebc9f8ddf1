import { define } from '../../../core/define.js';
import { XChoiceFilter } from './choice-filter.js';
import { XValueFilter } from './value-filter.js';

define('x-choice-filter', XChoiceFilter);
define('x-value-filter', XValueFilter);

export { XChoiceFilter, XValueFilter };
