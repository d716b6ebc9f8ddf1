import { expect } from '@open-wc/testing';
import {
  answer,
  clickRow,
  crudWith,
  members,
  partOf,
  problemOf,
  settle,
  toolbarButtons,
} from '../../../../test/support/crud.js';
import { buttonIn, shownText } from '../../../../test/support/files.js';
import { retype } from '../../../../test/support/forms.js';
import { columnTexts } from '../../../../test/support/grid.js';
import { click, press, recordEvents, until } from '../../../../test/support/input.js';
import { workersOverRest } from '../../../../test/support/network.js';

const dialogOf = (crud) => crud.shadowRoot.querySelector('x-bulk-dialog');
const textOf = (element) => element.textContent.replace(/\s+/g, ' ').trim();
const inDialog = (crud, selector) => [...dialogOf(crud).shadowRoot.querySelectorAll(selector)];
const pressButton = async (crud, name) => click(await until(() => buttonIn(dialogOf(crud), name)));
const countsAre = (crud, text) => until(() => inDialog(crud, '.counts').map(textOf).join() === text);

async function selectAll(crud) {
  crud.grid.selectAll();
  await settle(crud);
}

async function openDialog(crud) {
  await selectAll(crud);
  await click(await until(() => partOf(crud, 'bulk-edit-button')));
  await until(() => dialogOf(crud)?.shadowRoot.querySelector('x-form'));
}

/** Each choice is made by typing its first letters. */
async function preview(crud, path, choices, text?) {
  for (const [at, letters] of choices.entries()) {
    inDialog(crud, 'x-select')[at].focus();
    await press(...letters);
  }
  await dialogOf(crud).updateComplete;
  const [form] = inDialog(crud, 'x-form');
  await form?.updateComplete;
  if (text) await retype(form, path, text);
  await pressButton(crud, 'Preview');
  await until(() => inDialog(crud, 'table').length);
  return inDialog(crud, 'tbody tr').map(textOf);
}

async function raiseByTenPercent(options = {}, meanwhile = async (network): Promise<unknown> => network) {
  const network = workersOverRest(options);
  const crud = await crudWith({ source: network.source, bulkEdit: true });
  await openDialog(crud);
  await meanwhile(network);
  const rows = await preview(crud, 'salary', ['s', 'ii'], '10');
  return { crud, network, rows };
}

describe('x-crud: bulk edit', () => {
  it('is offered only on request, and only for the fields that may be written', async () => {
    expect(toolbarButtons(await crudWith({ selectionMode: 'multi' }))).not.to.include('Bulk edit');
    const source = { ...members(), permissions: async () => ({ readOnly: ['age'] }) };
    const crud = await crudWith({ source, bulkEdit: true });
    await openDialog(crud);
    expect(inDialog(crud, 'x-select')[0].items.map(({ label }) => label)).to.deep.equal(['Name', 'Team']);
    expect(await preview(crud, 'teamId', ['t', 'm'])).to.have.length(4);
    expect(textOf(inDialog(crud, '.summary p')[0])).to.equal('Team · Make empty');
    await until(() => textOf(inDialog(crud, 'tbody tr')[1]) === 'Member 2 Blue (Empty)');
  });

  it('sets a reference that is chosen by its title', async () => {
    const crud = await crudWith({ bulkEdit: true, fields: ['teamId', { path: 'name', readOnly: true }] });
    await openDialog(crud);
    expect(inDialog(crud, 'x-select')[0].items).to.have.length(1);
    const [form] = inDialog(crud, 'x-form');
    await form.updateComplete;
    await retype(form, 'teamId', 'Bl');
    await until(() => shownText(form.fieldElement('teamId')).includes('Blue'));
    await press('ArrowDown', 'Enter');
    await pressButton(crud, 'Preview');
    await countsAre(crud, 'To change: 2 Unchanged: 2');
    await pressButton(crud, 'Change 2 records');
    await until(() => columnTexts(crud.grid, 'teamId').join() === 'Blue,Blue,Blue,Blue');
  });

  it('previews, and then raises in one request', async () => {
    const { crud, network, rows } = await raiseByTenPercent();
    const events = recordEvents(crud, 'x-bulk-edit');
    expect(rows[0]).to.equal('Worker 1 2,000 2,200');
    expect(network.writes).to.have.length(0);
    await pressButton(crud, 'Change 3 records');
    await until(() => columnTexts(crud.grid, 'salary').join() === '2,200,2,200,2,200');
    expect(network.writes).to.have.length(1);
    expect(events).to.have.length(1);
  });

  it('refuses what someone else changed, before the preview or after it, and keeps that selected', async () => {
    const { crud, network, rows } = await raiseByTenPercent({}, ({ store }) => store.update(2, { salary: 5 }, 1));
    expect(rows[0]).to.match(/^Worker 2 .* Someone else changed it/);
    await network.store.update(3, { salary: 7 }, 1);
    await pressButton(crud, 'Change 2 records');
    await countsAre(crud, 'Refused: 2 Changed: 1');
    await press('Escape');
    expect(await problemOf(crud)).to.equal('1 record was changed. Refused: 2');
    expect(await network.column('salary')).to.deep.equal([2200, 5, 7]);
    expect(crud.selection).to.deep.equal({ keys: [2, 3] });
  });

  it('shows in the preview which records the user may not change', async () => {
    const { crud, rows } = await raiseByTenPercent({ headers: { 'x-own-worker': '1' } });
    await countsAre(crud, 'Refused: 2 To change: 1');
    expect(rows[0]).to.contain('You do not have permission.');
  });

  for (const knowsKeys of [true, false]) {
    it(`raises once when an answer is lost, ${knowsKeys ? 'with' : 'without'} request keys`, async () => {
      const { crud, network } = await raiseByTenPercent({ knowsKeys });
      // The network goes down as the first write is stored.
      network.faults.shift = () => {
        network.isDown = true;
        network.faults = [];
        return 'lost';
      };
      await pressButton(crud, 'Change 3 records');
      await until(() => inDialog(crud, '.alert').map(textOf).join().includes('may have been changed'));
      network.isDown = false;
      await pressButton(crud, 'Try again');
      await until(() => !dialogOf(crud));
      expect(await network.column('salary')).to.deep.equal([2200, 2200, 2200]);
      expect(partOf(crud, 'error')).to.equal(null);
    });
  }
});

describe('x-crud: actions', () => {
  it('gives an action every selected record, is busy meanwhile, and shows its changes and its failure', async () => {
    const source = members(300);
    const { promise, reject } = Promise.withResolvers();
    const runs = [];
    async function run(records) {
      runs.push(records.length);
      await source.store.update(1, { name: 'Mailed' }, 1);
      await promise;
    }
    const crud = await crudWith({ source, selectionMode: 'multi', actions: [{ label: 'Mail', confirm: true, run }] });
    const button = partOf(crud, 'action-button');
    expect(button.disabled).to.equal(true);
    await selectAll(crud);
    button.focus();
    await press('Enter');
    await answer('Mail');
    await until(() => runs.length && button.ariaBusy === 'true');
    await click(button);
    reject(new Error('No stamps.'));
    expect(await problemOf(crud)).to.equal('“Mail” failed. No stamps.');
    await until(() => columnTexts(crud.grid, 'name')[0] === 'Mailed');
    expect(runs).to.deep.equal([300]);
  });

  it('follows `enabled`, also for records that were not loaded, and refuses too many', async () => {
    const runs = [];
    const enabled = ({ items }) => items.every(({ id }) => id !== 2 && id !== 900);
    const actions = [{ label: 'Go', enabled, run: (records) => runs.push(records) }];
    const crud = await crudWith({ source: members(10_001), selectionMode: 'multi', actions });
    await clickRow(crud, 1);
    await until(() => crud.selectedItems.length && partOf(crud, 'action-button').disabled);
    crud.grid.selection = { keys: [1, 900] };
    await click(partOf(await settle(crud), 'action-button'));
    expect(await problemOf(crud)).to.contain('does not apply to all');
    crud.actions = [{ ...actions[0], enabled: undefined }];
    await selectAll(crud);
    await click(partOf(crud, 'action-button'));
    await until(async () => (await problemOf(crud)) === 'Select at most 10,000 records.');
    expect(runs).to.have.length(0);
  });
});
