import 'crosshatch-ui/form';
import { defineModel } from 'crosshatch-ui/model';
import { FROZEN, RICH_CELLS } from '../cells.js';
import { mount } from '../grids/crosshatch.js';

export function mountFeatured(host, rows, paths) {
  const plain = mount(host, rows, paths);
  const grid = host.lastElementChild;
  return {
    ...plain,
    sortBy: (sorted) => {
      grid.sort = sorted.map((path) => ({ path, direction: 'asc' }));
    },
    search: (text) => {
      grid.search = text;
    },
    group(by, summed) {
      grid.updateColumn(summed, { aggregate: 'sum' });
      grid.groupBy = by;
    },
    groupClosed(groupBy, path) {
      Object.assign(grid, { groupBy, expandedGroupLevels: 0, sort: [{ path, direction: 'asc' }] });
      return grid.whenSettled();
    },
    openGroup: (values) => grid.toggleGroup(values, true),
    find: (key) => grid.scrollToKey(key),
    update: (update) => grid.applyChanges({ update }),
    selectAll: () => grid.selectAll(),
    expandAll: () => grid.expandAll(),
  };
}

export const mountLive = mountFeatured;

function mountWith(host, rows, paths, propertiesFor) {
  const actions = mountFeatured(host, rows, paths);
  Object.assign(host.lastElementChild, propertiesFor(host.lastElementChild));
  return actions;
}

export const mountRich = (host, rows, paths) =>
  mountWith(host, rows, paths, ({ columns }) => ({
    selectionMode: 'multi',
    columns: columns.map((column) => ({
      ...column,
      frozen: FROZEN.includes(column.path),
      renderer: RICH_CELLS[column.path],
    })),
  }));

export const mountTree = (host, roots, paths) => mountWith(host, roots, paths, () => ({ childrenPath: 'children' }));

export function mountSource(host, total, rowAt) {
  const fetch = async ({ offset, limit }) => ({
    items: Array.from({ length: Math.min(limit, total - offset) }, (_, at) => rowAt(offset + at)),
    total,
  });
  return mountWith(host, undefined, ['id', 'name'], () => ({ source: { fetch } }));
}

/** Gives the test of whether the last field is there. */
export function mountForm(host, count) {
  const types = ['text', 'integer', 'text', 'date', 'boolean'];
  const fields = Array.from({ length: count }, (_, at) => [`field${at}`, { type: types[at % types.length] }]);
  const model = defineModel({ name: 'large', fields: Object.fromEntries(fields) });
  const form = host.appendChild(Object.assign(document.createElement('x-form'), { model }));
  const last = `[name="field${count - 1}"]`;
  return () => (form.querySelector(last) ?? form.shadowRoot.querySelector(last))?.shadowRoot.querySelector('input');
}
