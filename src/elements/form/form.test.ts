import { expect, fixture } from '@open-wc/testing';
import { z } from 'zod';
import { captureConsole } from '../../../test/support/cleanup.js';
import {
  focusedField,
  formOf,
  labels,
  person,
  retype,
  sample,
  shownError,
  summaryOf,
} from '../../../test/support/forms.js';
import { click, press, recordEvents, type, until } from '../../../test/support/input.js';
import { CrosshatchError } from '../../base/errors.js';
import { addMessages } from '../../i18n/registry.js';
import { defineModel } from '../../model/index.js';

const box = (form, path) => form.fieldElement(path).getBoundingClientRect();
const button = (form, selector, index = 0) => form.shadowRoot.querySelectorAll(selector)[index];

describe('<x-form> with many fields', () => {
  const fields = Object.fromEntries(
    Array.from({ length: 45 }, (_, at) => [`f${at}`, { type: 'text', required: at === 44, readOnly: at === 0 }]),
  );
  const model = defineModel({ name: 'large', fields });
  const fieldsIn = (form) => [...form.shadowRoot.querySelectorAll('x-text-field')];
  const errors = captureConsole('error');

  /** Gives the form just after its first render. */
  async function started(properties = {}) {
    const form = Object.assign(document.createElement('x-form'), { model, ...properties });
    (await fixture('<div lang="en"></div>')).append(form);
    await new Promise((hostUpdated) => form.addController({ hostUpdated }));
    return form;
  }

  it('makes them in steps, in order, and with the newest value', async () => {
    const form = await started();
    expect(fieldsIn(form).length).to.be.below(45);
    await until(() => fieldsIn(form).length);
    form.value = { id: 1, f1: 'early', f44: 'late' };
    await form.updateComplete;
    expect(fieldsIn(form).map(({ name }) => name)).to.deep.equal(Object.keys(fields));
    expect(fieldsIn(form).flatMap(({ value }) => value ?? [])).to.deep.equal(['early', 'late']);
  });

  it('keeps about their room for them, and no more once they are there @all-browsers', async () => {
    const form = await started();
    const kept = form.offsetHeight;
    await form.updateComplete;
    expect(kept).to.be.closeTo(form.offsetHeight, 72);
    expect(form.getBoundingClientRect().bottom).to.be.closeTo(box(form, 'f44').bottom, 1);
  });

  it('makes them all at once when they are needed', async () => {
    const form = await started();
    await form.commit();
    expect(focusedField(form)).to.equal('f44');
  });

  it('makes no more than it needs to take the focus, and keeps that @all-browsers', async () => {
    const form = await started();
    form.focus();
    expect([focusedField(form), fieldsIn(form).length]).to.deep.equal(['f1', 2]);
    await form.updateComplete;
    await type('a');
    expect([focusedField(form), form.draft.f1]).to.deep.equal(['f1', 'a']);
  });

  it('puts new ones in their turn among those that it has', async () => {
    const form = await formOf({ model, value: null, fields: ['f44'] });
    form.fields = undefined;
    await form.updateComplete;
    expect(form.fieldElement('').name).to.equal('f0');
  });

  it('makes the rows of a long list in steps too', async () => {
    const value = Array.from({ length: 45 }, () => ({}));
    const form = await started({ type: 'list', fields: ['f1'], value });
    expect(fieldsIn(form).length).to.be.below(45);
    await form.updateComplete;
    expect(fieldsIn(form)).to.have.length(45);
  });

  it('says why a late one cannot be made', async () => {
    const form = await started({ fields: [...Object.keys(fields).slice(1), { path: 'f0', element: 'x-date-field' }] });
    await form.updateComplete;
    expect(summaryOf(form)).to.contain('"f0" has no converter');
    expect(errors).to.have.length(1);
  });

  it('draws no other field again while one is typed in', async () => {
    const form = await formOf({ model, value: null });
    const drawn = new Set();
    for (const field of fieldsIn(form)) field.addController({ hostUpdated: () => drawn.add(field.name) });
    await retype(form, 'f1', 'ab');
    await form.updateComplete;
    expect([...drawn]).to.deep.equal(['f1']);
  });
});

describe('<x-form> with a model', () => {
  it('makes a field for each type', async () => {
    const types = {
      text: 'text-field',
      password: 'text-field',
      integer: 'number-field',
      number: 'number-field',
      decimal: 'number-field',
      boolean: 'checkbox',
      date: 'date-field',
      datetime: 'datetime-field',
      file: 'upload-field',
    };
    const fields = Object.fromEntries(Object.keys(types).map((name) => [name, { type: name }]));
    const model = defineModel({
      name: 'all',
      fields: {
        ...fields,
        one: { type: 'enum', values: ['a'] },
        many: { type: 'enum', values: ['a'], multiple: true },
        long: { type: 'text', multiline: true },
      },
    });
    const form = await formOf({ model, value: undefined });
    for (const [path, tag] of Object.entries({ ...types, one: 'select', many: 'checkbox-group', long: 'text-area' })) {
      expect(form.fieldElement(path).localName).to.equal(`x-${tag}`);
    }
    expect(form.fieldElement('password').type).to.equal('password');
    expect(form.fieldElement('id')).to.equal(undefined);
    expect(form.dirty).to.equal(false);
  });

  it('is accessible, with errors too', async () => {
    const form = await formOf({
      buttons: true,
      errors: { name: { code: 'unique' }, 'addresses.0.city': { code: 'required' }, '': { code: 'Closed today.' } },
    });
    await expect(form).to.be.accessible();
  });

  it('follows options for order, labels, sections, elements and hooks', async () => {
    const made = [];
    const fields = () => [
      'age',
      {
        section: 'More',
        fields: [
          { path: 'name', label: 'Full name', element: 'x-text-area', onCreate: (element) => made.push(element) },
          'home.city',
        ],
      },
    ];
    const form = await formOf({ fields: fields() });
    form.fields = fields();
    expect(labels(form)).to.deep.equal(['Age', 'Full name', 'City']);
    expect(made.map((element) => element.localName)).to.deep.equal(['x-text-area']);
    expect(form.shadowRoot.querySelector('legend').textContent).to.equal('More');
    form.setAttribute('fields', 'salary, name');
    expect(labels(form)).to.deep.equal(['Salary', 'Name']);
  });

  it('uses fewer columns when it is narrow, and spans no more than there are @all-browsers', async () => {
    const form = await formOf({ columns: 3, fields: [{ path: 'name', span: 2 }, 'age', 'salary'] });
    form.style.width = '700px';
    expect(box(form, 'age').top).to.equal(box(form, 'name').top);
    expect(box(form, 'name').width).to.be.above(2 * box(form, 'age').width);
    form.style.width = '300px';
    expect(['name', 'age', 'salary'].map((path) => box(form, path).width)).to.deep.equal([300, 300, 300]);
  });

  it('names a field that the model lacks', async () => {
    const { error } = console;
    console.error = () => {};
    const form = await formOf({ fields: ['nmae'] }).finally(() => {
      console.error = error;
    });
    expect(summaryOf(form)).to.contain('no field "nmae"');
    expect((await form.commit().catch((thrown) => thrown)).code).to.equal('invalid');
  });

  it('takes a file, and keeps a stored one that is left alone @all-browsers', async () => {
    const model = defineModel({ name: 'letter', fields: { scan: { type: 'file', accept: '.txt' } } });
    const scan = { name: 'old.txt', type: 'text/plain', size: 1, url: '/old.txt' };
    const form = await formOf({ model, value: { id: 1, scan } });
    const input = await until(() => form.fieldElement('scan').shadowRoot?.querySelector('input[type=file]'));
    expect([form.fieldElement('scan').value, (await form.commit()).scan]).to.deep.equal([scan, scan]);
    const chosen = new DataTransfer();
    chosen.items.add(new File(['new'], 'new.txt'));
    input.files = chosen.files;
    input.dispatchEvent(new Event('change'));
    await until(() => form.dirty);
    expect(await (await form.commit()).scan.text()).to.equal('new');
  });

  it('can be read-only', async () => {
    const form = await formOf({ readOnly: true, buttons: true });
    await retype(form, 'name', 'x');
    expect(form.dirty).to.equal(false);
    expect([...form.shadowRoot.querySelectorAll('button')].filter((button) => button.checkVisibility())).to.deep.equal(
      [],
    );
  });

  it('starts a new record from the defaults, and locks the key and spares the password of a stored one', async () => {
    const model = defineModel({
      name: 'user',
      key: 'login',
      fields: {
        login: { type: 'text' },
        password: { type: 'password', required: true },
        level: { type: 'integer', default: 3 },
        owner: { type: 'text', readOnly: true },
      },
    });
    const form = await formOf({ model, value: null });
    expect(form.changes).to.deep.equal({ login: null, password: null, level: 3 });
    expect(await form.validate()).to.have.keys('login', 'password');
    form.value = { login: 'ada', level: 1 };
    expect(form.fieldElement('login').readOnly).to.equal(true);
    expect(await form.validate()).to.deep.equal({});
    form.creating = true;
    expect(form.fieldElement('login').readOnly).to.equal(false);
  });

  it("shows a reference's title, from the related source", async () => {
    const model = defineModel({
      name: 'worker',
      title: 'name',
      fields: { name: { type: 'text' }, bossId: { type: 'reference', to: 'self' } },
    });
    const source = { model, fetch: async () => ({ items: [{ id: 7, name: 'Grace' }] }), related: () => source };
    const form = await formOf({ model: undefined, source, value: { id: 1, bossId: 7 } });
    await until(() => form.fieldElement('bossId').text === 'Grace');
    expect((await form.commit()).bossId).to.equal(7);
  });
});

describe('<x-form> buffering', () => {
  it('commits a new value on Enter, and leaves the original alone @all-browsers', async () => {
    const form = await formOf();
    const commits = recordEvents(form, 'x-commit');
    await retype(form, 'home.city', 'Turku');
    expect(form.dirty).to.equal(true);
    expect(form.value).to.equal(sample);
    await press('Enter');
    await until(() => commits.length);
    const value = { ...sample, home: { city: 'Turku' } };
    expect(commits).to.deep.equal([{ value, changes: { home: value.home }, fromUser: true }]);
    expect([form.value, form.dirty]).to.deep.equal([value, false]);
  });

  it('is clean again when an edit is undone', async () => {
    const form = await formOf({ value: { id: 1, name: 'Ada' } });
    await retype(form, 'home.city', 'a');
    await press('Backspace');
    form.fieldElement('active').focus();
    await press('Space');
    expect(form.changes).to.deep.equal({ active: true });
    await press('Space');
    expect(form.dirty).to.equal(false);
    expect(await form.validate()).to.deep.equal({});
  });

  it('shows an error when its field is left, and the rest on commit @all-browsers', async () => {
    const form = await formOf({ value: { ...sample, age: 200 } });
    await retype(form, 'name', 'Al');
    expect(form.errors).to.deep.equal({});
    await press('Tab');
    await until(() => shownError(form, 'name') === 'Enter at least 3 characters.');
    expect(shownError(form, 'age')).to.equal('');
    expect(await form.commit()).to.equal(undefined);
    expect(shownError(form, 'age')).to.equal('Enter 150 or less.');
    expect(focusedField(form)).to.equal('name');
    expect(form.fieldElement('name').value).to.equal('Al');
  });

  it('does not take unreadable text for an empty field, and discards it', async () => {
    const form = await formOf({ value: { id: 1, name: 'Ada' } });
    await retype(form, 'age', '--5');
    expect(form.dirty).to.equal(true);
    expect(await form.commit()).to.equal(undefined);
    expect(shownError(form, 'age')).to.not.equal('');
    expect(form.fieldElement('age').text).to.equal('--5');
    form.discard();
    expect([form.fieldElement('age').text, shownError(form, 'age'), form.dirty]).to.deep.equal(['', '', false]);
  });

  it('follows the locale with its labels and errors, and keeps what was typed @all-browsers', async () => {
    const remove = addMessages('sv', { 'person.name': 'Namn', 'error.minLength': 'Minst {min} tecken' });
    const form = await formOf({ fields: ['name', 'salary', 'age'] });
    await retype(form, 'name', 'Al');
    await retype(form, 'salary', '1,234.5');
    await retype(form, 'age', 'x');
    await form.validate();
    form.lang = 'sv';
    await until(() => shownError(form, 'name') === 'Minst 3 tecken');
    expect(labels(form)[0]).to.equal('Namn');
    expect([Number(form.draft.salary), form.fieldElement('name').value, form.fieldElement('age').text]).to.deep.equal([
      1234.5,
      'Al',
      'x',
    ]);
    remove();
  });

  it("keeps a server's error until its own field changes, and lists those without a field", async () => {
    const form = await formOf({ fields: ['name', 'age'] });
    form.errors = { name: { code: 'unique' }, salary: { code: 'min', params: { min: 0 } } };
    await retype(form, 'age', '40');
    await form.validate();
    expect(shownError(form, 'name')).to.equal('This value is already in use.');
    expect(summaryOf(form)).to.equal('Salary: Enter 0 or more.');
    await retype(form, 'name', 'B');
    expect(shownError(form, 'name')).to.equal('');
  });

  it('does not blame a field that only kept the focus while the record changed', async () => {
    const form = await formOf();
    form.focus();
    form.value = null;
    await form.updateComplete;
    await press('Tab');
    await type('200');
    await press('Tab');
    await until(() => form.errors.age);
    expect(form.errors).to.have.keys('age');
  });

  it('adds rules of its own, and commits nothing that an asynchronous one has not seen', async () => {
    const seen = [];
    const gate = Promise.withResolvers();
    const slow = async ({ name }) => {
      seen.push(name);
      await gate.promise;
      return { name: name === 'Root' ? 'unique' : null };
    };
    const form = await formOf({ rules: [slow, z.object({ age: z.number().max(30, 'Too old') })] });
    const result = form.commit();
    await until(() => seen.length);
    form.setValue('name', 'Root');
    gate.resolve();
    expect(await result).to.equal(undefined);
    expect([shownError(form, 'name'), shownError(form, 'age')]).to.deep.equal([
      'This value is already in use.',
      'Too old',
    ]);
  });

  it('shows why a rule could not answer', async () => {
    const form = await formOf({ rules: () => Promise.reject(new Error('The checker is down')) });
    expect(await form.commit()).to.equal(undefined);
    expect(summaryOf(form)).to.equal('The checker is down');
  });
});

describe('<x-form> saving', () => {
  it('stays dirty through refusals, and sends every change again', async () => {
    const failures = [
      new CrosshatchError('invalid', 'No', { fields: { age: { code: 'unique' } } }),
      new Error('Offline.'),
    ];
    const save = (value, changes) => (failures.length ? Promise.reject(failures.shift()) : { ...value, changes });
    const form = await formOf({ save, buttons: true });
    form.setValue('name', 'Grace');
    await click(button(form, '.primary'));
    await until(() => focusedField(form) === 'age');
    form.setValue('age', 40);
    await form.commit();
    expect([summaryOf(form), form.dirty]).to.deep.equal(['Could not save. Offline.', true]);
    expect((await form.commit()).changes).to.deep.equal({ name: 'Grace', age: 40 });
    await form.updateComplete;
    expect([summaryOf(form), button(form, '.status').textContent]).to.deep.equal(['', 'Saved']);
  });

  it("puts the edits on top of someone else's", async () => {
    const current = { ...sample, age: 99 };
    const form = await formOf({ save: () => Promise.reject(new CrosshatchError('conflict', 'Stale', { current })) });
    form.setValue('name', 'Grace');
    await form.commit();
    expect([form.value, form.changes, form.fieldElement('age').value]).to.deep.equal([current, { name: 'Grace' }, 99]);
    expect(summaryOf(form)).to.contain('Someone else');
  });

  it('saves once for two commits, and keeps what is typed meanwhile', async () => {
    const saves = [];
    const form = await formOf({ save: () => new Promise((resolve) => saves.push(resolve)) });
    const results = [form.commit(), form.commit()];
    await until(() => saves.length);
    await retype(form, 'name', 'Grace');
    saves[0]({ ...sample, age: 37 });
    await Promise.all(results);
    expect([saves.length, form.value.age, form.changes]).to.deep.equal([1, 37, { name: 'Grace' }]);
  });

  it('does not let a slow save replace the next record', async () => {
    const saves = [];
    const form = await formOf({ save: () => new Promise((resolve) => saves.push(resolve)) });
    const result = form.commit();
    await until(() => saves.length);
    form.value = { id: 2, name: 'Next' };
    saves[0](sample);
    await result;
    expect(form.draft.name).to.equal('Next');
  });
});

describe('<x-form> lists', () => {
  it('adds and removes rows by keyboard, and keeps text and errors with their rows @all-browsers', async () => {
    const form = await formOf({ fields: ['addresses'] });
    button(form, '.add').focus();
    await press('Enter');
    expect(focusedField(form)).to.equal('addresses.1.city');
    await press('Tab');
    await type('x');
    await form.validate();
    button(form, '.remove').focus();
    await press('Enter');
    expect(focusedField(form)).to.equal('addresses.0.city');
    expect(form.errors).to.have.keys('addresses.0.city', 'addresses.0.floor');
    expect(form.fieldElement('addresses.0.floor').text).to.equal('x');
    await click(button(form, '.remove'));
    expect(form.shadowRoot.activeElement).to.equal(button(form, '.add'));
    expect(() => form.removeRow('addresses', 0)).to.throw('no row 0');
    expect((await form.commit()).addresses).to.equal(null);
  });

  it('edits several records as a table', async () => {
    const form = await formOf({ type: 'list', fields: ['name', 'age'], value: [sample] });
    await click(button(form, '.add'));
    await type('Al');
    expect(await form.validate()).to.have.keys('1.name');
    expect(form.shadowRoot.querySelector('tr:last-child .error:not([hidden])').textContent).to.contain('at least 3');
    await type('an');
    expect(await form.commit()).to.deep.equal([sample, { ...person.defaults(), name: 'Alan' }]);
  });
});
