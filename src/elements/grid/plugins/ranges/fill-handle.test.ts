import { expect } from '@open-wc/testing';
import { editableGrid, pressIn, repository, wordsOf } from '../../../../../test/support/grid-editing.js';
import { cellAt, columnTexts, gridWith, rowTexts } from '../../../../../test/support/grid.js';
import { drag, pointIn, press } from '../../../../../test/support/input.js';

function handleOf(grid) {
  const cell = grid.shadowRoot.querySelector('[data-fill-handle]');
  const [x, y] = pointIn(cell, cell.matches(':dir(rtl)') ? 0 : 1, 1);
  return [x + (cell.matches(':dir(rtl)') ? 4 : -4), y - 4];
}

async function select(grid, index, key, ...keys) {
  cellAt(grid, index, key).focus();
  await grid.whenSettled();
  await pressIn(grid, ...keys);
}

async function fillTo(grid, index, key, midway = undefined) {
  await drag(handleOf(grid), cellAt(grid, index, key), midway);
  await grid.whenSettled();
}

const agesOf = (grid) => columnTexts(grid, 'age').slice(0, 5).join(' ');
const withAges = (...ages) => ages.map((age, id) => ({ id, name: 'Ann', age }));

describe('the fill handle', () => {
  it('continues a range by a drag, as one step to undo @all-browsers', async () => {
    const grid = await editableGrid({ fillHandle: true, items: withAges(10, 20, 1, 1, 1) });
    await select(grid, 0, 'age', 'Shift+ArrowDown');
    await fillTo(grid, 4, 'age', () => press('Escape'));
    expect(agesOf(grid)).to.equal('10 20 1 1 1');
    await fillTo(grid, 3, 'age');
    expect(agesOf(grid)).to.equal('10 20 30 40 1');
    await pressIn(grid, 'Control+z');
    expect(agesOf(grid)).to.equal('10 20 1 1 1');
  });

  it('goes upwards by keys, and leaves what the rules refuse', async () => {
    const grid = await editableGrid({ fillHandle: true, items: withAges(1, 1, 10, 20, 1) });
    await select(grid, 2, 'age', 'Shift+ArrowDown', 'Control+Shift+D', 'PageUp', 'Enter');
    expect(agesOf(grid)).to.equal('1 0 10 20 1');
    expect(wordsOf(grid, 'edit-report')).to.contain('1 cell was left unchanged');
  });

  it('goes sideways, also from right to left', async () => {
    const items = [{ id: 1, a: 1.5, b: 3, c: 0, d: 0 }];
    const grid = await gridWith({ items, editable: true, fillHandle: true }, '', { dir: 'rtl' });
    await select(grid, 0, 'a', 'Shift+ArrowLeft');
    await fillTo(grid, 0, 'd');
    expect(rowTexts(grid, 0)).to.deep.equal(['1', '1.5', '3', '4.5', '6']);
  });

  it('saves through a source, also rows that were never on screen', async () => {
    const source = repository(250);
    const grid = await editableGrid({ fillHandle: true, items: undefined, source, columns: ['name'] });
    await select(grid, 0, 'name', 'Shift+ArrowDown', 'Control+Shift+D', 'Control+End', 'Enter');
    const { items } = await source.fetch({ offset: 0, limit: 250 });
    expect(items.map(({ name }) => name)).to.deep.equal(items.map((_, at) => `Person ${(at % 2) + 1}`));
  });

  it('is absent where nothing can be edited', async () => {
    const grid = await editableGrid({ fillHandle: true, editable: false });
    await select(grid, 0, 'age', 'Shift+ArrowDown');
    expect(grid.shadowRoot.querySelector('[data-fill-handle]')).to.equal(null);
  });
});
