import { expect } from '@open-wc/testing';
import { focusedField, formOf, retype, sample } from '../../../test/support/forms.js';
import { click, press, recordEvents, type, until } from '../../../test/support/input.js';
import { CrosshatchError } from '../../base/errors.js';
import { defineModel } from '../../model/index.js';

const sectionsAs = (display, more = {}) => [
  { section: 'Who', display, fields: ['name'] },
  { section: 'Age', display, fields: ['age'], ...more },
  { section: 'Where', display, fields: ['addresses'], ...more },
];
const all = (form, part) => [...form.shadowRoot.querySelectorAll(`[part~=${part}]`)];
const shown = (form) => all(form, 'field').flatMap((field) => (field.checkVisibility() ? field.name : []));
const marked = (form) => all(form, 'error-mark').map((mark) => mark.parentElement.textContent.replace(/\W|\d/g, ''));

describe('sections as tabs', () => {
  it('shows one at a time, by click and by arrow key', async () => {
    const form = await formOf({ fields: sectionsAs('tab') });
    expect(shown(form)).to.deep.equal(['name']);
    await click(all(form, 'tab')[1]);
    expect(shown(form)).to.deep.equal(['age']);
    await press('ArrowRight', 'ArrowRight', 'Tab');
    expect(focusedField(form)).to.equal('name');
  });

  it('marks those with errors, and a commit reveals the first', async () => {
    const form = await formOf({ fields: sectionsAs('tab'), value: { ...sample, age: 200, addresses: [{}] } });
    await form.validate();
    expect([shown(form), marked(form)]).to.deep.equal([['name'], ['Age', 'Where']]);
    await form.commit();
    expect(focusedField(form)).to.equal('age');
    await expect(form).to.be.accessible();
  });

  it("reveals a server's error, even in a list without rows", async () => {
    const save = () =>
      Promise.reject(new CrosshatchError('invalid', 'No', { fields: { addresses: { code: 'required' } } }));
    const form = await formOf({ fields: sectionsAs('tab'), value: { ...sample, addresses: null }, save });
    await form.commit();
    expect(all(form, 'add-button')[0].matches(':focus')).to.equal(true);
  });
});

describe('sections as steps', () => {
  it('leaves out a step whose fields are all hidden, and stays on its own when that comes back', async () => {
    const age = { type: 'integer', visible: ({ name }) => !!name };
    const model = defineModel({ name: 'guest', fields: { name: { type: 'text' }, age, addresses: { type: 'text' } } });
    const form = await formOf({ model, value: null, fields: sectionsAs('step') });
    await click(all(form, 'next-button')[0]);
    await until(() => focusedField(form) === 'addresses');
    form.setValue('name', 'Ada');
    await form.updateComplete;
    expect([all(form, 'step').length, shown(form)]).to.deep.equal([3, ['addresses']]);
    expect(focusedField(form)).to.equal('addresses');
  });

  it('checks only the step that is left, and commits from the last', async () => {
    const form = await formOf({ fields: sectionsAs('step'), value: { age: 200, addresses: [{ city: 'Pori' }] } });
    const commits = recordEvents(form, 'x-commit');
    await click(all(form, 'next-button')[0]);
    await until(() => focusedField(form) === 'name');
    expect(form.errors).to.have.keys('name');
    await type('Ada');
    await press('Enter');
    await until(() => focusedField(form) === 'age');
    await click(all(form, 'step')[2]);
    await until(() => form.errors.age);
    await retype(form, 'age', '20');
    await press('Enter');
    await until(() => focusedField(form) === 'addresses.0.city');
    expect(commits).to.have.length(0);
    await press('Enter');
    await until(() => commits.length);
    form.value = null;
    await form.updateComplete;
    expect(shown(form)).to.deep.equal(['name']);
  });
});

describe('sections as panels', () => {
  it('folds each by itself, and a commit unfolds those with errors', async () => {
    const form = await formOf({ fields: sectionsAs('panel', { folded: true }), value: { ...sample, age: 200 } });
    expect(shown(form)).to.deep.equal(['name']);
    await click(all(form, 'fold-button')[0]);
    await form.validate();
    expect([shown(form), marked(form)]).to.deep.equal([[], ['Age']]);
    await form.commit();
    expect([shown(form), focusedField(form)]).to.deep.equal([['age'], 'age']);
  });
});

describe('a step that starts with an empty list', () => {
  it('gives the focus to the button that adds a row', async () => {
    const fields = sectionsAs('step').toSpliced(1, 1);
    const form = await formOf({ fields, value: { ...sample, addresses: null } });
    await click(all(form, 'next-button')[0]);
    await until(() => form.shadowRoot.activeElement === all(form, 'add-button')[0]);
  });
});
