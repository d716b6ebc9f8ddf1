import { expect } from 'chai';
import { serveModule } from './support/bundled-page.js';
import { useBrowser } from './support/chromium.js';
import { screenReaderOn } from './support/screen-reader.js';

const PAGE = `
  import { defineModel } from './src/model/index.js';
  import './src/elements/grid/index.js';

  globalThis.grid = Object.assign(document.createElement('x-grid'), {
    label: 'People',
    model: defineModel({ name: 'person', fields: { name: { type: 'text', required: true }, age: { type: 'integer' } } }),
    items: [{ id: 1, name: 'Cy', age: 30 }, { id: 2, name: 'Ann', age: 41 }, { id: 3, name: 'Anders', age: 25 }],
    columns: ['name', 'age'],
    selectionMode: 'multi',
    editable: true,
  });
  document.querySelector('main').append(grid);
`;

describe('a grid, to a screen reader', () => {
  const browser = useBrowser();

  it('says what came of sorting, selecting, editing and filtering, once each', async () => {
    const page = await browser.open(await serveModule(PAGE));
    const reader = await screenReaderOn(page);
    const set = (properties) => page.evaluate((given) => Object.assign(grid, given).whenSettled(), properties);
    async function press(...keys) {
      for (const key of keys) {
        await page.keyboard.press(key);
        await set({});
      }
    }
    const after = (...keys) => press(...keys).then(reader.announced);

    await press('Tab', 'ArrowRight');
    expect(await reader.focus()).to.equal('Name, columnheader');
    expect(await after('Enter')).to.equal('Sorted by Name, ascending');
    expect(await after('ArrowRight', 'Shift+Enter')).to.equal('Sorted by Name, ascending; Age, ascending');

    await press('Home', 'ArrowDown');
    expect(await after('Space')).to.equal('1 row selected');
    expect(await after('Control+a')).to.equal('3 rows selected');

    await press('ArrowRight', 'F2');
    expect(await reader.focus()).to.match(/^Name.*, textbox/);
    expect(await after('Control+a', 'Delete', 'Enter')).to.match(/required/i);
    expect(await reader.focus()).to.match(/^Name.*, textbox, invalid, .*required/i);
    await page.keyboard.type('Andy');
    expect(await after('Enter')).to.equal('Name changed to Andy');

    await set({ search: 'an' });
    expect(await reader.announced()).to.equal('2 rows match');
    await set({ search: 'nobody' });
    expect(await reader.announced()).to.equal('No rows match Clear filters');
    await set({ search: '', filterRow: true });
    expect(await reader.announced()).to.equal('3 rows');
    await page.getByRole('searchbox').or(page.getByRole('textbox')).first().focus();
    expect(await reader.focus()).to.match(/^Filter by Name/);
    expect(await after('c')).to.equal('1 row matches');

    await set({ cardsBelow: 5000 });
    await page.getByRole('gridcell', { name: '30', exact: true }).click();
    expect(await reader.focus()).to.match(/^30, gridcell/);
  });
});
