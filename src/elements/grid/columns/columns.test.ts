import { expect } from '@open-wc/testing';
import { html } from 'lit';
import {
  cellAt,
  columnTexts,
  gridWith,
  headerOf,
  headerTexts,
  logged,
  partsOf,
  people,
  rowTexts,
  scrollTo,
  textOf,
} from '../../../../test/support/grid.js';
import { click, press } from '../../../../test/support/input.js';
import { addMessages } from '../../i18n/index.js';

const widthsOf = (grid) => partsOf(grid, 'header-cell').map((cell) => cell.offsetWidth);

describe('<x-grid> columns', () => {
  it('come from the data, with readable headers and inferred types', async () => {
    const item = {
      hireDate: '2026-01-31',
      'Mass (g)': 3750,
      zip: '00530',
      lat: '-1.5',
      home: { cityName: 'Oslo' },
      active: true,
      tags: ['a', 'b'],
    };
    const grid = await gridWith({ items: [{ zip: null }, item] });
    expect(headerTexts(grid)).to.deep.equal(['Zip', 'Hire date', 'Mass (g)', 'Lat', 'City name', 'Active', 'Tags']);
    expect(rowTexts(grid, 1)).to.deep.equal(['00530', 'Jan 31, 2026', '3,750', '-1.5', 'Oslo', 'Yes', 'a, b']);
    expect(['zip', 'lat'].map((key) => getComputedStyle(cellAt(grid, 1, key)).textAlign)).to.deep.equal([
      'start',
      'end',
    ]);
  });

  it('follow their elements live, and mix with generated ones', async () => {
    addMessages('en', { 'test.crew': 'Crew' });
    const grid = await gridWith(
      { items: people(2) },
      '<x-column path="team" header-key="test.crew"></x-column><x-column path="age"></x-column>',
    );
    expect(headerTexts(grid)).to.deep.equal(['Crew', 'Age']);
    const [team, age] = grid.children;
    age.header = 'Years';
    grid.prepend(age);
    grid.autoColumns = true;
    await grid.whenSettled();
    expect(headerTexts(grid)).to.deep.equal(['Years', 'Crew', 'Id', 'Name']);
    team.hidden = true;
    age.remove();
    await grid.whenSettled();
    expect(headerTexts(grid)).to.deep.equal(['Id', 'Name', 'Age']);
  });

  it('are found, changed, added and removed by key', async () => {
    const grid = await gridWith({ items: people(2) });
    expect(grid.getColumn('age')).to.include({ key: 'age', header: 'Age', type: 'number' });
    grid.updateColumn('age', { header: 'Years' });
    grid.removeColumn('team');
    grid.addColumn({ key: 'twice', value: ({ age }) => age * 2 }, 'name');
    await grid.whenSettled();
    expect([headerTexts(grid), rowTexts(grid, 0)]).to.deep.equal([
      ['Id', 'Twice', 'Name', 'Years'],
      ['1', '40', 'Person 1', '20'],
    ]);
    expect(() => grid.addColumn({ path: 'name' })).to.throw('"name" already');
    expect(() => grid.removeColumn('team')).to.throw('No column has the key "team"');
  });

  it('are fixed, flexible or fitted to their content @all-browsers', async () => {
    const items = [{ a: 1, b: 2, c: 3, d: 'A rather long piece of text' }];
    const columns = [
      { path: 'a', width: '5rem' },
      { path: 'b', flex: 1 },
      { path: 'c', flex: 2 },
      { path: 'd', width: 'fit' },
    ];
    const grid = await gridWith({ items, columns });
    const [a, b, c, d] = widthsOf(grid);
    expect([a, a + b + c + d]).to.deep.equal([80, 698]);
    expect(c).to.be.closeTo(2 * b, 2);
    const text = new Range();
    text.selectNodeContents(cellAt(grid, 0, 'd'));
    expect(d - 24 - text.getBoundingClientRect().width).to.be.within(0, 3);
  });

  it('have formats, a fixed locale and a text for empty values @all-browsers', async () => {
    const columns = [
      { key: 'a', path: 'n', currency: 'EUR', locale: 'de' },
      { key: 'b', path: 'n', format: { notation: 'compact' } },
      { key: 'c', path: 'n', format: (value, { unit }) => `${value} ${unit}` },
      { path: 'at', format: { timeStyle: 'short', timeZone: 'UTC', hour12: false } },
      { path: 'missing', emptyText: 'n/a' },
    ];
    const grid = await gridWith({ items: [{ n: 1200, unit: 'kg', at: '2026-01-31T13:05:00Z' }], columns });
    expect(rowTexts(grid, 0)).to.deep.equal(['1.200,00\u00a0€', '1.2K', '1200 kg', '13:05', 'n/a']);
  });

  it('stand in nested groups, under several header rows and over shared footers @all-browsers', async () => {
    const inner = { header: 'Inner', columns: ['team', { path: 'age', footer: () => html`<b>Sum</b>` }] };
    const columns = [
      { path: 'id', header: ['Id', 'unique'] },
      { header: 'Outer', footer: 'Shared', columns: ['name', inner] },
    ];
    const grid = await gridWith({ items: people(2), columns });
    const spans = (part) =>
      partsOf(grid, part)
        .filter(textOf)
        .map((cell) => [textOf(cell), cell.ariaColIndex, cell.ariaColSpan]);
    expect(spans('group-header-cell')).to.deep.equal([
      ['Outer', '2', '3'],
      ['Inner', '3', '2'],
    ]);
    expect(['subheader-cell', 'footer-cell', 'group-footer-cell'].flatMap(spans)).to.deep.equal([
      ['unique', '1', null],
      ['Sum', '4', null],
      ['Shared', '2', '3'],
    ]);
    grid.columns = ['id', { ...columns[1], hidden: true }];
    await grid.whenSettled();
    expect([headerTexts(grid), partsOf(grid, 'footer')[0].offsetHeight, grid.children.length]).to.deep.equal([
      ['Id'],
      0,
      0,
    ]);
  });

  it('have headers from a renderer, and footers of several rows or of none', async () => {
    const columns = [{ path: 'id', header: () => html`<i>Number</i>`, footer: ['Least', () => 1] }];
    const grid = await gridWith({ items: people(2), columns });
    expect([headerTexts(grid), partsOf(grid, 'footer-cell').map(textOf)]).to.deep.equal([['Number'], ['Least', '1']]);
    grid.updateColumn('id', { footer: '' });
    await grid.whenSettled();
    expect(partsOf(grid, 'footer')[0].offsetHeight).to.equal(0);
  });

  for (const dir of ['ltr', 'rtl']) {
    it(`stay frozen at either end, ${dir} @all-browsers`, async () => {
      const many = Array.from({ length: 40 }, (_, at) => ({ key: `c${at}`, width: 100 }));
      const columns = [
        { path: 'age', frozen: 'end', width: 80 },
        ...many,
        { frozen: true, columns: [{ path: 'id', width: 60 }] },
      ];
      const grid = await gridWith({ items: people(2), columns }, '', { dir });
      const [start, end] = dir === 'rtl' ? ['right', 'left'] : ['left', 'right'];
      const box = grid.getBoundingClientRect();
      for (const cell of [cellAt(grid, 0, 'age'), headerOf(grid, 'age')])
        expect(cell.getBoundingClientRect()[end]).to.be.closeTo(box[end], 1);
      await scrollTo(grid, { left: dir === 'rtl' ? -1500 : 1500 });
      expect(cellAt(grid, 0, 'id').getBoundingClientRect()[start]).to.be.closeTo(box[start], 1);
      expect(cellAt(grid, 0, 'age').getBoundingClientRect()[end]).to.be.closeTo(box[end], 1);
      expect(Math.abs(cellAt(grid, 0, 'c16').getBoundingClientRect()[start] - box[start])).to.be.closeTo(160, 1);
      expect(headerOf(grid, 'c16').getBoundingClientRect().left).to.equal(
        cellAt(grid, 0, 'c16').getBoundingClientRect().left,
      );
    });
  }
});

describe('<x-grid> cells', () => {
  it('take every form of renderer, and keep text as text', async () => {
    const life = { created: 0, destroyed: 0 };
    const reusable = {
      create: () => {
        life.created++;
        return document.createElement('i');
      },
      update: (node, { id }) => {
        node.textContent = id;
      },
      destroy: () => life.destroyed++,
    };
    const renderers = [
      () => '<img src=x>',
      ({ id }) => id,
      ({ name }) => new Text(name),
      (_, { index }) => html`<b>${index}</b>`,
      reusable,
    ];
    const grid = await gridWith({ items: people(900), columns: renderers.map((renderer) => ({ renderer })) });
    await scrollTo(grid, { top: 3200 });
    await scrollTo(grid, { top: 6400 });
    expect(rowTexts(grid, 200)).to.deep.equal(['<img src=x>', '201', 'Person 201', '200', '201']);
    expect([grid.querySelector('img'), !!grid.querySelector('b')]).to.deep.equal([null, true]);
    expect(life.created).to.be.below(25);
    grid.items = [];
    await grid.whenSettled();
    expect([life.destroyed, grid.children.length]).to.deep.equal([life.created, 0]);
  });

  it('mark a renderer that throws, and spare the rest', async () => {
    const renderer = ({ id }) => (id === 2 ? null.name : 'fine');
    const errors = await logged('error', async () => {
      const grid = await gridWith({ items: people(3), columns: [{ key: 'risky', renderer }, 'id'] });
      expect([columnTexts(grid, 'risky'), columnTexts(grid, 'id')]).to.deep.equal([
        ['fine', 'Error', 'fine'],
        ['1', '2', '3'],
      ]);
      expect(partsOf(grid, 'failed-cell')).to.have.length(1);
    });
    expect(errors).to.have.length(1);
  });

  it('show links, badges and buttons, and no link that runs code', async () => {
    const items = [{ url: 'https://example.com/a' }, { url: ' JavaScript:alert(1)' }];
    const pressed = [];
    const columns = [
      { path: 'url', link: true },
      { key: 'b', path: 'url', badge: () => 'danger' },
      { key: 'go', button: { label: 'Go', onClick: (item) => pressed.push(item) } },
    ];
    const grid = await gridWith({ items, columns });
    expect(partsOf(grid, 'link').map(({ href }) => href)).to.deep.equal(['https://example.com/a']);
    expect(partsOf(grid, 'badge')).to.have.length(2);
    await click(cellAt(grid, 0, 'go').querySelector('button'));
    await press('Escape', 'ArrowDown', 'Enter');
    expect([pressed, grid.selection.keys]).to.deep.equal([items, []]);
  });

  it('take part names from the data', async () => {
    const columns = [{ path: 'age', cellParts: ({ age }) => (age === 27 ? 'one two' : '') }];
    const grid = await gridWith({ items: people(900), columns, rowParts: ({ id }) => id === 1 && 'first' });
    expect([partsOf(grid, 'first').length, partsOf(grid, 'two').map(textOf)]).to.deep.equal([1, ['27']]);
    await scrollTo(grid, { top: 640 });
    expect([partsOf(grid, 'first'), partsOf(grid, 'two')]).to.deep.equal([[], []]);
  });
});
