import { expect } from '@open-wc/testing';
import { editorsOf, pressIn, typeOver } from '../../../test/support/grid-editing.js';
import { cellAt, columnTexts, gridWith, partsOf } from '../../../test/support/grid.js';
import { click, until } from '../../../test/support/input.js';
import { arraySource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';
import { planImport } from '../../transfer/import/index.js';

const line = defineModel({
  name: 'line',
  key: ['order', 'product'],
  fields: { order: { type: 'integer' }, product: { type: 'integer' }, name: { type: 'text' } },
});
const linesOf = (count) =>
  Array.from({ length: count }, (_, at) => ({ order: Math.floor(at / 3), product: at % 3, name: `Line ${at}` }));

describe('<x-grid> keys', () => {
  it('takes BigInt ids for keys', async () => {
    const big = 2n ** 53n;
    const items = [
      { id: big, name: 'a' },
      { id: big + 1n, name: 'b' },
    ];
    const grid = await gridWith({ items, columns: ['name'], selectionMode: 'single' });
    await click(cellAt(grid, 1, 'name'));
    grid.items = items.toReversed();
    await grid.whenSettled();
    expect(grid.selectedItems).to.eql([items[1]]);
    for (const key of ['9007199254740993', big + 1n]) expect(grid.getItem(key)).to.equal(items[1]);
  });

  it('finds a row by its composite key, in an array and in a source', async () => {
    const items = linesOf(900);
    for (const records of [{ items, model: line }, { source: arraySource(items, line) }]) {
      const grid = await gridWith(records);
      expect(await grid.scrollToKey('[250,1]')).to.equal(true);
      expect(grid.getItem('[250,1]').name).to.equal('Line 751');
      expect(columnTexts(grid, 'name')).to.include('Line 751');
    }
  });

  it('exports rows that an import finds again by their keys', async () => {
    const items = [1, '9007199254740993'].map((order) => ({ order, product: 2, name: 'a' }));
    const source = arraySource(items, line);
    const grid = await gridWith({ source });
    for (const format of ['csv', 'xlsx']) {
      for (const stamped of [true, false]) {
        const { rows } = await planImport(source, await grid.export(format, { stamped }), { mode: 'update' });
        expect(
          rows.map(({ status }) => status),
          `${format} ${stamped}`,
        ).to.eql(['unchanged', 'unchanged']);
      }
    }
  });

  it('edits no part of the key, and overwrites no change unseen without a version', async () => {
    const source = arraySource(linesOf(2), line);
    const grid = await gridWith({ source, editable: true });
    await typeOver(grid, 1, 'product', '7');
    expect(editorsOf(grid)).to.eql([]);

    await source.update('[0,1]', { name: 'Theirs' });
    await typeOver(grid, 1, 'name', 'Mine', 'Enter');
    await until(() => partsOf(grid, 'conflict')[0]?.textContent.includes('Theirs'));
    expect((await source.get('[0,1]')).name).to.equal('Theirs');
    await pressIn(grid, 'Enter');
    expect((await source.get('[0,1]')).name).to.equal('Mine');
  });

  it('clears no cell of a range that someone else has changed', async () => {
    const source = arraySource(linesOf(2), line);
    const grid = await gridWith({ source, editable: true, rangeSelection: true });
    await source.update('[0,1]', { name: 'Theirs' });
    await click(cellAt(grid, 0, 'name'));
    await pressIn(grid, 'Shift+ArrowDown', 'Delete');
    await until(() => columnTexts(grid, 'name').join() === ',Theirs');
    expect((await source.get('[0,1]')).name).to.equal('Theirs');
  });
});
