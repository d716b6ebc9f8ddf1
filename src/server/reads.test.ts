import { expect } from 'chai';
import { sql } from 'kysely';
import { mock } from 'node:test';
import { failure } from '../../test/support/failure.js';
import { arraySource, restSource } from '../data/index.js';
import { RangeReader } from '../data/sources/range-reader.js';
import { defineModel } from '../model/index.js';
import { openDatabase, sqlSource } from '../sql/index.js';
import { restHandler } from './index.js';

const person = defineModel({ name: 'person', fields: { name: { type: 'text' }, salary: { type: 'integer' } } });
const PEOPLE = Array.from({ length: 2500 }, (_, at) => ({ id: at + 1, name: `n${at % 7}`, salary: 987_000 + at }));
const BY_NAME = { sort: [{ path: 'name', direction: 'asc' }] };
const FIRST = { offset: 0, limit: 3 };
const idsOf = (rows) => rows.map(({ id }) => id);
const decoded = (cursor) =>
  cursor
    .split('.')
    .map((part) => Buffer.from(part, 'base64url').toString('latin1'))
    .join();

const handlerOf = (source, options) => restHandler({ sources: [source], authorize: () => true, ...options });
const clientOf = (handle) =>
  restSource('http://test/api', person, { fetch: (url, init) => handle(new Request(url, init)) });
const served = (source, options) => clientOf(handlerOf(source, options));

async function collect(batches) {
  const rows = [];
  for await (const batch of batches) rows.push(...batch);
  return rows;
}

describe('cursors', () => {
  let db;
  before(async function () {
    this.timeout(120_000);
    db = await openDatabase('memory:');
  });
  after(() => db.destroy());

  async function inSql(options) {
    await sql
      .raw(
        `drop table if exists person;
        create table person as select n + 1 as id, 'n' || n % 7 as name, 987000 + n as salary, n % 2 = 0 as even
          from generate_series(0, 2499) as n`,
      )
      .execute(db);
    return sqlSource(db, person, { table: 'person', ...options });
  }

  const SOURCES = {
    'an array': async () => arraySource(PEOPLE, person),
    SQL: inSql,
    REST: async () => served(await inSql()),
  };
  for (const [name, open] of Object.entries(SOURCES)) {
    it(`of ${name} go on after their row, though it and others are gone`, async () => {
      const source = await open();
      const { items, next } = await source.fetch({ ...FIRST, ...BY_NAME });
      expect(idsOf(items)).to.deep.equal([1, 8, 15]);
      await source.delete(1);
      await source.update(15, { name: 'z' });
      const page = await source.fetch({ ...BY_NAME, offset: 3, limit: 3, after: next, total: false });
      expect(idsOf(page.items)).to.deep.equal([22, 29, 36]);
      expect(await source.fetch({ offset: 2496, limit: 3 })).not.to.have.property('next');
      expect(await source.fetch({ offset: 0, limit: 0 })).to.deep.equal({ items: [], total: 2499 });
    });

    it(`of ${name} are refused when damaged, or from another query`, async () => {
      const source = await open();
      const { next } = await source.fetch({ ...FIRST, ...BY_NAME });
      const damaged = ['x', next.slice(0, -1), next.replace(/\.\w/, '._'), `${next}=`, 'o1..0', 7];
      for (const after of damaged) await failure(source.fetch({ ...FIRST, ...BY_NAME, after }), 'invalid', '"after"');
      const others = [
        {},
        { sort: [{ path: 'name', direction: 'desc' }] },
        { ...BY_NAME, filter: { path: 'name', op: 'empty' } },
      ];
      for (const other of others)
        await failure(source.fetch({ ...FIRST, ...other, after: next }), 'invalid', 'another query');
    });
  }

  it('go on among dates and big integers without a model, and by offset among rows without keys', async () => {
    const rows = [3, 1, 2, 4].map((n) => ({ id: n, day: new Date(2026, 0, n), big: BigInt(n) * 5n }));
    for (const path of ['day', 'big']) {
      const source = arraySource(rows);
      const query = { limit: 2, sort: [{ path, direction: 'desc' }] };
      const { next } = await source.fetch({ ...query, offset: 0 });
      await source.delete(3);
      expect(idsOf((await source.fetch({ ...query, offset: 2, after: next })).items)).to.deep.equal([2, 1]);
    }
    const keyless = arraySource([{ n: 1 }, { n: 2 }]);
    const { next } = await keyless.fetch({ offset: 0, limit: 1 });
    expect((await keyless.fetch({ offset: 1, limit: 1, after: next })).items).to.deep.equal([{ n: 2 }]);
  });

  it('show no hidden value, and take none that the caller made up', async () => {
    const source = await inSql({
      defaultSort: [{ path: 'salary', direction: 'desc' }],
      sortKeys: { pay: ['even', 'salary'] },
    });
    const people = served(source, { authorize: () => ({ hidden: ['salary'] }) });
    for (const query of [FIRST, { ...FIRST, sort: [{ path: 'pay', direction: 'asc' }] }]) {
      const { next } = await people.fetch(query);
      expect(decoded(next)).not.to.match(/98\d{4}/);
      const expected = idsOf((await source.fetch({ ...query, offset: 3 })).items);
      expect(idsOf((await people.fetch({ ...query, after: next })).items)).to.deep.equal(expected);
      await failure(people.fetch({ ...query, after: (await source.fetch(query)).next }), 'invalid');
    }
  });

  it('that are sealed pass between handlers that share a secret, and otherwise leave it to the offset', async () => {
    const source = await inSql({ defaultSort: [{ path: 'salary', direction: 'asc' }] });
    const { next } = await served(source, { cursorSecret: 'one' }).fetch(FIRST);
    await source.delete(1);
    const second = async (cursorSecret) =>
      idsOf((await served(source, { cursorSecret }).fetch({ offset: 3, limit: 3, after: next })).items);
    expect(await second('one')).to.deep.equal([4, 5, 6]);
    expect(await second('two')).to.deep.equal([5, 6, 7]);
  });
});

describe('a fetch that wraps a built-in one', () => {
  function wrappers() {
    const source = arraySource(PEOPLE, person);
    const asked = new Set();
    function fetch(query, options) {
      for (const name of ['after', 'total', 'knownTotal']) if (name in query) asked.add(name);
      return source.fetch(query, options);
    }
    const binding = new Proxy(source, {
      get: (target, name) => (name === 'fetch' ? fetch : (target[name]?.bind?.(target) ?? target[name])),
    });
    return { source, asked, copy: { ...source, fetch }, bare: { model: person, fetch }, binding };
  }

  async function scroll(source) {
    const reader = new RangeReader(source, BY_NAME);
    const { next } = await reader.read(FIRST);
    const { items } = await reader.read({ offset: 3, limit: 3, after: next });
    expect(idsOf(items)).to.deep.equal([22, 29, 36]);
    await reader.read({ offset: 2000, limit: 3, knownTotal: 2500 });
    return next;
  }

  it('is asked by offset and with the total, on the page and on the server', async () => {
    const { asked, copy, bare, binding } = wrappers();
    for (const source of [copy, bare, binding, copy.scoped({}), served(copy), served(bare), served(binding)]) {
      expect(await scroll(source)).to.equal(undefined);
      if (source.all) expect(await collect(source.all())).to.have.length(2500);
      expect([...asked]).to.deep.equal([]);
    }
  });

  it('gets cursors once it has an all of its own', async () => {
    for (const open of [(source) => source, served]) {
      const { source, asked, copy } = wrappers();
      await scroll(open({ ...copy, all: (...given) => source.all(...given) }));
      expect([...asked]).to.have.members(['after', 'total', 'knownTotal']);
    }
  });
});

describe('all over REST', () => {
  it('reads a level of a tree that is scoped already, as fetch does', async () => {
    const node = defineModel({ name: 'node', parent: 'up', fields: { up: { type: 'reference', to: 'self' } } });
    const nodes = arraySource([{ id: 1 }, { id: 2, up: 1 }, { id: 3, up: 1 }], node);
    const twice = nodes.scoped({}).scoped({ filter: { path: 'id', op: 'le', value: 2 } });
    expect(idsOf(await collect(twice.all({ parent: 1 })))).to.deep.equal([2]);
  });

  const people = () => arraySource(PEOPLE, person);
  const ALL_URL = 'http://test/api/person?view=all';

  /** A source that notes when its reading is ended. */
  function endless() {
    const state = { batches: 0, isOpen: false };
    async function* all() {
      state.isOpen = true;
      try {
        for (; ; state.batches++) yield [PEOPLE[0]];
      } finally {
        state.isOpen = false;
      }
    }
    return [{ ...people(), all }, state];
  }

  it('is authorized and confined like fetch', async () => {
    const grant = { filter: { path: 'id', op: 'le', value: 2 }, hidden: ['salary'] };
    const source = served(people(), { authorize: () => grant });
    expect(await collect(source.all())).to.deep.equal([
      { id: 1, name: 'n0' },
      { id: 2, name: 'n1' },
    ]);
    await failure(collect(source.all({ sort: [{ path: 'salary', direction: 'asc' }] })), 'forbidden');
    await failure(collect(served(people(), { authorize: () => false }).all()), 'forbidden');
  });

  it('reads through a fetch that the application replaced', async () => {
    const source = people();
    async function fetch(...given) {
      const page = await source.fetch(...given);
      return { ...page, items: page.items.map((row) => ({ ...row, salary: 0 })) };
    }
    const binding = new Proxy(source, {
      get: (target, name) => (name === 'fetch' ? fetch : (target[name]?.bind?.(target) ?? target[name])),
    });
    const copy = { ...source, fetch };
    const remote = { ...served(source), fetch };
    const scoped = { ...copy.scoped({}), fetch };
    for (const wrapped of [copy, copy.scoped({}), scoped, remote, served(copy), served(binding)]) {
      const rows = await collect(wrapped.all());
      expect([rows.length, rows.some(({ salary }) => salary)]).to.deep.equal([2500, false]);
    }
  });

  it('goes by pages where the server has no such view', async () => {
    const { model, fetch } = people();
    expect(await collect(served({ model, fetch }).all())).to.deep.equal(PEOPLE);
    expect(await collect(served({ model, fetch, all: async () => PEOPLE }).all())).to.deep.equal(PEOPLE);
  });

  it('fails wherever the answer is cut off, and reads one that comes in pieces', async () => {
    const response = await handlerOf(arraySource([{ id: 1, name: '語\n語' }], person))(new Request(ALL_URL));
    const bytes = [...new Uint8Array(await response.arrayBuffer())].map((byte) => Uint8Array.of(byte));
    const upTo = (length) => clientOf(async () => new Response(ReadableStream.from(bytes.slice(0, length)), response));
    for (let length = 0; length < bytes.length; length++)
      await failure(collect(upTo(length).all()), 'unavailable', 'cut off');
    expect(await collect(upTo(bytes.length).all())).to.deep.equal([{ id: 1, name: '語\n語' }]);
  });

  it('reports a failure halfway, and keeps its cause for the log', async () => {
    const logged = [];
    async function* all() {
      yield [PEOPLE[0]];
      throw new Error('select secret');
    }
    const source = served({ ...people(), all }, { onError: ({ message }) => logged.push(message) });
    await failure(collect(source.all()), 'unavailable', 'in its log');
    expect(logged).to.deep.equal(['select secret']);
  });

  it('reads no further than the caller, and ends when the caller does', async () => {
    const [source, state] = endless();
    for await (const batch of served(source).all()) if (batch.length) break;
    await new Promise(setImmediate);
    expect(state.batches).to.be.below(5);
    expect(state.isOpen).to.equal(false);

    await handlerOf(source)(new Request(ALL_URL, { method: 'HEAD' }));
    await new Promise(setImmediate);
    expect(state.isOpen).to.equal(false);
  });

  it('gives up a reader who takes nothing for a minute, and tells them if they come back', async () => {
    const [source, state] = endless();
    mock.timers.enable({ apis: ['setTimeout'] });
    try {
      const response = await handlerOf(source)(new Request(ALL_URL));
      await new Promise(setImmediate);
      expect(state.isOpen).to.equal(true);
      mock.timers.tick(60_000);
      await new Promise(setImmediate);
      expect(state.isOpen).to.equal(false);
      await failure(collect(clientOf(async () => response).all()), 'timeout');
    } finally {
      mock.timers.reset();
    }
  });
});
