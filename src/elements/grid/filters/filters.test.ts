import { expect, fixture } from '@open-wc/testing';
import { html } from 'lit';
import {
  columnTexts,
  gridWith,
  logged,
  partsOf,
  people,
  scrollTo,
  spySource,
  textOf,
  visibleIndexes,
} from '../../../../test/support/grid.js';
import { click, focused, press, recordEvents, type, until } from '../../../../test/support/input.js';
import { arraySource } from '../../../data/index.js';
import { defineModel } from '../../../model/index.js';
import { addMessages } from '../../i18n/index.js';
import './index.js';

const team = defineModel({ name: 'team', title: 'name', fields: { name: { type: 'text' } } });
const person = defineModel({
  name: 'person',
  fields: {
    name: { type: 'text' },
    job: { type: 'enum', values: ['clerk', 'analyst', 'manager'] },
    teamId: { type: 'reference', to: () => team },
    hired: { type: 'date' },
    pay: { type: 'decimal', scale: 2 },
    active: { type: 'boolean' },
  },
});
const staff = [
  ['Ada', 'clerk', 1, '2020-01-31', '9.50', true],
  ['Adam', 'analyst', 2, '2020-02-01', '10.00', false],
  ['Nadia', 'clerk', 2, '2021-06-15', '1200.00', true],
  ['Omar', 'manager', null, null, null, null],
].map(([name, job, teamId, hired, pay, active], at) => ({ id: at + 1, name, job, teamId, hired, pay, active }));
const teams = () =>
  arraySource(
    [
      { id: 1, name: 'Sales' },
      { id: 2, name: 'Legal' },
    ],
    team,
  );
const staffSource = () => spySource(staff, person, { related: { teamId: teams() } });
const narrow = (...columns) => columns.map((column) => ({ width: 110, ...(column.path ? column : { path: column }) }));
const staffColumns = narrow('name', 'job', 'teamId', 'hired', 'pay', 'active');

const filtered = (properties, ...rest) => gridWith({ filterRow: true, ...properties }, ...rest);
const staffGrid = (properties) => filtered({ source: staffSource(), columns: staffColumns, ...properties });
const cellOf = (grid, key) => partsOf(grid, 'filter-cell').find(({ part }) => part.contains(`column-${key}`));
const filterOf = (grid, key) => cellOf(grid, key).firstElementChild;
const inside = (filter, selector) => filter.shadowRoot.querySelector(selector);
const summaryOf = (filter) => textOf(inside(filter, '[part=box]'));
const isOpen = (filter) => inside(filter, '[part=popup]').matches(':popover-open');
const buttonIn = (root, text) => [...root.querySelectorAll('button')].find((button) => textOf(button) === text);
const pressButton = (filter, text) => click(buttonIn(filter.shadowRoot, text));
const optionsOf = (filter) => [...filter.shadowRoot.querySelectorAll('[role=option]')];
const optionTexts = (filter) => optionsOf(filter).map(({ children }) => [...children].map(textOf).join(' ').trim());
const tick = (filter, text) => click(optionsOf(filter).find((option) => textOf(option).startsWith(text)));
const barOf = (grid) => [...partsOf(grid, 'match-count')[0].querySelectorAll('span, li')].map(textOf);

async function names(grid) {
  await grid.whenSettled();
  return columnTexts(grid, 'name');
}

async function open(filter) {
  await click(inside(filter, '[part=box]'));
  await until(() => isOpen(filter) && !inside(filter, '.status')?.textContent.includes('Loading'));
  return filter;
}

describe('the filter row', () => {
  it('chooses each filter by type, and leaves out columns that have none', async () => {
    const columns = [
      ...staffColumns.slice(0, 5),
      { path: 'active', width: 60 },
      { key: 'extra', width: 40 },
      { path: 'id', filter: 'none', width: 40 },
    ];
    const grid = await staffGrid({ columns });
    const kinds = partsOf(grid, 'filter-cell').map((cell) => cell.firstElementChild?.localName.split('-')[1]);
    expect(kinds).to.eql(['text', 'choice', 'choice', 'range', 'range', 'boolean', undefined, undefined]);
    await expect(grid).to.be.accessible();
    grid.filterRow = false;
    await grid.whenSettled();
    expect(partsOf(grid, 'filter-cell')).to.eql([]);
  });

  it('filters to a few rows, to none, and back to all', async () => {
    const grid = await filtered({ items: people(300) });
    const events = recordEvents(grid, 'x-filter-change');
    await scrollTo(grid, { top: 5000 });
    await click(filterOf(grid, 'name'));
    await type(' SON 25 ');
    expect(await names(grid)).to.include.members(['Person 25', 'Person 250']);
    expect(visibleIndexes(grid)[0]).to.equal(0);
    expect(barOf(grid)).to.eql(['11 rows match']);
    expect(events.at(-1)).to.eql({
      filter: { path: 'name', op: 'contains', value: 'SON 25' },
      search: '',
      fromUser: true,
    });
    await type('x');
    expect(await names(grid)).to.eql([]);
    await click(buttonIn(partsOf(grid, 'empty')[0], 'Clear filters'));
    expect((await names(grid)).slice(0, 2)).to.eql(['Person 1', 'Person 2']);
    expect(barOf(grid)).to.eql(['300 rows']);
    expect(inside(filterOf(grid, 'name'), 'input').value).to.equal('');
  });

  it('asks a source once for five filters and a sort at start-up, and shows them', async () => {
    const and = [
      { path: 'name', op: 'contains', value: 'ad' },
      { path: 'job', op: 'in', value: ['clerk', 'manager'] },
      { path: 'teamId', op: 'eq', value: 2 },
      { path: 'pay', op: 'ge', value: '1000' },
      { path: 'active', op: 'eq', value: true },
    ];
    const grid = await staffGrid({ filter: { and }, sort: [{ path: 'pay', direction: 'desc' }] });
    expect(await names(grid)).to.eql(['Nadia']);
    await until(() => summaryOf(filterOf(grid, 'teamId')) === 'Legal');
    expect(['job', 'pay'].map((key) => summaryOf(filterOf(grid, key)))).to.eql(['Clerk, Manager', 'at least 1,000']);
    expect(inside(filterOf(grid, 'active'), 'select').value).to.equal('true');
    expect(grid.source.requests.map(({ query }) => query.filter)).to.eql([{ and }]);
  });

  it('waits for a pause before it asks a source, and has a clear button', async () => {
    const grid = await staffGrid({ columns: narrow({ path: 'name', filter: 'startsWith' }) });
    const filter = filterOf(grid, 'name');
    filter.delay = 60_000;
    await click(filter);
    await type('ada');
    await press('Enter');
    expect(await names(grid)).to.eql(['Ada', 'Adam']);
    expect(grid.source.requests).to.have.length(2);
    filter.delay = 100;
    await type('m');
    expect(await names(grid)).to.eql(['Adam']);
    await click(inside(filter, '[part=clear-button]'));
    expect(await names(grid)).to.have.length(4);
  });

  it('follows a column that is moved, and a state that is applied', async () => {
    const grid = await filtered({ items: people(9), reorderable: true });
    grid.state = { version: 1, order: ['team', 'id', 'name', 'age'], filter: { path: 'age', op: 'le', value: 45 } };
    await grid.whenSettled();
    expect(summaryOf(filterOf(grid, 'age'))).to.equal('at most 45');
    await click(partsOf(grid, 'filter-cell')[0]);
    await type('red');
    expect(await names(grid)).to.eql(['Person 1', 'Person 4']);
    expect(grid.state.filter.and.map(({ path }) => path)).to.eql(['age', 'team']);
  });

  it('keeps what it cannot show, until the filters are cleared', async () => {
    const kept = [
      {
        or: [
          { path: 'team', op: 'eq', value: 'Red' },
          { path: 'age', op: 'eq', value: 27 },
        ],
      },
      { path: 'age', op: 'gt', value: 20 },
    ];
    const baseFilter = { path: 'id', op: 'le', value: 8 };
    const grid = await filtered({ items: people(30), filter: { and: kept }, baseFilter });
    expect(barOf(grid)).to.eql(['3 rows match', 'Team is Red or Age is 27', 'Age is above 20']);
    await click(filterOf(grid, 'name'));
    await type('4');
    expect(grid.filter).to.eql({ and: [...kept, { path: 'name', op: 'contains', value: '4' }] });
    grid.updateColumn('name', { hidden: true });
    await grid.whenSettled();
    expect(barOf(grid)).to.have.length(4).and.include.members(['1 row matches', 'Name contains “4”']);
    await click(buttonIn(partsOf(grid, 'match-count')[0], 'Clear filters'));
    await grid.whenSettled();
    expect([grid.filter, grid.rowCount]).to.eql([undefined, 8]);
  });

  it('adds to a filter that is a function, and gives it back', async () => {
    const isEven = ({ id }) => id % 2 === 0;
    const grid = await filtered({ items: people(12), filter: isEven });
    await click(filterOf(grid, 'team'));
    await type('re');
    await type('d');
    expect(await names(grid)).to.eql(['Person 4', 'Person 10']);
    await press('Backspace', 'Backspace', 'Backspace');
    expect(grid.filter).to.equal(isEven);
  });

  it('is worked by the keys of the grid, which stays one tab stop @all-browsers', async () => {
    const grid = await staffGrid();
    const after = grid.parentElement.appendChild(document.createElement('input'));
    grid.focus();
    await press('ArrowDown');
    await type('ad');
    await press('Enter', 'Escape', 'ArrowRight', 'Enter');
    await until(() => optionsOf(filterOf(grid, 'job')).length);
    await press('ArrowDown', 'Space', 'Escape');
    expect(focused()).to.equal(cellOf(grid, 'job'));
    expect(await names(grid)).to.eql(['Ada', 'Nadia']);
    await press('End', 'Enter');
    await type('n');
    await until(() => grid.filter.and.length === 3);
    expect(grid.filter.and[2]).to.eql({ path: 'active', op: 'eq', value: false });
    grid.clearFilters();
    await grid.whenSettled();
    await press('Escape', 'Tab');
    expect(focused()).to.equal(after);
    await press('Shift+Tab', 'Home', 'Enter', 'ArrowDown');
    expect(textOf(focused())).to.equal('Ada');
  });

  it('takes an element of the application, whose filter may name other paths', async () => {
    const own = document.createElement('div');
    const grid = await filtered({ items: people(9), columns: ['name', { path: 'team', filter: own }] });
    expect([own.path, grid.contains(own)]).to.eql(['team', true]);
    for (const value of [1, 2]) {
      own.filter = {
        or: [
          { path: 'id', op: 'eq', value },
          { path: 'age', op: 'eq', value: 34 },
        ],
      };
      own.dispatchEvent(new Event('x-filter-change'));
    }
    expect(await names(grid)).to.eql(['Person 2', 'Person 3']);
    grid.filter = { path: 'team', op: 'ne', value: 'Red' };
    await grid.whenSettled();
    expect(own.filter).to.eql(grid.filter);
  });

  it('searches the visible text columns, within the base filter', async () => {
    const baseFilter = { path: 'id', op: 'le', value: 4 };
    const grid = await filtered({ items: people(9), baseFilter, search: ' RED ' });
    expect([await names(grid), barOf(grid)]).to.eql([['Person 1', 'Person 4'], ['2 rows match']]);
    grid.updateColumn('team', { hidden: true });
    expect(await names(grid)).to.eql([]);
  });

  it('takes a key for its label, outside a grid', async () => {
    addMessages('en', { 'test.alone': 'Find a name' });
    const filter = await fixture(html`<x-text-filter path="name" label="No" label-key="test.alone"></x-text-filter>`);
    expect(inside(filter, 'input').ariaLabel).to.equal('Find a name');
  });

  it('is named by messages that come later', async () => {
    addMessages('en', { 'test.filtered': 'Early' });
    const grid = await filtered({ items: people(1), columns: [{ path: 'name', headerKey: 'test.filtered' }] });
    addMessages('en', { 'test.filtered': 'Late' });
    await until(() => inside(filterOf(grid, 'name'), 'input').ariaLabel === 'Filter by Late');
  });

  const place = defineModel({
    name: 'place',
    parent: 'parentId',
    fields: { name: { type: 'text' }, parentId: { type: 'integer' } },
  });
  const places = ['Europe', 'Oslo', 'Paris', 'Porto'].map((name, at) => ({
    id: at + 1,
    name,
    parentId: at ? 1 : null,
  }));
  const shapes = {
    groups: () => ({ items: places, groupBy: 'parentId' }),
    'a tree': () => ({ items: places, parentPath: 'parentId' }),
    'a lazy tree': () => ({ source: arraySource(places, place) }),
  };
  for (const [shape, properties] of Object.entries(shapes)) {
    it(`counts the records that match in ${shape}, shown or not`, async () => {
      const grid = await filtered({ ...properties(), columns: ['name'] });
      await click(filterOf(grid, 'name'));
      await type('r');
      await grid.whenSettled();
      expect(barOf(grid)).to.eql(['3 rows match']);
      await type('t');
      await grid.whenSettled();
      expect(barOf(grid)).to.eql(['1 row matches']);
    });
  }

  it('names a filter that it does not know, and shows the rows', async () => {
    const lines = await logged('error', async () => {
      expect(
        await names(await filtered({ items: people(1), columns: [{ path: 'name', filter: 'fuzzy' }] })),
      ).to.have.length(1);
    });
    expect(lines[0]).to.include('"name" has the unknown filter "fuzzy"');
  });
});

describe('a range filter', () => {
  it('changes with Set and Clear only, and refuses nonsense', async () => {
    const grid = await staffGrid();
    const pay = await open(filterOf(grid, 'pay'));
    await type('--5');
    await press('Enter');
    expect(inside(pay, '#control').validationMessage).to.include('Enter a number');
    await press('Escape');
    await open(pay);
    await type('9.6');
    await press('Tab');
    await type('9');
    await pressButton(pay, 'Set');
    expect([isOpen(pay), grid.filter, inside(pay, '#end').error]).to.eql([
      true,
      undefined,
      'The range ends before it starts.',
    ]);
    await press('End');
    await type('9');
    await press('Enter');
    expect([await names(grid), summaryOf(pay), isOpen(pay)]).to.eql([['Adam'], '9.6 to 99', false]);
    await pressButton(await open(pay), 'Clear');
    expect([await names(grid), summaryOf(pay)]).to.eql([['Ada', 'Adam', 'Nadia', 'Omar'], 'All']);
  });

  it('includes the whole last day, read in the locale @all-browsers', async () => {
    const items = [new Date(2020, 0, 31, 23, 59), new Date(2020, 1, 1, 23, 59, 59, 999), new Date(2020, 1, 2)].map(
      (at, id) => ({ id, name: String(id), at }),
    );
    const grid = await filtered({ items }, '', { lang: 'de', dir: 'rtl' });
    const filter = await open(filterOf(grid, 'at'));
    inside(filter, '#end').focus();
    await type('1.2.2020');
    await press('Enter');
    expect(await names(grid)).to.eql(['0', '1']);
    expect(summaryOf(filter)).to.include('01.02.2020');
  });
});

describe('a list filter', () => {
  it('is no filter with all or none ticked @all-browsers', async () => {
    const grid = await staffGrid();
    const job = await open(filterOf(grid, 'job'));
    await pressButton(job, 'Select all');
    expect([grid.filter, optionsOf(job).map((option) => option.ariaSelected)]).to.eql([
      undefined,
      ['true', 'true', 'true'],
    ]);
    await tick(job, 'Clerk');
    expect(await names(grid)).to.eql(['Adam', 'Omar']);
    await expect(job).to.be.accessible();
    await tick(job, 'Clerk');
    expect(grid.filter).to.equal(undefined);
  });

  it('searches the records of a reference', async () => {
    const grid = await staffGrid();
    const filter = await open(filterOf(grid, 'teamId'));
    expect(optionTexts(filter)).to.eql(['Legal', 'Sales']);
    await type('sal');
    await press('Enter');
    expect([await names(grid), summaryOf(filter)]).to.eql([['Ada'], 'Sales']);
  });

  for (const kind of ['an array', 'a source']) {
    const rows = (items) => (kind === 'an array' ? { items } : { source: arraySource(items) });

    it(`counts values over ${kind}, under the other filters`, async () => {
      const items = [...people(7), { id: 8, name: 'Person 8', team: '' }];
      const columns = ['name', { path: 'team', filter: 'values' }];
      const grid = await filtered({ ...rows(items), columns, filter: { path: 'id', op: 'ne', value: 2 } });
      const filter = await open(filterOf(grid, 'team'));
      await tick(filter, 'Green');
      await tick(filter, '(Blank)');
      expect(await names(grid)).to.eql(['Person 5', 'Person 8']);
      await press('Escape');
      expect(optionTexts(await open(filter))).to.eql(['Blue 2', 'Green 1', 'Red 3', '(Blank) 1']);
    });

    it(`searches more values than it lists over ${kind}, and leaves some out`, async () => {
      const grid = await filtered({ ...rows(people(1200)), columns: [{ path: 'name', filter: 'values' }] });
      const filter = await open(filterOf(grid, 'name'));
      expect(textOf(inside(filter, 'p'))).to.include('more values');
      await pressButton(filter, 'Select all');
      await click(inside(filter, 'input'));
      await type('1199');
      await until(() => optionTexts(filter).join() === 'Person 1199 1');
      await press('Enter');
      await grid.whenSettled();
      expect([grid.rowCount, summaryOf(filter)]).to.eql([1199, 'all but Person 1199']);
    });
  }

  it('counts a million rows while the page goes on drawing', async () => {
    const items = Array.from({ length: 1_000_000 }, (_, id) => id % 4);
    const filter = await fixture(html`<x-value-filter label="Size"></x-value-filter>`);
    let [reads, readsAtFrame] = [0, 0];
    const item = (size) => ({
      get size() {
        if (reads++ === 0)
          requestAnimationFrame(() => {
            readsAtFrame = reads;
          });
        return size;
      },
    });
    const sizes = [0, 1, 2, 3].map(item);
    await open(Object.assign(filter, { path: 'size', items: items.map((size) => sizes[size]) }));
    expect(optionTexts(filter)).to.eql(['0 250,000', '1 250,000', '2 250,000', '3 250,000']);
    expect(readsAtFrame).to.be.within(1, 999_999);
  });

  it('shows references by title, retries a failure, and says when a source cannot list values', async () => {
    const source = staffSource();
    const { distinct } = source;
    source.distinct = () => Promise.reject(new Error('The server is down.'));
    const grid = await filtered({ source, columns: [{ path: 'teamId', filter: 'values' }] });
    const filter = await open(filterOf(grid, 'teamId'));
    source.distinct = distinct;
    await pressButton(filter, 'Retry');
    await until(() => optionsOf(filter).length);
    expect(optionTexts(filter)).to.eql(['Legal 2', 'Sales 1', '(Blank) 1']);
    await press('Escape');
    grid.source = { ...source, distinct: undefined };
    await grid.whenSettled();
    expect(textOf(inside(await open(filterOf(grid, 'teamId')), '[role=alert]'))).to.equal(
      'This source cannot list its values.',
    );
  });

  it('works outside a grid, from markup', async () => {
    const filter = await fixture(
      html`<x-choice-filter path="size"
        ><option value="s">Small</option>
        <option value="l">Large</option></x-choice-filter
      >`,
    );
    const events = recordEvents(filter, 'x-filter-change');
    await tick(await open(filter), 'Large');
    expect(events).to.eql([{ filter: { path: 'size', op: 'in', value: ['l'] }, fromUser: true }]);
    filter.filter = { path: 'size', op: 'eq', value: 's' };
    await filter.updateComplete;
    expect([summaryOf(filter), optionsOf(filter).map((option) => option.ariaSelected)]).to.eql([
      'Small',
      ['true', 'false'],
    ]);
  });
});
