import { expect, fixture, html } from '@open-wc/testing';
import { Chart, type BarElement } from 'chart.js';
import { partsOf, textOf } from '../../../test/support/grid.js';
import { click, press, recordEvents, until } from '../../../test/support/input.js';
import { arraySource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';
import '../crud/index.js';
import '../grid/index.js';
import '../pivot/index.js';
import './index.js';

const SALES = [
  { id: 1, country: 'Norway', placed: '2024-11-03', total: 10 },
  { id: 2, country: 'Norway', placed: '2026-01-15', total: 20 },
  { id: 3, country: '<b>Peru</b>', placed: '2026-05-15', total: 30 },
  { id: 4, country: 'Spain', placed: '2026-02-01', total: 1000 },
  { id: 5, country: null, placed: '2024-12-01', total: null },
];
const model = defineModel({
  name: 'sale',
  fields: { country: { type: 'text' }, placed: { type: 'date' }, total: { type: 'integer' } },
});

async function chartWith(properties, beside = html``) {
  const box = await fixture(html`<div lang="en" style="width: 700px"><x-chart></x-chart>${beside}</div>`);
  const chart = Object.assign(box.querySelector('x-chart'), properties);
  await chart.whenSettled();
  return chart;
}

async function linesOf(chart, changes = {}) {
  await Object.assign(chart, changes).whenSettled();
  return [...chart.shadowRoot.querySelectorAll('tr')].map((row) => [...row.cells].map(textOf).join('|'));
}

const drawn = (chart) => Chart.getChart(chart.shadowRoot.querySelector('canvas'));

function clickOn(chart, index) {
  const { left, top } = drawn(chart).canvas.getBoundingClientRect();
  const { x, y } = (drawn(chart).getDatasetMeta(0).data[index] as BarElement).getCenterPoint();
  return click([Math.round(left + x), Math.round(top + y)]);
}

describe('x-chart', () => {
  it('draws each type, and follows writes, the theme and the locale @all-browsers', async () => {
    const source = arraySource(structuredClone(SALES), model, { live: true });
    const chart = await chartWith({ source, x: 'country', y: 'sum:total', series: 'placed:year' });
    const lines = ['Country|2024|2026', '<b>Peru</b>||30', 'Norway|10|20', 'Spain||1,000', '(Empty)||'];
    expect(await linesOf(chart)).to.deep.equal(lines);
    expect(drawn(chart).data.datasets[1].data).to.deep.equal([30, 20, 1000, null]);
    await expect(chart).to.be.accessible();
    await click(partsOf(chart, 'legend-item')[1]);
    expect(drawn(chart).isDatasetVisible(1)).to.equal(false);

    for (const type of ['stacked-bar', 'area', 'scatter', 'pie', 'line']) {
      const byYear = await linesOf(chart, { type, x: 'placed:year', series: null });
      expect(byYear.slice(1), type).to.deep.equal(['2024|10', '2025|', '2026|1,050']);
      expect(drawn(chart).getDatasetMeta(0).data, type).to.have.length(3);
    }
    await linesOf(chart, { type: 'pie' });
    expect(partsOf(chart, 'legend-item').map(({ lastElementChild }) => textOf(lastElementChild))).to.deep.equal([
      '0.9%',
      '99.1%',
    ]);
    await linesOf(chart, { type: 'line' });
    await source.update(1, { total: 5 });
    await until(() => drawn(chart).data.datasets[0].data.join() === '5,0,1050');

    const colorOf = () => drawn(chart).data.datasets[0].borderColor;
    chart.parentElement.style.colorScheme = 'dark';
    await until(() => colorOf() === 'rgb(143, 168, 255)');
    chart.parentElement.style.setProperty('--x-accent-color', 'rgb(1, 2, 3)');
    await until(() => colorOf() === 'rgb(1, 2, 3)');
    chart.parentElement.dir = 'rtl';
    await until(() => drawn(chart).scales.x.options.reverse);
    chart.parentElement.lang = 'de';
    await until(() => textOf(partsOf(chart, 'table')[0]).includes('1.050'));
  });

  it('follows a grid, and filters it by pointer and by keys', async () => {
    const beside = html`<x-grid id="sales" filter-chips .items=${SALES}></x-grid>`;
    const chart = await chartWith({ for: 'sales', crossFilter: true, x: 'country' }, beside);
    const grid = chart.nextElementSibling;
    const rowCount = () => grid.whenSettled().then(() => grid.rowCount);
    await clickOn(chart, 1);
    expect(await rowCount()).to.equal(2);
    expect(await linesOf(chart)).to.have.length(5);
    await press('ArrowRight', 'Enter');
    expect(grid.filter).to.deep.equal({ path: 'country', op: 'eq', value: 'Spain' });
    await press('Escape');
    expect(await rowCount()).to.equal(5);

    grid.filter = (sale) => sale.total > 10;
    expect((await linesOf(chart)).slice(1)).to.deep.equal(['<b>Peru</b>|1', 'Norway|1', 'Spain|1']);
    await clickOn(chart, 1);
    expect(await rowCount()).to.equal(1);
    await click(partsOf(chart, 'chip')[0]);
    expect(await rowCount()).to.equal(3);
    grid.search = 'spa';
    await grid.applyChanges({ add: [{ id: 6, country: 'Spain', total: 50 }] });
    expect((await linesOf(chart)).slice(1)).to.deep.equal(['Spain|2']);
  });

  it('follows a CRUD through its search, its saves and a change of grid, and filters it', async () => {
    const beside = html`<x-crud id="sales" quiet .source=${arraySource(structuredClone(SALES), model)}></x-crud>`;
    const chart = await chartWith({ for: 'sales', crossFilter: true, x: 'country', y: 'sum:total' }, beside);
    const crud = chart.nextElementSibling;
    await clickOn(chart, 1);
    await until(() => crud.filter?.value === 'Norway' && crud.grid.rowCount === 2);
    crud.filter = undefined;
    crud.search = 'spa';
    expect((await linesOf(chart)).slice(1)).to.deep.equal(['Spain|1,000']);
    expect(partsOf(chart, 'chip')).to.have.length(0);

    await crud.edit(4);
    await click(await until(() => crud.form.fieldElement('total')));
    await press('Control+a', '7', 'Enter');
    await until(() => drawn(chart).data.datasets[0].data.join() === '7');

    crud.append(Object.assign(document.createElement('x-grid'), { slot: 'grid' }));
    crud.search = 'nor';
    await until(() => drawn(chart)?.data.datasets[0].data.join() === '30');
  });

  it("takes a pivot's fields, and filters it", async () => {
    const beside = html`<x-pivot id="sales" columns="placed:year" values="sum:total" .items=${SALES}></x-pivot>`;
    const chart = await chartWith({ for: 'sales', crossFilter: true, type: 'pie' }, beside);
    const pivot = chart.nextElementSibling;
    await clickOn(chart, 2);
    expect(await (await pivot.export('csv')).text())
      .to.contain('2026')
      .and.not.contain('2024');
    pivot.rows = 'country';
    expect((await linesOf(chart, { type: 'bar' }))[0]).to.equal('Country|2024|2026');
    expect(pivot.filter).to.equal(undefined);
  });

  it('scatters every record or says why not, and names what is wrong', async () => {
    const many = Array.from({ length: 20_001 }, (_, id) => ({ id, country: `c${id}`, total: id - 1 }));
    const chart = await chartWith({ items: arraySource(SALES, model), type: 'scatter', x: 'placed', y: 'total' });
    expect(await linesOf(chart, { series: 'country' })).to.have.length(5);
    expect(textOf(partsOf(chart, 'notice')[0])).to.contain('1 of 5');

    const errors = recordEvents(chart, 'x-load-error');
    const good = { items: SALES, type: 'bar', x: 'country', y: 'sum:total', series: null, for: null };
    const cases = [
      [{ items: many, type: 'scatter', x: 'id', y: 'total' }, 'Id has too many values. The limit is 20,000.'],
      [{ items: many }, 'Country has too many values. The limit is 5,000.'],
      [{ items: many.slice(0, 3), type: 'pie' }, 'negative figure of "c0"'],
      [{ type: 'scatter', y: 'total' }, '"country" holds text'],
      [{ type: 'donut' }, '"donut"'],
      [{ x: 'county' }, 'no field "county"'],
      [{ y: 'max:placed' }, 'not numbers'],
      [{ for: 'nothing' }, 'id "nothing"'],
      [{ items: { model, fetch: async () => ({ items: [] }) } }, 'cannot aggregate'],
    ] as const;
    for (const [changes, words] of cases) {
      expect(await linesOf(chart, { ...good, ...changes })).to.deep.equal([]);
      expect(textOf(partsOf(chart, 'error')[0]).toLowerCase()).to.contain(words.toLowerCase());
    }
    expect(errors).to.have.length(cases.length);
    expect(await linesOf(chart, good)).to.have.length(5);
  });
});

describe('sparklines and bars in a grid', () => {
  it('describes each list, and scales bars to all records of a source', async () => {
    const items = Array.from({ length: 900 }, (_, id) => ({ id, days: [2, null, 9, '4'], gain: id ? 10 : -10 }));
    items[899].gain = 90;
    const grid = await fixture<HTMLElementTagNameMap['x-grid']>(
      html`<x-grid lang="en" .source=${arraySource(items)}>
        <x-column path="days" sparkline></x-column><x-column path="gain" bar></x-column>
      </x-grid>`,
    );
    await grid.whenSettled();
    const [sparkline] = partsOf(grid, 'sparkline');
    expect(sparkline.ariaLabel).to.equal('From 2 to 4; lowest 2, highest 9');
    expect(sparkline.lastChild.getAttribute('d')).to.equal('M0,100h0M66.67,0L100,71.43h0');
    const spans = partsOf(grid, 'bar').map(({ style }) => `${style.insetInlineStart} ${style.width}`);
    expect([...new Set(spans)]).to.have.members(['0% 10%', '10% 10%']);
  });
});
