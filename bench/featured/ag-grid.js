import { ClientSideRowModelApiModule, QuickFilterModule, createGrid } from 'ag-grid-community';
import { render } from 'lit';
import { FROZEN, RICH_CELLS } from '../cells.js';

function create(host, rows, paths, options, optionsOf = () => ({})) {
  const columnDefs = paths.map((field) => ({ field, width: 120, cellDataType: false, ...optionsOf(field) }));
  const api = createGrid(
    host,
    { rowData: rows, rowHeight: 32, animateRows: false, columnDefs, ...options },
    { modules: [ClientSideRowModelApiModule, QuickFilterModule] },
  );
  const sortBy = (sorted) =>
    api.applyColumnState({ state: sorted.map((colId, sortIndex) => ({ colId, sort: 'asc', sortIndex })) });
  return {
    sortBy,
    sort: (path) => sortBy([path]),
    search: (text) => api.setGridOption('quickFilterText', text),
    update: (update) => api.applyTransaction({ update }),
  };
}

export const mountFeatured = (host, rows, paths) => create(host, rows, paths);

export const mountLive = (host, rows, paths) =>
  create(host, rows, paths, { getRowId: ({ data }) => data.id, deltaSort: true });

const litRenderer = (template) => (cell) => {
  const element = document.createElement('span');
  render(template(cell.data), element);
  return element;
};

export const mountRich = (host, rows, paths) =>
  create(host, rows, paths, { rowSelection: { mode: 'multiRow' }, selectionColumnDef: { pinned: 'left' } }, (path) => ({
    pinned: FROZEN.includes(path) ? 'left' : undefined,
    cellRenderer: RICH_CELLS[path] && litRenderer(RICH_CELLS[path]),
  }));
