import { expect, fixture } from '@open-wc/testing';
import { html } from 'lit';
import { captureConsole, reasonOf } from '../../../test/support/cleanup.js';
import {
  answer,
  clickRow,
  crudWith,
  member,
  members,
  opened,
  partOf,
  pressInForm,
  problemOf,
  settle,
  toolbarButtons,
} from '../../../test/support/crud.js';
import { buttonIn, catchDownloads, fileOf } from '../../../test/support/files.js';
import { labels, retype } from '../../../test/support/forms.js';
import { columnTexts, headerTexts } from '../../../test/support/grid.js';
import { click, press, type, until } from '../../../test/support/input.js';
import { arraySource, functionSource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';

describe('x-crud: what it is given', () => {
  const errors = captureConsole('error');
  const downloads = catchDownloads();

  it('has buttons only for what is supplied and switched on', async () => {
    const crud = await crudWith({ importable: true });
    expect(toolbarButtons(crud)).to.deep.equal(['Add', 'Edit', 'Delete', 'Refresh', 'Import', 'Export']);
    crud.setAttribute('operations', 'read delete');
    expect(toolbarButtons(await settle(crud))).to.deep.equal(['View', 'Delete', 'Refresh', 'Export']);
    expect((await reasonOf(crud.add())).code).to.equal('unsupported');
    crud.removeAttribute('operations');
    crud.source = functionSource({ list: () => [], update() {} }, member);
    expect(toolbarButtons(await settle(crud))).to.deep.equal(['Edit', 'Refresh', 'Export']);
  });

  it('edits a plain array with no model and no keys, and leaves that array alone', async () => {
    const given = Object.freeze([Object.freeze({ name: 'Ada', age: 36, tags: ['a'] })]);
    const crud = await crudWith({ source: given, layout: 'split-horizontal' });
    await clickRow(crud, 0);
    await opened(crud, 'Ada');
    expect(labels(crud.form)).to.deep.equal(['Name', 'Age']);
    crud.form.setValue('age', 37);
    crud.source = [...given, { name: 'Bo' }];
    await settle(crud);
    await crud.form.commit();
    expect(crud.items).to.deep.equal([
      { id: 1, name: 'Ada', age: 37, tags: ['a'] },
      { id: 2, name: 'Bo' },
    ]);
  });

  it('shows a tree, and opens the parent of a new record', async () => {
    const fields = { name: { type: 'text' }, parentId: { type: 'reference', to: 'self' } } as const;
    const folder = defineModel({ name: 'folder', title: 'name', parent: 'parentId', fields });
    const crud = await crudWith({ source: arraySource([{ name: 'Root' }], folder) });
    await crud.add({ name: 'Leaf', parentId: 1 });
    await crud.form.commit();
    await until(() => columnTexts(crud.grid, 'name').join() === 'Root,Leaf');
  });

  it('has other fields for each operation, and follows the record as it is typed', async () => {
    const update = ({ age }) => (age > 60 ? ['name', 'age', 'teamId'] : ['name', 'age']);
    const crud = await crudWith({ fields: { read: [{ path: 'name', label: 'Who' }], update } });
    await clickRow(crud, 0);
    await press('Enter');
    await opened(crud, 'Member 1');
    expect([labels(crud.form), crud.form.readOnly]).to.deep.equal([['Who'], true]);
    await pressInForm(crud, 'Edit');
    await until(() => labels(crud.form).join() === 'Name,Age');
    await retype(crud.form, 'age', '615');
    await until(() => labels(crud.form).join() === 'Name,Age,Team');
    expect(crud.form.draft.age).to.equal(615);
  });

  it('has nested columns, and renderers that page CSS reaches', async () => {
    const columns = ['teamId.name', { path: 'name', renderer: ({ name }) => html`<b>${name}</b>` }];
    const crud = await crudWith({ source: members(2), columns });
    expect(columnTexts(crud.grid, 'teamId.name')).to.deep.equal(['Red', 'Blue']);
    const drawn = [...crud.querySelectorAll('b')].filter((each) => each.offsetWidth > 0);
    expect(drawn.map((each) => each.textContent)).to.have.members(['Member 1', 'Member 2']);
  });

  it('takes a grid, a form, a layout and captions of your own', async () => {
    const crud = await crudWith(
      {
        layout: ({ toolbar, grid, editor }) => html`${editor}${grid}${toolbar}`,
        captions: { add: 'Hire', updateHeading: 'About {title}', save: 'dialog.confirm' },
      },
      `<x-grid slot="grid"><x-column path="name" header="Who"></x-column></x-grid>
       <x-form slot="form"><input name="name" aria-label="Name"></x-form>`,
    );
    expect([headerTexts(crud.querySelector('x-grid')), toolbarButtons(crud)[0]]).to.deep.equal([['Who'], 'Hire']);
    await clickRow(crud, 1);
    await opened(crud, 'Member 2');
    expect(partOf(crud, 'heading').textContent).to.equal('About Member 2');
    await retype(crud.querySelector('x-form'), 'name', 'Ada');
    await pressInForm(crud, 'OK');
    await until(() => columnTexts(crud.grid, 'name')[1] === 'Ada');
  });

  it('searches, counts, and exports what matches', async () => {
    const crud = await crudWith({ source: members(30), baseFilter: { path: 'teamId', op: 'eq', value: 2 } });
    crud.setAttribute('label-key', 'crud.export');
    await click(partOf(crud, 'search'));
    await type('r 3');
    await until(() => partOf(crud, 'count').textContent === '1 row');
    await click(partOf(crud, 'export-button'));
    await press('ArrowDown', 'ArrowDown', 'Enter');
    const file = await until(() => downloads[0]);
    expect([file.name, (await file.text()).trim()]).to.deep.equal(['Export.csv', 'Name,Age,Team\r\nMember 30,20,Blue']);
  });

  it('finds the references of an import through a repository that is a class', async () => {
    const { store } = members(0);
    class Members {
      #store = store;
      model = member;
      fetch = store.fetch;
      create = store.create;
      related(field) {
        return this.#store.related(field);
      }
    }
    const crud = await crudWith({ source: new Members() });
    void crud.import(fileOf('members.csv', 'name,team\nAda,Blue'));
    const dialog = await until(() => document.querySelector('x-import-dialog'));
    try {
      await click(
        await until(() => buttonIn(dialog, 'Import 1 row')?.disabled === false && buttonIn(dialog, 'Import 1 row')),
      );
      expect(await until(() => store.get(1).catch(() => undefined))).to.include({ name: 'Ada', teamId: 2 });
    } finally {
      dialog.remove();
    }
  });

  it('shows the children of another’s selected record', async () => {
    const source = members();
    const box = await fixture(
      html`<div lang="en">
        <x-crud master="teams" layout="split-horizontal" quiet style="height: 320px" .source=${source}></x-crud>
        <x-crud id="teams" style="height: 200px" .source=${source.teams}></x-crud>
      </div>`,
    );
    const [children, teams] = await Promise.all([...box.children].map(settle));
    expect([children.grid.rowCount, partOf(children, 'add-button').disabled]).to.deep.equal([0, true]);
    await clickRow(teams, 1);
    expect(columnTexts((await settle(children)).grid, 'name')).to.deep.equal(['Member 2', 'Member 4']);
    await children.add();
    await type('Ada');
    await clickRow(teams, 0);
    await answer('Keep editing');
    expect([teams.grid.selection, labels(children.form)]).to.deep.equal([{ keys: [2] }, ['Name', 'Age']]);
    expect(await children.form.commit()).to.include({ name: 'Ada', teamId: 2 });
    await clickRow(teams, 0);
    expect(columnTexts((await settle(children)).grid, 'name')).to.deep.equal(['Member 1', 'Member 3']);
    expect(partOf(children, 'editor')).to.equal(null);
  });

  it('takes an array or a repository as its items, and prefers its source', async () => {
    const crud = await crudWith({ source: undefined, items: [{ id: 1, name: 'Ada' }] });
    await crud.create({ name: 'Bo' });
    await crud.form.commit();
    expect(crud.items.map(({ name }) => name)).to.deep.equal(['Ada', 'Bo']);
    for (const count of [1, 2]) {
      crud.items = members(count);
      expect([(await settle(crud)).grid.rowCount, crud.items]).to.deep.equal([count, undefined]);
    }
    crud.source = members(3);
    expect((await settle(crud)).grid.rowCount).to.equal(3);
  });

  it('takes create for add', async () => {
    const crud = await crudWith({
      fields: { create: ['age'] },
      captions: { create: 'Hire', createHeading: 'New hire' },
    });
    crud.setAttribute('operations', 'read create');
    crud.layout = 'stacked';
    expect(toolbarButtons(await settle(crud))).to.deep.equal(['Hire', 'View', 'Refresh', 'Export']);
    await click(partOf(crud, 'add-button'));
    await until(() => partOf(crud, 'heading')?.textContent === 'New hire');
    await until(() => labels(crud.form).join() === 'Age');
  });

  it('guesses its form anew for each source without a model, and says when one is empty', async () => {
    const sourceOf = (...items) => functionSource({ list: () => items, create: (values) => values });
    const crud = await crudWith({ source: sourceOf({ id: 1, name: 'Ada' }) });
    crud.source = sourceOf({ id: 1, city: 'Oulu' });
    await until(() => headerTexts(crud.grid).includes('City') && !partOf(crud, 'add-button').disabled);
    await crud.add();
    await until(() => labels(crud.form).join() === 'City');
    crud.source = sourceOf();
    await until(() => partOf(crud, 'count').textContent === '0 rows');
  });

  it('works on, with its form, whatever is assigned to names that they do not document', async () => {
    const crud = await crudWith({ layout: 'split-horizontal' });
    const names = 'data list records editor link activity deletion caption offers isModal state flush locale t';
    for (const name of names.split(' ')) for (const element of [crud, crud.form]) element[name] = [];
    await clickRow(crud, 1);
    await opened(crud, 'Member 2');
    await retype(crud.form, 'name', 'Ada');
    await pressInForm(crud, 'Save');
    await until(() => columnTexts(crud.grid, 'name')[1] === 'Ada');
  });

  it('names what is wrong with its properties, and recovers', async () => {
    const crud = await crudWith({ source: { list() {} } });
    expect(await problemOf(crud)).to.contain('functionSource()');
    Object.assign(crud, { source: members(), layout: 'sideways' });
    expect(await problemOf(await settle(crud))).to.contain('"sideways" is not a layout');
    crud.layout = 'dialog';
    expect([partOf(await settle(crud), 'error'), errors.length]).to.deep.equal([null, 2]);
    expect(await crud.edit(99)).to.equal(false);
    expect(await problemOf(crud)).to.contain('The record is not there');
  });
});
