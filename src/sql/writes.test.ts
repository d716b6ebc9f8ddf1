import { expect } from 'chai';
import { sql } from 'kysely';
import { failure } from '../../test/support/failure.js';
import { startPostgres } from '../../test/support/postgres.js';
import { restSource } from '../data/index.js';
import { defineModel } from '../model/index.js';
import { restHandler } from '../server/index.js';
import { openDatabase, sqlSource } from './index.js';

const item = defineModel({
  name: 'item',
  version: 'version',
  fields: { name: { type: 'text' }, owner: { type: 'text' }, stock: { type: 'integer' } },
});
const ITEMS = `create table item (
  id bigserial primary key, version integer not null default 1, name varchar(8) unique, owner text,
  stock integer default 7 check (stock >= 0))`;
const KEPT = { table: 'item', requestKeyTable: 'requests' };

/** What is stored for one create. A later release must find it under the same id, and match the same digests. */
const FORMAT_1 = {
  id: 'sHDmwkKtz9kh6uWnFUPlbGBiLzPLPbfgY48d08Ws2uc',
  format: 1,
  request: '7B_dW4Dk99gEE7zJ64BMfi6fKdBeKLDhvzUlWuGzfCM',
  caller: '0QOBLTb_B2-ew-LDRBRcpwD3baHUN22YLsb8kRhFH5k',
  scope: '0QOBLTb_B2-ew-LDRBRcpwD3baHUN22YLsb8kRhFH5k',
  result: { id: 1, version: 1, name: 'a', owner: null, stock: 7 },
};

const creates = (...names) => names.map((name) => ({ op: 'create', values: { name } }));
const codes = (results) => results.map(({ error }) => error?.code ?? 'ok');
const overRest = (source, options = {}) => {
  const handle = restHandler({ sources: [source], authorize: () => true, ...options });
  return restSource('http://test/api', source.model, { fetch: (url, init) => handle(new Request(url, init)) });
};

describe('writes to PostgreSQL', () => {
  let server, db;
  const exec = async (text) => (await sql.raw(text).execute(db)).rows;
  const column = async (text) => (await exec(text)).map((row) => Object.values(row)[0]);

  before(async () => {
    server = await startPostgres({ fsync: 'off' });
    db = await openDatabase(server.url);
  });
  after(async () => {
    await db.destroy();
    await server.stop();
  });
  beforeEach(() => exec(`drop schema public cascade; create schema public; ${ITEMS}`));

  it('repeats in another process no more than a replaced method shows', async () => {
    function start() {
      const items = sqlSource(db, item, KEPT);
      const masking =
        (method) =>
        async (...given) => ({ ...(await method(...given)), owner: '***' });
      return overRest({ ...items, get: masking(items.get), create: masking(items.create) });
    }
    const create = () => start().create({ name: 'a', owner: 'ada' }, { requestKey: 'k' });
    const first = await create();
    expect(await create()).to.deep.equal({ ...first, owner: '***' });
    await exec('delete from item');
    expect(await create()).to.deep.equal({ id: 1, version: 1 });
  });

  describe('a batch', () => {
    it('takes a few statements for many rows', async () => {
      let statements = 0;
      const counted = db.withPlugin({
        transformQuery({ node }) {
          statements += 1;
          return node;
        },
        transformResult: async ({ result }) => result,
      });
      const items = overRest(sqlSource(counted, item, { table: 'item' }), {
        authorize: () => ({ filter: { path: 'stock', op: 'ge', value: 0 } }),
      });
      const names = Array.from({ length: 500 }, (_, at) => `n${at}`);
      const made = await items.batch(creates(...names));
      expect(made.map(({ record }) => record.name)).to.deep.equal(names);
      const changed = await items.batch(
        made.map(({ record }, stock) => ({ op: 'update', key: record.id, version: 1, changes: { stock } })),
      );
      expect(changed[499].record).to.include({ name: 'n499', stock: 499, version: 2 });
      await items.batch(made.map(({ record }) => ({ op: 'delete', key: record.id, version: 2 })));
      expect(await column('select id from item')).to.deep.equal([]);
      expect(statements).to.be.below(60);
    });

    it('names the rows that the database refuses, and stores the others', async () => {
      const items = sqlSource(db, item, { table: 'item' });
      const results = await items.batch([
        ...creates('a', 'b', 'a', 'far too long', 'nul\0'),
        { op: 'create', values: { stock: -1 } },
        { op: 'create', values: { name: 'c', stock: null } },
        { op: 'create', values: {} },
      ]);
      expect(codes(results)).to.deep.equal(['ok', 'ok', 'invalid', 'invalid', 'invalid', 'invalid', 'ok', 'ok']);
      expect(results[2].error.fields).to.deep.equal({ name: { code: 'unique' } });
      expect(await column('select stock from item order by id')).to.deep.equal([7, 7, null, 7]);

      const [a, b] = results.map(({ record }) => record?.id);
      const rename = (key, name, version) => ({ op: 'update', key, version, changes: { name } });
      const renames = [rename(a, 'far too long', 1), rename(b, 'x', 1), rename(b, 'y', 2), rename(b, 'z', 2)];
      expect(codes(await items.batch(renames))).to.deep.equal(['invalid', 'ok', 'ok', 'conflict']);
      expect(await failure(items.batch(creates('d', 'y'), { atomic: true }), 'invalid')).to.include({
        code: 'invalid',
        index: 1,
      });
      expect(await column('select name from item order by id')).to.deep.equal(['a', 'y', 'c', null]);
    });

    it('blames one row for a deferred key, a trigger, or a write that is kept back', async () => {
      await exec(`insert into item (name) values ('used'), ('free'), ('raises'), ('kept');
        create table part (item bigint references item deferrable initially deferred); insert into part values (1);
        create function guard() returns trigger language plpgsql as $$ begin
          if old.name = 'raises' then assert false, 'secret'; end if;
          if old.name = 'kept' then return null; end if;
          return old; end $$;
        create trigger guard before delete on item for each row execute function guard()`);
      const logged = [];
      const items = overRest(sqlSource(db, item, { table: 'item' }), {
        onError: (error) => logged.push(error.message),
      });
      const results = await items.batch([1, 2, 3, 4].map((key) => ({ op: 'delete', key, version: 1 })));
      expect(codes(results)).to.deep.equal(['invalid', 'ok', 'invalid', 'forbidden']);
      expect(results[0].error.message).to.include('other records refer to it');
      expect(results[2].error.message).not.to.include('secret');
      expect(logged).to.deep.equal(['secret']);
    });

    it('holds each kind of write to its own grant, in one transaction', async () => {
      await exec(`insert into item (name, owner) values ('mine', 'ada'), ('theirs', 'bo')`);
      const authorize = ({ action }) => action !== 'delete' || { filter: { path: 'owner', op: 'eq', value: 'ada' } };
      const items = overRest(sqlSource(db, item, { table: 'item' }), { authorize });
      const operations = [...creates('new'), ...[1, 2].map((key) => ({ op: 'delete', key, version: 1 }))];
      expect(await failure(items.batch(operations, { atomic: true }), 'not-found')).to.include({
        code: 'not-found',
        index: 2,
      });
      expect(codes(await items.batch(operations))).to.deep.equal(['ok', 'ok', 'not-found']);
      expect(await column('select name from item order by id')).to.deep.equal(['theirs', 'new']);
    });

    it('finds a uuid in any case, among keys that are none', async () => {
      const id = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11';
      await exec(`create table tag (id uuid primary key, name text); insert into tag values ('${id}', 'a')`);
      const tag = defineModel({ name: 'tag', key: 'id', fields: { id: { type: 'text' }, name: { type: 'text' } } });
      const tags = overRest(sqlSource(db, tag, { table: 'tag' }));
      const keys = ['nonsense', id.toUpperCase()];
      const results = await tags.batch([
        ...keys.map((key) => ({ op: 'update', key, changes: { name: 'b' } })),
        ...keys.map((key) => ({ op: 'delete', key })),
      ]);
      expect(codes(results)).to.deep.equal(['not-found', 'ok', 'not-found', 'ok']);
    });
  });

  describe('a table of request keys', () => {
    /** They share nothing but the database, as processes do. */
    const twoServers = (options?) => [1, 2].map(() => overRest(sqlSource(db, item, KEPT), options));

    it('makes each kind of write once, through two servers at the same instant', async () => {
      const servers = twoServers();
      async function once(write) {
        const [first, second] = await Promise.all(servers.map(write));
        expect(second).to.deep.equal(first);
        expect(await write(twoServers()[0])).to.deep.equal(first);
        return first;
      }
      const { id } = await once((items) => items.create({ owner: 'ada' }, { requestKey: 'a' }));
      await once((items) => items.update(id, { stock: 1 }, 1, { requestKey: 'b' }));
      const operations = [...creates('x', 'x', null), { op: 'update', key: id, version: 2, changes: { stock: 2 } }];
      const results = await once(async (items) => codes(await items.batch(operations, { requestKey: 'c' })));
      expect(results).to.deep.equal(['ok', 'invalid', 'ok', 'ok']);
      await once((items) => items.delete(id, 3, { requestKey: 'd' }));
      expect(await column('select name from item order by id')).to.deep.equal(['x', null]);
      expect((await failure(twoServers()[0].create({}, { requestKey: 'a' }), 'invalid')).message).to.include(
        'another request',
      );
    });

    it('stores the key and the write together, or neither', async () => {
      const items = sqlSource(db, item, KEPT);
      const undone = db.transaction().execute(async (transaction) => {
        await items.within(transaction).create({ name: 'a' }, { requestKey: 'k' });
        throw new Error('undo');
      });
      await undone.catch(() => {});
      await items.create({ name: 'a' }, { requestKey: 'k' });
      await exec('alter table requests add check (false) not valid');
      await failure(items.create({ name: 'b' }, { requestKey: 'l' }), 'invalid');
      expect(await column('select name from item')).to.deep.equal(['a']);
    });

    it('forgets and sweeps out a key that has expired', async () => {
      await twoServers()[0].create({}, { requestKey: 'k' });
      await twoServers()[0].create({}, { requestKey: 'other' });
      await exec('update requests set expires = now()');
      await twoServers()[0].create({}, { requestKey: 'k' });
      expect(await column('select id from item')).to.have.length(3);
      expect(await column('select id from requests')).to.have.length(1);
    });

    it('reads the first format, and leaves a later one alone', async () => {
      await sqlSource(db, item, KEPT).create({ name: 'a' }, { requestKey: 'k' });
      const [{ id, format, receipt }] = await exec('select * from requests');
      expect({ id, format, ...JSON.parse(receipt) }).to.deep.equal(FORMAT_1);
      await exec('update requests set format = 2');
      const error = await failure(sqlSource(db, item, KEPT).create({ name: 'a' }, { requestKey: 'k' }), 'unavailable');
      expect(error.message).to.include('later release');
    });
  });

  describe('a schema that was not made for the model', () => {
    it('rolls back a write to a key that several rows have', async () => {
      await exec(`create table loose (id integer, name text); insert into loose values (1, 'a'), (1, 'b'), (2, 'c')`);
      const fields = { id: { type: 'integer' }, name: { type: 'text' } };
      const rows = sqlSource(db, defineModel({ name: 'loose', key: 'id', fields }), { table: 'loose' });
      expect((await failure(rows.update(1, { name: 'x' }), 'invalid')).message).to.include('must be unique');
      expect((await failure(rows.delete(1), 'invalid')).message).to.include('must be unique');
      expect((await failure(rows.create({ id: 2 }), 'invalid')).fields).to.deep.equal({ id: { code: 'unique' } });
      const results = await rows.batch([1, 3, 2].map((key) => ({ op: 'delete', key })));
      expect(codes(results)).to.deep.equal(['invalid', 'not-found', 'ok']);
      expect(await column('select name from loose order by name')).to.deep.equal(['a', 'b']);
    });

    it('tells a bigint key from its neighbours', async () => {
      await exec(`insert into item (id) values (9007199254740992), (9007199254740993), (9007199254740995);
        select setval('item_id_seq', 9007199254740996)`);
      const items = overRest(sqlSource(db, item, { table: 'item' }));
      expect(await items.update('9007199254740993', { name: 'a' }, 1)).to.include({ id: '9007199254740993' });
      await items.delete('9007199254740993', 2);
      const operations = [
        { op: 'update', key: '9007199254740995', version: 1, changes: { name: 'b' } },
        { op: 'update', key: '9007199254740993', version: 1, changes: { name: 'c' } },
        { op: 'delete', key: 2 ** 53, version: 1 },
        { op: 'delete', key: '9'.repeat(30), version: 1 },
      ];
      expect(codes(await items.batch(operations))).to.deep.equal(['ok', 'not-found', 'not-found', 'not-found']);
      expect(await items.create({})).to.include({ id: '9007199254740997' });
      expect(await column('select name from item order by id')).to.deep.equal([null, 'b', null]);
    });

    it('refuses to orphan the children of a tree, unless a foreign key sees to them', async () => {
      const fields = { up: { type: 'reference', to: 'self' } };
      const nodes = sqlSource(db, defineModel({ name: 'node', parent: 'up', fields }), { table: 'node' });
      await exec(
        'create table node (id integer primary key, up integer); insert into node values (1, null), (2, 1), (3, 2)',
      );
      expect((await failure(nodes.delete(1), 'invalid')).message).to.include('other records refer to it');
      expect(codes(await nodes.batch([1, 3].map((key) => ({ op: 'delete', key }))))).to.deep.equal(['invalid', 'ok']);
      await exec('alter table node add foreign key (up) references node on delete cascade');
      await nodes.delete(1);
      expect(await column('select id from node')).to.deep.equal([]);
    });
  });
});
