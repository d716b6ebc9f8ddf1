import { msg } from '../../../../i18n/built-in.js';

export const messages = {
  column: msg('the column “{name}”', { id: 'grid.views.column' }),
  total: msg('the total of “{name}”', { id: 'grid.views.total' }),
  sort: msg('the sort by “{name}”', { id: 'grid.views.sort' }),
  filter: msg('the filter on “{name}”', { id: 'grid.views.filter' }),
  group: msg('the grouping by “{name}”', { id: 'grid.views.group' }),
};
