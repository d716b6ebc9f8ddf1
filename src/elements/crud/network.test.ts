import { expect } from '@open-wc/testing';
import { answer, closed, crudWith, partOf, pressInForm, problemOf, settle } from '../../../test/support/crud.js';
import { retype } from '../../../test/support/forms.js';
import { columnTexts } from '../../../test/support/grid.js';
import { click, recordEvents, until } from '../../../test/support/input.js';
import { asksOnReload, workersOverRest } from '../../../test/support/network.js';
import { confirmLeave } from '../dialog/index.js';

async function crudOver(options = {}, properties = {}) {
  const network = workersOverRest(options);
  const crud = await crudWith({ source: network.source, selectionMode: 'multi', ...properties });
  return { crud, network };
}

async function saveWith(crud, network, fault) {
  network.faults.push(fault);
  await pressInForm(crud, 'Save');
  return (await until(() => partOf(crud, 'error'))).textContent;
}

async function tryAgain(crud) {
  await pressInForm(crud, 'Try again');
  await closed(crud);
}

async function selectAll(crud) {
  crud.grid.selectAll();
  await settle(crud);
}

describe('x-crud: a save without an answer', () => {
  for (const name of ['Ada', 'Grace']) {
    it(`stores a new record once, when it is tried again as ${name}`, async () => {
      const { crud, network } = await crudOver({ count: 0 });
      await crud.add({ name: 'Ada' });
      expect(await saveWith(crud, network, 'lost')).to.contain('It is safe to try again.');
      await retype(crud.form, 'name', name);
      await tryAgain(crud);
      expect(await network.column('name')).to.deep.equal([name]);
    });
  }

  it('says that the record may have been stored where keys are unknown, and then lists it', async () => {
    const { crud, network } = await crudOver({ count: 0, knowsKeys: false });
    await crud.add({ name: 'Ada' });
    expect(await saveWith(crud, network, 'lost')).to.contain('may have been stored');
    await pressInForm(crud, 'Cancel');
    await until(() => columnTexts(crud.grid, 'name').includes('Ada'));
  });

  for (const knowsKeys of [true, false]) {
    it(`stores the old value again, ${knowsKeys ? 'with' : 'without'} request keys`, async () => {
      const { crud, network } = await crudOver({ count: 1, knowsKeys });
      await crud.edit(1);
      await retype(crud.form, 'salary', '9999');
      await saveWith(crud, network, 'lost');
      await retype(crud.form, 'salary', '2000');
      await tryAgain(crud);
      expect(await network.column('salary')).to.deep.equal([2000]);
    });
  }

  it('gives up waiting, and tries again with the same key', async () => {
    const { crud, network } = await crudOver({ count: 1 }, { saveTimeout: 1 });
    await crud.edit(1);
    await retype(crud.form, 'salary', '1');
    expect(await saveWith(crud, network, 'silent')).to.contain('There was no answer in time.');
    crud.saveTimeout = 0;
    await tryAgain(crud);
    expect([await network.column('salary'), new Set(network.writes).size]).to.deep.equal([[1], 1]);
  });

  it('guards the open record on a reload and for a router', async () => {
    const { crud } = await crudOver();
    await crud.edit(1);
    expect(asksOnReload()).to.equal(false);
    await retype(crud.form, 'name', 'Ada');
    expect(asksOnReload()).to.equal(true);
    const leaving = confirmLeave();
    await answer('Discard');
    expect([await leaving, crud.dirty]).to.deep.equal([true, false]);
  });
});

describe('x-crud: deleting while others write', () => {
  it('spares a row that was added after a select-all, and one that was changed', async () => {
    const { crud, network } = await crudOver();
    await selectAll(crud);
    await network.store.create({ name: 'Fourth' });
    await network.store.update(1, { name: 'Edited' }, 1);
    await click(partOf(crud, 'delete-button'));
    expect(await answer('Delete')).to.equal('Delete 3 records?');
    expect(await problemOf(crud)).to.contain('Someone else changed it');
    expect([await network.column('name'), crud.selection]).to.deep.equal([['Edited', 'Fourth'], { keys: [1] }]);
  });

  it('deletes nothing if the rows that are not loaded have grown in number', async () => {
    const { crud, network } = await crudOver({ count: 600 }, { noConfirm: true });
    await selectAll(crud);
    await network.store.create({ name: 'Late' });
    await click(partOf(crud, 'delete-button'));
    expect(await problemOf(crud)).to.contain('the list has changed');
    expect(network.writes).to.deep.equal([]);
  });

  it('reports the rows that may be read but not deleted', async () => {
    const { crud, network } = await crudOver({ headers: { 'x-own-worker': '2' } }, { noConfirm: true });
    const deletes = recordEvents(crud, 'x-delete');
    await selectAll(crud);
    await click(partOf(crud, 'delete-button'));
    expect(await problemOf(crud)).to.contain('Could not delete 2 records.');
    expect([deletes[0].keys, await network.column('id')]).to.deep.equal([[2], [1, 3]]);
  });

  it('deletes in a batch, and finds out by reading that a lost one was made', async () => {
    const { crud, network } = await crudOver({ count: 150 }, { noConfirm: true });
    const deletes = recordEvents(crud, 'x-delete');
    await selectAll(crud);
    network.faults.push('lost');
    await click(partOf(crud, 'delete-button'));
    await until(() => deletes.length);
    expect([deletes[0].keys.length, network.writes.length, partOf(crud, 'error')]).to.deep.equal([150, 1, null]);
  });
});
