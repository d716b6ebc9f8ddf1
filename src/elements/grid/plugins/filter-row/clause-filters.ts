import { define } from '../../../../core/define.js';
import { ClauseFilter } from './clause-filter.js';
import { TextClauseFilter } from './text-clause-filter.js';

define('x-clause-filter', ClauseFilter);
define('x-text-clause-filter', TextClauseFilter);
