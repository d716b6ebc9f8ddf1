import { defineCustomElement } from '@revolist/revogrid/standalone/revo-grid.js';

defineCustomElement();

export function mount(host, rows, paths) {
  const grid = document.createElement('revo-grid');
  grid.style.height = '100%';
  grid.rowSize = 32;
  grid.filter = true;
  grid.columns = paths.map((prop) => ({ prop, name: prop, size: 120, sortable: true }));
  grid.source = rows;
  host.append(grid);
  return {
    sort: (prop) => grid.updateColumnSorting({ prop }, 'asc', false),
    filter: (prop, value) => {
      grid.filter = { multiFilterItems: { [prop]: [{ id: 0, type: 'contains', value, relation: 'and' }] } };
    },
    jump: (index) => grid.scrollToRow(index),
  };
}
