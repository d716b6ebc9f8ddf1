import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { dataFiles } from '../demo/data.js';
import { useDemo } from './support/demo.js';

// The file has no quoted fields, and its costs are whole dollars.
const strikes = readFileSync(dataFiles['birdstrikes.csv'], 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(','))
  .map((fields) => ({ state: fields[5], species: fields[8], cost: BigInt(fields[12]) }));

const costOf = (rows) => `$${rows.reduce((sum, { cost }) => sum + cost, 0n).toLocaleString('en')}.00`;

function groupsOf(rows, [name, ...deeper]) {
  const values = [...new Set(rows.map((row) => row[name]))].sort(new Intl.Collator('en').compare);
  return values.flatMap((value) => {
    const members = rows.filter((row) => row[name] === value);
    const line = [value, members.length.toLocaleString('en'), costOf(members)];
    return [line, ...(deeper.length > 0 ? groupsOf(members, deeper) : [])];
  });
}

/** Expands the states, and reads every group's row and the footer. */
async function readGrid(grid) {
  const textOf = (row, part) => row.querySelector(`[part~="${part}"]`).textContent.trim();
  grid.style.cssText = 'height: 60000px; max-height: none';
  grid.expandedGroupLevels = 1;
  await grid.whenSettled();
  const rows = [...grid.shadowRoot.querySelectorAll('[part~="group-row"]')];
  return {
    groups: rows.map((row) => ['group-label', 'group-count', 'column-cost'].map((part) => textOf(row, part))),
    total: textOf(grid.shadowRoot.querySelector('[part~="totals-row"]'), 'column-cost'),
  };
}

describe('the grouping and live data pages', function () {
  this.timeout(90_000);
  const demo = useDemo({ databases: ['employees'] });

  it('total the bird strikes by state and species as plain arithmetic does, in memory and in SQL', async () => {
    const page = await demo.open('/grouping/');
    await page.getByText('10,000 strikes').waitFor();
    const grid = page.locator('#strikes');
    const check = async () => {
      const { groups, total } = await grid.evaluate(readGrid);
      expect(groups).to.deep.equal(groupsOf(strikes, ['state', 'species']));
      expect(total).to.equal(`Sum ${costOf(strikes)}`);
    };
    await check();

    const requests = [];
    page.on('request', (request) => requests.push(new URL(request.url()).searchParams.get('view')));
    await page.getByRole('combobox', { name: 'Where rows are grouped' }).selectOption({ label: 'In the SQL database' });
    await check();
    expect([...new Set(requests)]).to.have.members(['groups', 'permissions', 'totals']);
  });

  it('keep the prices in order as they change', async () => {
    const page = await demo.open('/live-prices/');
    await page.getByRole('columnheader', { name: 'Price' }).click();
    await page.getByText(/\d,\d{3} trades/).waitFor();
    await page.getByRole('checkbox', { name: 'Trading' }).click();
    const { shown, prices } = await page.locator('#shares').evaluate(async (grid) => {
      await grid.whenSettled();
      const cells = [...grid.shadowRoot.querySelectorAll('[part~="body-cell"][part~="column-price"]')];
      return { shown: cells.map((cell) => +cell.textContent.slice(1)), prices: grid.items.map(({ price }) => price) };
    });
    expect(shown).to.have.length.above(10);
    expect(shown).to.deep.equal(prices.sort((a, b) => a - b).slice(0, shown.length));
  });
});
