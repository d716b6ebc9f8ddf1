import { expect, fixture, html } from '@open-wc/testing';
import { answer, isOpen, partOf, pressInForm } from '../../../test/support/crud.js';
import { retype } from '../../../test/support/forms.js';
import { cellAt, columnTexts } from '../../../test/support/grid.js';
import { click, type, until } from '../../../test/support/input.js';
import { arraySource, restSources } from '../../data/index.js';
import { defineModel } from '../../model/index.js';
import './index.js';

const team = defineModel({ name: 'team', title: 'name', fields: { name: { type: 'text' } } });
const player = defineModel({
  name: 'player',
  title: 'name',
  fields: { name: { type: 'text' }, age: { type: 'integer' }, teamId: { type: 'reference', to: () => team } },
});
const goal = defineModel({
  name: 'goal',
  key: ['playerId', 'match'],
  fields: { playerId: { type: 'reference', to: () => player }, match: { type: 'text' }, minute: { type: 'integer' } },
});

function club({ live = false } = {}) {
  const teams = arraySource([{ name: 'Red' }, { name: 'Blue' }], team, { live });
  const people = [
    { name: 'Ann', age: 30, teamId: 1 },
    { name: 'Bo', age: 20, teamId: 2 },
  ];
  const players = arraySource(people, player, { related: { teamId: teams } });
  return [
    teams,
    players,
    arraySource([{ playerId: 1, match: 'a/b?', minute: 7 }], goal, { related: { playerId: players } }),
  ];
}

describe('<x-admin>', () => {
  const start = location.href;
  let admin;
  const find = (selector) => admin.shadowRoot.querySelector(selector);
  const crud = () => find('x-crud');
  const links = () => [...(find('x-nav')?.shadowRoot.querySelectorAll('a') ?? [])];
  const linkTo = (label) => until(() => links().find((link) => link.textContent.trim() === label));
  const lists = (names, list = crud) =>
    until(() => list()?.grid.rowCount && columnTexts(list().grid, 'name').join() === names);
  const shows = (name, value) =>
    until(() => crud() && isOpen(crud()) && crud().form.fieldElement(name)?.value === value);
  const isAt = (hash) => until(() => decodeURIComponent(location.hash) === hash, hash);
  const says = (text) => until(() => find('[part=notice]')?.textContent.includes(text), text);

  async function open(hash, properties: object = { sources: club() }) {
    history.replaceState(null, '', start + hash);
    admin = Object.assign(await fixture(html`<x-admin lang="en" style="height: 590px"></x-admin>`), properties);
    admin.addEventListener('x-screen-change', () => crud()?.toggleAttribute('quiet', true));
  }
  afterEach(() => history.replaceState(null, '', start));

  it("offers a pivot of any table, over the list's records", async () => {
    await open('#/player?search=Ann');
    await lists('Ann');
    const exported = async () => (await (await until(() => find('x-pivot'))).export('csv')).text();
    await click(find('[part=pivot-link]'));
    await isAt('#/player?pivot&search=Ann');
    await until(() => find('x-pivot'));
    find('x-pivot').rows = 'teamId';
    expect(await exported()).to.equal('Team,Records\r\nRed,1\r\nGrand total,1\r\n');
    expect(crud().checkVisibility()).to.equal(false);
    await click(find('[part=pivot-link]'));
    await isAt('#/player?search=Ann');
    await lists('Ann');

    admin.remove();
    await open('#/player?pivot&search=Bo');
    expect(await exported()).to.equal('Team,Records\r\nBlue,1\r\nGrand total,1\r\n');
    localStorage.clear();
  });

  it('follows links along references, and Back and Forward @all-browsers', async () => {
    await open('');
    await lists('Red,Blue');
    await click(await linkTo('Player'));
    await lists('Ann,Bo');
    await click(cellAt(crud().grid, 1, 'age'));
    await shows('name', 'Bo');
    await isAt('#/player/2');
    await click(await until(() => find('[part=link]')?.textContent.includes('Blue') && find('[part=link]')));
    await shows('name', 'Blue');
    history.back();
    await shows('name', 'Bo');
    history.back();
    await until(() => !isOpen(crud()));
    await isAt('#/player');
    history.forward();
    await shows('name', 'Bo');
  });

  it('follows the title of a record that it links to', async () => {
    const sources = club({ live: true });
    await open('#/player/2', { sources });
    await until(() => find('[part=link]')?.textContent.includes('Blue'));
    await sources[0].update(2, { name: 'Green' });
    await until(() => find('[part=link]').textContent.includes('Green'));
  });

  it("tells of each place once, with its record's title", async () => {
    const told = [];
    await open('#/team');
    await lists('Red,Blue');
    admin.addEventListener('x-screen-change', ({ detail }) => told.push([detail.key, detail.title]));
    location.hash = '#/player/2';
    await shows('name', 'Bo');
    await retype(crud().form, 'name', 'Bob');
    await pressInForm(crud(), 'Save');
    await until(() => told.length > 1);
    expect(told.map(String)).to.eql(['2,Bo', '2,Bob']);
  });

  it('keeps the query in the address, and says which parts of it fit no field', async () => {
    await open('#/player?sort=age,nothing&filter={');
    await lists('Bo,Ann');
    expect(find('[part=ignored]').textContent).to.contain('fields: nothing, {');
    await click(partOf(crud(), 'search'));
    await type('an');
    await lists('Ann');
    await isAt('#/player?sort=age&search=an');
    expect(find('[part=ignored]')).to.be.null;
    history.back();
    await lists('Bo,Ann');
    location.hash = `#/player?filter=${JSON.stringify({ and: ['age', 'height'].map((path) => ({ path, op: 'lt', value: 25 })) })}`;
    await lists('Bo');
    expect(find('[part=ignored]').textContent).to.match(/: height$/);
  });

  it('opens a composite key, and says when a record is not there', async () => {
    await open(`#/goal/${encodeURIComponent('[1,"a/b?"]')}`);
    await shows('minute', 7);
    location.hash = '#/goal/[9,"x"]';
    await until(() => !isOpen(crud()) && partOf(crud(), 'error')?.textContent.includes('not there'));
    await isAt('#/goal/[9,"x"]');
  });

  it('shows just the keys of a multiple reference to records that may not be read', async () => {
    const fields = [
      { name: 'id', type: 'integer' },
      { name: 'tags', type: 'json', readOnly: true, keyType: 'integer' },
    ];
    const description = {
      version: 1,
      sources: [{ model: { name: 'note', key: ['id'], fields }, operations: ['fetch', 'get'] }],
    };
    const note = { id: 1, tags: [4, 7] };
    const answers = { '/api/': description, '/api/note': { items: [note], total: 1 }, '/api/note/1': note };
    const fetch = async (url) => Response.json(answers[new URL(url, start).pathname]);
    await open('#/note/1', { sources: await restSources('/api', { fetch }) });
    const tags = await until(() => crud()?.form.fieldElement('tags'));
    expect([tags.localName, tags.readOnly]).to.eql(['x-combo-box', true]);
    await until(() => /4\s+7/.test(tags.shadowRoot.textContent));
  });

  it('adds a child with its parent filled in', async () => {
    const sources = club();
    await open('#/team/2', { sources });
    const children = () => find('x-tab x-crud');
    await lists('Bo', children);
    children().quiet = true;
    await click(partOf(children(), 'add-button'));
    await until(() => isOpen(children()) && children().form.fieldElement('teamId')?.value === 2);
    await retype(children().form, 'name', 'Cy');
    await pressInForm(children(), 'Save');
    await lists('Bo,Cy', children);
    expect(await sources[1].get(3)).to.include({ name: 'Cy', teamId: 2 });
    await isAt('#/team/2');
  });

  it('gives a new record its address once it is saved', async () => {
    await open('#/team?add');
    await until(() => crud()?.form.fieldElement('name'));
    await retype(crud().form, 'name', 'Green');
    await pressInForm(crud(), 'Save');
    await isAt('#/team/3');
    await until(() => find('x-tabsheet'));
  });

  it('asks before a link or Back leaves unsaved work @all-browsers', async () => {
    await open('#/team');
    await lists('Red,Blue');
    await click(await until(() => cellAt(crud().grid, 0, 'name').querySelector('a')));
    await shows('name', 'Red');
    await retype(crud().form, 'name', 'Rose');
    await click(await linkTo('Player'));
    await answer('Keep editing');
    history.back();
    await answer('Keep editing');
    await isAt('#/team/1');
    await shows('name', 'Rose');
    history.back();
    await answer('Discard');
    await until(() => !isOpen(crud()));
    await isAt('#/team');
  });

  it('changes, replaces, hides and adds screens, and keeps the open one when given them again', async () => {
    const sources = club();
    const screens = () => ({
      report: { label: 'Figures', renderer: ({ sources, key }) => html`<b>${Object.keys(sources).length} ${key}</b>` },
      team: { renderer: () => 'Own teams' },
      player: { configure: (crud) => Object.assign(crud, { sort: [{ path: 'age', direction: 'asc' }] }) },
      goal: { hidden: true },
    });
    await open('#/report/7', { sources, screens: screens() });
    await until(() => admin.querySelector('b')?.textContent === '3 7');
    await click(await linkTo('Team'));
    await until(() => admin.textContent === 'Own teams' && !admin.querySelector('b'));
    expect(links().map((link) => link.textContent.trim())).to.eql(['Figures', 'Team', 'Player']);
    await click(await linkTo('Player'));
    await lists('Bo,Ann');
    const before = crud();
    await Object.assign(admin, { sources: [...sources], screens: screens() }).updateComplete;
    expect([crud() === before, location.hash]).to.eql([true, '#/player']);
  });

  it('says what is wrong with an address, with the sources or with the server', async () => {
    await open('#/constructor');
    await says('no page at this address');
    await click(find('[part=notice] a'));
    await lists('Red,Blue');
    admin.sources = [];
    await says('no tables');
    admin.sources = [arraySource([])];
    await says('every source to have a model');

    const { fetch } = window;
    const answers = [new Response(null, { status: 503 }), Response.json({ version: 1, sources: [] })];
    window.fetch = async () => answers.shift();
    try {
      Object.assign(admin, { sources: undefined, src: '/api' });
      await says('error 503');
      await click(find('[part=notice] button'));
      await says('no tables');
    } finally {
      window.fetch = fetch;
    }
  });
});
