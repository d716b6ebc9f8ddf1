import { expect } from '@open-wc/testing';
import { editorsOf, messageOf, pressIn, typeOver } from '../../../../../test/support/grid-editing.js';
import { cellAt, columnTexts, gridWith } from '../../../../../test/support/grid.js';
import { type, until } from '../../../../../test/support/input.js';
import { order, ORDERS, orders, product, PRODUCTS } from '../../../../../test/support/orders.js';
import { arraySource } from '../../../../data/index.js';
import { defineModel } from '../../../../model/index.js';

const columns = ['country', 'zip', 'freight', 'total'];
const orderGrid = (properties) => gridWith({ model: order, columns, editable: true, ...properties });
const asText = { path: 'country', editor: 'x-text-field' };

describe('<x-grid> with fields that depend on others', () => {
  it('shows, sorts, filters and exports computed values, and follows an edit', async () => {
    const sort = [{ path: 'total', direction: 'desc' }];
    const grid = await orderGrid({ items: ORDERS, sort, filter: { path: 'goods', op: 'gt', value: 0 } });
    expect(columnTexts(grid, 'total')).to.eql(['20.30', '9.30']);
    await typeOver(grid, 1, 'freight', '5', 'Enter');
    expect(columnTexts(grid, 'total')).to.eql(['20.30', '5.30']);
    expect(grid.items[0]).not.to.have.property('total');
    expect(await (await grid.export('csv')).text()).to.contain('20.30');
  });

  it('opens no cell that is computed, hidden or locked', async () => {
    const grid = await orderGrid({ items: ORDERS });
    for (const key of ['zip', 'freight', 'total']) {
      await typeOver(grid, 1, key, '5');
      expect(editorsOf(grid).length).to.equal(0);
    }
  });

  it('empties what an edit makes unfit, with or without a column, and undoes it all', async () => {
    const source = orders();
    const grid = await orderGrid({ source, columns: [asText, 'zip'] });
    await typeOver(grid, 0, 'country', 'CA', 'Enter');
    expect(await source.get(1)).to.include({ country: 'CA', zip: null, regionId: null, carrier: 'Rail' });
    await grid.undo();
    expect(await source.get(1)).to.include({ country: 'US', zip: '73301', regionId: 1 });
  });

  it('asks for a field that an edit reveals, and opens it in a row', async () => {
    const grid = await orderGrid({ items: ORDERS, columns: [asText, 'zip'], editMode: 'row' });
    await typeOver(grid, 1, 'country', 'US', 'Enter');
    expect(messageOf(grid)).to.contain('required');
    await pressIn(grid, 'Tab');
    await type('10001');
    await pressIn(grid, 'Enter');
    expect(grid.items[1]).to.include({ country: 'US', zip: '10001' });
  });

  it('opens the cell that an edit of one cell makes required, and saves the two together', async () => {
    const grid = await orderGrid({ items: ORDERS, columns: [asText, 'freight', 'zip'] });
    await typeOver(grid, 1, 'country', 'US', 'Enter');
    await until(() => editorsOf(grid).length === 2);
    expect(grid.items[1].country).to.equal('CA');
    await type('10001');
    await pressIn(grid, 'Enter');
    expect(grid.items[1]).to.include({ country: 'US', zip: '10001' });
    expect(editorsOf(grid).length).to.equal(0);
  });

  it('copies from the chosen record', async () => {
    const related = { productId: arraySource(PRODUCTS, product) };
    const productId = { type: 'reference', to: () => product, copy: { price: 'listPrice' } };
    const model = defineModel({ name: 'sale', fields: { productId, price: { type: 'number' } } });
    const grid = await gridWith({
      source: arraySource([{}], model, { related }),
      columns: ['productId', 'price'],
      editable: true,
    });
    await typeOver(grid, 0, 'productId', 'Saw');
    await until(() => editorsOf(grid)[0].shadowRoot.querySelectorAll('[part~=option]').length === 1);
    await pressIn(grid, 'Tab');
    await until(() => cellAt(grid, 0, 'price') && grid.getItem(1).price === 19.9);
  });
});
