import { expect } from '@open-wc/testing';
import { controlOf, fieldInForm, partOf } from '../../../test/support/form-suite.js';
import { click, press, type, until } from '../../../test/support/input.js';
import { arraySource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';
import { planImport } from '../../transfer/import/index.js';
import './index.js';

const textsOf = (field, selector) =>
  [...field.shadowRoot.querySelectorAll(selector)].map((each) => each.textContent.trim());

describe('x-combo-box with thousands of values', () => {
  it('draws the last ones, shows more on request, and loses none', async () => {
    const source = arraySource(Array.from({ length: 3000 }, (_, id) => ({ id, name: `Track ${id}` })));
    const value = Array.from({ length: 3000 }, (_, id) => id);
    const { field } = await fieldInForm('x-combo-box', { source, multiple: true, value });
    const chips = () => textsOf(field, '[part=chip]');
    await until(() => chips().at(-1) === 'Track 2999');
    expect([chips().length, ...textsOf(field, '[part=more-button]')]).to.eql([50, '2,950 more']);
    await click(partOf(field, 'more-button'));
    await until(() => chips()[0] === 'Track 2750');
    field.focus();
    await press('Backspace');
    expect(field.value).to.eql(value.slice(0, -1));
  });
});

describe('A reference to a composite key with no title', () => {
  const fields = { company: { type: 'text' }, number: { type: 'integer' } };
  const order = defineModel({ name: 'order', key: ['company', 'number'], fields });
  const source = arraySource(
    [1, 2].map((number) => ({ company: 'A', number })),
    order,
  );

  it('is shown and found by its parts', async () => {
    const { field } = await fieldInForm('x-combo-box', { source, value: '["A",1]' });
    await until(() => controlOf(field).value === 'A, 1');
    field.focus();
    await press('Control+a');
    await type('A, 2');
    await until(() => textsOf(field, '[role=option]').join() === 'A, 2');
    await press('Enter');
    expect(field.value).to.equal('["A",2]');
  });

  it('is imported as it is shown, or as its key', async () => {
    const parcel = defineModel({ name: 'parcel', fields: { order: { type: 'reference', to: () => order } } });
    const parcels = { ...arraySource([], parcel), related: () => source };
    const { rows } = await planImport(parcels, 'Order\n"A, 2"\n"[""A"",1]"\n"A, 3"', { separator: ';' });
    expect(rows.map(({ values, errors }) => errors.order?.code ?? values.order)).to.eql([
      '["A",2]',
      '["A",1]',
      'reference',
    ]);
  });
});
