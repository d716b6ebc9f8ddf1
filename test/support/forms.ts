// A model and some shorthand for the tests of <x-form>.
import { fixture, html } from '@open-wc/testing';
import '../../src/elements/form/index.js';
import { defineModel } from '../../src/model/index.js';
import { press, type } from './input.js';

const address = defineModel({
  name: 'address',
  fields: { city: { type: 'text', required: true }, floor: { type: 'integer' } },
});

export const person = defineModel({
  name: 'person',
  fields: {
    name: { type: 'text', required: true, minLength: 3 },
    age: { type: 'integer', min: 0, max: 150 },
    salary: { type: 'decimal', scale: 2 },
    born: { type: 'date' },
    active: { type: 'boolean' },
    job: { type: 'enum', values: ['clerk', 'teamLead'] },
    roles: { type: 'enum', values: ['author', 'editor'], multiple: true },
    home: { type: 'object', of: address },
    addresses: { type: 'list', of: address },
  },
});

const frozen = (value) => JSON.parse(JSON.stringify(value), (_, member) => Object.freeze(member));

export const sample = frozen({
  id: 1,
  name: 'Ada',
  age: 36,
  salary: '1200.50',
  born: '1990-12-10',
  active: true,
  job: 'clerk',
  roles: ['author'],
  home: { city: 'Oulu' },
  addresses: [{ city: 'Pori' }],
});

export async function formOf(properties = {}, children = '') {
  const form = await fixture(html`<x-form lang="en">${children}</x-form>`);
  Object.assign(form, { model: person, value: sample, ...properties });
  await form.updateComplete;
  return form;
}

export async function retype(form, path, text) {
  form.fieldElement(path).focus();
  await press('Control+a');
  await type(text);
}

export const shownError = (form, path) => form.fieldElement(path).error;

export const summaryOf = (form) => form.shadowRoot.querySelector('.summary').textContent.trim();

export const focusedField = (form) => (form.shadowRoot.activeElement ?? document.activeElement).getAttribute('name');

export function labels(form) {
  form.fieldElement('');
  return [...form.shadowRoot.querySelectorAll('[part~=field]')].map((field) => field.label);
}
