import { expect, fixture, html } from '@open-wc/testing';
import { clickRow, crudWith, member, opened, partOf, pressInForm, settle, team } from '../../../test/support/crud.js';
import { formOf, retype } from '../../../test/support/forms.js';
import { editorsOf, pressIn, typeOver } from '../../../test/support/grid-editing.js';
import { cellAt, columnTexts, gridWith, partsOf, scrollerOf, scrollTo, textOf } from '../../../test/support/grid.js';
import { click, press, until } from '../../../test/support/input.js';
import { arraySource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';

/** Live members in two teams. `reads` counts what elements ask of them, and `change` is someone else's write. */
function liveMembers(count = 4, live = true) {
  const teams = arraySource([{ name: 'Red' }, { name: 'Blue' }], team, { live });
  const items = Array.from({ length: count }, (_, at) => ({ name: `Member ${at + 1}`, age: 20, teamId: 1 + (at % 2) }));
  const store = arraySource(items, member, { related: { teamId: teams }, live });
  const reads = { fetch: 0, get: 0 };
  const counted =
    (name) =>
    (...given) => {
      reads[name]++;
      return store[name](...given);
    };
  const source = { ...store, fetch: counted('fetch'), get: counted('get') };
  const change = async (key, changes) => store.update(key, changes, (await store.get(key)).version);
  return { source, teams, reads, change };
}

const noticeOf = (form) => form.shadowRoot.querySelector('[part=notice], [part=conflict]');

describe('a grid over a live source', () => {
  const columns = ['name', { path: 'age', aggregate: 'sum' }, 'teamId'];

  it('shows writes in rows, totals and titles, and keeps its place and selection', async () => {
    const { source, teams, change } = liveMembers(300);
    const grid = await gridWith({ source, columns, selectionMode: 'multi', selectedKeys: [103] });
    await scrollTo(grid, { top: 100 * cellAt(grid, 0, 'name').parentElement.offsetHeight });
    const { scrollTop } = scrollerOf(grid);
    await change(103, { name: 'Changed', age: 21 });
    await until(() => columnTexts(grid, 'name').includes('Changed'));
    await until(() => partsOf(grid, 'footer')[0].textContent.includes('6,001'));
    await teams.update(1, { name: 'Green' });
    await until(() => columnTexts(grid, 'teamId').includes('Green'));
    expect([scrollerOf(grid).scrollTop, grid.selectedKeys]).to.deep.equal([scrollTop, [103]]);
  });

  it('keeps an open editor and its text, and loses no update through it', async () => {
    const { source, change } = liveMembers();
    const grid = await gridWith({ source, columns, editable: true, sort: [{ path: 'age', direction: 'asc' }] });
    await typeOver(grid, 1, 'name', 'Typed');
    await change(2, { name: 'Theirs' });
    await change(4, { age: 1 });
    await until(() => columnTexts(grid, 'name')[0] === 'Member 4');
    expect(editorsOf(grid)[0].value).to.equal('Typed');
    await pressIn(grid, 'End', '!', 'Enter');
    await until(() => partsOf(grid, 'conflict')[0]?.textContent.includes('Typed!'));
    expect((await source.get(2)).name).to.equal('Theirs');
  });

  it('does not read for its own edit, while another grid does, and reads once for a batch', async () => {
    const { source, reads } = liveMembers();
    const grid = await gridWith({ source, columns: ['name'], editable: true });
    const other = await gridWith({ source, columns: ['name'] });
    reads.fetch = 0;
    await typeOver(grid, 0, 'name', 'Mine', 'Enter');
    await until(() => columnTexts(other, 'name')[0] === 'Mine');
    expect(reads.fetch).to.equal(1);
    await source.batch(Array.from({ length: 500 }, () => ({ op: 'create', values: { name: 'New' } })));
    await until(() => grid.rowCount === 504 && other.rowCount === 504);
    expect(reads.fetch).to.equal(3);
  });

  it('follows in groups and trees, which stay open', async () => {
    const { source, change } = liveMembers();
    const grouped = await gridWith({ source, columns, groupBy: ['age'] });
    await grouped.toggleGroup([20], true);
    const fields = { name: { type: 'text' }, up: { type: 'reference', to: 'self' } };
    const nodes = arraySource(
      [{ name: 'Root' }, { name: 'Leaf', up: 1 }],
      defineModel({ name: 'node', parent: 'up', fields }),
      { live: true },
    );
    const tree = await gridWith({ source: nodes, columns: ['name'] });
    tree.expand(1);
    await until(() => columnTexts(tree, 'name').length === 2);
    await change(1, { name: 'Changed' });
    await nodes.create({ name: 'Twig', up: 1 });
    await until(() => partsOf(grouped, 'cell').map(textOf).includes('Changed'));
    await until(() => String(columnTexts(tree, 'name')) === 'Root,Leaf,Twig');
  });

  it('listens only while it is in the page, and then catches up', async () => {
    const { source, change } = liveMembers();
    let listeners = 0;
    const subscribe = () => {
      listeners++;
      return () => listeners--;
    };
    const grid = await gridWith({ source: { ...source, subscribe }, columns: ['name'] });
    const { parentElement } = grid;
    expect(listeners).to.equal(1);
    grid.remove();
    expect(listeners).to.equal(0);
    await change(1, { name: 'Changed' });
    parentElement.append(grid);
    await until(() => columnTexts(grid, 'name')[0] === 'Changed');
    grid.source = { ...source, subscribe, live: false };
    await until(() => listeners === 0);
  });
});

describe('a form over a live source', () => {
  async function openForm() {
    const members = liveMembers();
    const value = await members.source.get(1);
    const save = (draft, changes) => members.source.update(1, changes, draft.version);
    return { ...members, value, form: await formOf({ model: member, source: members.source, value, save }) };
  }

  it('takes new values and titles without a word while it has no edits', async () => {
    const { form, change, teams } = await openForm();
    await change(1, { name: 'Changed' });
    await teams.update(1, { name: 'Green' });
    await until(() => form.fieldElement('name').value === 'Changed');
    await until(() => form.fieldElement('teamId').shadowRoot.querySelector('input').value === 'Green');
    expect([form.dirty, noticeOf(form)]).to.deep.equal([false, null]);
  });

  it('keeps edits and focus, says so, and offers the choice where both changed a field', async () => {
    const { form, change, source, value } = await openForm();
    await retype(form, 'name', 'Mi');
    await change(1, { age: 30 });
    await until(() => noticeOf(form)?.textContent.includes('has just changed'));
    // As a template does at each render.
    form.value = value;
    await press('n', 'e');
    await change(1, { name: 'Theirs' });
    await until(() => noticeOf(form).textContent.includes('Theirs'));
    await change(1, { age: 31 });
    await until(() => form.draft.age === 31 && form.updateComplete);
    expect(noticeOf(form).textContent).to.include('Theirs').and.include('Mine');
    await form.commit();
    await form.updateComplete;
    expect(await source.get(1)).to.include({ name: 'Mine', age: 31 });
    expect(noticeOf(form)).to.equal(null);
  });

  it('shows a choice that is out of view before it saves over the other value', async () => {
    const { form, change, source } = await openForm();
    form.style.cssText = 'height: 120px; overflow: auto';
    await retype(form, 'name', 'Mine');
    await change(1, { name: 'Theirs' });
    await until(() => noticeOf(form));
    form.scrollTop = form.scrollHeight;
    expect(await form.commit()).to.equal(undefined);
    expect(form.shadowRoot.activeElement === noticeOf(form)).to.equal(true);
    expect((await source.get(1)).name).to.equal('Theirs');
    expect(await form.commit()).to.include({ name: 'Mine' });
  });

  it('says that its record has been deleted, and keeps the edits', async () => {
    const { form, source } = await openForm();
    await retype(form, 'name', 'Mine');
    await source.delete(1, 1);
    await until(() => noticeOf(form)?.textContent.includes('has been deleted'));
    expect(form.draft.name).to.equal('Mine');
  });

  it('does not read its own save again in a CRUD', async () => {
    const { source, reads, change } = liveMembers();
    const crud = await crudWith({ source, layout: 'split-horizontal' });
    await clickRow(crud, 0);
    await opened(crud, 'Member 1');
    await retype(crud.form, 'name', 'Mine');
    Object.assign(reads, { fetch: 0, get: 0 });
    await pressInForm(crud, 'Save');
    await until(() => !crud.form.dirty && settle(crud));
    await change(2, { name: 'Changed' });
    await until(() => columnTexts(crud.grid, 'name')[1] === 'Changed');
    expect(reads).to.deep.equal({ fetch: 2, get: 0 });
    await change(1, { name: 'Renamed' });
    await until(() => partOf(crud, 'heading').textContent.includes('Renamed'));
  });
});

describe('choices from a live source', () => {
  it('change in an open list, where the active option stays the same record', async () => {
    const { teams } = liveMembers();
    const combo = await fixture(html`<x-combo-box label="Team" .source=${teams}></x-combo-box>`);
    const radios = await fixture(html`<x-radio-group label="Team" .source=${teams}></x-radio-group>`);
    const options = () =>
      [...combo.shadowRoot.querySelectorAll('[role=option]')].map((each) => each.textContent.trim());
    await click(combo.shadowRoot.querySelector('input'));
    await until(() => options().length === 2);
    await press('ArrowDown');
    await teams.create({ name: 'Amber' });
    await until(() => String(options()) === 'Amber,Blue,Red' && radios.shadowRoot.textContent.includes('Amber'));
    await press('Enter');
    expect(combo.value).to.equal(2);
  });
});
