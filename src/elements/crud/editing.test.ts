import { expect } from '@open-wc/testing';
import { deferred } from '../../../test/support/cleanup.js';
import {
  answer,
  clickRow,
  closed,
  crudWith,
  formButton,
  isOpen,
  members,
  opened,
  partOf,
  pressInForm,
  problemOf,
  settle,
} from '../../../test/support/crud.js';
import { buttonIn } from '../../../test/support/files.js';
import { retype, shownError } from '../../../test/support/forms.js';
import { columnTexts, scrollerOf, visibleIndexes } from '../../../test/support/grid.js';
import { click, press, recordEvents, type, until } from '../../../test/support/input.js';
import { CrosshatchError } from '../../base/errors.js';

describe('x-crud: saving', () => {
  it('adds a record by keyboard, and brings it into view where it sorts @all-browsers', async () => {
    const crud = await crudWith({ source: members(300), sort: [{ path: 'name', direction: 'desc' }] });
    const saves = recordEvents(crud, 'x-save');
    await click(partOf(crud, 'add-button'));
    await until(() => crud.form.matches(':focus-within'));
    await type('Ada');
    await press('Enter');
    await until(() => columnTexts(crud.grid, 'name').includes('Ada'));
    expect(isOpen(crud)).to.equal(false);
    expect(saves.map(({ operation, record }) => [operation, record.id])).to.deep.equal([['add', 301]]);
    expect(crud.selection).to.deep.equal({ keys: [301] });
    expect(partOf(crud, 'count').textContent).to.equal('301 rows');
  });

  it('sends only the changes, and leaves the row where it was', async () => {
    const crud = await crudWith({ source: members(300), sort: [{ path: 'name', direction: 'asc' }] });
    crud.grid.scrollToIndex(150);
    await settle(crud);
    const top = scrollerOf(crud.grid).scrollTop;
    await clickRow(crud, 152);
    await press('Enter');
    await opened(crud, 'Member 153');
    await retype(crud.form, 'name', 'Zed');
    await pressInForm(crud, 'Save');
    await closed(crud);
    await settle(crud);
    expect(crud.source.writes).to.deep.equal([['update', 153, { name: 'Zed' }, 1]]);
    expect(columnTexts(crud.grid, 'name')[visibleIndexes(crud.grid).indexOf(152)]).to.equal('Zed');
    expect(scrollerOf(crud.grid).scrollTop).to.equal(top);
    await until(() => crud.grid.matches(':focus-within'));
  });

  it('saves once on a double click, and goes on with the stored record @all-browsers', async () => {
    const crud = await crudWith({ layout: 'split-horizontal' });
    const held = deferred();
    crud.source.beforeWrite = () => held.promise;
    await crud.add({ name: 'Ada' });
    await pressInForm(crud, 'Save');
    await pressInForm(crud, 'Save');
    held.resolve();
    await until(() => partOf(crud, 'heading').textContent === 'Edit Ada');
    crud.form.setValue('age', 36);
    await crud.form.commit();
    await crud.form.commit();
    expect(crud.source.writes.map(([method]) => method)).to.deep.equal(['create', 'update']);
  });

  it('keeps a refused value, and its error until that field changes', async () => {
    const crud = await crudWith();
    crud.source.beforeWrite = () => {
      throw new CrosshatchError('invalid', 'Refused.', { fields: { name: { code: 'unique' } } });
    };
    await crud.add({ name: 'Ada' });
    await pressInForm(crud, 'Save');
    await until(() => shownError(crud.form, 'name'));
    await retype(crud.form, 'age', '3');
    expect(shownError(crud.form, 'name')).to.equal('This value is already in use.');
    expect(crud.form.draft).to.include({ name: 'Ada', age: 3 });
    expect(isOpen(crud)).to.equal(true);
    await retype(crud.form, 'name', 'B');
    expect(shownError(crud.form, 'name') || null).to.equal(null);
  });

  it('lets a listener hold, change and cancel a save', async () => {
    const crud = await crudWith();
    let verdict = false;
    crud.addEventListener('x-before-save', ({ detail }) => {
      detail.changes.age = 1;
      detail.waitUntil(Promise.resolve(verdict));
    });
    await crud.edit(1);
    crud.form.setValue('name', 'Ada');
    await crud.form.commit();
    expect([crud.source.writes, crud.dirty, partOf(crud, 'error')]).to.deep.equal([[], true, null]);
    verdict = true;
    await crud.form.commit();
    expect(await crud.source.get(1)).to.include({ name: 'Ada', age: 1 });
  });

  it('merges changes to different fields', async () => {
    const crud = await crudWith();
    await crud.edit(1);
    await crud.source.store.update(1, { age: 50 }, 1);
    crud.form.setValue('name', 'Ada');
    await crud.form.commit();
    expect(await crud.source.get(1)).to.include({ name: 'Ada', age: 50, version: 3 });
  });

  it('shows both values of each field that both changed', async () => {
    const crud = await crudWith();
    await crud.edit(1);
    await crud.source.store.update(1, { name: 'Theirs', age: 50, teamId: 2 }, 1);
    crud.form.setValue('name', '<b>Mine</b>');
    crud.form.setValue('teamId', null);
    await pressInForm(crud, 'Save');
    const conflict = await until(() => partOf(crud, 'conflict'));
    await until(() => conflict.textContent.includes('Blue'));
    const texts = [...conflict.querySelectorAll('legend, .value')].map((each) => each.textContent);
    expect(texts).to.deep.equal(['Name', '<b>Mine</b>', 'Theirs', 'Team', '(Empty)', 'Blue']);
    await click(conflict.querySelectorAll('input')[3]);
    await pressInForm(crud, 'Save');
    await closed(crud);
    expect(await crud.source.get(1)).to.include({ name: '<b>Mine</b>', age: 50, teamId: 2 });
  });

  it('keeps what was typed when the record is gone', async () => {
    const crud = await crudWith();
    await crud.edit(1);
    await crud.source.store.delete(1, 1);
    crud.form.setValue('name', 'Ada');
    await crud.form.commit();
    expect(await problemOf(crud)).to.contain('may have been deleted');
    expect(crud.form.draft.name).to.equal('Ada');
  });
});

describe('x-crud: leaving unsaved changes', () => {
  it('returns the highlight to the open record if the user declines', async () => {
    const crud = await crudWith({ layout: 'split-horizontal' });
    await clickRow(crud, 0);
    await opened(crud, 'Member 1');
    const changes = recordEvents(crud, 'x-selection-change');
    await retype(crud.form, 'name', 'Ada');
    await clickRow(crud, 1);
    await answer('Keep editing');
    await settle(crud);
    expect([crud.grid.selection, crud.form.draft.name, changes]).to.deep.equal([{ keys: [1] }, 'Ada', []]);
    await clickRow(crud, 2);
    await answer('Discard');
    await opened(crud, 'Member 3');
    expect(changes).to.deep.equal([{ selection: { keys: [3] }, fromUser: true }]);
  });

  for (const layout of ['dialog', 'stacked']) {
    it(`asks on Escape in the ${layout} layout @all-browsers`, async () => {
      const crud = await crudWith({ layout });
      await crud.edit(1);
      await type('x');
      await press('Escape');
      expect(await answer('Discard')).to.equal('Discard your changes?');
      await closed(crud);
      expect(crud.source.writes).to.deep.equal([]);
    });
  }

  it('keeps the open row in view above a stacked form @all-browsers', async () => {
    const crud = await crudWith({ source: members(50), layout: 'stacked' });
    await clickRow(crud, 9);
    await opened(crud, 'Member 10');
    await until(() => scrollerOf(crud.grid).scrollTop > 0 && visibleIndexes(crud.grid).includes(9));
  });

  it('gives the list all the room until a record is open, unless the empty panel has a caption', async () => {
    const crud = await crudWith({ layout: 'split-horizontal' });
    const fillsFrame = () => crud.grid.offsetWidth > crud.offsetWidth - 4;
    expect(fillsFrame()).to.equal(true);
    await clickRow(crud, 0);
    await opened(crud, 'Member 1');
    await until(() => !fillsFrame());
    await pressInForm(crud, 'Cancel');
    await until(fillsFrame);
    crud.captions = { nothingOpen: 'Pick a member.' };
    await until(() => !fillsFrame() && crud.shadowRoot.textContent.includes('Pick a member.'));
  });

  it('keeps the edits through a change of layout @all-browsers', async () => {
    const crud = await crudWith();
    await crud.edit(1);
    crud.form.setValue('name', 'Ada');
    crud.layout = 'split-vertical';
    await until(() => partOf(crud, 'editor'));
    await opened(crud, 'Ada');
    expect(crud.dirty).to.equal(true);
  });

  it('drops a slow answer for a record that is no longer wanted', async () => {
    const crud = await crudWith({ layout: 'split-horizontal' });
    const slow = deferred();
    crud.source.get = async (key) => {
      if (key === 1) await slow.promise;
      return crud.source.store.get(key);
    };
    const first = crud.edit(1);
    await crud.edit(2);
    slow.resolve();
    expect([await first, crud.form.value.id]).to.deep.equal([false, 2]);
  });
});

describe('x-crud: deleting', () => {
  it('asks first, by name', async () => {
    const crud = await crudWith();
    const deletes = recordEvents(crud, 'x-delete');
    expect(partOf(crud, 'delete-button').disabled).to.equal(true);
    await clickRow(crud, 1);
    await click(partOf(crud, 'delete-button'));
    expect(await answer('Cancel')).to.equal('Delete Member 2?');
    await click(partOf(crud, 'delete-button'));
    await answer('Delete');
    await until(() => crud.grid.rowCount === 3);
    expect(crud.source.writes).to.deep.equal([['delete', 2, 1]]);
    expect([deletes[0].keys, crud.selection]).to.deep.equal([[2], { keys: [] }]);
  });

  it('deletes a selection that is not all loaded, and goes on after a failure', async () => {
    const crud = await crudWith({ source: members(250), selectionMode: 'multi' });
    crud.source.beforeWrite = (_, key) => key === 249 && Promise.reject(new CrosshatchError('unavailable', 'Down.'));
    crud.grid.selection = { except: [1] };
    await settle(crud);
    await click(partOf(crud, 'delete-button'));
    expect(await answer('Delete')).to.equal('Delete 249 records?');
    expect(await problemOf(crud)).to.equal('Could not delete 2 records. Down.');
    expect(crud.selection).to.deep.equal({ keys: [249, 250] });
    crud.source.beforeWrite = () => {};
    await click(buttonIn(crud, 'Try again'));
    await until(() => crud.grid.rowCount === 1);
  });

  it('refuses more than its limit at once', async () => {
    const crud = await crudWith({ source: members(10_001), selectionMode: 'multi' });
    crud.grid.selectAll();
    await settle(crud);
    await click(partOf(crud, 'delete-button'));
    expect(await problemOf(crud)).to.equal('At most 10,000 records can be deleted at once.');
  });

  it('does not ask if told not to, but spares a record that is vetoed or was changed', async () => {
    const crud = await crudWith({ noConfirm: true });
    crud.addEventListener('x-before-delete', (event) => event.preventDefault(), { once: true });
    const asked = recordEvents(crud, 'x-before-delete');
    await clickRow(crud, 0);
    await click(partOf(crud, 'delete-button'));
    await until(() => asked.length);
    await settle(crud);
    expect(crud.source.writes).to.deep.equal([]);
    await crud.source.store.update(1, { age: 1 }, 1);
    await click(partOf(crud, 'delete-button'));
    expect(await problemOf(crud)).to.contain('Someone else changed it');
    await settle(crud);
    await click(partOf(crud, 'delete-button'));
    await until(() => crud.grid.rowCount === 3);
  });

  it('shows the fields that were chosen for a delete', async () => {
    const crud = await crudWith({ fields: { delete: [{ path: 'name', label: 'Leaving' }] } });
    await clickRow(crud, 0);
    await click(partOf(crud, 'delete-button'));
    await opened(crud, 'Member 1');
    expect(crud.form.fieldElement('name')).to.include({ label: 'Leaving', readOnly: true });
    await click(await formButton(crud, 'Delete'));
    await until(() => crud.grid.rowCount === 3);
    await closed(crud);
  });
});
