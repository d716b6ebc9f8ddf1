import { expect, fixture, html } from '@open-wc/testing';
import { member, team } from '../../../test/support/crud.js';
import { buttonIn, catchDownloads, shownText } from '../../../test/support/files.js';
import { cellsOf, headerTexts, partsOf, rowAt, scrollerOf, textOf, visibleRows } from '../../../test/support/grid.js';
import { click, drag, focused, pointIn, press, recordEvents, type, until } from '../../../test/support/input.js';
import { workersOverRest } from '../../../test/support/network.js';
import { sheetOf } from '../../../test/support/shown-sheet.js';
import { arraySource } from '../../data/index.js';
import { parseXlsx } from '../../transfer/xlsx/index.js';
import './index.js';

const SALES = [
  { id: 1, country: 'Norway', city: 'Oslo', placed: '2025-11-03', total: 10 },
  { id: 2, country: 'Norway', city: 'Oslo', placed: '2026-01-15', total: 20 },
  { id: 3, country: 'Norway', city: '<b>Bergen</b>', placed: '2026-05-15', total: 30 },
  { id: 4, country: 'Spain', city: 'Vigo', placed: '2026-02-01', total: 100 },
  { id: 5, country: null, city: '', placed: '2025-12-01', total: 40 },
];

async function pivotWith(properties) {
  const box = await fixture(html`<div lang="en" style="width: 780px"><x-pivot></x-pivot></div>`);
  const pivot = Object.assign(box.querySelector('x-pivot'), properties);
  await pivot.whenSettled();
  return pivot;
}

const partOf = (pivot, name) => partsOf(pivot, name)[0];
const gridOf = (pivot) => partOf(pivot, 'grid');
const zoneOf = (pivot, index) => partsOf(pivot, 'zone')[index];
const fieldOf = (pivot, label) => partsOf(pivot, 'field').find((field) => textOf(field) === label);
const chipOf = (pivot, label) => partsOf(pivot, 'chip').find((chip) => textOf(chip) === label).firstElementChild;
const cellOf = (pivot, row, column) => cellsOf(rowAt(gridOf(pivot), row))[column];

async function linesOf(pivot) {
  await pivot.whenSettled();
  const grid = gridOf(pivot);
  return [...visibleRows(grid), ...partsOf(grid, 'pinned-row')].map((row) => cellsOf(row).map(textOf).join('|'));
}

async function choose(pivot, ...labels) {
  for (const label of labels) {
    const menu = await until(() => pivot.shadowRoot.querySelector('x-context-menu'));
    await click(await until(() => partsOf(menu, 'item').find((item) => textOf(item) === label)));
  }
}

describe('x-pivot', () => {
  const downloads = catchDownloads();
  afterEach(() => localStorage.clear());

  it('exports the names of periods and ranges without marks of direction', async () => {
    const pivot = await pivotWith({ lang: 'ar', items: SALES, rows: 'placed:quarter,total:50', values: 'count' });
    await until(() => /\u2068/.test(textOf(cellOf(pivot, 0, 0))));
    expect(await (await pivot.export('csv')).text()).not.to.match(/[\u2068\u2069]/);
  });

  it('totals, folds on both axes, sorts, and exports what shows @all-browsers', async () => {
    const pivot = await pivotWith({
      items: SALES,
      rows: 'country city',
      columns: 'placed:year, placed:quarter',
      values: 'sum:total',
      label: 'Sales',
      panelHidden: true,
    });
    const changes = recordEvents(pivot, 'x-state-change');
    expect(headerTexts(gridOf(pivot)).join('|')).to.equal(
      'Country / City|Q4 2025|Total|Q1 2026|Q2 2026|Total|Grand total',
    );
    expect(await linesOf(pivot)).to.deep.equal([
      'Norway|10|10|20|30|50|60',
      '<b>Bergen</b>||||30|30|30',
      'Oslo|10|10|20||20|30',
      'Spain|||100||100|100',
      'Vigo|||100||100|100',
      '(Empty)|40|40||||40',
      '(Empty)|40|40||||40',
      'Grand total|50|50|120|30|150|200',
    ]);
    await expect(pivot).to.be.accessible();

    await click(buttonIn(pivot, 'Collapse 2026'));
    await click(await until(() => buttonIn(pivot, 'Expand 2026')));
    await click(cellOf(pivot, 0, 1));
    await press('ArrowUp', 'ArrowUp', 'Enter');
    await until(() => buttonIn(pivot, 'Expand 2025'));
    expect(textOf(focused())).to.equal('2025');
    await click(cellOf(pivot, 0, 0));
    await press('ArrowLeft');
    await pivot.whenSettled();
    await click(partsOf(gridOf(pivot), 'header-cell').at(-1));
    expect((await linesOf(pivot))[0]).to.equal('(Empty)|40||||40');
    await press('Enter');
    await pivot.whenSettled();
    expect(pivot.sort).to.deep.equal({ direction: 'desc', value: 'sum:total', column: [] });
    expect(changes.map(({ fromUser }) => fromUser)).to.deep.equal(Array(6).fill(true));

    await click(buttonIn(pivot, 'Export'));
    await choose(pivot, 'As CSV');
    const file = await until(() => downloads[0]);
    expect(file.name).to.equal('Sales.csv');
    expect((await file.text()).trim().split('\r\n')).to.deep.equal([
      'Country,City,2025 / Total,2026 / Q1 2026,2026 / Q2 2026,2026 / Total,Grand total',
      'Spain,Total,,100,,100,100',
      'Spain,Vigo,,100,,100,100',
      'Norway,Total,10,20,30,50,60',
      '(Empty),Total,40,,,,40',
      '(Empty),(Empty),40,,,,40',
      'Grand total,,50,120,30,150,200',
    ]);
    const workbook = await pivot.export('xlsx');
    expect(await sheetOf(workbook)).to.deep.include({
      lines: [
        '0 Country|City|Sum: Total · Placed (Year) / Placed (Quarter)||||',
        '0 ||2025|2026|||Grand total',
        '0 ||Total|Q1 2026|Q2 2026|Total|',
        '0 Spain|Total||100||100|100',
        '1 Spain|Vigo||100||100|100',
        '0 Norway|Total|10|20|30|50|60',
        '0 (Empty)|Total|40||||40',
        '1 (Empty)|(Empty)|40||||40',
        '0 Grand total||50|120|30|150|200',
      ],
      merges: ['A1:A3', 'B1:B3', 'C1:G1', 'D2:F2', 'G2:G3'],
      columnLevels: [0, 0, 0, 1, 1, 0, 0],
      firstToScroll: 'C4',
    });
    const { items } = await parseXlsx(workbook);
    expect(items.map((item) => item['Grand total'])).to.deep.equal([100, 60, 40]);

    const copy = await pivotWith({ items: SALES, panelHidden: true, state: JSON.parse(JSON.stringify(pivot.state)) });
    expect(await (await copy.export('csv')).text()).to.equal(await file.text());
  });

  it('is arranged by drag, by menus and by keys', async () => {
    const pivot = await pivotWith({ items: SALES });
    expect(await linesOf(pivot)).to.deep.equal(['Grand total|5']);
    await drag(fieldOf(pivot, 'Country'), zoneOf(pivot, 0));
    await drag(fieldOf(pivot, 'Total'), zoneOf(pivot, 2));
    await drag(fieldOf(pivot, 'Placed'), pointIn(chipOf(pivot, 'Country'), 0.5, 0.2));
    expect(pivot.state).to.deep.equal({
      version: 1,
      rows: ['placed:year', 'country'],
      columns: [],
      values: ['sum:total'],
    });

    await press('Shift+ArrowDown');
    expect(pivot.rows).to.deep.equal(['country', 'placed:year']);
    expect(focused()).to.equal(chipOf(pivot, 'Placed (Year)'));
    await press('Enter');
    await choose(pivot, 'Move to columns');
    await click(chipOf(pivot, 'Sum: Total'));
    await choose(pivot, 'Show as', '% of column');
    expect((await linesOf(pivot))[0]).to.equal('Norway|20.0%|33.3%|30.0%');
    await expect(pivot).to.be.accessible();
    pivot.values = 'sum:total:%row';
    expect((await linesOf(pivot))[0]).to.equal('Norway|16.7%|83.3%|100.0%');
    pivot.values = 'count:%total';
    expect((await linesOf(pivot))[0]).to.equal('Norway|20.0%|40.0%|60.0%');

    await drag(chipOf(pivot, 'Placed (Year)'), fieldOf(pivot, 'Id'));
    chipOf(pivot, 'Country').focus();
    await press('Delete', 'Enter', 'ArrowDown', 'ArrowDown', 'Enter');
    expect(pivot.state).to.deep.include({ rows: ['city'], columns: [] });
  });

  it("shows a cell's records, on the days of its time zone", async () => {
    const items = ['2025-12-31T21:00:00Z', '2025-12-31T23:00:00Z', '2026-06-01T00:00:00Z', '2026-07-01T00:00:00Z'].map(
      (at, id) => ({ id, at }),
    );
    const pivot = await pivotWith({ items, rows: 'at:year', timeZone: 'Europe/Helsinki', filter: ({ id }) => id < 3 });
    expect(await linesOf(pivot)).to.deep.equal(['2025|1', '2026|2', 'Grand total|3']);
    await click(cellOf(pivot, 1, 1));
    await press('Enter');
    await until(() => partOf(pivot, 'records')?.rowCount === 2);
    await until(() => textOf(partOf(pivot, 'records').shadowRoot).includes('Jan 1, 2026'));
    expect(textOf(partOf(pivot, 'toolbar'))).to.contain('Eastern European');
    await press('Escape');
    await until(() => !partOf(pivot, 'records'));
    expect(focused()).to.equal(cellOf(pivot, 1, 1));

    const asked = recordEvents(pivot, 'x-before-show-records');
    pivot.addEventListener('x-before-show-records', (event) => event.preventDefault());
    await press('ArrowDown', 'Enter');
    await pivot.whenSettled();
    expect(asked.map(({ row, column }) => [row, column])).to.deep.equal([[[], []]]);
    expect(partOf(pivot, 'records')).to.equal(undefined);
  });

  it('shows titles, and follows writes, the locale and permissions', async () => {
    const teams = arraySource([{ name: 'Red' }, { name: 'Blue' }], team, { live: true });
    const people = [1, 2, 1].map((teamId) => ({ name: 'Ada', age: 20, teamId }));
    const source = arraySource(people, member, { related: { teamId: teams }, live: true });
    const pivot = await pivotWith({ source, rows: 'teamId', values: 'sum:age' });
    const shows = async (...lines) => {
      await until(() => textOf(cellOf(pivot, 0, 0)) + '|' + textOf(cellOf(pivot, 0, 1)) === lines[0]);
      expect(await linesOf(pivot)).to.deep.equal(lines);
    };
    await shows('Blue|20', 'Red|40', 'Grand total|60');
    await source.create({ name: 'Noah', age: 1000, teamId: 2 });
    await shows('Blue|1,020', 'Red|40', 'Grand total|1,060');
    await teams.update(1, { name: 'Amber' });
    await shows('Amber|40', 'Blue|1,020', 'Grand total|1,060');
    pivot.lang = 'de';
    await until(
      () => shownText(gridOf(pivot)).includes('Gesamtergebnis') && shownText(gridOf(pivot)).includes('1.060'),
    );

    pivot.lang = 'en';
    const permissions = async () => ({ create: true, update: true, delete: true, hidden: ['age'], readOnly: [] });
    pivot.source = { ...source, permissions };
    expect(await linesOf(pivot)).to.deep.equal(['Amber|2', 'Blue|2', 'Grand total|4']);
    expect(shownText(pivot)).not.to.include('Age');
  });

  it('asks for many titles in one query', async () => {
    const names = Array.from({ length: 350 }, (_, at) => ({ name: `Team ${350 - at}` }));
    const people = names.map((_, at) => ({ name: 'Ada', teamId: at + 1 }));
    const store = arraySource(people, member, { related: { teamId: arraySource(names, team) } });
    const asked = [];
    const related = () => ({ model: team, fetch: () => asked.push('fetch') });
    const source = { ...store, related, pivot: (query) => asked.push('pivot') && store.pivot(query) };
    const pivot = await pivotWith({ source, rows: 'teamId' });
    expect((await linesOf(pivot)).slice(0, 2)).to.deep.equal(['Team 1|1', 'Team 2|1']);
    expect(asked).to.deep.equal(['pivot', 'pivot']);
  });

  it('draws only what is in view, and names the field that is too much', async () => {
    const items = Array.from({ length: 3000 }, (_, id) => ({ id, shelf: id % 300 }));
    const pivot = await pivotWith({ items, rows: 'id', columns: 'shelf' });
    const errors = recordEvents(pivot, 'x-load-error');
    scrollerOf(gridOf(pivot)).scrollTo(1e6, 1e6);
    await pivot.whenSettled();
    expect(partsOf(gridOf(pivot), 'body-cell')).to.have.length.below(600);
    pivot.items = items.slice(1);
    expect((await linesOf(pivot)).slice(-2).join()).to.match(/^2,999\|.*\|1\|1,Grand total.*\|2,999$/);

    await drag(chipOf(pivot, 'Id'), zoneOf(pivot, 1));
    await pivot.whenSettled();
    expect(textOf(partOf(pivot, 'error'))).to.include('Id has too many values. The limit is 1,000 columns.');
    expect(gridOf(pivot)).to.equal(undefined);
    expect((await pivot.export('csv').catch((error) => error)).code).to.equal('limit');
    await click(buttonIn(pivot, 'Remove Id'));
    expect((await linesOf(pivot))[0]).to.match(/^Grand total\|10\|10/);
    expect(errors.map(({ error }) => error.code)).to.deep.equal(['limit']);
  });

  it('says what is wrong with its input, its source or the network', async () => {
    const pivot = await pivotWith({ items: SALES, rows: 'contry' });
    const failureWith = async (properties) => {
      await Object.assign(pivot, properties).whenSettled();
      return textOf(partOf(pivot, 'error'));
    };
    expect(await failureWith({})).to.include('no field "contry"');
    expect(await failureWith({ rows: 'city', values: 'total' })).to.include('as in "sum:total"');
    expect(await failureWith({ values: 'max:placed:%row' })).to.include('cannot show as a share');
    expect(await failureWith({ values: null, timeZone: 'Mars' })).to.include('Mars');
    expect(await failureWith({ timeZone: undefined, items: 'x' })).to.include('items must be an array');
    const { fetch } = arraySource(SALES);
    expect(await failureWith({ source: { fetch } })).to.include('cannot aggregate');
    expect(fieldOf(pivot, 'Country')).to.not.equal(undefined);

    const network = workersOverRest();
    await Object.assign(pivot, { source: network.source, rows: null }).whenSettled();
    network.isDown = true;
    pivot.refresh();
    expect(await failureWith({})).to.include('may be out of date');
    expect(await linesOf(pivot)).to.deep.equal(['Grand total|3']);
    expect(await failureWith({ rows: 'name' })).to.include('could not be shown');
    expect(gridOf(pivot)).to.equal(undefined);
    network.isDown = false;
    await click(buttonIn(pivot, 'Try again'));
    expect(await linesOf(pivot)).to.have.length(4);
  });

  it('reads a file, and keeps its state by key and in named views', async () => {
    const src = URL.createObjectURL(new Blob(['Home town,Paid\nOslo,1.5\nOslo,2\n'], { type: 'text/csv' }));
    const given = { src, values: 'sum:Paid', stateKey: 'paid', views: 'paid' };
    localStorage.setItem('paid', JSON.stringify({ version: 1, rows: ['gone', 'Home town'], values: ['sum:Paid'] }));
    const pivot = await pivotWith(given);
    expect(await linesOf(pivot)).to.deep.equal(['Oslo|3.5', 'Grand total|3.5']);
    pivot.state = { version: 2, rows: [] };
    expect(JSON.parse(localStorage.getItem('paid')).rows).to.deep.equal(['Home town']);

    await click(partOf(pivot, 'view-button'));
    await choose(pivot, 'Save as a new view…');
    await until(() => focused() === partOf(pivot, 'view-name'));
    await type('Towns');
    await press('Enter');
    await until(() => buttonIn(pivot, 'View: Towns'));
    const other = await pivotWith({ src, views: 'paid' });
    other.scrollIntoView();
    await click(partOf(other, 'view-button'));
    await choose(other, 'Towns');
    expect(await linesOf(other)).to.deep.equal(['Oslo|3.5', 'Grand total|3.5']);
  });
});
