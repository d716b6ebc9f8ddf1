import { expect } from '@open-wc/testing';
import {
  cellAt,
  cellsOf,
  gridWith,
  headerOf,
  headerTexts,
  indexOf,
  partsOf,
  people,
  rowAt,
  scrollTo,
  spySource,
  textOf,
} from '../../../../../test/support/grid.js';
import { click, drag, focused, hover, pointIn, press, recordEvents, until } from '../../../../../test/support/input.js';
import { arraySource } from '../../../../data/index.js';
import { defineModel } from '../../../../model/index.js';

const columns = ['name', { path: 'age', aggregate: 'sum' }, 'team'];
const squeezed = (element) => textOf(element).replace(/\s+/g, ' ');
const lineOf = (row) => cellsOf(row).map(squeezed).filter(Boolean).join(' | ');
const linesOf = (grid) => partsOf(grid, 'body-row').map(lineOf);
const totalsOf = (grid) => partsOf(grid, 'totals-cell').map(squeezed).filter(Boolean);
const errorOf = (grid) => partsOf(grid, 'error')[0]?.textContent ?? '';
const boxOf = (grid, index) => rowAt(grid, index).querySelector('input');
const stateOf = ({ checked, indeterminate }) => (indeterminate ? 'some' : checked ? 'all' : 'none');

async function choose(grid, label) {
  const { shadowRoot } = grid.shadowRoot.querySelector('.grouping-menu');
  const find = () => [...shadowRoot.querySelectorAll('[role^=menuitem]')].find((item) => squeezed(item) === label);
  await until(find);
  await click(find());
  await grid.whenSettled();
}

for (const [kind, dataOf] of [
  ['an array', (items) => ({ items })],
  ['a source', (items, model) => ({ source: spySource(items, model) })],
]) {
  describe(`<x-grid> grouping ${kind}`, () => {
    const grouped = (count, properties) =>
      gridWith({ ...dataOf(people(count)), columns, groupBy: 'team', ...properties });

    it('shows counts and totals, and expands on a click', async () => {
      const grid = await grouped(6);
      const events = recordEvents(grid, 'x-group-toggle');
      expect(linesOf(grid)).to.deep.equal(['Blue 2 | 89', 'Green 2 | 75', 'Red 2 | 61']);
      await click(rowAt(grid, 1));
      await grid.whenSettled();
      expect(linesOf(grid).slice(1, 4)).to.deep.equal([
        'Green 2 | 75',
        'Person 2 | 27 | Green',
        'Person 5 | 48 | Green',
      ]);
      expect([grid.rowCount, totalsOf(grid)]).to.deep.equal([6, ['Sum 225']]);
      expect(events).to.deep.equal([{ values: ['Green'], expanded: true, fromUser: true }]);
      expect([0, 1, 2].map((at) => [rowAt(grid, at).ariaLevel, rowAt(grid, at).ariaExpanded].join())).to.deep.equal([
        '1,false',
        '1,true',
        '2,',
      ]);
      await expect(grid).to.be.accessible();
      grid.groupBy = [];
      await grid.whenSettled();
      expect([linesOf(grid).length, partsOf(grid, 'group-row'), rowAt(grid, 0).ariaLevel]).to.deep.equal([6, [], null]);
    });

    it('keeps what is expanded through a sort, which orders groups by their totals, and a filter', async () => {
      const grid = await grouped(6);
      await grid.toggleGroup(['Red']);
      grid.sort = [{ path: 'age', direction: 'asc' }];
      grid.filter = { path: 'age', op: 'lt', value: 50 };
      await grid.whenSettled();
      const red = ['Red 2 | 61', 'Person 1 | 20 | Red', 'Person 4 | 41 | Red'];
      expect(linesOf(grid)).to.deep.equal(['Blue 1 | 34', ...red, 'Green 2 | 75']);
      expect(totalsOf(grid)).to.deep.equal(['Sum 170']);
      expect(await grid.toggleGroup(['Pink']).catch(({ code }) => code)).to.equal('not-found');
    });

    it('adds decimals exactly, and puts empty values last in one group', async () => {
      const model = defineModel({
        name: 'sale',
        fields: { shop: { type: 'text' }, price: { type: 'decimal', scale: 2 } },
      });
      const items = [
        [null, '0.10'],
        ['', '0.20'],
        ['A', '90071992547409.93'],
        ['A', '0.01'],
      ].map(([shop, price], id) => ({ id, shop, price }));
      const grid = await gridWith({
        ...dataOf(items, model),
        model,
        groupBy: 'shop',
        columns: ['shop', { path: 'price', aggregate: 'sum' }],
      });
      expect(linesOf(grid)).to.deep.equal(['A 2 | 90,071,992,547,409.94', '(Empty) 2 | 0.30']);
      expect(totalsOf(grid)).to.deep.equal(['Sum 90,071,992,547,410.24']);
    });

    it('keeps a decimal zero apart from the empty values', async () => {
      const model = defineModel({ name: 'sale', fields: { price: { type: 'decimal', scale: 2 } } });
      const items = ['0.00', '', '0', null].map((price, id) => ({ id, price }));
      const grid = await gridWith({ ...dataOf(items, model), model, groupBy: 'price' });
      expect(linesOf(grid)).to.deep.equal(['0.00 2', '(Empty) 2']);
    });

    it('ticks select-all for the matching rows only, however many others are selected', async () => {
      const grid = await grouped(6, { selectionMode: 'multi', expandedGroupLevels: 1 });
      const selectAll = () => stateOf(headerOf(grid, 'x-selection').querySelector('input'));
      await click(boxOf(grid, 0));
      await grid.whenSettled();
      grid.filter = { path: 'team', op: 'eq', value: 'Red' };
      await grid.whenSettled();
      expect(selectAll()).to.equal('some');
      await click(boxOf(grid, 0));
      await grid.whenSettled();
      expect(selectAll()).to.equal('all');
    });

    it('selects a group whole, and shows how much of each is selected', async () => {
      const grid = await grouped(450, { selectionMode: 'multi' });
      const states = () => [0, 1].map((index) => stateOf(boxOf(grid, index)));
      const tick = async (box) => {
        await click(box);
        return grid.whenSettled();
      };
      await tick(boxOf(grid, 0));
      expect(grid.selectedItems.map(({ team }) => team)).to.deep.equal(Array(150).fill('Blue'));
      const selectAll = headerOf(grid, 'x-selection').querySelector('input');
      expect([...states(), stateOf(selectAll)]).to.deep.equal(['all', 'none', 'some']);
      await tick(selectAll);
      await tick(boxOf(grid, 1));
      expect([...states(), grid.selection.except.length]).to.deep.equal(['all', 'none', 150]);
      await tick(rowAt(grid, 0));
      await tick(boxOf(grid, 1));
      expect(states()).to.deep.equal(['some', 'none']);
    });

    it('sticks the rows of groups under the header, and keeps its place through a refresh @all-browsers', async () => {
      const items = people(600).map((person) => ({ ...person, half: person.id > 300 ? 'Late' : 'Early' }));
      const grid = await gridWith({ ...dataOf(items), columns, groupBy: ['half', 'team'] });
      await grid.toggleGroup(['Early', 'Blue']);
      await grid.toggleGroup(['Early', 'Green']);
      await grid.whenSettled();
      const top = partsOf(grid, 'header')[0].getBoundingClientRect().bottom;
      const offsetOf = (index) => Math.round(rowAt(grid, index).getBoundingClientRect().top - top);
      await scrollTo(grid, { top: 1500 });
      expect([offsetOf(0), offsetOf(1)]).to.deep.equal([0, 32]);
      await scrollTo(grid, { top: 100 * 32 + 10 });
      expect([offsetOf(0), offsetOf(1), offsetOf(102)]).to.deep.equal([0, 22, 54]);
      grid.scrollToIndex(150);
      await grid.whenSettled();
      const before = linesOf(grid);
      grid.refresh();
      await grid.whenSettled();
      expect([offsetOf(150), linesOf(grid)]).to.deep.equal([64, before]);
      await click(rowAt(grid, 102));
      await grid.whenSettled();
      expect(rowAt(grid, 102).ariaExpanded).to.equal('false');
    });

    it('exports the records and not the groups', async () => {
      const grid = await grouped(6);
      expect((await (await grid.export('csv')).text()).trim().split('\n')).to.have.length(7);
    });
  });
}

describe('<x-grid> grouping', () => {
  for (const [dir, forward, back] of [
    ['ltr', 'ArrowRight', 'ArrowLeft'],
    ['rtl', 'ArrowLeft', 'ArrowRight'],
  ]) {
    it(`expands, collapses and climbs by keys, ${dir}`, async () => {
      const grid = await gridWith({ items: people(6), columns, groupBy: ['team', 'name'] }, '', { dir });
      cellAt(grid, 0, 'name').focus();
      await press(forward, 'ArrowDown', 'Enter');
      await grid.whenSettled();
      expect(linesOf(grid).slice(0, 3)).to.deep.equal(['Blue 2 | 89', 'Person 3 1 | 34', 'Person 3 | 34 | Blue']);
      await press(back, back, back);
      await grid.whenSettled();
      expect([linesOf(grid).length, indexOf(grid, focused().parentElement)]).to.deep.equal([3, 0]);
    });
  }

  it('groups by a drag to the bar, which moves no column, and reorders and removes levels there @all-browsers', async () => {
    const grid = await gridWith({ items: people(6), columns, groupable: true, reorderable: true });
    const events = recordEvents(grid, 'x-group-change');
    const [bar] = partsOf(grid, 'grouping-bar');
    for (const key of ['team', 'name']) await drag(pointIn(headerOf(grid, key), 0.3), pointIn(bar, 0.6));
    const chips = () => partsOf(grid, 'grouping-chip');
    await drag(pointIn(chips()[1], 0.3), pointIn(chips()[0], 0.1));
    await click(chips()[0].lastElementChild);
    expect(events.map(({ groupBy }) => String(groupBy))).to.deep.equal(['team', 'team,name', 'name,team', 'team']);
    expect([headerTexts(grid), grid.sort]).to.deep.equal([['Name', 'Age', 'Team'], []]);
    expect(bar.contains(focused())).to.equal(true);
  });

  it("groups from a column's menu, by pointer and by keys, and keeps that in the state", async () => {
    const grid = await gridWith({ items: people(6), columns, groupable: true });
    await hover(headerOf(grid, 'team'));
    await click(headerOf(grid, 'team').querySelector('button'));
    await choose(grid, 'Group by Team');
    const { state } = grid;
    headerOf(grid, 'team').focus();
    await press('Alt+ArrowDown');
    await choose(grid, 'Expand all groups');
    expect([linesOf(grid).length, grid.sort]).to.deep.equal([9, []]);
    const other = await gridWith({
      items: people(6),
      columns,
      state: { ...state, groupBy: [...state.groupBy, 'gone'] },
    });
    expect(other.groupBy).to.deep.equal(['team']);
  });

  it('reads the attribute, and follows an item that is replaced', async () => {
    const grid = await gridWith({ items: people(6), columns });
    grid.setAttribute('group-by', 'team, name');
    await grid.whenSettled();
    grid.refreshItem({ id: 1, name: 'Moved', team: 'Blue', age: 1 });
    await grid.whenSettled();
    expect(grid.groupBy).to.deep.equal(['team', 'name']);
    expect([linesOf(grid), totalsOf(grid)]).to.deep.equal([['Blue 3 | 90', 'Green 2 | 75', 'Red 1 | 41'], ['Sum 206']]);
  });

  it("selects all of a source's group that takes many requests to read", async () => {
    const items = people(10_500).map((person) => ({ ...person, team: 'Blue' }));
    const grid = await gridWith({ source: spySource(items), columns, groupBy: 'team', selectionMode: 'multi' });
    await click(boxOf(grid, 0));
    await grid.whenSettled();
    expect([grid.selection.keys.length, stateOf(boxOf(grid, 0))]).to.deep.equal([10_500, 'all']);
  });

  it('names the groups of a reference by their titles', async () => {
    const team = defineModel({ name: 'team', title: 'name', fields: { name: { type: 'text' } } });
    const model = defineModel({
      name: 'member',
      fields: { name: { type: 'text' }, teamId: { type: 'reference', to: () => team } },
    });
    const related = { teamId: arraySource([{ id: 7, name: 'Sales' }], team) };
    const source = arraySource([{ id: 1, name: 'Ada', teamId: 7 }], model, { related });
    const grid = await gridWith({ source, columns: ['name', 'teamId'], groupBy: 'teamId' });
    expect(linesOf(grid)).to.deep.equal(['Sales 1']);
  });

  it('says why it cannot group', async () => {
    const { fetch } = spySource(people(3));
    for (const [properties, reason] of [
      [{ source: { fetch }, groupBy: 'team' }, 'no groups method'],
      [{ items: people(3), groupBy: 'taem' }, '"taem"'],
      [{ items: people(3), groupBy: [7] }, 'a list of paths'],
      [{ items: people(3), groupBy: 'team', columns: [{ path: 'age', aggregate: 'mean' }] }, 'sum, avg'],
      [{ items: people(100_001), groupBy: 'id' }, 'more than 100,000 groups'],
    ])
      expect(errorOf(await gridWith(properties))).to.include(reason);
  });

  it('opens a group whose level must be fetched, through a refresh, or says why it cannot', async () => {
    const inner = spySource(people(6));
    let beforeAnswer;
    const source = {
      ...inner,
      groups: async (query) => {
        await beforeAnswer?.();
        return inner.groups(query);
      },
    };
    const grid = await gridWith({ source, columns, groupBy: ['team', 'name'] });
    beforeAnswer = () => {
      beforeAnswer = undefined;
      grid.refresh();
      return grid.updateComplete;
    };
    await grid.toggleGroup(['Blue', 'Person 3']);
    await grid.whenSettled();
    expect(linesOf(grid)[2]).to.equal('Person 3 | 34 | Blue');
    beforeAnswer = () => Promise.reject(new Error('Down'));
    expect(await grid.toggleGroup(['Red', 'Person 1']).catch(({ message }) => message)).to.equal('Down');
  });

  it('retries groups and totals that failed', async () => {
    const inner = spySource(people(6));
    let isDown = true;
    const flaky = (method) => (query) => (isDown ? Promise.reject(new Error('Down')) : inner[method](query));
    const source = { ...inner, groups: flaky('groups'), totals: flaky('totals') };
    const grid = await gridWith({ source, columns, groupBy: 'team' });
    expect(errorOf(grid)).to.include('Down');
    isDown = false;
    await click(partsOf(grid, 'error')[0].querySelector('button'));
    await click(partsOf(grid, 'totals-row')[0].querySelector('button'));
    await grid.whenSettled();
    expect([linesOf(grid).length, totalsOf(grid), inner.requests]).to.deep.equal([3, ['Sum 225'], []]);
  });
});

describe('<x-grid> totals', () => {
  const spread = (ages) => Math.max(...ages) - Math.min(...ages);
  const every = ['avg', 'min', 'max', 'count', spread].map((aggregate, at) => ({
    key: `c${at}`,
    path: 'age',
    aggregate,
  }));
  const items = [...people(3), { id: 4, age: null }];
  const figures = ['Avg 27', 'Min 20', 'Max 34', 'Count 3'];

  it('works out every kind without grouping, over the values that are not empty', async () => {
    expect(totalsOf(await gridWith({ items, columns: every }))).to.deep.equal([...figures, '14']);
  });

  it('never totals only the loaded rows of a source', async () => {
    const source = spySource(items);
    expect(totalsOf(await gridWith({ source, columns: every }))).to.deep.equal([...figures, 'No total available']);
    const grid = await gridWith({ source: { fetch: source.fetch }, columns });
    expect([totalsOf(grid), grid.rowCount]).to.deep.equal([['No total available'], 4]);
  });
});

describe('<x-grid> grouping by periods and ranges', () => {
  const sale = defineModel({
    name: 'sale',
    fields: {
      id: { type: 'integer' },
      city: { type: 'text' },
      placed: { type: 'datetime' },
      total: { type: 'decimal', scale: 2 },
    },
  });
  const sales = [
    { id: 1, city: 'Oslo', placed: '2025-12-31T14:59:59.000Z', total: '99.99' },
    { id: 2, city: 'Oslo', placed: '2025-12-31T15:00:00.000Z', total: '100.00' },
    { id: 3, city: 'Rome', placed: '2026-05-04T08:00:00.000Z', total: '150.50' },
    { id: 4, city: 'Rome', placed: null, total: '420.00' },
  ];
  const settings = {
    locale: 'en-US',
    groupable: true,
    columns: [
      {
        path: 'placed',
        width: 300,
        format: { year: 'numeric', month: 'numeric', day: 'numeric', timeZone: 'Asia/Tokyo' },
      },
      { path: 'city', aggregate: 'distinct' },
      { path: 'total', aggregate: 'median' },
    ],
  };

  for (const [kind, dataOf] of [
    ['an array', () => ({ items: sales, model: sale })],
    ['a source', () => ({ source: arraySource(sales, sale) })],
  ]) {
    it(`groups ${kind} in the column's time zone, and lets users choose the interval`, async () => {
      const grid = await gridWith({ ...dataOf(), ...settings, groupBy: ['placed:year', 'placed:quarter'] });
      await grid.toggleGroup(['2026-01-01', '2026-01-01']);
      await grid.whenSettled();
      expect(linesOf(grid)).to.deep.equal([
        '2025 1 | 1 | 99.99',
        '2026 2 | 2 | 125.25',
        'Q1 2026 1 | 1 | 100.00',
        '1/1/2026 | Oslo | 100.00',
        'Q2 2026 1 | 1 | 150.50',
        '(Empty) 1 | 1 | 420.00',
      ]);
      expect(totalsOf(grid)).to.deep.equal(['Distinct 2', 'Median 125.25']);
      expect(partsOf(grid, 'grouping-chip').map(squeezed)).to.deep.equal(['Placed (Year)', 'Placed (Quarter)']);

      grid.state = { ...grid.state, groupBy: ['total:10', 'gone:year'] };
      await grid.whenSettled();
      await click(partsOf(grid, 'grouping-chip')[0].querySelector('.label'));
      await choose(grid, 'Group by interval');
      await choose(grid, 'Ranges of 100');
      expect(grid.groupBy).to.deep.equal(['total:100']);
      expect(partsOf(grid, 'group-label').map(textOf)).to.deep.equal([
        '0 to under 100',
        '100 to under 200',
        '400 to under 500',
      ]);

      grid.groupBy = 'city:month';
      await grid.whenSettled();
      expect(errorOf(grid)).to.include('grouping does not fit these records');
    });
  }

  it('says what a source without a pivot cannot give, and shows the rest', async () => {
    const source = { ...arraySource(sales, sale), pivot: undefined };
    const grid = await gridWith({ source, ...settings, groupBy: 'city' });
    expect(linesOf(grid)).to.deep.equal(['Oslo 2', 'Rome 2']);
    expect(totalsOf(grid)).to.deep.equal(['No total available', 'No total available']);
    grid.groupBy = 'placed:year';
    await grid.whenSettled();
    expect(errorOf(grid)).to.include('cannot aggregate');
  });
});
