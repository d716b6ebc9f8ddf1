import { EditModule, FilterModule, FormatModule, SelectRowModule, SortModule, Tabulator } from 'tabulator-tables';
import 'tabulator-tables/dist/css/tabulator.css';

Tabulator.registerModule([EditModule, FilterModule, FormatModule, SelectRowModule, SortModule]);

export function mount(host, rows, paths) {
  const table = new Tabulator(host.appendChild(document.createElement('div')), {
    data: rows,
    height: '100%',
    rowHeight: 32,
    renderHorizontal: paths.length > 20 ? 'virtual' : 'basic',
    columns: paths.map((field) => ({
      field,
      title: field,
      width: 120,
      sorter: field === 'salary' ? 'number' : 'string',
    })),
  });
  return {
    sort: (path) => table.setSort(path, 'asc'),
    filter: (path, value) => table.setFilter(path, 'like', value),
    jump: (index) => table.scrollToRow(table.rowManager.getDisplayRows()[index].getComponent(), 'top'),
  };
}
