import { msg } from '../../../i18n/built-in.js';

/** The operators. Each is shown alone in a list, and within `words.condition`. */
export const testNames = {
  yes: msg('is yes', { id: 'filter.test.yes' }),
  no: msg('is no', { id: 'filter.test.no' }),
  empty: msg('is empty', { id: 'filter.test.empty' }),
  filled: msg('is not empty', { id: 'filter.test.filled' }),
  beforeToday: msg('is before today', { id: 'filter.test.beforeToday' }),
  afterToday: msg('is after today', { id: 'filter.test.afterToday' }),
  last: msg('is in the last', { id: 'filter.test.last' }),
  next: msg('is in the next', { id: 'filter.test.next' }),
  during: msg('is during', { id: 'filter.test.during' }),
  is: msg('is', { id: 'filter.test.is' }),
  isNot: msg('is not', { id: 'filter.test.isNot' }),
  contains: msg('contains', { id: 'filter.test.contains' }),
  lacks: msg('does not contain', { id: 'filter.test.lacks' }),
  startsWith: msg('starts with', { id: 'filter.test.startsWith' }),
  matches: msg('has the words', { id: 'filter.test.matches' }),
  above: msg('is above', { id: 'filter.test.above' }),
  atLeast: msg('is at least', { id: 'filter.test.atLeast' }),
  below: msg('is below', { id: 'filter.test.below' }),
  atMost: msg('is at most', { id: 'filter.test.atMost' }),
  between: msg('is between', { id: 'filter.test.between' }),
  oneOf: msg('is any of', { id: 'filter.test.oneOf' }),
  noneOf: msg('is none of', { id: 'filter.test.noneOf' }),
};

/** Those that differ for days and times. */
export const temporalTestNames = {
  above: msg('is after', { id: 'filter.test.after' }),
  atLeast: msg('is on or after', { id: 'filter.test.onOrAfter' }),
  below: msg('is before', { id: 'filter.test.before' }),
  atMost: msg('is on or before', { id: 'filter.test.onOrBefore' }),
};

export const words = {
  condition: msg('{field} {operator} {value}', { id: 'filter.words.condition' }),
  relative: msg('{field}: {period}', { id: 'filter.words.relative' }),
  last: msg('last {span}', { id: 'filter.words.last' }),
  next: msg('next {span}', { id: 'filter.words.next' }),
  ends: msg('{from} and {to}', { id: 'filter.words.ends' }),
  quoted: msg('“{text}”', { id: 'filter.words.quoted' }),
  more: msg('{count, number} more', { id: 'filter.words.more' }),
  not: msg('not ({condition})', { id: 'filter.words.not' }),
  everything: msg('every row', { id: 'filter.words.everything' }),
  nothing: msg('no row', { id: 'filter.words.nothing' }),
};

export const labels = {
  operator: msg('Operator', { id: 'filter.operator' }),
  value: msg('Value', { id: 'filter.value' }),
  from: msg('From', { id: 'filter.from' }),
  to: msg('To', { id: 'filter.to' }),
  unit: msg('Unit', { id: 'filter.unit' }),
  reversed: msg('The range ends before it starts.', { id: 'filter.reversed' }),
};
