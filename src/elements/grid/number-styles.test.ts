import { expect } from '@open-wc/testing';
import { cellAt, gridWith, partsOf, rowTexts } from '../../../test/support/grid.js';
import { click, press, type, until } from '../../../test/support/input.js';
import { arraySource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';

const model = defineModel({
  name: 'part',
  fields: {
    year: { type: 'integer', noGrouping: true },
    share: { type: 'number', percent: true },
    weight: { type: 'integer', unit: 'kilogram' },
  },
});

describe('a grid whose model styles its numbers', () => {
  it('shows, adds up, edits, filters and exports them alike', async () => {
    const items = [
      { id: 1, year: 1998, share: 0.07, weight: 1200 },
      { id: 2, year: 2004, share: 0.5, weight: 5 },
    ];
    const columns = [{ path: 'year' }, { path: 'share' }, { path: 'weight', aggregate: 'avg' }];
    const grid = await gridWith({ source: arraySource(items, model), columns, editable: true, filterRow: true });
    expect(rowTexts(grid, 0)).to.deep.equal(['1998', '7%', '1,200 kg']);
    await until(() => partsOf(grid, 'footer')[0].textContent.includes('602.5 kg'));

    await click(cellAt(grid, 0, 'share'));
    await press('F2', 'Control+a');
    await type('14.5');
    await press('Enter');
    await until(() => grid.getItem(1).share === 0.145);

    await click(grid.shadowRoot.querySelectorAll('x-range-filter')[1]);
    await press('Tab');
    await type('20');
    await press('Enter');
    await until(() => grid.rowCount === 1);
    expect(await (await grid.export('csv')).text()).to.equal('Year,Share,Weight\r\n1998,14.5%,1200\r\n');
  });
});
