import { msg } from '../built-in.js';

export const figureMessages = {
  blank: msg('(Empty)', { id: 'grid.grouping.blank' }),
  sum: msg('Sum', { id: 'grid.totals.sum' }),
  avg: msg('Avg', { id: 'grid.totals.avg' }),
  min: msg('Min', { id: 'grid.totals.min' }),
  max: msg('Max', { id: 'grid.totals.max' }),
  count: msg('Count', { id: 'grid.totals.count' }),
  distinct: msg('Distinct', { id: 'grid.totals.distinct' }),
  median: msg('Median', { id: 'grid.totals.median' }),
  grandTotal: msg('Grand total', { id: 'pivot.grandTotal' }),
  year: msg('Year', { id: 'figures.year' }),
  quarter: msg('Quarter', { id: 'figures.quarter' }),
  month: msg('Month', { id: 'figures.month' }),
  week: msg('Week', { id: 'figures.week' }),
  day: msg('Day', { id: 'figures.day' }),
  quarterOfYear: msg('Q{quarter} {year}', { id: 'figures.quarterOfYear' }),
  range: msg('{from} to {to}', { id: 'figures.range' }),
  openRange: msg('{from} to under {to}', { id: 'figures.openRange' }),
  byPeriod: msg('{field} ({period})', { id: 'figures.byPeriod' }),
};
