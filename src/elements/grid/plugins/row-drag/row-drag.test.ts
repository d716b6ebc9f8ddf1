import { expect, fixture, html } from '@open-wc/testing';
import { announced } from '../../../../../test/support/announcements.js';
import {
  cellAt,
  headerOf,
  logged,
  partsOf,
  people,
  rowAt,
  scrollerOf,
  spySource,
} from '../../../../../test/support/grid.js';
import { drag, focused, holding, pointIn, press, recordEvents, until } from '../../../../../test/support/input.js';
import { outlineOf, placeModel, places } from '../../../../../test/support/tree.js';
import { dragSource } from '../../../../dnd/drag-source.js';
import { dropTarget } from '../../../../dnd/drop-target.js';

/** Two grids that trade rows, of four people and of two, and a box. */
async function setUp(first = {}, second = {}) {
  const size = 'width: 360px; height: 260px; --x-grid-row-height: 32px';
  const page = await fixture(
    html`<div style="display: flex; flex-wrap: wrap; gap: 10px">
      <x-grid label="Left" style=${size}></x-grid><x-grid label="Right" style=${size}></x-grid>
      <div style="width: 300px; height: 60px">Box</div>
    </div>`,
  );
  const [left, right, box] = page.children;
  const both = { columns: ['name'], rowsDraggable: true, dropMode: 'between', moveRows: true };
  Object.assign(left, both, { items: Object.freeze(people(4)) }, first);
  Object.assign(right, both, { items: people(6).slice(4) }, second);
  await Promise.all([left.whenSettled(), right.whenSettled()]);
  return { page, left, right, box, drops: recordEvents(right, 'x-drop'), ends: recordEvents(left, 'x-drag-end') };
}

const ids = (items) => items.map(({ id }) => id).join('');
const at = (grid, index, share = 0.5) => pointIn(rowAt(grid, index), 0.6, share);
const placesOf = (drops) => drops.map(({ location, targetItem }) => `${location} ${targetItem?.id ?? ''}`.trim());
const lift = (grid, index) => {
  cellAt(grid, index, 'x-drag').focus();
  return press('Enter');
};

describe('dragging rows', () => {
  it('reorders a grid, marking the row and the place, without a click @all-browsers', async () => {
    const { left, ends } = await setUp();
    const starts = recordEvents(left, 'x-drag-start');
    await drag(at(left, 0), at(left, 2, 0.8), () => {
      expect(partsOf(left, 'dragged-row')).to.deep.equal([rowAt(left, 0)]);
      expect(partsOf(left, 'drop-below-row')).to.deep.equal([rowAt(left, 2)]);
    });
    expect([ids(left.items), ids(starts[0].items), ids(ends[0].items)]).to.deep.equal(['2314', '1', '1']);
    expect([...partsOf(left, 'dragged-row'), ...partsOf(left, 'drop-below-row'), ...left.selectedItems]).to.be.empty;
  });

  it('moves to another grid, or copies with Ctrl, but only once @all-browsers', async () => {
    const { left, right, ends } = await setUp();
    await drag(at(left, 0), at(right, 0, 0.2));
    await left.whenSettled();
    await holding(['Control'], () => drag(at(left, 0), pointIn(right, 0.5, 0.9)));
    await holding(['Control'], () => drag(at(left, 0), at(right, 0, 0.2)));
    expect([ids(left.items), ids(right.items)]).to.deep.equal(['234', '2156']);
    expect(ends[0]).to.include({ dropped: true, effect: 'move', target: right });
  });

  for (const [dropMode, places] of Object.entries({
    'on-grid': ['empty', 'empty', 'empty'],
    between: ['above 6', 'below 6', 'empty'],
    'on-top': ['on-top 6', 'on-top 6', 'empty'],
    'on-top-or-between': ['above 6', 'on-top 6', 'empty'],
  })) {
    it(`tells the place in the mode ${dropMode}, and moves nothing unasked`, async () => {
      const { left, right, drops } = await setUp({}, { dropMode, moveRows: false });
      for (const to of [at(right, 1, 0.1), at(right, 1, 0.6), pointIn(right, 0.5, 0.9)]) await drag(at(left, 0), to);
      expect(placesOf(drops)).to.deep.equal(places);
      expect([ids(left.items), ids(right.items)]).to.deep.equal(['1234', '56']);
    });
  }

  it('asks which rows can be dragged, and dropped on', async () => {
    const { left, right, drops, ends } = await setUp(
      { dragOptions: { canDrag: ({ id }) => id !== 1 } },
      { dropOptions: { canDrop: ({ items, targetItem }) => items[0].id + targetItem?.id === 8 } },
    );
    expect(partsOf(left, 'drag-handle')).to.have.length(3);
    await drag(at(left, 0), at(right, 1));
    await drag(at(left, 1), at(right, 0));
    await drag(at(left, 1), at(right, 1, 0.8));
    expect(ends.map(({ dropped }) => dropped)).to.deep.equal([false, true]);
    expect(drops[0]).to.include({ targetIndex: 1, count: 1, source: left });
  });

  it('takes a selection along in the order shown, with its count', async () => {
    const { left, right } = await setUp({
      selectionMode: 'multi',
      selection: { keys: [1, 4, 2, 3] },
      sort: [{ path: 'name', direction: 'desc' }],
      dragOptions: { canDrag: ({ id }) => id !== 2 },
    });
    await drag(at(left, 1), at(right, 0, 0.8), () => {
      const { children } = document.querySelector('.x-drag-image > *');
      expect([...children].map(({ textContent }) => textContent)).to.deep.equal(['Person 3', '3']);
      expect(partsOf(left, 'dragged-row')).to.have.length(3);
    });
    expect([ids(left.items), ids(right.items)]).to.deep.equal(['2', '54316']);
  });

  it('offers no place between the rows of a sorted grid that moves them itself', async () => {
    const { left, right, drops } = await setUp({}, { sort: [{ path: 'name', direction: 'asc' }] });
    await drag(at(left, 0), at(right, 0, 0.8));
    expect(placesOf(drops)).to.deep.equal(['empty']);
  });

  it('drops on any target, and takes from any source', async () => {
    const { left, right, box, drops } = await setUp(
      { dragOptions: { payload: (items) => ({ age: items[0].age }) } },
      { dropOptions: { dropEffect: 'link' } },
    );
    dropTarget(box, { criteria: { all: [{ key: 'age', op: 'gt', value: 20 }] } });
    dragSource(box, { data: 'note' });
    const boxed = recordEvents(box, 'x-drop');
    for (const index of [0, 1]) await drag(at(left, index), box);
    await drag(box, at(right, 1, 0.2));
    expect(boxed.map(({ data }) => ids(data))).to.deep.equal(['2']);
    expect(drops[0]).to.deep.include({ data: 'note', items: [], location: 'above', effect: 'link' });
  });

  it('carries a line of text for each row', async () => {
    const text = ({ id, name }) => ({ 'text/plain': name, 'text/csv': `${id},${name}` });
    const { left, drops } = await setUp({ selectionMode: 'multi', selection: { keys: [1, 2] }, dragOptions: { text } });
    await lift(left, 0);
    await press('Tab', 'Enter');
    expect(drops[0].text).to.deep.equal({ 'text/plain': 'Person 1\nPerson 2', 'text/csv': '1,Person 1\n2,Person 2' });
  });

  it('scrolls near an edge, and keeps the dragged row @all-browsers', async () => {
    const { left } = await setUp({ items: people(200) });
    const row = rowAt(left, 1);
    await drag(at(left, 1), pointIn(left, 0.5, 0.98), async () => {
      await until(() => scrollerOf(left).scrollTop > 320);
      // The focused row is kept anyway, so the focus has to go elsewhere.
      headerOf(left, 'name').focus({ preventScroll: true });
      await left.whenSettled();
      expect(partsOf(left, 'dragged-row')).to.deep.equal([row]);
    });
    expect(left.items.findIndex(({ id }) => id === 2)).to.be.above(12);
  });

  it('can be switched off, and refuses a mode that it does not know', async () => {
    const { left, right, drops } = await setUp();
    const errors = recordEvents(right, 'x-load-error');
    await logged('error', () => Object.assign(right, { dropMode: 'beside' }).whenSettled());
    await drag(at(left, 0), at(right, 0));
    await Object.assign(left, { rowsDraggable: false }).whenSettled();
    expect(errors[0].error.message).to.contain('dropMode cannot be');
    expect([...drops, ...partsOf(left, 'drag-handle')]).to.be.empty;
  });
});

describe('moving rows by keys', () => {
  it('announces each place, and takes the focus along @all-browsers', async () => {
    const { left, right } = await setUp();
    await lift(left, 0);
    await announced('Picked up Person 1.');
    await press('ArrowDown');
    await announced('above Person 3');
    await press('End', 'Enter');
    await announced('Dropped Person 1: below Person 4.');
    await until(() => focused() === cellAt(left, 3, 'x-drag'));
    await press('ArrowRight', 'Alt+Enter', 'ArrowRight', 'ArrowDown');
    await announced('Right, above Person 6');
    await press('Space');
    await until(() => right.matches(':focus-within'));
    expect([ids(left.items), ids(right.items)]).to.deep.equal(['234', '516']);
  });

  it('cancels with Escape', async () => {
    const { left, ends } = await setUp();
    await lift(left, 2);
    await press('Home', 'Escape');
    expect([ids(left.items), ends[0].dropped, left.hasAttribute('data-drag-over')]).to.deep.equal([
      '1234',
      false,
      false,
    ]);
  });

  it('counts rows of a source that are not loaded, and reaches them', async () => {
    const { left, right, drops } = await setUp(
      { source: spySource(people(5000)), selectionMode: 'multi', selection: { except: [2] } },
      { source: spySource(people(3000)) },
    );
    await lift(left, 0);
    await announced('Picked up 4,999 rows.');
    await press('Tab', 'End');
    await right.whenSettled();
    await press('Enter');
    expect(placesOf(drops)).to.deep.equal(['below 3000']);
    expect(drops[0]).to.deep.include({ count: 4999, targetIndex: 2999 });
    expect(drops[0].selection.except).to.deep.equal([2]);
  });
});

describe('rearranging a tree', () => {
  const node = (id, ...children) => ({ id, name: `Node ${id}`, children });
  const outline = (items) =>
    items.map(({ id, children }) => id + (children.length ? `(${outline(children)})` : '')).join('');
  const tree = () => ({
    items: [node(1, node(2, node(3))), node(4, node(5))],
    childrenPath: 'children',
    expansion: { keys: [1, 2] },
    dropMode: 'on-top-or-between',
  });

  it('never drops a branch into itself', async () => {
    const { left, ends } = await setUp(tree());
    for (const to of [at(left, 1), at(left, 2, 0.9)]) await drag(at(left, 0), to);
    expect(ends.map(({ dropped }) => dropped)).to.deep.equal([false, false]);
    await lift(left, 0);
    await press('ArrowDown');
    await announced('above Node 4');
    await press('ArrowDown', 'Enter');
    await left.whenSettled();
    expect([outline(left.items), left.rowCount]).to.deep.equal(['4(51(2(3)))', 5]);
  });

  it('takes the line under an open branch for its start, and opens a branch that a drag rests on', async () => {
    const { left } = await setUp(tree());
    await drag(at(left, 2), at(left, 0, 0.9));
    await left.whenSettled();
    expect(outline(left.items)).to.equal('1(32)4(5)');
    await drag(at(left, 1), at(left, 3), () => until(() => left.isExpanded(4)));
    expect(outline(left.items)).to.equal('1(2)4(53)');
  });

  it('lets the owner of a lazy tree move a branch, though not into itself', async () => {
    const source = spySource(places(), placeModel);
    const { left, ends } = await setUp({ source, expansion: { keys: [1] }, dropMode: 'on-top', moveRows: false });
    const drops = recordEvents(left, 'x-drop');
    await drag(at(left, 0), at(left, 2));
    await drag(at(left, 1), at(left, 2));
    expect(ends.map(({ dropped }) => dropped)).to.deep.equal([false, true]);
    await source.update(drops[0].items[0].id, { up: drops[0].targetItem.id });
    left.expand(5);
    left.refresh();
    expect(await outlineOf(left)).to.equal('Europe- .Malta- ..Norway+ Asia+ Antarctica');
  });

  it('leaves parent keys alone while grouping hides the tree', async () => {
    const items = people(2).map((person) => ({ ...person, team: 'Red', boss: person.id === 2 ? 1 : null }));
    const grouped = { groupBy: 'team', expandedGroupLevels: 1 };
    const { left, ends } = await setUp({ items, parentPath: 'boss', dropMode: 'on-top', ...grouped });
    await drag(at(left, 1), at(left, 2));
    expect(ends).to.have.length(1);
    expect(left.items).to.deep.equal(items);
  });

  it('gives a row a new parent key, in a copy of the same class', async () => {
    class Employee {
      boss = null;
    }
    const items = people(3).map((person) => Object.assign(new Employee(), person));
    const { left } = await setUp({ items, parentPath: 'boss', dropMode: 'on-top' });
    await drag(at(left, 0), at(left, 2));
    expect(left.items.map(({ id, boss }) => [id, boss])).to.deep.equal([
      [2, null],
      [3, null],
      [1, 3],
    ]);
    expect([left.items[2] instanceof Employee, items[0].boss]).to.deep.equal([true, null]);
  });
});
