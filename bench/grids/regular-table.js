// regular-table only draws. Its sort and filter below are the plain array calls that its users write.
import 'regular-table';

export function mount(host, rows, paths) {
  const table = document.createElement('regular-table');
  const style = document.createElement('style');
  style.textContent = `regular-table :is(td, th) { box-sizing: border-box; height: 32px; min-width: 120px;
    max-width: 120px; overflow: hidden; white-space: nowrap } regular-table table { border-spacing: 0 }`;
  host.append(style, table);
  let view = rows;
  table.setDataListener((left, top, right, bottom) => ({
    num_rows: view.length,
    num_columns: paths.length,
    column_headers: paths.slice(left, right).map((path) => [path]),
    data: paths.slice(left, right).map((path) => view.slice(top, bottom).map((row) => row[path])),
  }));
  table.draw();
  const show = (next) => {
    view = next;
    table.draw();
  };
  const { compare } = new Intl.Collator('en');
  return {
    sort: (path) =>
      show(rows.toSorted(path === 'salary' ? (a, b) => a[path] - b[path] : (a, b) => compare(a[path], b[path]))),
    filter: (path, value) => show(rows.filter((row) => row[path].toLowerCase().includes(value))),
    // scrollToCell misses once the table is taller than its own height cap, so move the scrollbar.
    jump: (index) => {
      table.scrollTop = ((table.scrollHeight - table.clientHeight) * index) / view.length;
    },
  };
}
