import { expect } from 'chai';
import { sql } from 'kysely';
import { onEachDatabase } from '../../../test/support/databases.js';
import { failure } from '../../../test/support/failure.js';
import { restorableValue, restorableValues } from '../../data/history/snapshots.js';
import { restSource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';
import { restHandler } from '../../server/index.js';
import { sourcesFromDatabase, sqlSource, withAuthor, withDatabaseSession } from '../index.js';

const line = defineModel({ name: 'line', fields: { item: { type: 'text' }, cost: { type: 'integer' } } });
const deal = defineModel({
  name: 'deal',
  version: 'version',
  fields: {
    title: { type: 'text' },
    owner: { type: 'text' },
    margin: { type: 'decimal', scale: 2 },
    secret: { type: 'password' },
    scan: { type: 'file' },
    lines: { type: 'list', of: line },
  },
});
const clerk = (name) => ({ filter: { path: 'owner', op: 'eq', value: name }, hidden: ['margin', 'lines.cost'] });

onEachDatabase('history', (database) => {
  let deals;
  let boss;
  const kept = async () => (await sql`select * from history order by id`.execute(database.db)).rows;
  const entriesOf = async (source, key) => (await source.history({ key })).items;
  const deletedTitles = async (source) =>
    (await source.history({ deleted: true })).items.map(({ before }) => before.title);

  function as(name, grant: unknown = true) {
    const handle = restHandler({
      sources: [deals],
      authorize: () => grant,
      caller: () => name,
      beforeWrite: ({ values }) => (values.secret ? { ...values, secret: `hash-of-${values.secret}` } : values),
    });
    const fetch = (url, init) => handle(new Request(url, init));
    return restSource('http://test/api', deal, { fetch });
  }

  before(async () => {
    const bytes = database.dialect === 'postgres' ? 'bytea' : 'blob';
    await database.exec(`
      create table deal (id ${database.serial}, version integer not null default 1, title varchar(50) unique,
        owner text, margin decimal(8, 2), secret text, scan ${bytes});
      create table deal_line (id ${database.serial}, deal_id integer not null, item text, cost integer);
      create table ticket (id int primary key, name text);
      create table code (code varchar(10) primary key, name text)`);
    const children = { lines: { table: 'deal_line', by: 'deal_id' } };
    deals = sqlSource(database.db, deal, { table: 'deal', historyTable: 'history', children });
    boss = as('Boss');
  });

  it('says who changed what and when, also of lines, and skips a write that changed nothing', async () => {
    const { id, lines } = await boss.create({ title: 'One', margin: '1.50', lines: [{ item: 'Nut', cost: 1 }] });
    await as('Åsa 🙂').update(id, { margin: '2.00', lines: [{ ...lines[0], cost: 2 }] }, 1);
    await boss.update(id, { title: 'One' }, 2);
    await withAuthor('Night job', () => deals.update(id, { margin: null }, 3));
    const [emptied, changed, created] = await entriesOf(boss, id);
    expect(emptied).to.deep.include({ by: 'Night job', before: { margin: '2.00' }, after: { margin: null } });
    expect(changed).to.deep.include({ op: 'update', by: 'Åsa 🙂', fields: ['margin', 'lines'] });
    expect([changed.before.lines[0].cost, changed.after.lines[0].cost]).to.deep.equal([1, 2]);
    expect(created).to.include({ op: 'create', by: 'Boss' });
    expect(new Date(created.at).toISOString()).to.equal(created.at);
  });

  it('keeps no password, hash or content of a file', async () => {
    const { id } = await boss.create({ title: 'Two', secret: 'sesame', scan: new File(['my-bytes'], 'a.txt') });
    await boss.update(id, { secret: 'sesame2' }, 1);
    const [changed, created] = await entriesOf(boss, id);
    expect(changed).to.deep.include({ fields: ['secret'], before: {}, after: {} });
    expect(created.after.scan).to.have.keys('name', 'type', 'size');
    expect(JSON.stringify(await kept())).not.to.match(/sesame|hash-of|my-bytes/);
  });

  it('has just the writes that were stored, each once', async () => {
    const count = (await kept()).length;
    const creates = ['B1', 'B1', 'B2'].map((title) => ({ op: 'create', values: { title } }));
    await failure(boss.batch(creates, { atomic: true }), 'invalid');
    await database.db
      .transaction()
      .execute(async (transaction) => {
        await deals.within(transaction).create({ title: 'Undone' });
        throw new Error('Undo');
      })
      .catch((error) => expect(error.message).to.equal('Undo'));
    expect(await kept()).to.have.length(count);
    for (let attempt = 0; attempt < 2; attempt++) await boss.batch(creates, { requestKey: 'one-batch-of-three' });
    expect((await kept()).slice(count).map(({ author }) => author)).to.deep.equal(['Boss', 'Boss']);
  });

  it('stores no write whose entry cannot be added', async () => {
    await database.exec('alter table history rename to away');
    const error = await deals.create({ title: 'Unrecorded' }).catch((thrown) => thrown);
    await database.exec('alter table away rename to history');
    expect(error).to.be.instanceOf(Error);
    expect((await deals.totals({ filter: { path: 'title', op: 'eq', value: 'Unrecorded' } })).count).to.equal(0);
  });

  it("shows a clerk no hidden value, and nothing of a record's time with another owner", async () => {
    const { id, lines } = await boss.create({ title: 'Bo’s', owner: 'bo', margin: '7.77', lines: [{ item: 'Nut' }] });
    await boss.update(id, { title: 'Handed over', owner: 'ada' }, 1);
    await boss.update(id, { margin: '8.88', lines: [{ ...lines[0], cost: 999 }] }, 2);
    await boss.update(id, { title: 'Renamed', margin: '9.99' }, 3);
    const ada = as('Ada', clerk('ada'));
    const entries = await entriesOf(ada, id);
    expect(entries.map(({ fields, before, after }) => [fields, before, after])).to.deep.equal([
      [['title'], { title: 'Handed over' }, { title: 'Renamed' }],
      [['title', 'owner'], undefined, { title: 'Handed over', owner: 'ada' }],
    ]);
    await failure(as('Bo', clerk('bo')).history({ key: id }), 'not-found');
    await failure(boss.scoped({ filter: clerk('bo').filter }).history({ key: id }), 'forbidden');

    await boss.delete(id, 4);
    expect(await deletedTitles(ada)).to.deep.equal(['Renamed']);
    expect(JSON.stringify(await ada.history({ deleted: true }))).not.to.match(/margin|cost/);
    expect(await deletedTitles(as('Bo', clerk('bo')))).to.deep.equal([]);
  });

  it("lists no deleted records past an application's own fetch", async () => {
    const wrapped = { ...deals, fetch: async () => ({ items: [], total: 0 }) };
    const handle = restHandler({ sources: [wrapped], authorize: () => true });
    const response = await handle(new Request('http://localhost/api/deal?view=history&deleted=true'));
    expect(response.status).to.equal(403);
  });

  it('lists a deleted record until it is restored', async () => {
    const { id } = await boss.create({ title: 'Gone', margin: '3.00', lines: [{ item: 'Bolt', cost: 4 }] });
    await boss.delete(id, 1);
    const [{ before }] = (await boss.history({ deleted: true })).items;
    const restored = await boss.create(restorableValues(deal, before));
    expect(restored.lines[0]).to.include({ item: 'Bolt', cost: 4 });
    expect(await deletedTitles(boss)).not.to.include('Gone');
  });

  it('takes back a list whose lines were changed and removed since', async () => {
    const { id, lines } = await boss.create({ title: 'Lines', lines: [{ item: 'Nut' }, { item: 'Bolt' }] });
    const stored = await boss.update(id, { lines: [{ ...lines[0], cost: 5 }] }, 1);
    const [{ before }] = await entriesOf(boss, id);
    const restored = await boss.update(
      id,
      { lines: restorableValue(deal.fields.lines, before.lines, stored.lines) },
      2,
    );
    expect(restored.lines[0]).to.deep.equal(lines[0]);
    expect(restored.lines[1].item).to.equal('Bolt');
  });

  it('pages past the entries that the reader may not see', async () => {
    const { id } = await deals.create({ title: 'P0', owner: 'cy' });
    const changes = [1, 2, 3, 4].flatMap((at) => [{ title: `P${at}` }, { margin: `${at}.00` }]);
    await deals.batch(changes.map((each, at) => ({ op: 'update', key: id, changes: each, version: at + 1 })));
    const cy = as('Cy', clerk('cy'));
    const first = await cy.history({ key: id, limit: 3 });
    const second = await cy.history({ key: id, limit: 3, after: first.next });
    const titles = [first, second].map(({ items }) => items.map(({ after }) => after.title));
    expect(titles).to.deep.equal([
      ['P4', 'P3', 'P2'],
      ['P1', 'P0'],
    ]);
    expect(second.next).to.equal(undefined);
    await failure(cy.history({ key: id, limit: 101 }), 'limit');
    await failure(cy.history({ key: id, after: 'soon' }), 'invalid');
    await failure(cy.history({}), 'invalid');
  });

  it('serves no history table, and tells a restored record from another that got its key', async () => {
    const sources = await sourcesFromDatabase(database.db, { historyTable: 'history' });
    expect(Object.keys(sources)).not.to.include('history');
    const { code, ticket } = sources;
    await code.create({ code: 'a', name: 'First' });
    await code.delete('a');
    await code.create({ code: 'a', name: 'Second' });
    expect((await entriesOf(code, 'a')).map(({ op }) => op)).to.deep.equal(['create', 'delete', 'create']);
    await ticket.create({ id: 1, name: 'First' });
    await ticket.delete(1);
    await ticket.create({ id: 1, name: 'Second' });
    expect((await entriesOf(ticket, 1)).map(({ after }) => after.name)).to.deep.equal(['Second']);
    expect((await ticket.history({ deleted: true })).items).to.have.length(1);
    await failure(as('Boss').history({ key: 'none' }), 'not-found');
  });

  if (database.dialect !== 'postgres') return;

  it('follows row-level security, with a role that cannot reach the table', async () => {
    await database.exec(`create role seller; grant all on code to seller; alter table code enable row level security;
      create policy own on code to seller using (code = 'mine')`);
    const { code } = await sourcesFromDatabase(database.db, { historyTable: 'history' });
    await withDatabaseSession({ role: 'seller' }, async () => {
      await code.create({ code: 'mine' });
      await code.update('mine', { name: 'Named' });
      expect(await entriesOf(code, 'mine')).to.have.length(2);
      await failure(code.history({ key: 'a' }), 'not-found');
      await failure(code.history({ deleted: true }), 'forbidden');
    });
  });
});
