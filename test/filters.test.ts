import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { dataFiles } from '../demo/data.js';
import { expectAccessible } from './support/chromium.js';
import { useDemo } from './support/demo.js';
import { propertyOf } from './support/grid-page.js';
import { TOUCH_SCREEN } from './support/touch.js';

// The file has no quoted fields.
const strikes = readFileSync(dataFiles['birdstrikes.csv'], 'utf8')
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => line.split(','))
  .map((fields) => ({
    texts: [fields[0], fields[5], fields[8]],
    damaged: fields[2] !== 'None',
    date: fields[3],
    state: fields[5],
    time: fields[9],
    cost: Number(fields[12]),
    speed: Number(fields[13]),
  }));
const penguins = JSON.parse(readFileSync(dataFiles['penguins.json'], 'utf8'));

describe('the filters page', function () {
  this.timeout(90_000);
  const demo = useDemo();

  async function open(options) {
    const page = await demo.open('/filters/', { reducedMotion: 'reduce', ...options });
    const grid = page.locator('#strikes');
    await grid.getByText('10,000 rows').waitFor();
    let left = strikes;
    /** Checks that the last step kept just these of the rows that were left. */
    const expectKept = async (test) => {
      left = left.filter(test);
      expect(await propertyOf(grid, 'rowCount'))
        .to.equal(left.length)
        .and.be.above(1);
      await grid.getByText(`${left.length.toLocaleString('en')} rows match`).waitFor();
      return left;
    };
    return { page, grid, expectKept };
  }

  it('narrows the bird strikes with each kind of filter, as plain code does', async () => {
    const { page, grid, expectKept } = await open();
    await grid.getByRole('combobox', { name: 'Filter by Damage' }).selectOption('Yes');
    await expectKept(({ damaged }) => damaged);

    const lastDay = strikes.findLast(({ damaged, date }) => damaged && date < '2000').date;
    await grid.getByRole('button', { name: 'Filter by Date' }).click();
    await grid.getByLabel('To', { exact: true }).fill(lastDay);
    await expectAccessible(page);
    await grid.getByRole('button', { name: 'Set' }).click();
    const left = await expectKept(({ date }) => date <= lastDay);

    await grid.getByRole('button', { name: 'Filter by State' }).click();
    await page.keyboard.type('tex');
    const texas = grid.getByRole('option', { name: 'Texas' });
    expect(await texas.locator('[part=count]').textContent()).to.equal(
      String(left.filter(({ state }) => state === 'Texas').length),
    );
    await texas.click();
    await page.keyboard.press('Escape');
    await expectKept(({ state }) => state === 'Texas');

    await grid.getByRole('slider').fill('150');
    await expectKept(({ speed }) => speed >= 150);
    await page.getByRole('textbox', { name: 'Search' }).fill('dallas');
    await expectKept(({ texts }) => /dallas/i.test(texts.join()));

    await grid.getByRole('textbox', { name: 'Filter by Airport' }).fill('nowhere');
    await grid.locator('[part=empty]').getByRole('button', { name: 'Clear filters' }).click();
    await grid.getByText('10,000 rows').waitFor();
    const inputs = [page.getByRole('textbox', { name: 'Search' }), grid.getByRole('slider')];
    expect(await Promise.all(inputs.map((input) => input.inputValue()))).to.eql(['', '0']);
  });

  it('shows a filter that code sets, and works by touch on a phone', async () => {
    const { page, grid, expectKept } = await open({ ...TOUCH_SCREEN, viewport: { width: 390, height: 800 } });
    await page.getByRole('button', { name: 'Costly strikes' }).tap();
    await expectKept(({ date, cost }) => date < '2000' && cost >= 100_000);
    await grid.getByRole('button', { name: 'Filter by Date: until' }).waitFor();

    await grid.getByRole('button', { name: 'Filter by State' }).tap();
    await grid.getByRole('option', { name: 'California' }).tap();
    await expectKept(({ state }) => state === 'California');
    const { x, width } = await grid.getByRole('dialog').boundingBox();
    expect(x).to.be.within(0, 390 - width);
    await page.getByRole('heading', { name: 'Filters' }).tap();
    await grid.getByRole('dialog').waitFor({ state: 'hidden' });

    await page.getByRole('button', { name: 'At night' }).tap();
    await grid.getByText('Time of day is Night or Speed (kt) is above 250').waitFor();
    expect(await propertyOf(grid, 'rowCount')).to.equal(
      strikes.filter(({ time, speed }) => time === 'Night' || speed > 250).length,
    );
  });

  it('keeps a relative date in the address, and follows the day', async () => {
    const page = await demo.newPage();
    await page.clock.install({ time: new Date(2024, 5, 30, 23, 0) });
    const filter = JSON.stringify({ path: 'due', op: 'eq', value: { offset: 0, unit: 'day' } });
    await page.goto(`/filters/?filter=${encodeURIComponent(filter)}`);
    await page.evaluate(() => {
      const items = ['2024-06-30', '2024-07-01'].map((due, id) => ({ id, due }));
      const properties = { id: 'tasks', urlState: true, filterChips: true, items };
      document.querySelector('main').prepend(Object.assign(document.createElement('x-crud'), properties));
    });
    const tasks = page.locator('#tasks');
    await tasks.getByText('Due: today').waitFor();
    await tasks.getByText('Jun 30, 2024').waitFor();
    await page.clock.fastForward('02:00:00');
    await tasks.getByText('Jul 1, 2024').waitFor();
    expect(new URL(page.url()).searchParams.get('filter')).to.equal(filter);
  });

  it('filters the penguins outside a grid', async () => {
    const { page } = await open();
    await page.getByRole('button', { name: 'Filter by Island' }).click();
    await page.getByRole('option', { name: 'Dream' }).click();
    await page.getByRole('button', { name: 'Filter by body mass' }).click();
    await page.getByLabel('From', { exact: true }).fill('4000');
    await page.keyboard.press('Enter');
    const { length } = penguins.filter((penguin) => penguin.Island === 'Dream' && penguin['Body Mass (g)'] >= 4000);
    await page.getByText(`${length} of ${penguins.length} penguins`).waitFor();
    await page.getByRole('button', { name: 'Filter by body mass: at least 4,000' }).waitFor();
  });
});
