import { expect, fixture, html } from '@open-wc/testing';
import { customer, order } from '../../../test/support/clerk-models.js';
import {
  answer,
  closed,
  crudWith,
  formButton,
  isOpen,
  partOf,
  pressInForm,
  problemOf,
  settle,
  toolbarButtons,
} from '../../../test/support/crud.js';
import { formOf, retype } from '../../../test/support/forms.js';
import { editorsOf, typeOver } from '../../../test/support/grid-editing.js';
import { cellAt, columnTexts, gridWith, headerOf, headerTexts, partsOf, textOf } from '../../../test/support/grid.js';
import { click, drag, hover, press, recordEvents, type, until } from '../../../test/support/input.js';
import { restSource } from '../../data/index.js';
import { newRequestKey } from '../../data/sources/outcomes.js';
import { loginSession } from '../login/index.js';

const KEYS = ['subject', 'status', 'owner', 'price', 'gross', 'customerId', 'carrierId', 'agentId'];
const SHOWN = ['Subject', 'Status', 'Owner', 'Price', 'Gross', 'Customer', 'Carrier', 'Agent'];

let office;

/** The orders as `office.user` sees them. While `office.gate` is pending, no permissions are answered. */
function open(user, model = order) {
  const base = `/workers/0/clerks_${newRequestKey().replace(/\W/g, '')}`;
  const own = { user, refused: [], answered: [], gate: undefined, boss: undefined };
  office = own;
  own.boss = restSource(base, order, { headers: { 'x-user': 'boss' } });
  async function send(url, init) {
    if (url.includes('view=permissions')) await own.gate;
    const response = await fetch(url, init);
    const body = await response.clone().text();
    if (!response.ok || body.includes('"error"')) own.refused.push(`${decodeURIComponent(url)}: ${body}`);
    own.answered.push(url);
    return response;
  }
  return restSource(base, model, { fetch: send, headers: () => ({ 'x-user': own.user }) });
}

const clerksCrud = (properties = {}) => crudWith({ source: open('ada'), ...properties });
const formButtons = (crud) =>
  [...crud.shadowRoot.querySelectorAll('.buttons button')].map((button) => button.textContent.trim());

async function openRow(crud, index) {
  await click(cellAt(crud.grid, index, 'subject'));
  await press('Enter');
  await until(() => isOpen(crud) && crud.form.fieldElement('subject'));
}

describe('a clerk is offered nothing that the server refuses', () => {
  afterEach(() => expect(office.refused).to.deep.equal([]));

  it('sorts by each header, opens each filter, searches and exports', async () => {
    const crud = await clerksCrud({ filterRow: true });
    const { grid } = crud;
    for (const key of KEYS) grid.updateColumn(key, { width: 90 });
    await settle(crud);
    expect(headerTexts(grid)).to.deep.equal(SHOWN);
    expect(['customerId', 'carrierId', 'agentId'].map((key) => columnTexts(grid, key)[0])).to.eql(['Acme', '1', '1']);
    for (const key of KEYS) {
      await click(headerOf(grid, key));
      await settle(crud);
    }
    const lists = grid.shadowRoot.querySelectorAll('x-choice-filter, x-value-filter');
    expect(lists).to.have.length(4);
    for (const list of lists) {
      await click(list);
      await until(() => list.shadowRoot.querySelector('[role=option]'));
      await type('1');
      await press('Escape');
    }
    await click(partOf(crud, 'search'));
    await type('bolt');
    await until(() => columnTexts(grid, 'subject').join() === 'Rivets');
    const text = await (await grid.export('csv', { stamped: true })).text();
    expect(text)
      .to.contain('Rivets,Open,ada,10,20,Bolt,1,')
      .and.not.to.match(/Cost|Margin|Remark/);
  });

  it('edits an open order, without its hidden fields', async () => {
    const crud = await clerksCrud();
    await openRow(crud, 0);
    const { form } = crud;
    for (const path of ['remark', 'cost', 'margin', 'lines.0.cost'])
      expect(form.fieldElement(path), path).to.be.undefined;
    for (const path of ['owner', 'lines.0.item']) expect(form.fieldElement(path).readOnly, path).to.be.true;
    expect(form.fieldElement('carrierId').localName).to.equal('x-text-field');
    await until(() => form.fieldElement('agentId').text === '1');
    await retype(form, 'agentId', '1');
    await until(() => form.fieldElement('agentId').shadowRoot.querySelector('[role=option]'));
    await press('Enter');
    await retype(form, 'price', '12');
    await pressInForm(crud, 'Save');
    await closed(crud);
    expect(await office.boss.get(1)).to.include({ price: 12, cost: 7, remark: 'secret' });
  });

  it('is offered no value that would put an order out of reach, and is told of a typed one before it is sent', async () => {
    const crud = await clerksCrud();
    await openRow(crud, 0);
    const { form } = crud;
    const statuses = () => form.fieldElement('status').items.map(({ value }) => value);
    expect(statuses()).to.deep.equal(['open']);
    await retype(form, 'price', '100');
    form.setValue('customerId', 2);
    await pressInForm(crud, 'Save');
    await until(() => form.errors.price && form.errors.customerId);
    expect(form.fieldElement('price').error).to.contain('permission');
    form.discard();
    await crud.add();
    await until(() => statuses().join() === 'open,closed');
  });

  for (const [index, which] of [
    [1, 'a closed order'],
    [2, "a frozen customer's order"],
  ]) {
    it(`only reads ${which}`, async () => {
      const crud = await clerksCrud();
      await openRow(crud, index);
      expect(crud.form.fieldElement('subject').readOnly).to.be.true;
      expect(formButtons(crud)).to.deep.equal(['Close']);
      expect(toolbarButtons(crud)).to.include('View').and.not.to.include('Edit');
      expect(partOf(crud, 'delete-button').disabled).to.be.true;
    });
  }

  it('adds and duplicates an order, although required fields are hidden and locked', async () => {
    const crud = await clerksCrud();
    for (const start of [() => crud.add(), () => crud.duplicate(1)]) {
      await start();
      await retype(crud.form, 'subject', 'Tacks');
      await pressInForm(crud, 'Save');
      await closed(crud);
    }
    for (const key of [5, 6]) expect(await office.boss.get(key)).to.include({ subject: 'Tacks', owner: 'ada' });
  });

  it('deletes, of all orders, only those that may be', async () => {
    const crud = await clerksCrud({ selectionMode: 'multi' });
    crud.grid.selectAll();
    await settle(crud);
    await click(partOf(crud, 'delete-button'));
    await answer('Delete');
    expect(await problemOf(crud)).to.contain('2');
    await until(() => columnTexts(crud.grid, 'subject').join() === 'Screws,Rivets');
  });

  it('edits only the cells that may be, and drops what a saved state says of hidden fields', async () => {
    const columns = ['subject', 'owner', { path: 'cost', aggregate: 'sum' }, { path: 'price', aggregate: 'sum' }];
    const filter = { and: ['cost', 'price'].map((path) => ({ path, op: 'gt', value: 1 })) };
    const sort = [{ path: 'customerId.credit', direction: 'desc' }];
    const state = { version: 1, order: [], widths: {}, hidden: {}, sort, filter, groupBy: ['remark'] };
    const grid = await gridWith({ source: open('ada'), editable: true, columns, state });
    expect(headerTexts(grid)).to.deep.equal(['Subject', 'Owner', 'Price']);
    expect(grid.query).to.deep.include({ sort: [], filter: filter.and[1] });
    for (const [index, key] of [
      [0, 'owner'],
      [1, 'subject'],
      [2, 'price'],
    ]) {
      await click(cellAt(grid, index, key));
      await press('F2');
      expect(editorsOf(grid), `${key} of row ${index}`).to.be.empty;
    }
    await typeOver(grid, 0, 'subject', 'Pins', 'Enter');
    await until(async () => (await office.boss.get(1)).subject === 'Pins');
  });

  it('drops among its own rows only the open order', async () => {
    const properties = { columns: ['subject'], rowsDraggable: true, dropMode: 'on-top' };
    const grid = await gridWith({ source: open('ada'), ...properties });
    const drops = recordEvents(grid, 'x-drop');
    for (const [from, to] of [
      [1, 0],
      [2, 0],
      [0, 1],
    ])
      await drag(cellAt(grid, from, 'subject'), cellAt(grid, to, 'subject'));
    expect(drops.map(({ items }) => items[0].subject)).to.deep.equal(['Nails']);
  });

  it('finds in a column menu no hidden column, and no query on a field that may not be queried', async () => {
    const grid = await gridWith({ source: open('ada'), columnMenu: true, columns: ['price', 'gross', 'cost'] });
    async function menuOf(key) {
      await hover(headerOf(grid, key));
      await click(headerOf(grid, key).querySelector('[part~=menu-button]'));
      const menu = await until(() => grid.shadowRoot.querySelector('.menu-of-column'));
      const shown = () => [...menu.shadowRoot.querySelectorAll('[role^=menuitem]')];
      await click(await until(() => shown().find((item) => textOf(item).includes('olumns') && item.ariaHasPopup)));
      await until(() => shown().some((item) => textOf(item) === 'Gross'));
      const texts = shown().map(textOf);
      await press('Escape', 'Escape');
      return texts;
    }
    expect(await menuOf('price')).to.include.members(['Sort ascending', 'Group by Price', 'Total', 'Filter…']);
    expect((await menuOf('gross')).filter((text) => /Sort|Group|Total|Filter|Cost/.test(text))).to.deep.equal([]);
    grid.state = { ...grid.state, aggregates: { gross: 'sum', cost: 'sum' } };
    await grid.whenSettled();
  });

  it('locks a form of its own for a closed order', async () => {
    const source = open('ada');
    const form = await formOf({ model: order, source, value: await source.get(2), buttons: true });
    expect(form.fieldElement('subject').readOnly).to.be.true;
    expect(form.shadowRoot.querySelector('.actions button')).to.be.null;
    form.value = await source.get(1);
    await until(() => !form.fieldElement('subject').readOnly);
  });

  it('hides a hand-written input for a hidden field, with its label', async () => {
    const source = open('ada');
    const form = await fixture(
      html`<x-form .source=${source} .value=${await source.get(1)}>
        <input name="subject" aria-label="Subject" /><label for="cost">Cost</label><input id="cost" name="cost" />
      </x-form>`,
    );
    await until(() => form.querySelector('#cost').hidden && form.querySelector('label').hidden);
    expect(form.querySelector('input').hidden).to.be.false;
  });

  it('locks the closed orders in a list form, and removes only the open one', async () => {
    const source = open('ada');
    const { items } = await source.fetch({ offset: 0, limit: 10 });
    const form = await formOf({ model: order, source, type: 'list', fields: ['subject'], value: items });
    expect([0, 1, 2].map((row) => !!form.fieldElement(`${row}.subject`).readOnly)).to.deep.equal([false, true, true]);
    expect(form.shadowRoot.querySelectorAll('[part=remove-button]')).to.have.length(1);
  });

  it('pastes into the open order alone, and groups by each column', async () => {
    const properties = {
      editable: true,
      rangeSelection: true,
      columns: ['subject', 'customerId', 'carrierId', 'agentId'],
    };
    const grid = await gridWith({ source: open('ada'), ...properties });
    await click(cellAt(grid, 0, 'subject'));
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'A\nB\nC');
    grid.shadowRoot.activeElement.dispatchEvent(
      new ClipboardEvent('paste', { clipboardData, bubbles: true, composed: true, cancelable: true }),
    );
    await until(() => columnTexts(grid, 'subject').join() === 'A,Screws,Rivets');
    for (const key of properties.columns) {
      grid.groupBy = key;
      await grid.whenSettled();
    }
  });

  it('has a creatable combo box add nothing', async () => {
    const fields = [{ path: 'customerId', properties: { creatable: true } }];
    const form = await formOf({ model: order, source: open('ada'), value: {}, fields });
    await retype(form, 'customerId', 'Ac');
    const { shadowRoot } = form.fieldElement('customerId');
    await until(() => shadowRoot.querySelector('[role=option]'));
    expect(shadowRoot.querySelector('[part~=create-option]')).to.be.null;
  });

  it('asks for the rows at once, and shows no column or write before the permissions', async () => {
    const crud = await crudWith({ source: [] });
    const { promise, resolve } = Promise.withResolvers();
    crud.source = open('guest', customer);
    office.gate = promise;
    await until(() => office.answered.length > 0 && crud.grid.rowCount === 2);
    expect(partsOf(crud.grid, 'header-cell')).to.be.empty;
    expect(toolbarButtons(crud)).to.deep.equal(['Refresh', 'Export']);
    resolve();
    await settle(crud);
    expect(columnTexts(crud.grid, 'name')).to.deep.equal(['Acme', 'Bolt']);
    expect(toolbarButtons(crud)).to.deep.equal(['View', 'Refresh', 'Export']);
  });

  it('follows a login', async () => {
    const crud = await crudWith({ source: open('guest') });
    office.user = 'ada';
    await loginSession({ login: (name) => name }).login('ada', '');
    await until(() => toolbarButtons(crud).includes('Add') && !crud.grid.getColumn('cost'));
  });
});

describe('a user who is logged out', () => {
  it('is offered nothing but Refresh, until they are back', async () => {
    const crud = await clerksCrud();
    const areOff = () => ['add', 'edit', 'delete', 'export'].map((name) => partOf(crud, `${name}-button`).disabled);
    await click(cellAt(crud.grid, 0, 'subject'));
    await until(() => !areOff().includes(true));
    office.user = '';
    await click(partOf(crud, 'refresh-button'));
    await until(() => !areOff().includes(false));
    office.user = 'ada';
    await click(partOf(crud, 'refresh-button'));
    await until(() => !areOff().includes(true));
  });

  it('keeps the edits in an open form, but neither Save nor the actions', async () => {
    const crud = await clerksCrud({ layout: 'stacked', actions: [{ label: 'Ship', run() {} }] });
    const session = loginSession({ login: (name) => name });
    await session.login('ada', '');
    await openRow(crud, 0);
    await retype(crud.form, 'price', '12');
    await until(() => !partOf(crud, 'action-button').disabled);
    office.user = '';
    await session.logout();
    await until(() => formButtons(crud).join() === 'Cancel');
    expect(['action', 'add', 'delete'].map((name) => partOf(crud, `${name}-button`).disabled)).not.to.include(false);
    const tryAgain = await until(() => crud.form.shadowRoot.querySelector('[part=notice] button'));
    office.user = 'ada';
    await click(tryAgain);
    await pressInForm(crud, 'Save');
    await until(async () => (await office.boss.get(1)).price === 12);
    expect(partOf(crud, 'action-button').disabled).to.be.false;
  });
});

describe('permissions that change while a form is open', () => {
  it('are read again after a refusal, and the edits stay', async () => {
    const crud = await clerksCrud();
    await openRow(crud, 0);
    await retype(crud.form, 'price', '12');
    office.user = 'guest';
    await click(await formButton(crud, 'Save'));
    await until(() => formButtons(crud).join() === 'Cancel');
    expect(crud.form.draft.price).to.equal(12);
  });
});
