import { expect } from '@open-wc/testing';
import {
  cellAt,
  columnTexts,
  headerOf,
  partsOf,
  rowAt,
  scrollerOf,
  spySource,
  textOf,
} from '../../../../../test/support/grid.js';
import { click, focused, press, recordEvents, type, until } from '../../../../../test/support/input.js';
import {
  nest,
  outlineOf,
  placeModel,
  places,
  toggleAt,
  treeForms,
  treeWith,
} from '../../../../../test/support/tree.js';

const CLOSED = 'Europe+ Asia+ Antarctica';
const EUROPE = 'Europe- .Norway+ .Malta Asia+ Antarctica';
const NORWAY = 'Europe- .Norway- ..Oslo ..Bergen .Malta Asia+ Antarctica';
const boxAt = (grid, index) => cellAt(grid, index, 'x-selection').querySelector('input');
const family = (count, up, first) =>
  Array.from({ length: count }, (_, index) => ({ id: first + index, name: `Node ${first + index}`, up }));

for (const [form, formOf] of Object.entries(treeForms)) {
  describe(`a tree of ${form}`, () => {
    const setUp = (properties = {}, options = undefined) => treeWith({ ...formOf(places()), ...properties }, options);

    it('is a treegrid whose arrows open and close rows, and select nothing', async () => {
      const grid = await setUp();
      const changes = recordEvents(grid, 'x-expansion-change');
      expect([scrollerOf(grid).role, await outlineOf(grid)]).to.deep.equal(['treegrid', CLOSED]);
      await click(toggleAt(grid, 0));
      expect(await outlineOf(grid)).to.equal(EUROPE);
      expect(rowAt(grid, 2)).to.include({ ariaPosInSet: '2', ariaSetSize: '2' });
      await expect(grid).to.be.accessible();
      await click(toggleAt(grid, 0));
      expect(await outlineOf(grid)).to.equal(CLOSED);
      expect(changes.map(({ item, expanded, fromUser }) => [item.name, expanded, fromUser])).to.deep.equal([
        ['Europe', true, true],
        ['Europe', false, true],
      ]);
      expect(grid.selectedItems).to.be.empty;
    });

    it('opens, closes and climbs by keys', async () => {
      const grid = await setUp();
      cellAt(grid, 0, 'name').focus();
      const after = async (...keys) => {
        for (const key of keys) await press(key).then(() => grid.whenSettled());
        return [textOf(focused()), await outlineOf(grid)];
      };
      expect(await after('ArrowRight', 'ArrowDown', 'ArrowRight', 'ArrowRight')).to.deep.equal(['2', NORWAY]);
      expect(await after('ArrowDown', 'ArrowLeft', 'ArrowLeft')).to.deep.equal(['Norway', NORWAY]);
      expect(await after('ArrowLeft', 'ArrowLeft', 'ArrowLeft')).to.deep.equal(['Europe', CLOSED]);
    });

    it('keeps its expansion and selection through a sort, a filter and a refresh', async () => {
      const grid = await setUp({ expansion: { keys: [1, 2] }, selection: { keys: [3] } });
      const sorted = 'Antarctica Asia+ Europe- .Malta .Norway- ..Bergen ..Oslo';
      await click(headerOf(grid, 'name'));
      expect(await outlineOf(grid)).to.equal(sorted);
      grid.search = 'jap';
      expect(await outlineOf(grid)).to.equal('Asia- .Japan');
      grid.search = 'nowhere';
      expect(await outlineOf(grid)).to.equal('');
      grid.clearFilters();
      expect(await outlineOf(grid)).to.equal(sorted);
      grid.refresh();
      expect(await outlineOf(grid)).to.equal(sorted);
      expect(partsOf(grid, 'selected-row')).to.deep.equal([rowAt(grid, 6)]);
    });

    it('opens and closes by code, and gives the focus to the row that closed over it @all-browsers', async () => {
      const grid = await setUp();
      grid.expand(2);
      expect([await outlineOf(grid), grid.isExpanded(2)]).to.deep.equal([CLOSED, true]);
      grid.expandAll();
      grid.collapse(6);
      expect(await outlineOf(grid)).to.equal(NORWAY);
      cellAt(grid, 3, 'name').focus();
      grid.collapseAll();
      expect([await outlineOf(grid), textOf(focused())]).to.deep.equal([CLOSED, 'Europe']);
    });

    it('cascades a selection down to closed rows, and up to a parent whose children are all selected', async () => {
      const grid = await setUp({ selectionMode: 'multi', cascadeSelection: true, expansion: { keys: [1] } });
      const after = async (index) => {
        await click(boxAt(grid, index));
        await grid.whenSettled();
        return [grid.selection.keys.toSorted().join(''), boxAt(grid, 0).checked, boxAt(grid, 0).indeterminate];
      };
      expect(await after(1)).to.deep.equal(['234', false, true]);
      expect(await after(2)).to.deep.equal(['12345', true, false]);
      expect(grid.selectedItems.map(({ name }) => name)).to.include('Bergen');
      expect(await after(1)).to.deep.equal(['5', false, true]);
      expect(await after(2)).to.deep.equal(['', false, false]);
    });

    it('selects and exports the matches of a filter, without their ancestors', async () => {
      const grid = await setUp({ selectionMode: 'multi', filter: { path: 'name', op: 'eq', value: 'Oslo' } });
      grid.selectAll();
      expect(await outlineOf(grid)).to.equal('Europe- .Norway- ..Oslo');
      expect(partsOf(grid, 'selected-row')).to.deep.equal([rowAt(grid, 2)]);
      expect((await (await grid.export('csv')).text()).trim().split(/\r?\n/).slice(1)).to.deep.equal(['Oslo,3']);
    });

    it('keeps an edit of a child through a sort', async () => {
      const grid = await setUp({ editable: true, expansion: { keys: [1] } });
      await grid.startEdit(5, 'name');
      await press('Control+a');
      await type('Spain');
      await grid.commitEdit();
      grid.sort = [{ path: 'name', direction: 'desc' }];
      expect(await outlineOf(grid)).to.equal('Europe- .Spain .Norway+ Asia+ Antarctica');
    });

    it('keeps the rows in view where they are while a row above them opens, and through a refresh @all-browsers', async () => {
      const grid = await treeWith(formOf([...family(300, null, 1), ...family(250, 2, 1001)]));
      grid.scrollToIndex(150);
      await grid.whenSettled();
      grid.expand(2);
      await grid.whenSettled();
      expect(columnTexts(grid, 'name')[0]).to.equal('Node 151');
      grid.scrollToIndex(0);
      await grid.whenSettled();
      grid.scrollToIndex(250);
      const before = await outlineOf(grid);
      expect(before).to.match(/^.Node 1249 .Node 1250 Node 3 /);
      grid.refresh();
      expect(await outlineOf(grid)).to.equal(before);
    });
  });
}

describe('a tree in memory', () => {
  it('swaps the arrow keys in right-to-left text, and can be flat', async () => {
    const grid = await treeWith({ items: places(), parentPath: 'up' }, { dir: 'rtl' });
    cellAt(grid, 0, 'name').focus();
    await press('ArrowLeft');
    expect(await outlineOf(grid)).to.equal(EUROPE);
    await Object.assign(grid, { flat: true }).whenSettled();
    expect([scrollerOf(grid).role, grid.rowCount, rowAt(grid, 0).ariaLevel]).to.deep.equal(['grid', 8, null]);
    expect(partsOf(grid, 'tree-toggle')).to.be.empty;
  });

  it('shows children that were added in place, and a record whose parent is missing', async () => {
    const items = nest(places());
    const nested = await treeWith({ items, childrenPath: 'children', expansion: { keys: [8] } });
    items[2].children.push({ id: 9, name: 'Vostok' });
    nested.refresh();
    expect(await outlineOf(nested)).to.equal('Europe+ Asia+ Antarctica- .Vostok');
    Object.assign(nested, { items: places().slice(2, 5), childrenPath: undefined, parentPath: 'up' });
    expect(await outlineOf(nested)).to.equal('Oslo Bergen Malta');
  });

  it('reports a cycle and malformed children, and recovers with good data', async () => {
    const loop = { id: 1, name: 'Loop', children: [] };
    loop.children.push({ id: 2, name: 'Inner', children: [loop] });
    for (const [properties, message] of [
      [{ items: [loop], childrenPath: 'children' }, 'has a cycle'],
      [{ items: places().with(0, { id: 1, name: 'Europe', up: 3 }), parentPath: 'up' }, 'has a cycle'],
      [{ items: [{ id: 1, children: 'none' }], childrenPath: 'children' }, 'must hold an array'],
    ]) {
      const grid = await treeWith({ ...properties, selectionMode: 'multi' });
      expect(textOf(partsOf(grid, 'error')[0])).to.contain(message);
      grid.items = properties.parentPath ? places() : nest(places());
      expect([await outlineOf(grid), partsOf(grid, 'error')]).to.deep.equal([CLOSED, []]);
      expect(() => {
        grid.expansion = [1];
      }).to.throw('An expansion is');
      grid.remove();
    }
  });

  it('expands 100,000 nodes, and draws only a screenful', async () => {
    const items = Array.from({ length: 100_000 }, (_, id) => ({ id, name: `Node ${id}`, up: Math.ceil(id / 10) - 1 }));
    const grid = await treeWith({ items, parentPath: 'up' });
    grid.expandAll();
    grid.scrollToIndex(99_999);
    expect(await outlineOf(grid)).to.match(/ \.{4}Node 11110$/);
    expect(grid.rowCount).to.equal(100_000);
    expect(partsOf(grid, 'body-row')).to.have.length.below(40);
  });
});

describe('a lazy tree', () => {
  const parentsAsked = ({ requests }) => requests.map(({ query }) => query.parent);

  it('asks for a level once, and only when it shows', async () => {
    const source = spySource(places(), placeModel);
    const grid = await treeWith({ source, expansion: { keys: [2] } });
    expect(parentsAsked(source)).to.deep.equal([null]);
    for (const method of ['expand', 'collapse', 'expand']) {
      grid[method](1);
      await grid.whenSettled();
    }
    expect([await outlineOf(grid), parentsAsked(source)]).to.deep.equal([NORWAY, [null, 1, 2]]);
  });

  it('expands all of an endless tree as far as the screen goes', async () => {
    let requests = 0;
    const fetch = async ({ parent }) => {
      requests++;
      const items = [1, 2, 3].map((digit) => ({ id: `${parent ?? ''}${digit}`, name: 'Node', more: true }));
      return { items, total: 3 };
    };
    const grid = await treeWith({ source: { fetch }, hasChildrenPath: 'more', expansion: { except: [] } });
    expect(columnTexts(grid, 'id').slice(0, 3)).to.deep.equal(['1', '11', '111']);
    expect(requests).to.be.below(100);
  });

  it('shows a level that failed, and retries it', async () => {
    const source = spySource(places(), placeModel);
    const grid = await treeWith({ source });
    source.failing = true;
    grid.expand(1);
    await grid.whenSettled();
    source.failing = false;
    await click(partsOf(grid, 'error')[0].querySelector('button'));
    expect(await outlineOf(grid)).to.equal(EUROPE);
  });

  it('stays closed when the children come after their row was closed', async () => {
    const source = spySource(places(), placeModel);
    const grid = await treeWith({ source });
    source.holding = true;
    grid.expand(1);
    const request = await until(() => source.requests[1]);
    grid.collapse(1);
    await grid.whenSettled();
    request.answer();
    expect([await outlineOf(grid), request.signal.aborted]).to.deep.equal([CLOSED, true]);
  });

  it('follows records that were added, moved and removed, on a refresh', async () => {
    const source = Object.assign(spySource(places(), placeModel), { counts: false });
    const grid = await treeWith({ source, expansion: { keys: [1, 2, 8] }, sort: [{ path: 'name', direction: 'asc' }] });
    await source.create({ name: 'Africa' });
    await source.update(2, { up: 8 });
    await source.delete(5);
    grid.refresh();
    expect(await outlineOf(grid)).to.equal('Africa Antarctica- .Norway- ..Bergen ..Oslo Asia+ Europe');
  });

  it('reports a source that ignores the parent as a cycle', async () => {
    const source = { fetch: async () => ({ items: [{ id: 1, name: 'Root', more: true }], total: 1 }) };
    const grid = await treeWith({ source, hasChildrenPath: 'more', expansion: { except: [] } });
    expect(textOf(partsOf(grid, 'error')[0])).to.contain('has a cycle');
  });
});
