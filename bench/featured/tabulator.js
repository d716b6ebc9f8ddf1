import { render } from 'lit';
import { FrozenColumnsModule, GroupRowsModule, Tabulator } from 'tabulator-tables';
import { FROZEN, RICH_CELLS, matches } from '../cells.js';

function create(host, rows, paths, leading = [], optionsOf = () => ({})) {
  // Not sooner, since a module that is registered costs the plain cases time too.
  Tabulator.registerModule([FrozenColumnsModule, GroupRowsModule]);
  const columns = paths.map((field) => ({
    field,
    title: field,
    width: 120,
    sorter: field === 'salary' ? 'number' : 'string',
    ...optionsOf(field),
  }));
  const table = new Tabulator(host.appendChild(document.createElement('div')), {
    data: rows,
    height: '100%',
    rowHeight: 32,
    groupStartOpen: false,
    columns: [...leading, ...columns],
  });
  // Its most significant sorter is the last.
  const sortBy = (sorted) => table.setSort(sorted.toReversed().map((column) => ({ column, dir: 'asc' })));
  return {
    sortBy,
    sort: (path) => sortBy([path]),
    search: (text) => table.setFilter(matches(paths, text)),
    group(by, summed) {
      table.setGroupHeader((value, _, members) => `${value} ${members.reduce((sum, row) => sum + row[summed], 0)}`);
      table.setGroupBy(by);
    },
    // `updateData` leaves a changed row where it was.
    update: (batch) => table.updateData(batch).then(() => table.setSort(table.getSorters())),
  };
}

export const mountFeatured = (host, rows, paths) => create(host, rows, paths);
export const mountLive = mountFeatured;

const litFormatter = (template) => (cell) => {
  const element = document.createElement('span');
  render(template(cell.getData()), element);
  return element;
};

export const mountRich = (host, rows, paths) =>
  create(host, rows, paths, [{ formatter: 'rowSelection', width: 40, frozen: true }], (path) => ({
    frozen: FROZEN.includes(path),
    ...(RICH_CELLS[path] && { formatter: litFormatter(RICH_CELLS[path]) }),
  }));
