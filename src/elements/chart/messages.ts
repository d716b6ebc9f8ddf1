import { msg } from '../../i18n/built-in.js';

export const messages = {
  label: msg('Chart', { id: 'chart.label' }),
  title: msg('{figure} by {field}', { id: 'chart.title' }),
  table: msg('Table', { id: 'chart.table' }),
  legend: msg('Legend', { id: 'chart.legend' }),
  keys: msg('The arrow keys move between the figures, and Enter chooses one.', { id: 'chart.keys' }),
  clear: msg('Remove the filter: {name}', { id: 'chart.clear' }),
  filtered: msg('Filtered by {name}', { id: 'chart.filtered' }),
  unfiltered: msg('The filter was removed', { id: 'chart.unfiltered' }),
  leftOut: msg('Records that are not shown, as they lack a value: {count, number} of {total, number}', {
    id: 'chart.leftOut',
  }),
  rows: msg('Rows {from, number} to {to, number} of {total, number}', { id: 'chart.rows' }),
  previous: msg('Previous rows', { id: 'chart.previous' }),
  next: msg('Next rows', { id: 'chart.next' }),
  failed: msg('The chart could not be shown', { id: 'chart.failed' }),
  tooLarge: msg('The chart would be too large', { id: 'chart.tooLarge' }),
  tooMany: msg('{field} has too many values. The limit is {max, number}.', { id: 'chart.tooMany' }),
};
