import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { dataFiles } from '../demo/data.js';
import { useDemo } from './support/demo.js';
import { fingerOn, TOUCH_SCREEN } from './support/touch.js';

// The file has no quoted fields, and its costs are whole dollars.
const strikes = readFileSync(dataFiles['birdstrikes.csv'], 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(','))
  .map((fields) => ({ year: fields[3].slice(0, 4), phase: fields[6], species: fields[8], cost: Number(fields[12]) }));

const valuesOf = (rows, name) =>
  [...new Set<string>(rows.map((row) => row[name]))].sort(new Intl.Collator('en').compare);
const where = (rows, name, value) => rows.filter((row) => row[name] === value);
const years = valuesOf(strikes, 'year');

function costsOf(rows) {
  const cells = [...years.map((year) => where(rows, 'year', year)), rows];
  return cells.map((cell) => (cell.length > 0 ? cell.reduce((sum, { cost }) => sum + cost, 0) : null));
}

const expected = [
  ...valuesOf(strikes, 'phase').flatMap((phase) => {
    const rows = where(strikes, 'phase', phase);
    const species = valuesOf(rows, 'species').map((name) => [phase, name, ...costsOf(where(rows, 'species', name))]);
    return [[phase, 'Total', ...costsOf(rows)], ...species];
  }),
  ['Grand total', '', ...costsOf(strikes)],
];

async function linesOf(pivot) {
  const text = await pivot.evaluate(async (element) => (await element.export('csv')).text());
  return text.trim().split('\r\n').slice(1);
}

function figuresIn(line) {
  const [phase, species, ...costs] = line.split(',');
  return [phase, species, ...costs.map((cost) => (cost ? Number(cost) : null))];
}

function chartedIn(page) {
  return page.locator('#costs').evaluate(async (chart) => {
    await chart.whenSettled();
    const numberIn = ({ textContent }) => (textContent ? Number(textContent.replace(/[$,]/g, '')) : null);
    const rows = [...chart.shadowRoot.querySelector('tbody').rows];
    return rows.map(({ cells: [phase, ...costs] }) => [phase.textContent, ...costs.map(numberIn)]);
  });
}

const charted = expected
  .filter((row) => row[1] === 'Total')
  .map(([phase, , ...costs]) => [phase, ...costs.slice(0, -1)]);

describe('the pivot page', function () {
  this.timeout(90_000);
  const demo = useDemo({ databases: ['employees'] });

  it('pivots and charts the bird strikes as plain arithmetic does, with equal figures in the browser and in SQL', async () => {
    const page = await demo.open('/pivot/');
    const pivot = page.locator('#strikes');
    const choose = (label) => page.getByRole('combobox', { name: 'Where figures' }).selectOption({ label });
    await page.getByRole('gridcell', { name: 'Grand total' }).waitFor();
    expect((await linesOf(pivot)).map(figuresIn)).to.deep.equal(expected);
    expect(await chartedIn(page)).to.deep.equal(charted);

    const views = [];
    page.on('request', (request) => views.push(new URL(request.url()).searchParams.get('view')));
    await choose('In the SQL database');
    expect((await linesOf(pivot)).map(figuresIn)).to.deep.equal(expected);
    expect(await chartedIn(page)).to.deep.equal(charted);
    // One for the table, and one for the chart. Only the scatter reads records.
    expect(views.filter((view) => view === 'pivot')).to.have.length(2);

    await pivot.evaluate((element) => {
      element.rows = 'speed:50, phase';
      element.columns = 'date:year';
      element.values = 'count, median:cost, distinct:species, max:date, sum:cost:%row';
    });
    const inSql = await linesOf(pivot);
    await choose('In the browser');
    expect(await linesOf(pivot)).to.deep.equal(inSql);
  });

  it('lets a finger move a field and open a cell on a phone', async () => {
    const page = await demo.open('/pivot/', { ...TOUCH_SCREEN, viewport: { width: 390, height: 844 } });
    const zone = (name) => page.getByRole('group', { name, exact: true });
    await page.getByRole('gridcell', { name: 'Grand total' }).waitFor();
    await zone('Columns').getByRole('button', { name: 'Remove Date (Year)' }).tap();
    await zone('Columns').scrollIntoViewIfNeeded();
    const finger = await fingerOn(page);
    await finger.down(zone('Rows').getByRole('button', { name: 'Phase', exact: true }));
    await finger.moveTo(zone('Columns'));
    // A finger that leaves while it moves starts a fling, and Chromium spends the next tap on stopping that.
    await finger.rest();
    await finger.up();
    await page.locator('#strikes').getByRole('columnheader', { name: 'Approach' }).waitFor();

    await page.locator('[part~="figure-cell"]').first().tap();
    await page.getByRole('dialog', { name: `${valuesOf(strikes, 'species')[0]} · Approach` }).waitFor();
  });
});
