import { msg } from '../../../../i18n/built-in.js';

export const messages = {
  ascending: msg('Sort ascending', { id: 'grid.menu.ascending' }),
  descending: msg('Sort descending', { id: 'grid.menu.descending' }),
  filter: msg('Filter…', { id: 'grid.menu.filter' }),
  hideFilters: msg('Hide filters', { id: 'grid.menu.hideFilters' }),
  total: msg('Total', { id: 'grid.menu.total' }),
  noTotal: msg('No total', { id: 'grid.menu.noTotal' }),
  freeze: msg('Freeze', { id: 'grid.menu.freeze' }),
  freezeStart: msg('At the start', { id: 'grid.menu.freezeStart' }),
  freezeEnd: msg('At the end', { id: 'grid.menu.freezeEnd' }),
  notFrozen: msg('Not frozen', { id: 'grid.menu.notFrozen' }),
  fit: msg('Fit to content', { id: 'grid.menu.fit' }),
  hide: msg('Hide column', { id: 'grid.menu.hide' }),
  reset: msg('Reset columns', { id: 'grid.menu.reset' }),
};
