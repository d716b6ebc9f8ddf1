import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { shift, shifts } from '../../../test/support/field-types.js';
import { formOf, retype, shownError } from '../../../test/support/forms.js';
import { click } from '../../../test/support/input.js';
import { defineFieldType, defineModel } from '../../model/index.js';
import { XCustomField } from '../fields/index.js';
import { registerFieldElement } from './index.js';

const shiftForm = (properties = {}, ...rest) => formOf({ model: shift, value: shifts()[0], ...properties }, ...rest);
const formWith = (type, a, properties = {}) =>
  formOf({ model: defineModel({ name: 'm', fields: { a: { type } } }), value: { id: 1, a }, ...properties });

describe("time, json and an application's types in a form", () => {
  it('shows and reads each in its own way', async () => {
    const form = await shiftForm();
    expect(form.fieldElement('lasts').text).to.equal('1h 30m');
    expect(form.fieldElement('extra').text).to.equal(JSON.stringify(shifts()[0].extra, null, 2));
    for (const [path, text] of Object.entries({ starts: '7 pm', lasts: '2h', phone: '1 2 3', extra: '[]' })) {
      await retype(form, path, text);
    }
    expect(await form.commit()).to.eql({ id: 1, starts: '19:00', lasts: 120, phone: '123', extra: [] });
  });

  it('saves a change of JSON that only adds something empty', async () => {
    let saved;
    const form = await shiftForm({
      value: { id: 1, extra: {} },
      save: (_, changes) => {
        saved = changes;
      },
    });
    await retype(form, 'extra', '{"a":null}');
    await form.commit();
    expect(saved).to.eql({ extra: { a: null } });
  });

  it('keeps text that cannot be read, and says why', async () => {
    const form = await shiftForm();
    await retype(form, 'extra', '{a}');
    await retype(form, 'lasts', 'boom');
    await retype(form, 'phone', 'none');
    expect(await form.commit()).to.equal(undefined);
    await form.updateComplete;
    expect(shownError(form, 'extra')).to.contain('Enter JSON, such as {"size": 2}.');
    expect(shownError(form, 'lasts')).to.contain('"duration" failed on "boom": It blew up.');
    expect(shownError(form, 'phone')).to.equal('This value is not valid.');
    expect(form.fieldElement('lasts').text).to.equal('boom');
  });

  it('binds native inputs @all-browsers', async () => {
    const form = await shiftForm({}, html`<input name="lasts" /><input name="starts" type="time" />`);
    expect([...form.querySelectorAll('input')].map(({ value }) => value)).to.eql(['1h 30m', '13:45']);
    await retype(form, 'lasts', '3h');
    expect(await form.commit()).to.include({ lasts: 180 });
  });

  it("edits a type without parse as its base, and shows the type's text when read-only", async () => {
    defineFieldType('percent', { base: 'number', format: (part) => `${part * 100}%` });
    const form = await formWith('percent', 0.5);
    expect(form.fieldElement('a').text).to.equal('0.5');
    form.readOnly = true;
    await form.updateComplete;
    expect(form.fieldElement('a').text).to.equal('50%');
  });

  it("uses the type's element, unless another is registered", async () => {
    customElements.define(
      'test-counter',
      class extends XCustomField {
        renderEditor() {
          return html`<button id="control" @click=${() => this.pick(this.value + 1)}>${this.value}</button>`;
        }
      },
    );
    defineFieldType('count', { base: 'integer', element: 'test-counter' });
    const form = await formWith('count', 1);
    expect(form.fieldElement('a').label).to.equal('A');
    await click(form.fieldElement('a').shadowRoot.getElementById('control'));
    expect(await form.commit()).to.include({ a: 2 });
    registerFieldElement('count', 'x-number-field');
    expect((await formWith('count', 1)).fieldElement('a').localName).to.equal('x-number-field');
  });
});
