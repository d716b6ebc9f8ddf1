// What a grid should show, worked out in the plainest way and with none of the grid's code.
import { spansColumns } from './layout.js';

function passes(record, filter) {
  if (!filter) return true;
  if (filter.and) return filter.and.every((part) => passes(record, part));
  if (filter.or) return filter.or.some((part) => passes(record, part));
  if (filter.not) return !passes(record, filter.not);
  const value = record[filter.path];
  if (value === null) return filter.op === 'empty';
  if (filter.op === 'contains') return value.includes(filter.value);
  return { eq: value === filter.value, lt: value < filter.value, empty: false }[filter.op];
}

const orderBy = (sort) => (a, b) => {
  for (const { path, direction } of sort) {
    if (a[path] === b[path]) continue;
    if (a[path] === null || b[path] === null) return a[path] === null ? 1 : -1;
    return a[path] < b[path] === (direction === 'asc') ? -1 : 1;
  }
  return a.id - b.id;
};

const stockOf = (records) => (records.length ? records.reduce((sum, { stock }) => sum + stock, 0) : '');

/** A set that may be "all of these, but for some". */
export class Choice {
  constructor(covers = undefined, keys = []) {
    this.covers = covers;
    this.keys = new Set(keys);
  }

  has(record) {
    return this.covers ? this.covers(record) && !this.keys.has(record.id) : this.keys.has(record.id);
  }

  set(id, chosen) {
    if (chosen === !this.covers) this.keys.add(id);
    else this.keys.delete(id);
  }
}

export class Reference {
  columns = ['id', 'name', 'team', 'age', 'stock'];
  hidden = new Set();
  layout = { pins: false, spans: false, pageScroll: false };
  sort = [];
  filter = undefined;
  search = '';
  groupBy = [];
  selection = new Choice();
  /** The rows of a tree. */
  open = new Choice();
  openLevels = 0;
  /** The groups that were opened or closed, by their values, as in `red,day`. */
  toggled = new Map();
  #openUnfiltered;

  constructor(shape, records) {
    this.shape = shape;
    this.records = records;
  }

  get visibleColumns() {
    return this.columns.filter((key) => !this.hidden.has(key));
  }

  /** The test for the present filter and search. It stays as it is when they change. */
  get matcher() {
    const { filter, search } = this;
    return (record) => passes(record, filter) && [record.name, record.team].some((text) => text.includes(search));
  }

  /** The sum under the `stock` column, if that shows. */
  get total() {
    return this.hidden.has('stock') ? '' : String(stockOf(this.records.filter(this.matcher)));
  }

  /** The matching records of the group with some values. */
  membersOf(values) {
    return this.records
      .filter(this.matcher)
      .filter((record) => values.every((value, at) => record[this.groupBy[at]] === value));
  }

  /** The column that lies under a record's span, if any does. */
  coveredIn(record) {
    const columns = this.visibleColumns;
    return this.layout.spans && spansColumns(record) ? columns[columns.indexOf('id') + 1] : undefined;
  }

  find(id) {
    return this.records.find((record) => record.id === id);
  }

  change(id, changes) {
    this.records = this.records.map((record) => (record.id === id ? { ...record, ...changes } : record));
  }

  narrow(filter, search) {
    if (JSON.stringify([filter, search]) === JSON.stringify([this.filter, this.search])) return;
    Object.assign(this, { filter, search });
    if (this.shape !== 'tree') return;
    const before = this.#openUnfiltered ?? this.open;
    this.#openUnfiltered = filter || search ? before : undefined;
    this.open = filter || search ? new Choice(() => true) : before;
  }

  /** Turns a select-all into the keys that it stands for. */
  listSelection() {
    const keys = this.records.filter((record) => this.selection.has(record)).map(({ id }) => id);
    this.selection = new Choice(undefined, keys);
  }

  /** Every row, as the line of text that `screenOf` makes of a drawn one. */
  lines() {
    const sorted = this.records.toSorted(orderBy(this.sort));
    const matches = sorted.filter(this.matcher);
    if (this.shape === 'tree') return this.#treeLines(sorted, matches);
    return this.shape === 'groups' ? this.#groupLines(matches) : matches.map((record) => this.#lineOf(record));
  }

  #lineOf(record, place = '') {
    const cells = this.visibleColumns.map((key) => (key === this.coveredIn(record) ? '' : (record[key] ?? '')));
    return `${place}${cells.join('|')}${this.selection.has(record) ? ' selected' : ''}`;
  }

  #treeLines(sorted, matches) {
    const byId = new Map(sorted.map((record) => [record.id, record]));
    const kept = new Set();
    for (const match of matches) for (let record = match; record; record = byId.get(record.up)) kept.add(record);
    const children = new Map();
    for (const record of sorted.filter((each) => kept.has(each))) {
      if (!children.has(record.up)) children.set(record.up, []);
      children.get(record.up).push(record);
    }
    const below = (up, level) =>
      (children.get(up) ?? []).flatMap((record) => {
        const sign = !children.has(record.id) ? '' : this.open.has(record) ? '-' : '+';
        return [this.#lineOf(record, `${level}${sign} `), ...(sign === '-' ? below(record.id, level + 1) : [])];
      });
    return below(null, 1);
  }

  #groupLines(matches, above = []) {
    const path = this.groupBy[above.length];
    if (!path) return matches.map((record) => this.#lineOf(record));
    const values = [...new Set(matches.map((record) => record[path]))].sort();
    if (this.sort.find((term) => term.path === path)?.direction === 'desc') values.reverse();
    return values.flatMap((value) => {
      const members = matches.filter((record) => record[path] === value);
      const lineage = [...above, value];
      const isOpen = this.toggled.get(String(lineage)) ?? above.length < this.openLevels;
      const sum = this.hidden.has('stock') ? '' : stockOf(members);
      const lines = isOpen ? this.#groupLines(members, lineage) : [];
      return [`${isOpen ? '-' : '+'} ${value} ${members.length} ${sum}`, ...lines];
    });
  }
}
