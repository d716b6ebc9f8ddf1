import { expect } from '@open-wc/testing';
import { controlOf, fieldInForm, partOf, shownError } from '../../../test/support/form-suite.js';
import { formOf } from '../../../test/support/forms.js';
import { click, press, type, until } from '../../../test/support/input.js';
import { workersOverRest } from '../../../test/support/network.js';
import { arraySource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';
import './index.js';

const team = defineModel({
  name: 'team',
  title: 'name',
  fields: { name: { type: 'text', minLength: 3 }, city: { type: 'text' } },
});
const member = defineModel({ name: 'member', fields: { team: { type: 'reference', to: () => team } } });
const teams = [
  { id: 1, name: 'After Sales', city: 'Oulu' },
  { id: 2, name: 'Sales', city: 'Oulu' },
  { id: 3, name: 'Support', city: 'Oulu' },
  { id: 4, name: 'Support', city: 'Pori' },
];
const titlesOf = (field) =>
  [...field.shadowRoot.querySelectorAll('[role=option]')].map((option) => option.textContent.trim());

async function comboBox(properties) {
  const made = await fieldInForm('x-combo-box', properties);
  made.field.focus();
  return made;
}

async function memberForm(related, properties = {}) {
  const source = arraySource([], member, { related: { team: related } });
  const form = await formOf({ model: member, source, value: {}, fields: [{ path: 'team', properties }] });
  form.fieldElement('team').focus();
  return form;
}

describe('what a combo box takes', () => {
  it('is the highlighted option on Tab', async () => {
    const { field } = await comboBox({ items: teams });
    await press('ArrowDown', 'ArrowDown', 'Tab');
    expect(field.value).to.equal(2);
    Object.assign(field, { multiple: true }).focus();
    await type('aft');
    await press('Tab');
    expect(field.value).to.deep.equal([2, 1]);
  });

  it('is the title that was typed just before a submit, even from a later page', async () => {
    const earlier = Array.from({ length: 60 }, (_, at) => ({ id: 10 + at, name: `After Sales ${at}` }));
    const { field, form, events, data } = await comboBox({ source: arraySource([...teams, ...earlier], team) });
    form.lastElementChild.style.marginLeft = '400px';
    field.text = 'Sales';
    await click(form.lastElementChild);
    await until(() => events.includes('submit'));
    expect([data(), events.filter((type) => type === 'submit').length]).to.deep.equal([['2'], 1]);
  });

  it('is the title that was typed just before a commit', async () => {
    const form = await memberForm(arraySource(teams, team));
    form.fieldElement('team').text = 'sales';
    form.fieldElement('team').blur();
    expect(await form.commit()).to.include({ team: 2 });
  });

  it('tells the same titles apart by a second line, or else by their keys', async () => {
    const { field } = await comboBox({ source: arraySource(teams, team), detailPath: 'city' });
    await press('ArrowDown');
    await until(() => titlesOf(field).length);
    expect(titlesOf(field).slice(2)).to.deep.equal(['Support Oulu', 'Support Pori']);
    field.detailPath = '';
    await until(() => titlesOf(field).includes('Support (#4)'));
    await press('ArrowUp', 'Enter');
    expect(controlOf(field).value).to.equal('Support (#4)');
  });
});

describe('a combo box that creates', () => {
  it('adds a reference’s record once, and the form waits for it', async () => {
    const related = arraySource(teams, team);
    const { promise: held, resolve } = Promise.withResolvers();
    const create = (values) => held.then(() => related.create(values));
    const form = await memberForm({ ...related, create }, { creatable: true });
    const field = form.fieldElement('team');
    await type('Legal');
    await until(() => titlesOf(field).includes('Add “Legal”'));
    await press('Enter', 'Enter', 'ArrowDown', 'Enter');
    const committed = form.commit();
    resolve();
    expect(await committed).to.include({ team: 5 });
    expect([(await related.fetch({ offset: 0, limit: 9 })).total, field.text]).to.deep.equal([5, 'Legal']);
  });

  it('says why a record was refused, and keeps the text', async () => {
    const form = await memberForm(arraySource(teams, team), { creatable: true });
    const field = form.fieldElement('team');
    await type('HR');
    await click(await until(() => partOf(field, 'create-option')));
    await until(() => shownError(field) === '“HR” was not added. Name: Enter at least 3 characters.');
    expect([field.text, await form.commit()]).to.deep.equal(['HR', undefined]);
  });

  it('does not add twice after a lost answer, even where the server has no request keys', async () => {
    const network = workersOverRest({ knowsKeys: false });
    const { field } = await comboBox({ source: network.source, titlePath: 'name', creatable: true });
    network.faults.push('lost');
    await type('Zed');
    await click(await until(() => partOf(field, 'create-option')));
    await until(() => shownError(field).startsWith('It is not known'));
    await press('ArrowDown');
    await until(() => titlesOf(field).length);
    await press('Enter');
    await until(() => field.value !== null);
    expect((await network.column('name')).filter((name) => name === 'Zed')).to.have.length(1);
  });

  it('leaves it to the application’s function, which Tab does not call', async () => {
    const created = [];
    const createItem = (name) => ({ id: created.push(name) + 10, name });
    const { field } = await comboBox({ items: teams, multiple: true, createItem });
    await type('New');
    await press('Tab');
    field.focus();
    await type('Sale');
    await press('PageDown', 'Enter');
    await until(() => field.value);
    expect([created, field.value]).to.deep.equal([['Sale'], [11]]);
  });
});
