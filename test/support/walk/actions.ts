// Each action does one thing to the grid and the same to the reference, and says what it did.
import { headerOf, partsOf, scrollerOf } from '../grid.js';
import { applyLayout } from './layout.js';
import { Choice } from './reference.js';

const TEAMS = ['blue', 'green', 'red', 'white'];
const SHIFTS = ['day', 'night'];
const SORTABLE = ['name', 'team', 'age'];

const word = (random, length) => Array.from({ length }, () => random.pick('abcde')).join('');

/** A record with a key above all others. Most are roots or children of the first few, so that levels have pages. */
export const newRecord = (random, id, parents) => ({
  id,
  name: word(random, 4),
  team: random.pick(TEAMS),
  shift: random.pick(SHIFTS),
  age: random.chance(0.1) ? null : random.below(60),
  stock: random.below(100),
  up: random.chance(0.3) ? null : (random.pick(random.chance(0.4) ? parents.slice(0, 2) : parents)?.id ?? null),
});

function newFilter(random) {
  const condition = () =>
    random.pick([
      { path: 'team', op: 'eq', value: random.pick(TEAMS) },
      { path: 'age', op: 'lt', value: random.below(60) },
      { path: 'age', op: 'empty' },
      { path: 'name', op: 'contains', value: word(random, 1 + random.below(5)) },
    ]);
  const pair = [condition(), condition()];
  return random.pick([undefined, undefined, undefined, pair[0], { not: pair[0] }, { and: pair }, { or: pair }]);
}

function sort({ grid, reference, random }) {
  const paths = new Set(Array.from({ length: random.below(3) }, () => random.pick(SORTABLE)));
  reference.sort = [...paths].map((path) => ({ path, direction: random.pick(['asc', 'desc']) }));
  grid.sort = reference.sort;
  return JSON.stringify(reference.sort);
}

function filter({ grid, reference, random }) {
  const [filter, search] = [newFilter(random), random.chance(0.2) ? word(random, 2) : ''];
  reference.narrow(filter, search);
  Object.assign(grid, { filter, search });
  return JSON.stringify({ filter, search });
}

function scroll({ grid, random }) {
  const scroller = grid.pageScroll ? document.scrollingElement : scrollerOf(grid);
  const { scrollTop, scrollHeight } = scroller;
  const near = scrollTop + random.below(800) - 300;
  scroller.scrollTop = random.pick([near, near, random.below(scrollHeight), scrollHeight, 0]);
  return `to ${scroller.scrollTop} px`;
}

async function jump(walk) {
  await walk.settle();
  const index = walk.random.below(walk.reference.lines().length);
  walk.grid.scrollToIndex(index);
  await walk.settle();
  walk.expectInView(index);
  return `to row ${index}`;
}

function select(walk) {
  const { reference } = walk;
  const row = walk.pickRow();
  if (!row) return 'no row';
  const record = reference.find(row.id);
  const { covers } = reference.selection;
  const selects = !reference.selection.has(record);
  if (selects && covers && !covers(record)) {
    if (walk.server) reference.selection.covers = (other) => covers(other) || other.id === row.id;
    else reference.listSelection();
  }
  reference.selection.set(row.id, selects);
  row.element.querySelector('[part~="checkbox"]').click();
  return `${row.id} ${selects ? 'on' : 'off'}`;
}

function selectMany({ grid, reference, random }) {
  if (random.chance(0.5)) {
    grid.selectAll();
    reference.selection = new Choice(reference.matcher);
    return 'all';
  }
  const keys = reference.records.filter(() => random.chance(0.3)).map(({ id }) => id);
  grid.selection = { keys };
  reference.selection = new Choice(undefined, keys);
  return `${keys.length} keys`;
}

async function expandGroup(walk) {
  const { grid, reference, random } = walk;
  const values = [random.pick(TEAMS), random.pick(SHIFTS)].slice(0, 1 + random.below(reference.groupBy.length));
  const opens = random.chance(0.7);
  if (reference.membersOf(values).length === 0) return 'no group';
  await walk.settle();
  if (opens) reference.toggled.set(values[0], true);
  reference.toggled.set(String(values), opens);
  // A source may have to be asked for the level, and may fail.
  while (await walk.serve(grid.toggleGroup(values, opens).catch(walk.expectServerDown))) await walk.settle();
  return `${values} ${opens}`;
}

async function expand(walk) {
  const { grid, reference, random } = walk;
  if (reference.shape === 'list') return 'nothing';
  if (reference.shape === 'groups') return expandGroup(walk);
  if (random.chance(0.25)) {
    const opens = random.chance(0.7);
    reference.open = new Choice(opens ? () => true : undefined);
    grid[opens ? 'expandAll' : 'collapseAll']();
    return `all ${opens}`;
  }
  const row = walk.pickRow(({ element }) => element.ariaExpanded);
  if (!row) return 'no row';
  reference.open.set(row.id, !reference.open.has(row));
  row.element.querySelector('[part~="tree-toggle"]').click();
  return `${row.id} ${reference.open.has(row)}`;
}

/** An edited row keeps its place, so an edit that could move it is followed by a refresh. Others are left in flight. */
async function edit(walk) {
  const { grid, reference, random } = walk;
  await walk.settle();
  const row = walk.pickRow();
  const [key, value] = [random.pick(['stock', 'stock', 'age']), random.below(100)];
  if (!row || reference.hidden.has(key) || reference.coveredIn(row) === key) return 'no cell';
  if (!(await walk.serve(grid.startEdit(row.id, key)))) throw new Error(`Row ${row.id} could not be edited.`);
  await walk.settle();
  const [editor] = partsOf(grid, 'editor');
  editor.value = value;
  editor.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  walk.saving = grid.commitEdit().then((isSaved) => {
    if (isSaved) reference.change(row.id, { [key]: value });
    else if (walk.server) grid.cancelEdit();
    else throw new Error('An edit of an array was refused.');
  });
  if (key === 'age' || !walk.server) await walk.serve(walk.saving);
  if (key === 'age') grid.refresh();
  return `${row.id}.${key} = ${value}`;
}

function moveColumn({ grid, reference, random }) {
  const visible = reference.visibleColumns;
  const at = random.below(visible.length - 1);
  const [key, next] = visible.slice(at);
  const init = { key: 'ArrowRight', shiftKey: true, bubbles: true, composed: true };
  headerOf(grid, key).dispatchEvent(new KeyboardEvent('keydown', init));
  reference.columns = reference.columns.filter((other) => other !== key);
  reference.columns.splice(reference.columns.indexOf(next) + 1, 0, key);
  return `${key} past ${next}`;
}

function hideColumn({ grid, reference, random }) {
  const key = random.pick(['age', 'stock']);
  if (!reference.hidden.delete(key) && random.chance(0.4)) reference.hidden.add(key);
  grid.updateColumn(key, { hidden: reference.hidden.has(key) });
  return `${key} ${reference.hidden.has(key)}`;
}

function changeLayout(walk) {
  const { layout } = walk.reference;
  const name = walk.random.pick(Object.keys(layout));
  layout[name] = !layout[name];
  applyLayout(walk);
  return `${name} ${layout[name]}`;
}

async function changeData(walk) {
  const { grid, reference, random, server } = walk;
  await walk.serve(walk.saving);
  const { records } = reference;
  const parents = new Set(records.map(({ up }) => up));
  const some = (most) =>
    Array.from({ length: random.below(most) }, () =>
      random.chance(0.5) ? reference.find(walk.pickRow()?.id) : random.pick(records),
    ).filter(Boolean);
  const onlyUpdates = random.chance(0.4);
  const remove = onlyUpdates ? [] : [...new Set(some(5).map(({ id }) => id))].filter((id) => !parents.has(id));
  const left = records.filter(({ id }) => !remove.includes(id));
  const add = Array.from({ length: onlyUpdates ? 0 : random.below(4) }, () => newRecord(random, ++walk.lastId, left));
  const update = [...new Set(some(5))]
    .filter(({ id }) => !remove.includes(id))
    .map(({ id, up }) => ({ ...newRecord(random, id, []), up }));
  const isBatch = random.chance(0.6);

  // New `items` keep the records that were selected, and not the rule that selected them.
  if (!isBatch && !server) reference.listSelection();
  for (const id of remove) reference.selection.keys.delete(id);
  reference.records = [...left, ...add];
  for (const record of update) reference.change(record.id, record);

  if (server) {
    for (const id of remove) await walk.store.delete(id);
    for (const record of add) await walk.store.create(record);
    for (const { id, ...values } of update) await walk.store.update(id, values);
  }
  if (isBatch) await walk.serve(grid.applyChanges({ add, update, remove }));
  else if (server) grid.refresh();
  else grid.items = reference.records;
  const ids = (list) => list.map(({ id }) => id);
  return `${isBatch ? 'as a batch' : 'whole'} ${JSON.stringify({ add: ids(add), update: ids(update), remove })}`;
}

/** One that is listed twice comes twice as often. */
export const actions = [
  ...[sort, sort, filter, filter, scroll, scroll, scroll, jump, select, select, selectMany],
  ...[expand, expand, edit, edit, moveColumn, hideColumn, changeLayout, changeData, changeData],
];
