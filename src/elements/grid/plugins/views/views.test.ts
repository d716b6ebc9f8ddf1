import { expect, fixture, html } from '@open-wc/testing';
import { buttonOf, clickIn, pressIn, wordsOf } from '../../../../../test/support/grid-editing.js';
import {
  columnTexts,
  gridWith,
  headerOf,
  headerTexts,
  partsOf,
  people,
  spySource,
  textOf,
} from '../../../../../test/support/grid.js';
import { focused, recordEvents, type, until } from '../../../../../test/support/input.js';
import { arraySource } from '../../../../data/index.js';
import { defineModel } from '../../../../model/index.js';
import '../../../crud/index.js';

const TEXT = { type: 'text' };
const savedView = defineModel({
  name: 'savedView',
  version: 'version',
  fields: { list: TEXT, name: TEXT, content: TEXT, isDefault: { type: 'boolean' } },
});
const person = defineModel({ name: 'person', fields: { name: TEXT, team: TEXT, age: { type: 'integer' } } });
const OLDEST_FIRST = [{ path: 'age', direction: 'desc' }];

const stored = (id, name, state, isDefault = false) => {
  const content = JSON.stringify({ version: 1, kind: 'grid', state: { version: 1, ...state } });
  return { id, version: 1, list: 'people', name, isDefault, content };
};
const viewsGrid = (properties = {}) =>
  gridWith({ items: people(6), columns: ['name', 'team', 'age'], views: 'people', ...properties });
const nameOf = (grid) => wordsOf(grid, 'view-button');
const noticeOf = (grid) => textOf(partsOf(grid, 'view-notice')[0].querySelector('[role=alert]'));
const namesIn = async (store) => (await store.fetch({ offset: 0, limit: 10 })).items.map(({ name }) => name);

async function choose(grid, label) {
  await clickIn(grid, partsOf(grid, 'view-button')[0]);
  const items = () => [...grid.shadowRoot.querySelector('.view-menu').shadowRoot.querySelectorAll('[role^=menuitem]')];
  const find = () => items().find((item) => textOf(item).startsWith(label));
  await until(find);
  await clickIn(grid, find());
}

async function name(grid, command, text) {
  await choose(grid, command);
  await type(text);
  await pressIn(grid, 'Enter');
}

describe('<x-grid views>', () => {
  afterEach(() => localStorage.clear());

  it('saves, renames, opens by default and deletes, in step with another grid @all-browsers', async () => {
    const grid = await viewsGrid();
    const events = recordEvents(grid, 'x-view-change');
    await clickIn(grid, headerOf(grid, 'age'));
    await name(grid, 'Save as', '<b>Young');
    expect(nameOf(grid)).to.equal('<b>Young');
    expect(focused()).to.equal(partsOf(grid, 'view-button')[0]);
    await name(grid, 'Rename', 'By age');
    await choose(grid, 'Open by default');
    await choose(grid, 'Standard view');
    expect(grid.sort).to.deep.equal([]);
    expect(events.map((detail) => detail.name)).to.deep.equal(['<b>Young', undefined]);

    await name(grid, 'Save as', 'by AGE');
    expect(noticeOf(grid)).to.equal('There is already a view named “by AGE”.');
    await pressIn(grid, 'Escape');
    grid.style.height = '150px';

    const source = spySource(people(6), person);
    const other = await viewsGrid({ source });
    expect(nameOf(other)).to.equal('By age');
    expect(source.requests.map(({ query }) => query.sort)).to.deep.equal([[{ path: 'age', direction: 'asc' }]]);
    await choose(grid, 'By age');
    await choose(grid, 'Delete');
    await clickIn(grid, buttonOf(grid, 'Delete'));
    await other.whenSettled();
    expect([nameOf(grid), nameOf(other), localStorage.length]).to.deep.equal(['Standard view', 'Standard view', 0]);
  });

  it('applies what it can of a view, says what it left out, and leaves a later format alone', async () => {
    const filter = {
      and: [
        { path: 'team', op: 'eq', value: 'Red' },
        { path: 'salary', op: 'gt', value: 1 },
      ],
    };
    const state = { hidden: { team: true, salary: false }, sort: OLDEST_FIRST, filter, groupBy: ['office'] };
    const later = { ...stored(2, 'Later', {}), content: '{"version":2}' };
    const grid = await viewsGrid({ viewStore: arraySource([stored(1, 'Old', state, true), later], savedView) });
    expect(headerTexts(grid)).to.deep.equal(['Name', 'Age']);
    expect(columnTexts(grid, 'age')).to.deep.equal(['41', '20']);
    expect(noticeOf(grid)).to.contain('the column “Salary”, the filter on “Salary”, and the grouping by “Office”');
    await choose(grid, 'Later');
    expect(noticeOf(grid)).to.contain('newer version');
    expect(nameOf(grid)).to.equal('Old');
  });

  it('replaces another user’s change only when told twice, and saves once over a failing network', async () => {
    const inner = arraySource([stored(1, 'Shared', {}, true)], savedView);
    let isDown = true;
    const viewStore = {
      model: savedView,
      update: inner.update,
      fetch: (query) => (isDown ? Promise.reject(new TypeError('Offline.')) : inner.fetch(query)),
      create: (values) => inner.create(values).then(() => Promise.reject(new TypeError('Lost.'))),
    };
    const grid = await viewsGrid({ viewStore });
    expect(noticeOf(grid)).to.equal('The views could not be loaded. Offline.');
    expect(grid.rowCount).to.equal(6);
    isDown = false;
    await clickIn(grid, buttonOf(grid, 'Retry'));
    expect(nameOf(grid)).to.equal('Shared');

    const { content } = stored(1, '', { groupBy: ['team'] });
    await inner.update(1, { content }, 1);
    await clickIn(grid, headerOf(grid, 'age'));
    await clickIn(grid, buttonOf(grid, 'Save'));
    expect(noticeOf(grid)).to.contain('changed elsewhere');
    expect((await inner.get(1)).content).to.equal(content);
    await clickIn(grid, buttonOf(grid, 'Save'));
    expect(JSON.parse((await inner.get(1)).content).state).to.deep.equal(grid.state);

    await name(grid, 'Save as', 'Mine');
    expect(noticeOf(grid)).to.contain('may not have been made');
    await pressIn(grid, 'Enter');
    expect(nameOf(grid)).to.equal('Mine');
    expect(await namesIn(inner)).to.deep.equal(['Shared', 'Mine']);
  });

  it('keeps an application’s filter function under each view, and saves the conditions beside it', async () => {
    const today = new Date().toLocaleDateString('sv');
    const items = people(6).map((item) => ({ ...item, seen: item.id <= 3 ? today : '2001-01-01' }));
    const filter = { path: 'seen', op: 'eq', value: { last: 7, unit: 'day' } };
    const viewStore = arraySource([stored(1, 'Recent', { filter })], savedView);
    const grid = await viewsGrid({ items, viewStore, filter: ({ id }) => id !== 1 });
    await choose(grid, 'Recent');
    expect(grid.rowCount).to.equal(2);
    expect(items.filter(grid.filter)).to.have.length(2);
    await name(grid, 'Save as', 'Copy');
    expect(JSON.parse((await viewStore.get(2)).content).state.filter).to.deep.equal(filter);
    await choose(grid, 'Standard view');
    expect(grid.rowCount).to.equal(5);
  });

  it('says that the storage is full, and keeps the name that was typed', async () => {
    const grid = await viewsGrid();
    for (let size = 2 ** 22, count = 0; size > 16;) {
      try {
        localStorage.setItem(`filler ${count++}`, 'x'.repeat(size));
      } catch {
        size /= 2;
      }
    }
    await name(grid, 'Save as', 'One more');
    expect(noticeOf(grid)).to.contain('storage is full');
    expect(partsOf(grid, 'view-name')[0].value).to.equal('One more');
  });

  it('opens a CRUD’s default view, but under the sort of a link', async () => {
    const state = { hidden: { team: true }, sort: OLDEST_FIRST };
    const viewStore = arraySource([stored(1, 'Oldest', state, true)], savedView);
    const { href } = location;
    async function open(label = undefined) {
      const source = arraySource(people(6), person);
      const crud = await fixture(
        html`<x-crud views="people" url-state .viewStore=${viewStore} .source=${source}></x-crud>`,
      );
      await crud.grid.whenSettled();
      if (label) await choose(crud.grid, label);
      await crud.updateComplete;
      crud.remove();
      return [crud.sort, crud.grid.state.hidden];
    }
    try {
      const { length } = history;
      expect(await open()).to.deep.equal([OLDEST_FIRST, state.hidden]);
      expect(history.length).to.equal(length);
      history.replaceState(null, '', location.href.replace('-age', 'name'));
      expect(await open()).to.deep.equal([[{ path: 'name', direction: 'asc' }], state.hidden]);
      expect(await open('Standard view')).to.deep.equal([[], {}]);
    } finally {
      history.replaceState(null, '', href);
    }
  });
});
