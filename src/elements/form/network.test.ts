import { Router } from '@lit-labs/router';
import { expect, fixture, html } from '@open-wc/testing';
import { LitElement } from 'lit';
import { answer } from '../../../test/support/crud.js';
import { retype, summaryOf } from '../../../test/support/forms.js';
import { columnTexts, gridWith } from '../../../test/support/grid.js';
import { click, until } from '../../../test/support/input.js';
import { asksOnReload, worker, workersOverRest } from '../../../test/support/network.js';
import { defineModel } from '../../model/index.js';
import { confirmLeave, hasUnsavedChanges } from '../dialog/index.js';
import { formRoute } from './index.js';

const conflictIn = (form) => until(() => form.shadowRoot.querySelector('[part=conflict]'));
const textsOf = (conflict) => [...conflict.querySelectorAll('legend, .value')].map((each) => each.textContent);

async function formOver({ source }, key = undefined) {
  const value = key && (await source.get(key));
  const save = ({ id, version }, changes, options) =>
    id ? source.update(id, changes, version, options) : source.create(changes, options);
  return fixture(html`<x-form lang="en" buttons .source=${source} .value=${value} .save=${save}></x-form>`);
}

async function gridOfTasks({ store }) {
  const model = defineModel({ name: 'task', fields: { workerId: { type: 'reference', to: () => worker } } });
  const fetch = async () => ({ items: [{ id: 1, workerId: 1 }], total: 1 });
  const grid = await gridWith({ source: { model, fetch, related: () => store } });
  await until(() => columnTexts(grid, 'workerId')[0] === 'Worker 1');
  return grid;
}

describe('<x-form> over a network', () => {
  it('stores a new record once, although it is changed before the next try', async () => {
    const network = workersOverRest({ count: 0 });
    const form = await formOver(network);
    await retype(form, 'name', 'Ada');
    network.faults.push('lost');
    await form.commit();
    expect(summaryOf(form)).to.contain('It is safe to try again.');
    await retype(form, 'name', 'Grace');
    await form.commit();
    expect([await network.column('name'), form.dirty]).to.deep.equal([['Grace'], false]);
  });

  it('takes back a save whose answer was lost', async () => {
    const network = workersOverRest({ count: 1 });
    const form = await formOver(network, 1);
    network.faults.push('lost');
    for (const salary of ['9999', '2000']) {
      await retype(form, 'salary', salary);
      await form.commit();
    }
    expect([await network.column('salary'), summaryOf(form)]).to.deep.equal([[2000], '']);
  });

  it('shows what was stored when a save without an answer is discarded', async () => {
    const network = workersOverRest({ count: 1 });
    const form = await formOver(network, 1);
    network.faults.push('lost');
    form.setValue('salary', 9999);
    await form.commit();
    form.discard();
    await until(() => form.value.salary === 9999 && summaryOf(form) === '');
    expect([form.draft.salary, form.dirty]).to.deep.equal([9999, false]);
  });

  it('still takes back a discarded save if the record could not be read', async () => {
    const network = workersOverRest({ count: 1 });
    const form = await formOver(network, 1);
    network.faults.push('lost');
    form.setValue('salary', 9999);
    await form.commit();
    network.source.get = () => Promise.reject(new TypeError('Failed to fetch'));
    form.discard();
    await form.updateComplete;
    expect(summaryOf(form)).to.contain('not confirmed');
    await form.commit();
    expect(await network.column('salary')).to.deep.equal([2000]);
  });

  it('renames its record where others refer to it', async () => {
    const network = workersOverRest({ count: 1 });
    const grid = await gridOfTasks(network);
    const form = await formOver(network, 1);
    form.setValue('name', 'Ada');
    await form.commit();
    await until(() => columnTexts(grid, 'workerId')[0] === 'Ada');
  });

  it('gives up on a save that never ends', async () => {
    const form = await formOver(workersOverRest(), 1);
    Object.assign(form, { saveTimeout: 1, save: () => new Promise(() => {}) });
    await form.commit();
    expect(summaryOf(form)).to.match(/no answer in time[^]*may have been stored/);
  });

  it('offers both values of a field that two people changed', async () => {
    const network = workersOverRest({ count: 1 });
    const form = await formOver(network, 1);
    await network.store.update(1, { name: 'Theirs', salary: 1 }, 1);
    await retype(form, 'name', 'Mine');
    await retype(form, 'salary', '2');
    await form.commit();
    const conflict = await conflictIn(form);
    expect(textsOf(conflict)).to.deep.equal(['Name', 'Mine', 'Theirs', 'Salary', '2', '1']);
    await click(conflict.querySelectorAll('input')[1]);
    await form.commit();
    expect(await network.store.get(1)).to.include({ name: 'Theirs', salary: 2 });
  });
});

describe('<x-form> with unsaved changes', () => {
  it('asks on a reload and for a router, until they are saved', async () => {
    const form = await formOver(workersOverRest(), 1);
    expect([asksOnReload(), await confirmLeave()]).to.deep.equal([false, true]);
    await retype(form, 'name', 'Ada');
    expect([asksOnReload(), hasUnsavedChanges(form), hasUnsavedChanges(document.head)]).to.deep.equal([
      true,
      true,
      false,
    ]);
    const leaving = confirmLeave();
    await answer('Keep editing');
    expect([await leaving, form.dirty]).to.deep.equal([false, true]);
    await form.commit();
    expect(asksOnReload()).to.equal(false);
  });

  it('does not ask where nothing is at stake', async () => {
    const dialog = await fixture(html`<dialog open><x-form .model=${worker}></x-form></dialog>`);
    const form = dialog.firstElementChild;
    await retype(form, 'name', 'Ada');
    form.noGuard = true;
    expect(asksOnReload()).to.equal(false);
    form.noGuard = false;
    dialog.close();
    expect(asksOnReload()).to.equal(false);
    dialog.show();
    form.save = () => void expect(asksOnReload()).to.equal(false);
    expect(await form.commit()).to.include({ name: 'Ada' });
  });
});

describe('formRoute over a network', () => {
  const start = location.href;
  let routes;
  afterEach(() => history.replaceState(null, '', start));

  customElements.define(
    'workers-app',
    class extends LitElement {
      router = new Router(this, routes, { fallback: { render: () => 'Elsewhere' } });
      render() {
        return html`<a href="/elsewhere">Away</a>${this.router.outlet()}`;
      }
    },
  );

  async function visit(url, route) {
    routes = [formRoute(route)];
    history.replaceState(null, '', '/elsewhere');
    history.pushState(null, '', url);
    const { shadowRoot } = await fixture('<workers-app lang="en"></workers-app>');
    return { shadowRoot, form: await until(() => shadowRoot.querySelector('x-form')) };
  }

  const ways = { 'a link': (root) => click(root.querySelector('a')), 'the Back button': () => history.back() };
  for (const [name, leave] of Object.entries(ways)) {
    it(`asks before ${name} takes the edits away`, async () => {
      const { shadowRoot, form } = await visit('/workers/1', {
        path: '/workers/:id',
        source: workersOverRest().source,
      });
      await retype(form, 'name', 'Ada');
      await leave(shadowRoot);
      await answer('Keep editing');
      await until(() => location.pathname === '/workers/1');
      expect([form.isConnected, form.draft.name]).to.deep.equal([true, 'Ada']);
      await leave(shadowRoot);
      await answer('Discard');
      await until(() => shadowRoot.textContent.includes('Elsewhere'));
      expect(location.pathname).to.equal('/elsewhere');
    });
  }

  it("loads a list of more records than the server's page holds", async () => {
    const network = workersOverRest({ count: 1100 });
    const { form } = await visit('/workers', { path: '/workers', type: 'list', source: network.source });
    await retype(form, '1099.name', 'Last');
    await form.commit();
    expect([form.value.length, (await network.store.get(1100)).name]).to.deep.equal([1100, 'Last']);
  });

  it('saves a list in one request, and doubles no row after a lost answer', async () => {
    const network = workersOverRest({ count: 2 });
    const { form } = await visit('/workers', { path: '/workers', type: 'list', source: network.source });
    form.removeRow('', 0);
    form.setValue('0.salary', 9999);
    for (const name of ['Bo', 'Cy']) form.addRow('', { name });
    network.faults.push('lost');
    await form.commit();
    expect(network.writes).to.have.length(1);
    form.setValue('0.salary', 2000);
    form.removeRow('', 1);
    await form.commit();
    expect([await network.column('name'), form.dirty]).to.deep.equal([['Worker 2', 'Cy'], false]);
    expect((await network.store.get(2)).salary).to.equal(2000);
  });

  it('renames the stored rows of a list where others refer to them, although another row is refused', async () => {
    const network = workersOverRest({ count: 2 });
    const grid = await gridOfTasks(network);
    const { form } = await visit('/workers', { path: '/workers', type: 'list', source: network.source });
    await network.store.delete(2, 1);
    form.setValue('0.name', 'Ada');
    form.setValue('1.name', 'Grace');
    expect(await form.commit()).to.equal(undefined);
    await until(() => columnTexts(grid, 'workerId')[0] === 'Ada');
  });

  it('brings back a removed row that someone else has changed', async () => {
    const network = workersOverRest({ count: 2 });
    const { form } = await visit('/workers', { path: '/workers', type: 'list', source: network.source });
    await network.store.update(2, { name: 'Theirs' }, 1);
    form.removeRow('', 1);
    await form.commit();
    expect(form.draft.map(({ name }) => name)).to.deep.equal(['Worker 1', 'Theirs']);
    await form.commit();
    expect([await network.column('name'), form.dirty]).to.deep.equal([['Worker 1', 'Theirs'], false]);
  });

  it('reads a list again when a save that half failed is discarded', async () => {
    const network = workersOverRest({ count: 2 });
    const { form, shadowRoot } = await visit('/workers', { path: '/workers', type: 'list', source: network.source });
    await network.store.update(2, { name: 'Theirs' }, 1);
    form.setValue('0.name', 'Ada');
    form.setValue('1.name', 'Mine');
    await form.commit();
    form.discard();
    await until(() => !form.isConnected);
    expect(shadowRoot.querySelector('x-form').draft.map(({ name }) => name)).to.deep.equal(['Ada', 'Theirs']);
  });

  it("offers both values in a list's row, and keeps the other person's other changes", async () => {
    const network = workersOverRest({ count: 2 });
    const { form } = await visit('/workers', { path: '/workers', type: 'list', source: network.source });
    await network.store.update(2, { name: 'Theirs', salary: 1 }, 1);
    form.setValue('1.name', 'Mine');
    await form.commit();
    expect(textsOf(await conflictIn(form))).to.deep.equal(['Name, row 2', 'Mine', 'Theirs']);
    await form.commit();
    expect(await network.store.get(2)).to.include({ name: 'Mine', salary: 1 });
  });
});
