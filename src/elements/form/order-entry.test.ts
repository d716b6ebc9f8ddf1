import { expect } from '@open-wc/testing';
import { deferred } from '../../../test/support/cleanup.js';
import { crudWith } from '../../../test/support/crud.js';
import { focusedField, formOf, retype, shownError } from '../../../test/support/forms.js';
import { press, type, until } from '../../../test/support/input.js';
import { order, ORDERS, orders, product, PRODUCTS } from '../../../test/support/orders.js';
import { arraySource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';

/** An order whose products are read only once `gate()` has resolved. */
function orderForm(gate = () => {}) {
  const inner = arraySource(PRODUCTS, product);
  const fetch = (query) => Promise.resolve(gate()).then(() => inner.fetch(query));
  return formOf({ model: order, source: orders({}, { ...inner, fetch }), value: ORDERS[0], quickEntry: true });
}

describe('entering an order', () => {
  it('goes on from a combo box with the Enter that chooses', async () => {
    const form = await orderForm();
    await retype(form, 'lines.0.productId', 'Sa');
    await until(() => form.fieldElement('lines.0.productId').shadowRoot.querySelector('[part~=option]'));
    await press('Enter');
    expect([form.draft.lines[0].productId, focusedField(form)]).to.eql([2, 'lines.0.quantity']);
  });

  it('takes what is typed ahead of a slow source', async () => {
    const answer = deferred();
    const form = await orderForm(() => answer.promise);
    await retype(form, 'lines.0.productId', 'Sa');
    await press('Enter');
    await type('4');
    answer.resolve();
    expect((await form.commit()).lines[0]).to.include({ productId: 2, quantity: 4, price: '19.90' });
  });

  it('keeps a price that was typed before the product’s title was found', async () => {
    const answer = deferred();
    const form = await orderForm(() => answer.promise);
    await retype(form, 'lines.0.productId', 'Saw');
    await retype(form, 'lines.0.price', '11');
    answer.resolve();
    expect((await form.commit()).lines[0]).to.include({ productId: 2, total: '33.00' });
    await retype(form, 'lines.0.productId', 'Nail');
    await press('Tab');
    expect((await form.commit()).lines[0].price).to.equal('0.15');
  });

  it('says that the source failed rather than that the text is wrong, and asks again', async () => {
    let isDown = true;
    const form = await orderForm(() => isDown && Promise.reject(new Error('down')));
    await retype(form, 'lines.0.productId', 'Saw');
    await press('Tab');
    await until(() => shownError(form, 'lines.0.productId') === 'The options could not be loaded.');
    isDown = false;
    form.fieldElement('lines.0.productId').focus();
    await press('Tab');
    expect((await form.commit()).lines[0].productId).to.equal(2);
  });

  it('does not repeat the heading of a section for the list that starts it', async () => {
    const fields = [{ section: 'Lines', fields: ['lines', 'total'] }];
    const form = await formOf({ model: order, value: ORDERS[0], fields });
    expect([...form.shadowRoot.querySelectorAll('legend')].map((each) => each.textContent)).to.eql(['Lines']);
  });
});

describe('an order whose other lines someone has changed', () => {
  const line = defineModel({ name: 'line', fields: { count: { type: 'integer' } } });
  const model = defineModel({ name: 'order', version: 'version', fields: { lines: { type: 'list', of: line } } });
  const linesOf = (...counts) => counts.map((count, at) => ({ id: at + 1, count }));
  const stored = () => arraySource([{ id: 1, version: 1, lines: linesOf(1, 1) }], model);

  async function expectBothChanges(source, form, host = form) {
    await source.update(1, { lines: linesOf(1, 9) }, 1);
    form.setValue('lines.0.count', 5);
    expect(await form.commit()).to.equal(undefined);
    const conflict = await until(() => host.shadowRoot.querySelector('.conflict'));
    expect([...conflict.querySelectorAll('.value')].map((side) => side.textContent)).to.eql(['5\n9', '1\n9']);
    await form.commit();
    expect((await source.get(1)).lines).to.eql(linesOf(5, 9));
  }

  it('keeps both changes in a form', async () => {
    const source = stored();
    const save = ({ id, version }, changes) => source.update(id, changes, version);
    await expectBothChanges(source, await formOf({ model, source, save, value: await source.get(1) }));
  });

  it('keeps both changes in a CRUD', async () => {
    const source = stored();
    const crud = await crudWith({ source });
    await crud.edit(1);
    await expectBothChanges(source, crud.form, crud);
  });
});

describe('a CRUD’s dialog', () => {
  it('widens for the columns of a list, unless it is given a width', async () => {
    const crud = await crudWith({ source: orders(), fields: ['country'] });
    await crud.edit(1);
    const dialog = crud.shadowRoot.querySelector('x-dialog');
    const width = () => getComputedStyle(dialog).getPropertyValue('--x-dialog-width');
    expect(width()).to.equal('38rem');
    await crud.close();
    crud.fields = ['lines'];
    await crud.edit(1);
    expect(width()).to.equal('40rem');
    crud.style.setProperty('--x-dialog-width', '30rem');
    expect(width()).to.equal('30rem');
  });
});
