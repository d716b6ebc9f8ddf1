// Sample records and shorthand for the tests of <x-crud>.
import { fixture, html } from '@open-wc/testing';
import { arraySource } from '../../src/data/index.js';
import '../../src/elements/crud/index.js';
import { defineModel } from '../../src/model/index.js';
import { buttonIn } from './files.js';
import { cellAt } from './grid.js';
import { click, until } from './input.js';

export const team = defineModel({ name: 'team', title: 'name', fields: { name: { type: 'text' } } });
export const member = defineModel({
  name: 'member',
  version: 'version',
  title: 'name',
  fields: {
    name: { type: 'text', required: true },
    age: { type: 'integer' },
    teamId: { type: 'reference', to: () => team },
  },
});

/** Members 1 to `count`, in two teams. It lists its `writes`, and `beforeWrite` may hold or refuse each. */
export function members(count = 4) {
  const teams = arraySource([{ name: 'Red' }, { name: 'Blue' }], team);
  const items = Array.from({ length: count }, (_, at) => ({ name: `Member ${at + 1}`, age: 20, teamId: 1 + (at % 2) }));
  const store = arraySource(items, member, { related: { teamId: teams } });
  const source = { ...store, store, teams, writes: [], beforeWrite: (...write): unknown => write };
  for (const method of ['create', 'update', 'delete']) {
    source[method] = async (...values) => {
      // The options, with their random request key, come last.
      source.writes.push([method, ...values.slice(0, { create: 1, update: 3, delete: 2 }[method])]);
      await source.beforeWrite(method, ...values);
      return store[method](...values);
    };
  }
  return source;
}

export async function settle(crud) {
  await crud.updateComplete;
  await crud.grid.whenSettled();
  await crud.updateComplete;
  return crud;
}

export async function crudWith(properties = {}, children = '') {
  const box = await fixture(html`<div lang="en" style="width: 760px"></div>`);
  box.innerHTML = `<x-crud quiet style="height: 480px">${children}</x-crud>`;
  return settle(Object.assign(box.firstElementChild, { source: members(), ...properties }));
}

export const partOf = (crud, name) => crud.shadowRoot.querySelector(`[part~="${name}"]`);
export const toolbarButtons = (crud) =>
  [...crud.shadowRoot.querySelectorAll('[part$="-button"]')].map((button) => button.textContent.trim());
export const clickRow = (crud, index, options?) => click(cellAt(crud.grid, index, 'name'), options);
export const isOpen = (crud) => !!crud.shadowRoot.querySelector('[part=editor], x-dialog[open]');
export const opened = (crud, name) => until(() => isOpen(crud) && crud.form.fieldElement('name')?.value === name);
export const closed = (crud) => until(() => !isOpen(crud));
export const problemOf = async (crud) => (await until(() => partOf(crud, 'error'))).querySelector('p').textContent;

export const formButton = (crud, name) =>
  until(() =>
    [...crud.shadowRoot.querySelectorAll('.buttons button')].find((each) => each.textContent.trim() === name),
  );
export const pressInForm = async (crud, name) => click(await formButton(crud, name));

/** Answers the question on screen, and gives its heading. */
export async function answer(name) {
  const question = await until(() => document.querySelector('x-confirm-dialog'));
  const dialog = await until(() => question.shadowRoot.querySelector('x-dialog'));
  await dialog.updateComplete;
  await click(buttonIn(question, name));
  await until(() => !question.isConnected);
  return dialog.heading;
}
