// regular-table only draws. It freezes row headers, and shows an element where a value is one.
import { render } from 'lit';
import { FROZEN, RICH_CELLS, matches } from '../cells.js';
import { mount } from '../grids/regular-table.js';

function draw(host, rows, paths, valueOf = (row, path) => row[path], headersOf = undefined) {
  const table = host.lastElementChild;
  table.setDataListener((left, top, right, bottom) => ({
    num_rows: rows.length,
    num_columns: paths.length,
    row_headers: headersOf && rows.slice(top, bottom).map(headersOf),
    column_headers: paths.slice(left, right).map((path) => [path]),
    data: paths.slice(left, right).map((path) => rows.slice(top, bottom).map((row) => valueOf(row, path))),
  }));
  table.draw();
}

export function mountFeatured(host, rows, paths) {
  mount(host, rows, paths);
  const { compare } = new Intl.Collator('en');
  const byTextThenNumber = (text, number) => (a, b) => compare(a[text], b[text]) || a[number] - b[number];
  return {
    sortBy: (sorted) => draw(host, rows.toSorted(byTextThenNumber(...sorted)), paths),
    search: (text) => draw(host, rows.filter(matches(paths, text)), paths),
  };
}

function richValue(row, path) {
  if (!RICH_CELLS[path]) return row[path];
  const element = document.createElement('span');
  render(RICH_CELLS[path](row), element);
  return element;
}

export function mountRich(host, rows, paths) {
  mount(host, rows, paths);
  const checkbox = () => Object.assign(document.createElement('input'), { type: 'checkbox' });
  const scrolling = paths.filter((path) => !FROZEN.includes(path));
  draw(host, rows, scrolling, richValue, (row) => [...FROZEN.map((path) => row[path]), checkbox()]);
}
