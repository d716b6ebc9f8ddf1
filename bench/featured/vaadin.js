import { render } from 'lit';
import { FROZEN, RICH_CELLS, matches } from '../cells.js';
import { mount } from '../grids/vaadin.js';

export function mountFeatured(host, rows, paths) {
  const { sort } = mount(host, rows, paths);
  const grid = Object.assign(host.lastElementChild, { multiSort: true, multiSortPriority: 'append' });
  return {
    sortBy: (sorted) => sorted.forEach(sort),
    search: (text) => {
      grid.items = rows.filter(matches(paths, text));
    },
  };
}

export function mountRich(host, rows, paths) {
  mount(host, rows, paths);
  const grid = host.lastElementChild;
  for (const column of grid.children) {
    const template = RICH_CELLS[column.path];
    if (FROZEN.includes(column.path)) column.frozen = true;
    if (template) column.renderer = (root, _, { item }) => render(template(item), root);
  }
  grid.prepend(Object.assign(document.createElement('vaadin-grid-selection-column'), { frozen: true }));
}
