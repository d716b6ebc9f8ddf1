import { isSame } from '../../base/values.js';
import type { Condition, Filter } from './query.js';
import { MAX_PATTERN } from './filter.js';
import { MATCHES, numberWordOf, wordsOf } from './words.js';

const isOneWord = (text: string): boolean => wordsOf(text)[0] === text;
const isDigits = (text: string): boolean => /^\d+$/.test(text);

/** Whether every value in which an operator finds `longer` also has `shorter`. */
function extendsText(op: Condition['op'], longer: string, shorter: string): boolean {
  // Half of a surrogate pair is no part of the whole, and a very long text is looked for in another way.
  if (/\p{Cs}/u.test(shorter) || longer.length > MAX_PATTERN) return false;
  if (op === 'startsWith') return longer.startsWith(shorter);
  if (op === 'contains') return longer.includes(shorter);
  if (op !== MATCHES || !longer.includes(shorter) || !isOneWord(longer) || !isOneWord(shorter)) return false;
  // Among numbers, "1,234" finds 1234, which "1,23" does not.
  return !numberWordOf(longer) || isDigits(longer);
}

function narrowsCondition({ path, op, value }: Condition, wider: Condition): boolean {
  if (path !== wider.path || op !== wider.op) return false;
  if (isSame(value, wider.value)) return true;
  return typeof value === 'string' && typeof wider.value === 'string' && extendsText(op, value, wider.value);
}

/** Whether all that `filter` matches is sure to match `wider` too, as when a search has grown by a letter. */
export function narrows(filter: Filter, wider: Filter): boolean {
  if ('and' in wider) return wider.and.every((part) => narrows(filter, part));
  if ('or' in filter) return filter.or.every((part) => narrows(part, wider));
  if ('and' in filter && filter.and.some((part) => narrows(part, wider))) return true;
  if ('or' in wider) return wider.or.some((part) => narrows(filter, part));
  if ('not' in filter && 'not' in wider) return narrows(wider.not, filter.not);
  return 'path' in filter && 'path' in wider && narrowsCondition(filter, wider);
}
