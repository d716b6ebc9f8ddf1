import { expect } from '@open-wc/testing';
import {
  answer,
  clickRow,
  closed,
  crudWith,
  formButton,
  opened,
  partOf,
  pressInForm,
} from '../../../test/support/crud.js';
import { click, type, until } from '../../../test/support/input.js';

describe('x-crud: one record after another', () => {
  it('has a save caption for each operation', async () => {
    const crud = await crudWith({ captions: { addSave: 'Enrol', save: 'Keep' } });
    await crud.add();
    await formButton(crud, 'Enrol');
    await crud.edit(1);
    await formButton(crud, 'Keep');
  });

  it('saves and adds another, but only when that button made the save', async () => {
    const crud = await crudWith({ addAnother: true, baseFilter: { path: 'teamId', op: 'eq', value: 2 } });
    await crud.add();
    await type('Ada');
    await pressInForm(crud, 'Save and add another');
    await until(() => crud.source.writes.length && !crud.form.draft.name);
    await pressInForm(crud, 'Save and add another');
    await until(() => crud.form.errors.name);
    await type('Alan');
    await pressInForm(crud, 'Save');
    await closed(crud);
    expect(crud.source.writes).to.deep.equal(['Ada', 'Alan'].map((name) => ['create', { name, age: null, teamId: 2 }]));
  });

  it('duplicates a record as it is stored now', async () => {
    const crud = await crudWith({ duplicable: true });
    await clickRow(crud, 1);
    await crud.source.store.update(2, { age: 33 }, 1);
    await click(partOf(crud, 'duplicate-button'));
    await opened(crud, 'Member 2');
    await pressInForm(crud, 'Save');
    await closed(crud);
    expect(crud.source.writes).to.deep.equal([['create', { name: 'Member 2', age: 33, teamId: 2 }]]);
    expect(await crud.duplicate(99)).to.equal(false);
  });
});

describe("x-crud: url-state and a router's link @all-browsers", () => {
  const start = location.href;
  afterEach(() => history.replaceState(null, '', start));

  async function followLink(crud, url) {
    const link = Object.assign(document.createElement('a'), { href: url, textContent: 'Members' });
    link.addEventListener('click', (event) => {
      event.preventDefault();
      history.pushState(null, '', url);
    });
    crud.before(link);
    await click(link);
  }

  it('clears the filter, and asks before it closes a form with edits', async () => {
    const crud = await crudWith({ urlState: '', layout: 'split-horizontal' });
    crud.filter = { path: 'teamId', op: 'eq', value: 2 };
    await until(() => location.search.includes('filter'));
    await followLink(crud, start);
    await until(() => !crud.filter && crud.grid.rowCount === 4);
    await crud.edit(1);
    await type('x');
    await followLink(crud, start);
    await answer('Keep editing');
    await until(() => location.search.includes('record=1'));
    expect(crud.dirty).to.equal(true);
  });
});
