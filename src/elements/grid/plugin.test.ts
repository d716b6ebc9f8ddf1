import { expect } from '@open-wc/testing';
import {
  cellAt,
  columnTexts,
  gridWith,
  logged,
  partsOf,
  people,
  rowAt,
  scrollTo,
  spySource,
  textOf,
} from '../../../test/support/grid.js';
import { click, press, recordEvents } from '../../../test/support/input.js';

const reds = () => ({ decorateRow: ({ item }) => (item.team === 'Red' ? { parts: ['red'] } : undefined) });
const markedIds = (grid) => partsOf(grid, 'red').map((row) => Number(textOf(row.firstElementChild)));

/** A plugin that lists the topics of each update that it gets. */
function listener() {
  const heard = new Set();
  const plugin = () => ({
    update(update) {
      for (const [topic, changed] of Object.entries(update)) if (changed) heard.add(topic);
    },
  });
  const news = async (grid) => {
    await grid.whenSettled();
    const topics = [...heard];
    heard.clear();
    return topics;
  };
  return { plugin, news };
}

describe('<x-grid> with plugins', () => {
  it('decorates rows, keeps that right as rows are recycled, and clears it with the plugin', async () => {
    const grid = await gridWith({ items: people(1000), plugins: [reds] });
    for (const top of [0, 40, 5000, 4900]) {
      await scrollTo(grid, { top });
      const drawn = partsOf(grid, 'body-row').map((row) => Number(textOf(row.firstElementChild)));
      expect(markedIds(grid)).to.have.members(drawn.filter((id) => id % 3 === 1));
    }
    await Object.assign(grid, { plugins: [] }).whenSettled();
    expect(markedIds(grid)).to.deep.equal([]);
    expect(partsOf(grid, 'odd-row')).not.to.be.empty;
  });

  it('gives cells text, attributes and style, keeps them through a resize, and takes them back', async () => {
    const plugin = () => ({
      decorateCell: ({ item }, column) =>
        column.key === 'age' && item.id === 1
          ? { text: '<b>', attributes: { title: 'Young' }, style: { backgroundColor: 'red', '--heat': '1' } }
          : undefined,
    });
    const grid = await gridWith({ items: people(3), plugins: [plugin] });
    const look = () => {
      const cell = cellAt(grid, 0, 'age');
      return [textOf(cell), cell.title, cell.style.backgroundColor, cell.style.getPropertyValue('--heat')];
    };
    grid.updateColumn('age', { width: 222 });
    await grid.whenSettled();
    expect(look()).to.deep.equal(['<b>', 'Young', 'red', '1']);
    await Object.assign(grid, { sort: [{ path: 'id', direction: 'desc' }] }).whenSettled();
    expect(look()).to.deep.equal(['34', '', '', '']);
    expect(cellAt(grid, 0, 'age').offsetWidth).to.equal(222);
  });

  it('says what has changed, and nothing when nothing has', async () => {
    const { plugin, news } = listener();
    const grid = await gridWith({ items: people(100), plugins: [plugin] });
    expect(await news(grid)).to.have.members(['records', 'query', 'columns', 'selection', 'locale', 'viewport']);
    grid.requestUpdate();
    expect(await news(grid)).to.deep.equal([]);
    grid.value = 2;
    expect(await news(grid)).to.deep.equal(['selection']);
    grid.sort = [{ path: 'age', direction: 'asc' }];
    expect(await news(grid)).to.have.members(['query', 'viewport']);
    grid.refreshItem({ ...grid.items[0], age: 99 });
    expect(await news(grid)).to.deep.equal(['records']);
    grid.updateColumn('age', { hidden: true });
    expect(await news(grid)).to.deep.equal(['columns']);
    await scrollTo(grid, { top: 900 });
    expect(await news(grid)).to.deep.equal(['viewport']);
    grid.parentElement.lang = 'de';
    await null;
    expect(await news(grid)).to.contain('locale');
  });

  it('lets a plugin follow the pages of a source, and decorate every drawn row by them', async () => {
    const plugin = (grid) => {
      let oldest = 0;
      return {
        update({ records }) {
          if (records) oldest = Math.max(0, ...[...grid.loadedItems()].map(({ id }) => id));
        },
        decorateRow: () => ({ attributes: { 'data-last': oldest } }),
      };
    };
    const grid = await gridWith({ source: spySource(people(2000)), plugins: [plugin] });
    grid.scrollToIndex(1999);
    await grid.whenSettled();
    expect(new Set(partsOf(grid, 'body-row').map((row) => row.dataset.last))).to.deep.equal(new Set(['2000']));
  });

  it('shows a plugin only records and columns of data', async () => {
    const seen = new Set();
    const plugin = () => ({ decorateCell: ({ item }, column) => void seen.add(`${item.team} ${column.key}`) });
    const properties = { columns: ['team'], selectionMode: 'multi', groupBy: 'team', expandedGroupLevels: 1 };
    await gridWith({ items: people(2), plugins: [plugin], ...properties });
    expect([...seen]).to.have.members(['Red team', 'Green team']);
  });

  it('follows what a plugin sets on the element during an update', async () => {
    const plugin = ({ element }) => ({
      update({ selection }) {
        if (selection && element.value) element.search = 'Green';
      },
    });
    const grid = await gridWith({ items: people(3), plugins: [plugin] });
    await Object.assign(grid, { value: 1 }).whenSettled();
    expect(columnTexts(grid, 'id')).to.deep.equal(['2']);
  });

  it('offers events by priority, before the grid itself, until one takes them', async () => {
    const calls = [];
    const named = (name, priority, takes) => () => ({
      priority,
      click(_event, { row, column }) {
        calls.push(`${name} ${row.key} ${column.key}`);
        return takes;
      },
      keydown: ({ key }) => key === 'ArrowDown',
    });
    const grid = await gridWith({ items: people(3), plugins: [named('low', 0, true), named('high', 5, false)] });
    await click(cellAt(grid, 1, 'name'));
    await press('ArrowDown');
    expect(calls).to.deep.equal(['high 2 name', 'low 2 name']);
    expect(grid.value).to.equal(null);
    expect(grid.shadowRoot.activeElement).to.equal(cellAt(grid, 1, 'name'));
  });

  it('starts a plugin once, and destroys it when it or the grid leaves', async () => {
    const calls = [];
    const plugin = () => {
      calls.push('start');
      return { destroy: () => calls.push('destroy') };
    };
    const grid = await gridWith({ items: people(3), plugins: [plugin] });
    const box = grid.parentElement;
    await Object.assign(grid, { plugins: [reds, plugin] }).whenSettled();
    box.append(grid);
    await grid.whenSettled();
    expect(calls).to.deep.equal(['start']);
    grid.remove();
    await grid.whenSettled();
    box.append(grid);
    await grid.whenSettled();
    await Object.assign(grid, { plugins: [] }).whenSettled();
    expect(calls).to.deep.equal(['start', 'destroy', 'start', 'destroy']);
  });

  const fail = () => {
    throw new Error('Broken');
  };
  const marks = { decorateRow: () => ({ parts: ['broken'] }) };
  const faults = [
    ['Broken', fail],
    ['Broken', () => ({ ...marks, update: fail })],
    ['Broken', () => ({ ...marks, decorateCell: ({ key }) => (key === 3 ? fail() : undefined) })],
    ['Broken', () => ({ ...marks, click: fail })],
    ['Broken', () => ({ ...marks, update: async () => fail() })],
    ['Did you mean "keydown"', () => ({ ...marks, keyDown: fail })],
    ['not a promise', () => ({ decorateRow: async () => ({ parts: ['broken'] }) })],
    ['A plugin is a function', marks],
    ['not a promise', async () => marks],
    ['no "part"', () => ({ decorateRow: () => ({ part: 'broken' }) })],
    ['the attribute "onclick"', () => ({ decorateRow: () => ({ attributes: { onclick: '' } }) })],
    ['cannot set "width"', () => ({ decorateCell: () => ({ style: { width: '1px' } }) })],
  ];
  faults.forEach(([cause, broken], at) => {
    it(`switches off alone a plugin with fault ${at + 1}, and says "${cause}" once`, async () => {
      const grid = await gridWith({ items: people(4) });
      const events = recordEvents(grid, 'x-plugin-error');
      const lines = await logged('error', async () => {
        await Object.assign(grid, { plugins: [broken, reds] }).whenSettled();
        await click(cellAt(grid, 1, 'name'));
        await grid.whenSettled();
      });
      expect(lines).to.have.length(1);
      expect(lines[0]).to.contain(cause);
      expect(events.map(({ plugin }) => plugin)).to.deep.equal([broken]);
      expect([partsOf(grid, 'broken').length, partsOf(grid, 'failed-cell').length]).to.deep.equal([0, 0]);
      expect([markedIds(grid), rowAt(grid, 1).ariaSelected]).to.deep.equal([[1, 4], 'true']);
    });
  });
});

describe("<x-grid>'s public face", () => {
  it('is not broken by properties that are none of its own', async () => {
    const names = 'data origin view selector columnSet features changes status sorting navigation internals core t';
    const strays = Object.fromEntries(names.split(' ').map((name) => [name, people(1)]));
    const grid = await gridWith({ ...strays, items: people(3), selectionMode: 'multi' });
    await click(cellAt(grid, 1, 'name'));
    expect([columnTexts(grid, 'id'), grid.value]).to.deep.equal([['1', '2', '3'], [2]]);
  });

  it('takes a source as items, and an array as its source', async () => {
    const grid = await gridWith({ items: spySource(people(2)) });
    expect(columnTexts(grid, 'id')).to.deep.equal(['1', '2']);
    await Object.assign(grid, { source: people(1) }).whenSettled();
    await grid.applyChanges({ add: [{ id: 7 }] });
    await grid.whenSettled();
    expect([columnTexts(grid, 'id'), grid.source.length]).to.deep.equal([['1', '7'], 2]);
  });

  it('takes the paths of its columns as an attribute', async () => {
    const grid = await gridWith({ items: people(1) });
    grid.setAttribute('columns', 'team  name');
    await grid.whenSettled();
    expect(partsOf(grid, 'body-cell').map(textOf)).to.deep.equal(['Red', 'Person 1']);
  });
});
