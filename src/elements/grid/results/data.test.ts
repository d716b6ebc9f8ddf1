import { expect } from '@open-wc/testing';
import {
  cellAt,
  columnTexts,
  gridWith,
  headerTexts,
  logged,
  partsOf,
  people,
  rowTexts,
  scrollerOf,
  scrollTo,
  spySource,
  textOf,
  visibleIndexes,
} from '../../../../test/support/grid.js';
import { click, focused, recordEvents, until } from '../../../../test/support/input.js';
import { arraySource } from '../../../data/index.js';
import { defineFieldType, defineModel } from '../../../model/index.js';

const urlOf = (text, type = 'application/json') => URL.createObjectURL(new Blob([text], { type }));
const byAge = [{ path: 'age', direction: 'asc' }];
const errorOf = (grid) => partsOf(grid, 'error')[0]?.textContent;

describe('<x-grid> over items', () => {
  it('draws only the rows in view, and leaves the array alone @all-browsers', async () => {
    const grid = await gridWith({ items: Object.freeze(people(5000).map(Object.freeze)), sort: byAge });
    expect(partsOf(grid, 'body-row').length).to.be.below(25);
    expect(grid.rowCount).to.equal(5000);
    expect(grid.offsetHeight).to.equal(400);
    expect(columnTexts(grid, 'id').slice(0, 3)).to.deep.equal(['1', '51', '101']);
  });

  it('shows all rows again after a filter to a few and then to none', async () => {
    const grid = await gridWith({ items: people(8) });
    grid.filter = { or: [{ path: 'id', op: 'in', value: [2, 7] }, { not: { path: 'age', op: 'gt', value: 20 } }] };
    await grid.whenSettled();
    expect(columnTexts(grid, 'id')).to.deep.equal(['1', '2', '7']);
    grid.filter = (person) => person.age > 200;
    await grid.whenSettled();
    expect(partsOf(grid, 'body-row')).to.have.length(0);
    const changes = recordEvents(grid, 'x-filter-change');
    await click(partsOf(grid, 'empty')[0].querySelector('button'));
    await grid.whenSettled();
    expect(columnTexts(grid, 'id').join('')).to.equal('12345678');
    expect(changes).to.deep.equal([{ filter: undefined, search: '', fromUser: true }]);
  });

  it('searches the visible text columns, within the base filter', async () => {
    const baseFilter = { path: 'id', op: 'le', value: 6 };
    const grid = await gridWith({ items: people(30), baseFilter, search: ' GREEN ' });
    expect(columnTexts(grid, 'id')).to.deep.equal(['2', '5']);
    grid.updateColumn('team', { hidden: true });
    await grid.whenSettled();
    expect(grid.rowCount).to.equal(0);
    grid.clearFilters();
    await grid.whenSettled();
    expect(grid.rowCount).to.equal(6);
  });

  it('keeps scroll position, focus and selection through refresh() and refreshItem() @all-browsers', async () => {
    const items = people(500);
    const grid = await gridWith({
      items,
      columns: ['id', { path: 'name', renderer: (person) => person.nick ?? person.name }],
    });
    await scrollTo(grid, { top: 3200 });
    await click(cellAt(grid, 102, 'name'));
    items[102].nick = 'Changed';
    grid.refreshItem(items[102]);
    grid.refreshItem({ id: 104, name: 'Replaced' });
    await grid.whenSettled();
    expect(columnTexts(grid, 'name').slice(2, 4)).to.deep.equal(['Changed', 'Replaced']);
    expect(items[103].name).to.equal('Person 104');
    items.push({ id: 501 });
    grid.refresh();
    await grid.whenSettled();
    expect([grid.rowCount, scrollerOf(grid).scrollTop, grid.selection]).to.deep.equal([501, 3200, { keys: [103] }]);
    expect(focused() === cellAt(grid, 102, 'name')).to.equal(true);
  });

  it('follows lang in its order and formats @all-browsers', async () => {
    const items = [
      { name: 'Zoe', pay: 1234.5 },
      { name: 'Äke', pay: 1 },
    ];
    const grid = await gridWith({ items, sort: [{ path: 'name', direction: 'asc' }] });
    expect(columnTexts(grid, 'pay')).to.deep.equal(['1', '1,234.5']);
    grid.parentElement.lang = 'sv';
    await until(() => columnTexts(grid, 'pay')[0] === '1\u00a0234,5');
  });

  it('shows null rows and missing paths as empty, and takes proxies', async () => {
    const grid = await gridWith({
      items: new Proxy([null, { a: { b: 'x' } }, {}], {}),
      columns: ['a.b'],
      sort: [{ path: 'a.b', direction: 'desc' }],
    });
    expect(columnTexts(grid, 'a.b')).to.deep.equal(['x', '', '']);
  });

  it('reports duplicate keys once, and shows every row', async () => {
    const warnings = await logged('warn', async (lines) => {
      const grid = await gridWith({ items: [{ id: 1 }, { id: 1 }, { id: 1 }] });
      await until(() => lines.length);
      grid.refresh();
      await grid.whenSettled();
      expect(columnTexts(grid, 'id')).to.have.length(3);
    });
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.contain('duplicate key');
  });

  const faults = {
    'items must be an array': { items: { a: 1 } },
    'unknown operator "like"': { filter: { path: 'name', op: 'like' } },
    'A sort is a list': { sort: 'name' },
    'source must have a fetch method': { source: {} },
    'Two columns have the key "name"': { columns: ['name', 'name'] },
  };
  for (const [cause, properties] of Object.entries(faults)) {
    it(`says "${cause}", and recovers`, async () => {
      const good = { items: people(3), filter: undefined, sort: [], source: undefined, columns: undefined };
      const grid = await gridWith(good);
      const errors = recordEvents(grid, 'x-load-error');
      await Object.assign(grid, properties).whenSettled();
      expect(errorOf(grid)).to.contain(cause);
      expect(errors.map(({ error }) => error.code)).to.deep.equal(['invalid']);
      await Object.assign(grid, good).whenSettled();
      expect([errorOf(grid), columnTexts(grid, 'id').length]).to.deep.equal([undefined, 3]);
    });
  }
});

describe('<x-grid> over src', () => {
  it('reads JSON and CSV', async () => {
    const grid = await gridWith({ src: urlOf('[{ "firstName": "Ada" }]') });
    expect([headerTexts(grid), rowTexts(grid, 0)]).to.deep.equal([['First name'], ['Ada']]);
    grid.src = urlOf('Code,Cost $\n007,12000.5\n', 'text/csv');
    await grid.whenSettled();
    expect([headerTexts(grid), rowTexts(grid, 0)]).to.deep.equal([
      ['Code', 'Cost $'],
      ['007', '12,000.5'],
    ]);
  });

  it('names what is wrong with a file', async () => {
    expect(errorOf(await gridWith({ src: urlOf('<html>') }))).to.contain('cannot be read');
    expect(errorOf(await gridWith({ src: urlOf('{}') }))).to.contain('cannot be read');
  });
});

describe('<x-grid> over a source', () => {
  it('makes one request for a source, filters and a sort set at start-up, even if moved at once', async () => {
    const source = spySource(people(1000));
    const grid = await gridWith({});
    const filter = { and: ['id', 'name', 'team', 'age', 'id'].map((path) => ({ path, op: 'ne', value: 1 })) };
    Object.assign(grid, { source, filter, sort: byAge, resizable: true });
    await grid.updateComplete;
    grid.parentElement.append(grid);
    await grid.whenSettled();
    expect(source.requests.map(({ query }) => query)).to.deep.equal([
      { offset: 0, limit: 100, sort: byAge, filter, locale: 'en' },
    ]);
    expect(grid.rowCount).to.equal(999);
  });

  it('shows the second of two queries when the first answers last', async () => {
    const source = Object.assign(spySource(people(300)), { holding: true });
    const grid = await gridWith({});
    grid.source = source;
    await until(() => source.requests[0]);
    expect(partsOf(grid, 'loading')).to.have.length(1);
    grid.filter = { path: 'team', op: 'eq', value: 'Blue' };
    (await until(() => source.requests[1])).answer();
    await grid.whenSettled();
    source.requests[0].answer();
    await until(() => source.requests[0].signal.aborted);
    await grid.whenSettled();
    expect([grid.rowCount, columnTexts(grid, 'id')[0]]).to.deep.equal([100, '3']);
  });

  it('starts a new result at its top, and a refreshed one where it was @all-browsers', async () => {
    const source = spySource(people(1000));
    const grid = await gridWith({ source });
    await scrollTo(grid, { top: 250 * 32 });
    grid.refresh();
    await grid.whenSettled();
    expect([columnTexts(grid, 'id')[0], source.requests.at(-1).query.offset]).to.deep.equal(['251', 200]);
    grid.search = 'Red';
    await grid.whenSettled();
    expect([visibleIndexes(grid)[0], columnTexts(grid, 'id')[1], source.requests.at(-1).query.offset]).to.deep.equal([
      0,
      '4',
      0,
    ]);
  });

  it('grows without a total until a short page, also on the way to a row', async () => {
    const grid = await gridWith({ source: Object.assign(spySource(people(450)), { counts: false }) });
    expect([grid.rowCount, scrollerOf(grid).ariaRowCount]).to.deep.equal([100, '-1']);
    grid.scrollToIndex(320);
    await grid.whenSettled();
    expect(columnTexts(grid, 'id')[0]).to.equal('321');
    await scrollTo(grid, { top: 1e6 });
    expect([grid.rowCount, scrollerOf(grid).ariaRowCount]).to.deep.equal([450, '451']);
  });

  it('offers a retry for a failed page', async () => {
    const source = spySource(people(1000));
    const grid = await gridWith({ source });
    const errors = recordEvents(grid, 'x-load-error');
    source.failing = true;
    await scrollTo(grid, { top: 500 * 32 + 200 });
    expect(errorOf(grid)).to.contain('The server is down.');
    expect(errors).to.have.length(1);
    source.failing = false;
    await click(partsOf(grid, 'error')[0].querySelector('button'));
    await grid.whenSettled();
    expect([errorOf(grid), columnTexts(grid, 'id')[0]]).to.deep.equal([undefined, '507']);
  });

  it('says that it is empty', async () => {
    const grid = await gridWith({ source: spySource([]), columns: ['name'] });
    expect(textOf(partsOf(grid, 'empty')[0])).to.equal('No rows');
  });

  const team = defineModel({ name: 'team', title: 'name', fields: { name: { type: 'text' }, city: { type: 'text' } } });
  const player = defineModel({
    name: 'player',
    fields: {
      name: { type: 'text' },
      teamId: { type: 'reference', to: () => team },
      role: { type: 'enum', values: ['goalKeeper'] },
      fee: { type: 'decimal', scale: 2, currency: 'EUR' },
    },
  });
  const playersWith = (count) => {
    const teams = spySource(
      [
        { id: 1, name: 'Owls', city: 'Oslo' },
        { id: 2, name: 'Bears' },
      ],
      team,
    );
    const items = Array.from({ length: count }, (_, at) => ({
      id: at + 1,
      name: `P${at}`,
      teamId: 1 + (at % 2),
      role: 'goalKeeper',
      fee: '9.50',
    }));
    return { teams, source: arraySource(items, player, { related: { teamId: teams } }) };
  };

  it("takes its columns from the model, and a page's reference titles from one request", async () => {
    const { teams, source } = playersWith(50);
    const grid = await gridWith({ source });
    expect(headerTexts(grid)).to.deep.equal(['Name', 'Team', 'Role', 'Fee']);
    expect(rowTexts(grid, 0)).to.deep.equal(['P0', 'Owls', 'Goal keeper', '€9.50']);
    expect(teams.requests).to.have.length(1);
    grid.addColumn({ path: 'teamId.city' });
    await grid.whenSettled();
    expect(columnTexts(grid, 'teamId.city').slice(0, 2)).to.deep.equal(['Oslo', '']);
    grid.sort = [{ path: 'teamId', direction: 'asc' }];
    await grid.whenSettled();
    expect(columnTexts(grid, 'teamId')[0]).to.equal('Bears');
  });

  it('fetches only the first titles of a cell that has hundreds, and exports them all', async () => {
    const track = defineModel({ name: 'track', title: 'name', fields: { name: { type: 'text' } } });
    const tracks = spySource(
      Array.from({ length: 300 }, (_, at) => ({ name: `T${at + 1}` })),
      track,
    );
    const list = defineModel({
      name: 'list',
      fields: { tracks: { type: 'reference', to: () => track, multiple: true } },
    });
    const items = [{ tracks: Array.from({ length: 300 }, (_, at) => at + 1) }];
    const grid = await gridWith({ source: arraySource(items, list, { related: { tracks } }), columns: ['tracks'] });
    expect(rowTexts(grid, 0)[0]).to.match(/^T1, T2, .*T50, …$/);
    expect(tracks.requests).to.have.length(1);
    expect(await (await grid.export('csv')).text()).to.contain('T300');
  });

  it('exports all 50,000 rows of which few are loaded, or the selection, in the visible columns', async () => {
    const items = people(50_000);
    const source = {
      fetch: async ({ offset, limit }) => ({ items: items.slice(offset, offset + limit), total: 50_000 }),
    };
    const grid = await gridWith({
      source,
      columns: ['name', { path: 'team', hidden: true }, 'id'],
      selection: { keys: [2] },
    });
    const linesOf = async (blob) => (await blob.text()).trim().split('\r\n');
    const progress = [];
    const lines = await linesOf(await grid.export('csv', { onProgress: (step) => progress.push(step) }));
    expect([lines.length, lines[0], lines.at(-1)]).to.deep.equal([50_001, 'Name,Id', 'Person 50000,50000']);
    expect(progress.at(-1)).to.deep.equal({ done: 50_000, total: 50_000 });
    expect(await linesOf(await grid.export('csv', { selected: true }))).to.deep.equal(['Name,Id', 'Person 2,2']);
  });

  it('exports the key after a title that records share, even where only one of them is referred to', async () => {
    const { source } = playersWith(0);
    const teams = arraySource(
      ['Owls', 'Bears', 'Owls'].map((name) => ({ name })),
      source.model.fields.teamId.target,
    );
    const players = arraySource([{ teamId: 3 }, { teamId: 2 }], source.model, { related: { teamId: teams } });
    const grid = await gridWith({ source: players, columns: ['teamId'] });
    expect((await (await grid.export('csv')).text()).trim().split('\r\n')).to.deep.equal([
      'Team',
      'Owls (#3)',
      'Bears',
    ]);
  });

  it('exports titles and labels, not keys and codes', async () => {
    const grid = await gridWith({ source: playersWith(1).source });
    expect(await (await grid.export('csv')).text()).to.contain('P0,Owls,Goal keeper,9.50');
  });
});

describe('<x-grid> with a computed field', () => {
  it('leaves it out of the search that a source is asked for', async () => {
    const fields = { name: { type: 'text' }, loud: { type: 'text', compute: ({ name }) => `${name}!` } };
    const filters = [];
    async function fetch({ filter }) {
      filters.push(JSON.stringify(filter));
      return { items: [{ id: 1, name: 'Ada' }], total: 1 };
    }
    const grid = await gridWith({ source: { model: defineModel({ name: 'guest', fields }), fetch }, search: 'ad' });
    expect(columnTexts(grid, 'loud')).to.deep.equal(['Ada!']);
    expect(filters.join()).to.contain('"name"').and.not.contain('"loud"');
  });
});

describe('<x-grid> with a field type of its own', () => {
  it('finds a value by the text that its cell shows', async () => {
    defineFieldType('searched-code', {
      base: 'text',
      format: (code) => [...code].join('-'),
      parse: (text) => text.replaceAll('-', ''),
    });
    const items = [
      { id: 1, code: 'abc' },
      { id: 2, code: 'xyz' },
    ];
    const grid = await gridWith({ items, columns: [{ path: 'code', type: 'searched-code' }], search: 'x-y' });
    expect(columnTexts(grid, 'code')).to.deep.equal(['x-y-z']);
  });
});
