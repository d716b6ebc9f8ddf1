import { expect, html } from '@open-wc/testing';
import { deferred, captureConsole } from '../../../test/support/cleanup.js';
import { crudWith } from '../../../test/support/crud.js';
import { formOf, retype, shownError } from '../../../test/support/forms.js';
import { press, recordEvents, until } from '../../../test/support/input.js';
import { order, ORDERS, orders, product, PRODUCTS } from '../../../test/support/orders.js';
import { arraySource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';

const orderForm = (properties = {}, children?) =>
  formOf({ model: order, source: orders(), value: ORDERS[0], ...properties }, children);
const optionsOf = (element) => [...element.shadowRoot.querySelectorAll('[part~=option]')];

async function choose(form, path, title) {
  await retype(form, path, title);
  const element = form.fieldElement(path);
  await until(() => optionsOf(element).length === 1 && optionsOf(element)[0].textContent.includes(title));
  await press('Tab');
}

/** Products whose look-up of the saw by its key waits for `answer`. */
function slowProducts(answer) {
  const inner = arraySource(PRODUCTS, product);
  const isSaw = ({ filter }) => filter?.op === 'in' && filter.value.includes(2);
  return {
    ...inner,
    async fetch(query) {
      if (isSaw(query)) await answer;
      return inner.fetch(query);
    },
  };
}

describe('<x-form> with fields that depend on others', () => {
  captureConsole('error');

  it('shows totals live, reports the row, and sends no computed value', async () => {
    const form = await orderForm();
    const changes = recordEvents(form, 'x-field-change');
    await retype(form, 'lines.0.quantity', '7');
    expect(['lines.0.total', 'total'].map((path) => form.fieldElement(path).value)).to.eql(['0.70', '9.70']);
    const row = { productId: 1, quantity: 7, price: '0.10' };
    expect(changes).to.eql([
      { path: 'lines.0.quantity', value: 7, previousValue: 3, record: { ...row, total: '0.70' }, fromUser: true },
    ]);
    expect(form.changes).to.eql({ lines: [row] });
    form.removeRow('lines', 0);
    expect(form.draft.total).to.equal('9.00');
  });

  it('empties what a change hides or makes unfit, and narrows the choices', async () => {
    const form = await orderForm();
    form.setValue('country', 'FI');
    expect(await form.validate()).to.eql({});
    expect(form.changes).to.eql({ country: 'FI', regionId: null, zip: null, carrier: null });
    expect(!!form.fieldElement('zip')).to.equal(false);
    expect(form.fieldElement('carrier').items.map(({ value }) => value)).to.eql(['Post']);
    form.setValue('country', 'CA');
    const combo = form.fieldElement('regionId');
    combo.showPicker();
    await until(
      () =>
        optionsOf(combo)
          .map(({ textContent }) => textContent.trim())
          .join() === 'Yukon',
    );
  });

  it('leaves an old record as it is', async () => {
    const form = await orderForm({ value: ORDERS[2] });
    await until(() => form.fieldElement('regionId').text === 'Texas');
    expect([form.dirty, form.fieldElement('carrier').value]).to.eql([false, 'Rail']);
    await retype(form, 'freight', '2');
    expect([await form.validate(), Object.keys(form.changes)]).to.eql([{}, ['freight']]);
  });

  it('requires and locks by the record, and takes back an edit that is locked again', async () => {
    const form = await orderForm({ value: ORDERS[1] });
    const state = () => [form.fieldElement('tracking').required, form.fieldElement('lines.0.price').readOnly];
    expect(state()).to.eql([true, true]);
    form.setValue('shipped', false);
    expect(state()).to.eql([false, false]);
    await retype(form, 'freight', '1');
    form.setValue('shipped', true);
    expect([form.dirty, form.fieldElement('freight').value]).to.eql([false, '20.00']);
  });

  it('never puts the price of a removed row into another', async () => {
    const lines = ['1.00', '2.00'].map((price, at) => ({ productId: 1, quantity: at + 1, price }));
    const form = await orderForm({ value: { ...ORDERS[1], lines } });
    form.removeRow('lines', 0);
    form.setValue('lines.0.quantity', 1);
    form.addRow('lines');
    expect(form.draft.lines.map(({ price }) => price)).to.eql(['2.00', null]);
    form.setValue('shipped', false);
    form.setValue('lines.0.price', '7.00');
    form.setValue('shipped', true);
    expect(form.draft.lines.map(({ price }) => price)).to.eql(['2.00', null]);
  });

  it('gives back what a half-typed value has emptied', async () => {
    const fields = {
      count: { type: 'integer' },
      reason: { type: 'text', visible: ({ count }) => count > 9 },
      box: { type: 'text', choices: ({ count }) => (count > 9 ? ['Crate'] : ['Bag']) },
    };
    const value = { id: 1, count: 12, reason: 'Fair', box: 'Crate' };
    const form = await formOf({ model: defineModel({ name: 'lot', fields }), value });
    await retype(form, 'count', '15');
    expect(form.changes).to.eql({ count: 15 });
    await retype(form, 'count', '5');
    expect(form.changes).to.eql({ count: 5, reason: null, box: null });
  });

  it('counts the default of a hidden field only once that is shown, as a source does', async () => {
    const fields = {
      member: { type: 'boolean' },
      rebate: { type: 'integer', default: 10, visible: ({ member }) => member },
      due: { type: 'integer', compute: ({ rebate }) => 100 - rebate },
    };
    const model = defineModel({ name: 'bill', fields });
    const form = await formOf({ model, value: {} });
    expect([form.draft.due, (await arraySource([], model).create(form.changes)).due]).to.eql([100, 100]);
    form.setValue('member', true);
    expect(form.draft).to.include({ rebate: 10, due: 90 });
  });

  it('keeps through a conflict an edit whose field another edit has revealed', async () => {
    const text = { type: 'text' };
    const fields = { zip: { ...text, visible: ({ country }) => country === 'US' }, country: text, note: text };
    const source = arraySource([{ zip: null, country: 'CA' }], defineModel({ name: 'place', version: 'v', fields }));
    const crud = await crudWith({ source });
    await crud.edit(1);
    await source.update(1, { note: 'Theirs' }, 1);
    const mine = { country: 'US', zip: '10001', note: 'Mine' };
    for (const [name, value] of Object.entries(mine)) crud.form.setValue(name, value);
    await crud.form.commit();
    expect(crud.form.value.note).to.equal('Theirs');
    expect(crud.form.changes).to.eql(mine);
  });

  it('drops the error of a field that an edit hides', async () => {
    const form = await orderForm({ value: { id: 1, country: 'US' } });
    form.errors = { zip: { code: 'required' } };
    form.setValue('country', 'CA');
    expect(form.errors).to.eql({});
  });

  it('adds a missing record as one of the choices', async () => {
    const source = orders();
    const fields = ['country', { path: 'regionId', properties: { creatable: true } }];
    const form = await orderForm({ source, fields });
    await retype(form, 'regionId', 'Ohio');
    await until(() => optionsOf(form.fieldElement('regionId'))[0]?.textContent.includes('Ohio'));
    await press('ArrowDown', 'Enter');
    await until(() => form.draft.regionId === 3);
    expect(await source.update(1, form.changes)).to.include({ regionId: 3 });
  });

  it('does not lock a field by what is being typed in it', async () => {
    const model = defineModel({ name: 'once', fields: { code: { type: 'text', readOnly: ({ code }) => code } } });
    const form = await formOf({ model, value: { id: 1 } });
    await retype(form, 'code', 'abc');
    expect((await form.commit()).code).to.equal('abc');
    expect(form.fieldElement('code').readOnly).to.equal(true);
  });

  it("copies on the user's choice only, and a commit waits for that", async () => {
    const answer = deferred();
    const form = await orderForm({ source: orders({}, slowProducts(answer.promise)) });
    form.addRow('lines');
    form.setValue('lines.1.productId', 1);
    await choose(form, 'lines.0.productId', 'Saw');
    const committed = form.commit();
    answer.resolve();
    expect((await committed).lines.map(({ price }) => price)).to.eql(['19.90', null]);
  });

  it('follows a row that moves, and never overwrites what was typed since', async () => {
    const answer = deferred();
    const value = { ...ORDERS[0], lines: [{}, {}, {}] };
    const form = await orderForm({ value, source: orders({}, slowProducts(answer.promise)) });
    for (const row of [1, 2]) await choose(form, `lines.${row}.productId`, 'Saw');
    await retype(form, 'lines.1.price', '5');
    form.removeRow('lines', 0);
    answer.resolve();
    await form.validate();
    expect(form.draft.lines.map(({ price }) => Number(price))).to.eql([5, 19.9]);
  });

  it('says when it could not copy, and does not keep the old price', async () => {
    const answer = deferred();
    const form = await orderForm({ source: orders({}, slowProducts(answer.promise)) });
    await choose(form, 'lines.0.productId', 'Saw');
    answer.reject(new Error('down'));
    await until(() => shownError(form, 'lines.0.productId').includes('could not be read'));
    expect(form.draft.lines[0].price).to.equal(null);
  });

  it('names a function that throws, and keeps what was typed', async () => {
    const size = { type: 'integer', compute: ({ text }) => JSON.parse(text).length };
    const model = defineModel({ name: 'data', fields: { text: { type: 'text' }, size } });
    const form = await formOf({ model, value: { id: 1, text: '[]' } });
    await retype(form, 'text', '[1');
    expect(shownError(form, 'size')).to.contain('"compute" of the field "size"');
    expect([await form.commit(), form.draft.text]).to.eql([undefined, '[1']);
    await retype(form, 'text', '[1]');
    expect(form.errors).to.eql({});
    expect((await form.commit()).size).to.equal(1);
  });

  it('does the same for hand-written fields', async () => {
    const form = await orderForm(
      {},
      html`<label>Zip <input name="zip" required /></label><input name="freight" /><input name="total" />
        <select name="carrier">
          <option value=""></option>
          <option>Post</option>
          <option>Rail</option>
        </select>`,
    );
    const find = (selector) => form.querySelector(selector);
    await retype(form, 'freight', '4');
    form.setValue('country', 'FI');
    expect(await form.validate()).to.eql({});
    expect([find('label').hidden, find('[name=total]').value, find('select').options[2].disabled]).to.eql([
      true,
      '4.30',
      true,
    ]);
    form.setValue('country', 'US');
    expect([Object.keys(await form.validate()), find('label').hidden, find('[name=zip]').hidden]).to.eql([
      ['zip'],
      false,
      false,
    ]);
  });

  it('updates only the elements that change, however many lines there are', async () => {
    const lines = Array.from({ length: 500 }, () => ORDERS[0].lines[0]).map((line) => ({ ...line }));
    const form = await orderForm({ value: { ...ORDERS[0], lines } });
    await retype(form, 'lines.0.quantity', '4');
    await until(() => form.fieldElement('lines.1.productId').text === 'Nail');
    const updated = new Set();
    for (const element of form.shadowRoot.querySelectorAll('[part~=field]'))
      element.addController({ hostUpdated: () => updated.add(element.name) });
    await press('0');
    await form.updateComplete;
    expect([...updated]).to.have.members(['lines.0.quantity', 'lines.0.total', 'total', 'goods']);
  });

  it('reports changes on a CRUD, whose `fields` function may give new properties', async () => {
    const fields = ({ freight }) => ['freight', { path: 'tracking', properties: { placeholder: `${freight}` } }];
    const crud = await crudWith({ source: orders(), fields });
    const changes = recordEvents(crud, 'x-field-change');
    await crud.edit(1);
    crud.form.setValue('freight', '4.00');
    await until(() => crud.form.fieldElement('tracking').placeholder === '4.00');
    expect(changes.map(({ path, fromUser }) => [path, fromUser])).to.eql([['freight', false]]);
  });
});
