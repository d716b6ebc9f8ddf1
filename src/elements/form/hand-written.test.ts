import { expect, html } from '@open-wc/testing';
import { focusedField, formOf, retype, sample, shownError, summaryOf } from '../../../test/support/forms.js';
import { click, press, recordEvents, until } from '../../../test/support/input.js';
import { defineModel } from '../../model/index.js';
import { createField } from './field-binding.js';
import { registerConverter, registerFieldType, registerFormType } from './index.js';

describe('<x-form> with hand-written children', () => {
  it('binds native controls of every kind @all-browsers', async () => {
    const form = await formOf(
      {},
      html` <input name="home.city" /><input name="age" type="number" /><input name="salary" /><input
          name="born"
          type="date"
        />
        <input name="active" type="checkbox" />
        <input name="job" type="radio" value="clerk" /><input name="job" type="radio" value="teamLead" />
        <input name="roles" type="checkbox" value="author" /><input name="roles" type="checkbox" value="editor" />
        <button name="go">Save</button><button type="reset">Undo</button>`,
    );
    const shown = () =>
      [...form.querySelectorAll('input')].map((input) =>
        /checkbox|radio/.test(input.type) ? input.checked : input.value,
      );
    const start = ['Oulu', '36', '1200.50', '1990-12-10', true, true, false, true, false];
    expect(shown()).to.deep.equal(start);
    expect(form.shadowRoot.querySelector('[part~=field]')).to.equal(null);

    await retype(form, 'home.city', 'Turku');
    await retype(form, 'age', '37');
    await retype(form, 'salary', '1,300.25');
    for (const selector of ['[name=active]', '[value=teamLead]', '[value=editor]'])
      await click(form.querySelector(selector));
    const commits = recordEvents(form, 'x-commit');
    await click(form.querySelector('button'));
    await until(() => commits.length);
    expect(commits[0].changes).to.deep.equal({
      home: { city: 'Turku' },
      age: 37,
      salary: '1300.25',
      active: false,
      job: 'teamLead',
      roles: ['author', 'editor'],
    });
    form.value = sample;
    await retype(form, 'age', '5');
    await click(form.querySelector('[type=reset]'));
    expect(shown()).to.deep.equal(start);
  });

  it('gives our fields what their markup leaves out', async () => {
    const form = await formOf(
      {},
      html`<x-text-field name="name" label="Nickname"></x-text-field><x-number-field name="salary"></x-number-field
        ><x-select name="job"></x-select>`,
    );
    expect(form.fieldElement('name')).to.include({ label: 'Nickname', required: true, value: 'Ada' });
    expect(form.fieldElement('salary')).to.include({ label: 'Salary', type: 'decimal', value: '1200.50' });
    expect(form.fieldElement('job').items.map(({ label }) => label)).to.deep.equal(['Clerk', 'Team lead']);
    form.readOnly = true;
    expect(form.fieldElement('name').readOnly).to.equal(true);
    form.readOnly = false;
    expect(form.fieldElement('name').readOnly).to.equal(false);
  });

  it("shows a native control's error in its holder, or else in the summary", async () => {
    const form = await formOf(
      { value: { id: 1, age: 200 } },
      html`<input name="age" /><input name="name" />
        <p data-error-for="name"></p>`,
    );
    await form.commit();
    expect(form.querySelector('p').textContent).to.equal('This field is required.');
    expect(summaryOf(form)).to.equal('Age: Enter 150 or less.');
    expect([focusedField(form), form.fieldElement('age').ariaInvalid]).to.deep.equal(['age', 'true']);
    await retype(form, 'age', '20');
    expect([summaryOf(form), form.fieldElement('age').validity.valid]).to.deep.equal(['', true]);
  });

  it('works without a model, by the constraints in the markup @all-browsers', async () => {
    const form = await formOf(
      { model: undefined, value: { kept: 1 } },
      html`<x-text-field name="a.b" required></x-text-field>`,
    );
    expect(await form.validate()).to.deep.equal({ 'a.b': { code: 'required' } });
    await retype(form, 'a.b', 'c');
    expect(await form.commit()).to.deep.equal({ kept: 1, a: { b: 'c' } });
  });

  it('follows children that come, go and are renamed', async () => {
    const form = await formOf({}, html`<div></div>`);
    const input = form.firstElementChild.appendChild(Object.assign(document.createElement('input'), { name: 'name' }));
    await until(() => input.value === 'Ada');
    input.name = 'addresses.0.city';
    await until(() => input.value === 'Pori');
    document.body.append(input);
    await until(() => input.ariaRequired === null);
    input.focus();
    await press('x');
    input.remove();
    expect(form.dirty).to.equal(false);
  });

  it('leaves a choice of references the items that it was given', async () => {
    const model = defineModel({ name: 'worker', fields: { bossId: { type: 'reference', to: 'self' } } });
    const source = { model, fetch: () => expect.fail('fetched'), related: () => source };
    const form = await formOf({ model, source, value: { id: 1, bossId: 7 } });
    form.append(
      Object.assign(document.createElement('x-combo-box'), { name: 'bossId', items: [{ value: 7, label: 'Grace' }] }),
    );
    await until(() => form.firstElementChild.text === 'Grace');
  });

  it('rewrites converted text for a new locale', async () => {
    const form = await formOf({}, html`<input name="salary" />`);
    form.lang = 'de';
    await until(() => form.fieldElement('salary').value === '1200,50');
    expect(form.dirty).to.equal(false);
  });

  it('generates a list where <x-form-field> stands', async () => {
    const form = await formOf(
      {},
      html`<x-text-field name="name"></x-text-field><x-form-field name="addresses"></x-form-field>`,
    );
    await click(form.lastElementChild.shadowRoot.querySelector('.add'));
    expect(await form.commit()).to.equal(undefined);
    expect(shownError(form, 'addresses.1.city')).to.equal('This field is required.');
    expect(form.fieldElement('addresses.1.city').matches(':focus-within')).to.equal(true);
  });
});

describe('the registries of <x-form>', () => {
  it('choose the element for a type: for a field, for a form, or for all', async () => {
    registerFieldType('text', 'x-text-area');
    try {
      expect((await formOf()).fieldElement('name').localName).to.equal('x-text-area');
      const form = await formOf({ fieldTypes: { text: () => document.createElement('input') } });
      expect(form.fieldElement('name')).to.include({ localName: 'input', value: 'Ada', ariaLabel: 'Name' });
      form.fields = [{ path: 'name', element: 'x-text-field' }];
      expect(form.fieldElement('name').localName).to.equal('x-text-field');
    } finally {
      registerFieldType('text', undefined);
    }
  });

  it('name both types where a converter is missing, and take one for all forms or for one', async () => {
    const { error } = console;
    console.error = () => {};
    const fields = [{ path: 'active', element: 'x-text-field' }];
    const broken = await formOf({ fields }).finally(() => {
      console.error = error;
    });
    expect((await broken.validate().catch((thrown) => thrown)).message).to.match(/"boolean".*"text"/);
    broken.remove();

    const saying = (yes) => ({
      modelType: 'boolean',
      valueType: 'text',
      toField: (value) => (value ? yes : 'no'),
      toModel: (text) => ({ [yes]: true, no: false })[text],
    });
    registerConverter(saying('yes'));
    expect((await formOf({ fields })).fieldElement('active').value).to.equal('yes');
    const form = await formOf({ fields, converters: [saying('aye')] });
    expect(form.fieldElement('active').value).to.equal('aye');
    await retype(form, 'active', 'maybe');
    expect(await form.validate()).to.have.keys('active');
    await retype(form, 'active', 'no');
    expect((await form.commit()).active).to.equal(false);
  });

  it('lay a form out by its type', async () => {
    registerFormType('folded', { render: (form) => html`<details>${form.field('name')}</details>` });
    const form = await formOf({ type: 'folded' });
    expect(form.fieldElement('name').parentElement.localName).to.equal('details');
    form.formTypes = { folded: { render: (context) => html`<aside>${context.field('name')}</aside>` } };
    expect(form.fieldElement('name'))
      .to.include({ value: 'Ada' })
      .and.nested.include({ 'parentElement.localName': 'aside' });
  });
});

describe('createField', () => {
  it('gives a field that is set up and converts, with no form', () => {
    const model = defineModel({ name: 'stay', fields: { at: { type: 'datetime' } } });
    const field = createField({
      model,
      path: 'at',
      locale: 'en',
      element: () => Object.assign(document.createElement('input'), { type: 'datetime-local' }),
    });
    expect(field.read()).to.equal(null);
    field.write('2026-07-01T09:30:00.000Z');
    expect(field.read()).to.equal('2026-07-01T09:30:00.000Z');
  });
});
