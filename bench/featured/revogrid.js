// RevoGrid draws cells from its own virtual nodes, so its rich cells are the same markup without Lit.
import { FROZEN, matches } from '../cells.js';
import { mount } from '../grids/revogrid.js';

export function mountFeatured(host, rows, paths) {
  mount(host, rows, paths);
  const grid = host.lastElementChild;
  return {
    sortBy: (sorted) => {
      grid.sorting = { columns: sorted.map((prop) => ({ prop, order: 'asc' })) };
    },
    search: (text) => {
      grid.source = rows.filter(matches(paths, text));
    },
    // Grouping is free and sums are not, so these are added up here.
    group(props, summed) {
      const sums = new Map();
      for (const row of rows) sums.set(row[props[0]], (sums.get(row[props[0]]) ?? 0) + row[summed]);
      grid.grouping = { props, groupLabelTemplate: (h, { name }) => h('span', null, `${name} ${sums.get(name)}`) };
    },
  };
}

const TEMPLATES = {
  email: (h, { model: { email } }) => h('a', { href: `mailto:${email}` }, email),
  team: (h, { model: { team } }) => h('b', null, team),
  score: (h, { model: { score } }) => h('span', null, h('i', null, score), ' of 100'),
};

export function mountRich(host, rows, paths) {
  mount(host, rows, paths);
  const grid = host.lastElementChild;
  grid.columns = [
    { prop: 'selected', size: 40, pin: 'colPinStart', cellTemplate: (h) => h('input', { type: 'checkbox' }) },
    ...grid.columns.map((column) => ({
      ...column,
      pin: FROZEN.includes(column.prop) ? 'colPinStart' : undefined,
      cellTemplate: TEMPLATES[column.prop],
    })),
  ];
}
