import { expect } from '@open-wc/testing';
import {
  columnTexts,
  gridWith,
  headerOf,
  headerTexts,
  partsOf,
  people,
  rowTexts,
  scrollerOf,
  spySource,
} from '../../../../test/support/grid.js';
import { click, drag, pointIn, press, recordEvents, until } from '../../../../test/support/input.js';

const fixed = (...paths) => paths.map((path) => ({ path, width: 120 }));
const handleOf = (grid, key) => headerOf(grid, key).querySelector('[part=resize-handle]');

describe('<x-grid> resizing @all-browsers', () => {
  for (const [dir, shift] of [
    ['ltr', 50],
    ['rtl', -50],
  ]) {
    it(`moves the edge with the pointer, ${dir}, past flexible columns too`, async () => {
      const grid = await gridWith({ items: people(3), resizable: true }, '', { dir });
      const events = recordEvents(grid, 'x-state-change');
      const [x, y] = pointIn(handleOf(grid, 'name'));
      await drag([x, y], [x + shift, y]);
      await grid.whenSettled();
      expect(pointIn(handleOf(grid, 'name'))[0]).to.be.closeTo(x + shift, 1);
      expect([grid.sort, events.map(({ fromUser }) => fromUser)]).to.deep.equal([[], [true]]);
    });
  }

  it('works by keys, fits on a double click, and can be switched off', async () => {
    const grid = await gridWith({
      items: people(3),
      resizable: true,
      columns: [
        { path: 'id', resizable: false },
        { path: 'name', width: 300 },
      ],
    });
    expect(handleOf(grid, 'id')).to.equal(null);
    headerOf(grid, 'name').focus();
    await press('Alt+ArrowRight', 'Alt+ArrowRight');
    expect(headerOf(grid, 'name').offsetWidth).to.equal(320);
    handleOf(grid, 'name').dispatchEvent(new MouseEvent('dblclick', { bubbles: true }));
    await grid.whenSettled();
    expect(headerOf(grid, 'name').offsetWidth).to.be.within(70, 110);
    grid.resizable = false;
    await grid.whenSettled();
    expect(partsOf(grid, 'resize-handle')).to.have.length(0);
  });
});

describe('<x-grid> reordering', () => {
  it('moves a column by drag, with its cells, and does not sort @all-browsers', async () => {
    const grid = await gridWith({ items: people(3), columns: fixed('id', 'name', 'team'), reorderable: true });
    await drag(headerOf(grid, 'id'), headerOf(grid, 'team'));
    grid.filter = { path: 'id', op: 'eq', value: 2 };
    await grid.whenSettled();
    expect([headerTexts(grid), rowTexts(grid, 0), grid.sort]).to.deep.equal([
      ['Name', 'Team', 'Id'],
      ['Person 2', 'Green', '2'],
      [],
    ]);
  });

  it('keeps columns in their group and their frozen part, by keys', async () => {
    const columns = [
      { path: 'id', frozen: true, width: 60 },
      { header: 'Group', columns: fixed('name', 'team') },
      ...fixed('age'),
    ];
    const grid = await gridWith({ items: people(3), columns, reorderable: true });
    headerOf(grid, 'name').focus();
    await press('Shift+ArrowLeft', 'Shift+ArrowRight', 'Shift+ArrowRight');
    expect(headerTexts(grid)).to.deep.equal(['Id', 'Team', 'Name', 'Age']);
    await press('ArrowUp', 'Shift+ArrowRight');
    expect(headerTexts(grid)).to.deep.equal(['Id', 'Age', 'Team', 'Name']);
  });

  it('needs its switch, and leaves a column that opts out', async () => {
    const grid = await gridWith({ items: people(3), columns: [{ path: 'id', reorderable: false }, 'name', 'team'] });
    headerOf(grid, 'name').focus();
    await press('Shift+ArrowRight');
    grid.reorderable = true;
    await grid.whenSettled();
    headerOf(grid, 'id').focus();
    await press('Shift+ArrowRight');
    expect(headerTexts(grid)).to.deep.equal(['Id', 'Name', 'Team']);
  });

  it('moves among the frozen columns, right to left, over a source @all-browsers', async () => {
    const columns = [...fixed('id', 'name').map((column) => ({ ...column, frozen: true })), ...fixed('team', 'age')];
    const grid = await gridWith({ source: spySource(people(3)), columns, reorderable: true }, '', { dir: 'rtl' });
    await drag(headerOf(grid, 'id'), headerOf(grid, 'age'));
    headerOf(grid, 'team').focus();
    await press('Shift+ArrowLeft');
    expect(rowTexts(grid, 0)).to.deep.equal(['Person 1', '1', '20', 'Red']);
    expect(grid.source.requests).to.have.length(1);
  });

  it('brings a far column to the front while the grid scrolls sideways @all-browsers', async () => {
    const keys = Array.from({ length: 25 }, (_, at) => `c${at}`);
    const grid = await gridWith({ items: people(3), columns: fixed(...keys), reorderable: true });
    scrollerOf(grid).scrollLeft = 1e5;
    await grid.whenSettled();
    const front = [grid.getBoundingClientRect().left + 4, pointIn(headerOf(grid, 'c24'))[1]].map(Math.round);
    await drag(headerOf(grid, 'c24'), front, () => until(() => scrollerOf(grid).scrollLeft === 0));
    expect(grid.state.order).to.deep.equal(['c24', ...keys.slice(0, 24)]);
  });
});

describe('<x-grid> column chooser', () => {
  it('hides and shows columns, but never the last @all-browsers', async () => {
    const grid = await gridWith({
      items: people(3),
      columns: ['id', { path: 'name', hidden: true }],
      columnChooser: true,
    });
    await click(headerOf(grid, 'x-chooser').querySelector('button'));
    const menu = grid.shadowRoot.querySelector('x-context-menu');
    const items = () => [...menu.shadowRoot.querySelectorAll('[role=menuitemcheckbox]')];
    await until(() => items().length);
    expect(items()[0].ariaDisabled).to.equal('true');
    await click(items()[1]);
    await click(items()[0]);
    await press('Escape');
    expect([headerTexts(grid), grid.state.hidden]).to.deep.equal([['Name', ''], { id: true, name: false }]);
  });
});

describe('<x-grid> state', () => {
  const saved = {
    version: 1,
    order: ['age', 'gone', 'id'],
    widths: { age: 222 },
    hidden: { team: true },
    sort: [
      { path: 'gone', direction: 'asc' },
      { path: 'age', direction: 'desc' },
    ],
    filter: {
      and: [
        { path: 'id', op: 'lt', value: 3 },
        { path: 'gone', op: 'eq', value: 1 },
      ],
    },
  };
  afterEach(() => localStorage.removeItem('test-grid'));

  it('applies as far as it can, and outlasts new columns', async () => {
    const grid = await gridWith({ state: saved, items: people(5) });
    grid.columns = ['id', 'name', 'team', 'age'];
    await grid.whenSettled();
    expect([headerTexts(grid), headerOf(grid, 'age').offsetWidth]).to.deep.equal([['Age', 'Name', 'Id'], 222]);
    expect(columnTexts(grid, 'id')).to.deep.equal(['2', '1']);
  });

  it('is in the first request to a source', async () => {
    const filter = saved.filter.and[0];
    localStorage.setItem('test-grid', JSON.stringify(saved));
    const grid = await gridWith({ source: spySource(people(5)), columns: ['id', 'age'], stateKey: 'test-grid' });
    expect(grid.source.requests.map(({ query }) => [query.sort, query.filter])).to.deep.equal([
      [[saved.sort[1]], filter],
    ]);
  });

  it('is kept under state-key', async () => {
    const first = await gridWith({ items: people(3), stateKey: 'test-grid' });
    await click(headerOf(first, 'team'));
    const second = await gridWith({ items: people(3), stateKey: 'test-grid' });
    expect([second.state, columnTexts(second, 'id')]).to.deep.equal([first.state, ['3', '2', '1']]);
  });

  it('is ignored when damaged', async () => {
    const broken = [
      { version: 2 },
      { widths: { id: -1 } },
      { order: 5 },
      { sort: [null] },
      { filter: { path: 'id', op: '?' } },
    ];
    for (const text of ['{', 'null', ...broken.map((fault) => JSON.stringify({ ...saved, ...fault }))]) {
      localStorage.setItem('test-grid', text);
      const grid = await gridWith({ items: people(3), stateKey: 'test-grid' });
      expect([headerTexts(grid).length, grid.rowCount]).to.deep.equal([4, 3]);
    }
  });
});
