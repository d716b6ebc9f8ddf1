import { expect } from 'chai';
import { sql } from 'kysely';
import { useDatabase } from '../../test/support/databases.js';
import { failure, refusedFields } from '../../test/support/failure.js';
import { startPgBouncer } from '../../test/support/pgbouncer.js';
import { restSource } from '../data/index.js';
import { fetchAll } from '../data/sources/small-sets.js';
import { defineModel } from '../model/index.js';
import { restHandler } from '../server/index.js';
import { openDatabase, sqlSource, withDatabaseSession } from './index.js';

const text = { type: 'text' };
const client = defineModel({ name: 'client', title: 'name', fields: { name: text } });
const note = defineModel({
  name: 'note',
  fields: { tenant: text, body: text, client: { type: 'reference', to: () => client } },
});
const sessionOf = (tenant) => ({ role: 'clerk', settings: { 'app.tenant': tenant } });
const PAGE = { offset: 0, limit: 2 };

describe('A database session', () => {
  const database = useDatabase('postgres');
  const serverErrors = [];
  let bouncer;
  let db;
  let notes;

  function served(tenant, { source = notes, authorize = undefined } = {}) {
    const handle = restHandler({
      sources: [source, sqlSource(db, client, { table: 'client' })],
      authorize: authorize ?? (({ request }) => ({ session: sessionOf(request.headers.get('tenant')) })),
      onError: (error) => serverErrors.push(error),
    });
    const fetch = (url, init) => handle(new Request(url, init));
    return restSource('http://localhost/api', note, { fetch, headers: { tenant } });
  }

  before(async () => {
    await database.exec(`
      create table client (id int primary key, tenant text, name text);
      create table note (id serial primary key, tenant text, body text unique, client int references client);
      insert into client values (1, 'a', 'Ada'), (2, 'b', 'Bob');
      insert into note (tenant, body, client) values ('a', 'locked', 2), ('b', 'theirs', 2);
      insert into note (tenant, body, client) select (array['a', 'b'])[1 + n % 2], n, 1 from generate_series(1, 2400) n;
      create role clerk;
      grant all on client, note, note_id_seq to clerk;
      alter table client enable row level security;
      alter table note enable row level security;
      create policy own on client using (tenant = current_setting('app.tenant'));
      create policy own on note using (tenant = current_setting('app.tenant'));
      create policy changing on note as restrictive for update using (body <> 'locked');
      create policy deleting on note as restrictive for delete using (body <> 'locked')`);
    // One server connection, which every caller then shares.
    bouncer = await startPgBouncer(database.url, 1);
    db = await openDatabase(bouncer.url);
    notes = sqlSource(db, note, { table: 'note', requestKeyTable: 'request_key' });
  });
  after(async () => {
    await db?.destroy();
    await bouncer?.stop();
  });

  it('holds for each of several callers at once, and for nobody after them', async () => {
    const tenantsOf = async (tenant) => [...new Set((await fetchAll(served(tenant))).map((each) => each.tenant))];
    expect(await Promise.all(['a', 'b', "a' or ''='", 'a'].map(tenantsOf))).to.deep.equal([['a'], ['b'], [], ['a']]);
    const { rows } = await sql`select current_user as name, current_setting('app.tenant', true) as tenant`.execute(db);
    expect(rows).to.deep.equal([{ name: 'postgres', tenant: '' }]);
  });

  it('holds for counts, groups, single records and references', async () => {
    const mine = served('a');
    expect((await mine.fetch(PAGE)).total).to.equal(1201);
    expect((await mine.distinct({ ...PAGE, path: 'tenant' })).items).to.deep.equal([{ value: 'a', count: 1201 }]);
    await failure(mine.get(2), 'not-found');
    expect((await mine.fetch({ ...PAGE, filter: { path: 'client.name', op: 'eq', value: 'Bob' } })).total).to.equal(0);
    expect((await mine.related('client').fetch(PAGE)).items).to.deep.equal([{ id: 1, name: 'Ada' }]);
  });

  it('holds in an application’s own method, to the last page of an export', async () => {
    const source = { ...notes, fetch: (query) => notes.fetch(query) };
    const all = await fetchAll(served('a', { source }));
    expect([all.length, all.filter(({ tenant }) => tenant !== 'a')]).to.deep.equal([1201, []]);
  });

  it('forbids what a policy refuses, one row of a batch at a time', async () => {
    const mine = served('a');
    const { id } = await mine.create({ tenant: 'a', body: 'new' }, { requestKey: 'once' });
    expect((await mine.create({ tenant: 'a', body: 'new' }, { requestKey: 'once' })).id).to.equal(id);
    await failure(mine.create({ tenant: 'b' }), 'forbidden');
    await failure(mine.update(id, { tenant: 'b' }), 'forbidden');
    await failure(mine.update(1, { body: 'x' }), 'forbidden');
    await failure(mine.update(1, { body: 'x' }, undefined, { expected: { body: 'locked' } }), 'forbidden');
    await failure(mine.delete(1), 'forbidden');
    await failure(mine.update(2, { body: 'x' }), 'not-found');
    expect(await refusedFields(mine.create({ tenant: 'a', body: 'theirs' }))).to.deep.equal({ body: 'unique' });
    const operations = [
      { op: 'create', values: { tenant: 'b' } },
      { op: 'delete', key: id },
      { op: 'delete', key: 1 },
    ];
    expect((await mine.batch(operations)).map(({ error }) => error?.code)).to.deep.equal([
      'forbidden',
      undefined,
      'forbidden',
    ]);
  });

  it('can be given to any work, also in a caller’s transaction', async () => {
    const totalIn = (source) => withDatabaseSession(sessionOf('b'), async () => (await source.fetch(PAGE)).total);
    expect(await totalIn(notes)).to.equal(1201);
    await db.transaction().execute(async (transaction) => {
      await failure(
        withDatabaseSession(sessionOf('b'), () => notes.within(transaction).get(1)),
        'not-found',
      );
      expect(await totalIn(notes.within(transaction))).to.equal(1201);
    });
    expect((await notes.fetch(PAGE)).total).to.equal(2402);
  });

  it('fails the request if it is wrong, missing or not the only one', async () => {
    const byClient = { ...PAGE, sort: [{ path: 'client.name', direction: 'asc' }] };
    const wrong = [
      undefined,
      {},
      { role: undefined },
      { role: 'none' },
      { role: 'nobody' },
      sessionOf(undefined),
      { settings: { role: 'x' } },
    ];
    const grants = [
      ...wrong.map((session) => () => ({ session })),
      ({ model }) => model === note || { session: sessionOf('a') },
    ];
    for (const authorize of grants) await failure(served('a', { authorize }).fetch(byClient), 'unavailable');
    expect(serverErrors.splice(0)).to.have.length(grants.length);
  });

  it('is refused by a database that has none', async () => {
    const sqlite = await openDatabase('sqlite::memory:');
    await sql`create table client (id integer primary key, name text)`.execute(sqlite);
    const clients = sqlSource(sqlite, client, { table: 'client' });
    for (const use of [() => clients.fetch(PAGE), () => clients.get(1), () => clients.create({})]) {
      await failure(withDatabaseSession(sessionOf('a'), use), 'unsupported');
    }
    await sqlite.destroy();
  });
});
