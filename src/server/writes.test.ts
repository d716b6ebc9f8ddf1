import { once } from 'node:events';
import { createServer } from 'node:http';
import { mock } from 'node:test';
import { expect } from 'chai';
import { failure } from '../../test/support/failure.js';
import { arraySource, functionSource, restSource } from '../data/index.js';
import { BulkWriter } from '../data/sources/bulk-writer.js';
import { isRetrySafe, isUnknownOutcome } from '../data/sources/outcomes.js';
import { writeAll } from '../data/sources/write-all.js';
import { defineModel } from '../model/index.js';
import { restHandler } from './index.js';

const note = defineModel({
  name: 'note',
  version: 'version',
  fields: { text: { type: 'text', required: true }, owner: { type: 'text' }, scan: { type: 'file' } },
});
const ownedBy = (value) => ({ path: 'owner', op: 'eq', value });
const notes = (options?) =>
  arraySource(
    [
      { text: 'mine', owner: 'ada' },
      { text: 'theirs', owner: 'bo' },
    ],
    note,
    options,
  );
const texts = async (source) => (await source.fetch({ offset: 0, limit: 100 })).items.map(({ text }) => text);
const codes = (results) => results.map(({ error }) => error?.code ?? 'ok');
const create = (text, more = {}) => ({ op: 'create', values: { text, ...more } });
const update = (key, changes, version = 1) => ({ op: 'update', key, changes, version });
const remove = (key, version = 1) => ({ op: 'delete', key, version });
const KEY = { requestKey: 'k' };

const handlerOf = (source, options = {}) => restHandler({ sources: [source], authorize: () => true, ...options });
const clientOf = (handle, options = {}) =>
  restSource('http://test/api', note, { fetch: (url, init) => handle(new Request(url, init)), ...options });
const overRest = (source, options?) => clientOf(handlerOf(source, options));

/** Answers as version 0.1.0 does: it has no batches, and does not look at keys. */
const asReleased = (handle) => async (request) => {
  if (request.url.endsWith('/_batch')) return Response.json({ code: 'unsupported' }, { status: 405 });
  request.headers.delete('idempotency-key');
  const response = await handle(request);
  response.headers.delete('crosshatch-writes');
  return response;
};

describe('a request key', () => {
  for (const [where, open] of Object.entries({ 'in memory': (source) => source, 'over REST': overRest })) {
    it(`makes each write once ${where}, even at the same instant`, async () => {
      const stored = notes();
      const source = open(stored);
      const twice = async (write) => {
        const [first, second] = await Promise.all([write(), write()]);
        expect([second, await write()]).to.deep.equal([first, first]);
      };
      await twice(() => source.create({ text: 'new' }, { requestKey: 'a' }));
      await twice(() => source.update(1, { text: 'changed' }, 1, { requestKey: 'b' }));
      await twice(() => source.delete(2, 1, { requestKey: 'c' }));
      expect(await texts(stored)).to.deep.equal(['changed', 'new']);
      expect(isRetrySafe(source, 'create')).to.equal(true);
    });

    it(`is checked ${where}, serves one request, and is not spent by a refusal`, async () => {
      const source = open(notes());
      expect(
        (await failure(source.create({ text: 'a' }, { requestKey: 'k'.repeat(256) }), 'invalid')).message,
      ).to.include('255');
      expect((await failure(source.create({}, KEY), 'invalid')).fields).to.have.keys('text');
      await source.create({ text: 'a', owner: 'ada' }, KEY);
      await source.create({ owner: 'ada', text: 'a' }, KEY);
      expect((await failure(source.create({ text: 'b' }, KEY), 'invalid')).message).to.include('another request');
      expect(await texts(source)).to.have.length(3);
    });
  }

  it('is forgotten after a day, or when memory is full', async () => {
    const source = notes();
    const { id } = await source.create({ text: 'a' }, KEY);
    const clock = mock.method(Date, 'now', () => new Date().getTime() + 25 * 3600_000);
    const later = await source.create({ text: 'a' }, KEY).finally(() => clock.mock.restore());
    expect(later.id).to.equal(id + 1);
    for (const requestKey of 'abcd') await source.create({ text: 'x'.repeat(9e6) }, { requestKey });
    expect((await source.create({ text: 'a' }, KEY)).id).to.equal(id + 6);
  });

  it('holds over a source of the application, and runs beforeWrite once', async () => {
    const { model, fetch, create: add } = notes();
    const beforeWrite = mock.fn();
    const source = overRest({ model, fetch, create: (values) => add(values) }, { beforeWrite });
    await Promise.all([1, 2].map(() => source.create({ text: 'a' }, KEY)));
    expect(codes(await source.batch([create('b'), remove(1)], { requestKey: 'b' }))).to.deep.equal([
      'ok',
      'unsupported',
    ]);
    await source.batch([create('b'), remove(1)], { requestKey: 'b' });
    expect(await texts(source)).to.deep.equal(['mine', 'theirs', 'a', 'b']);
    expect(beforeWrite.mock.callCount()).to.equal(2);
  });

  it("is not called safe once the application's code has failed in the middle of a write", async () => {
    const stored = notes();
    async function create(values) {
      await stored.create(values);
      throw new TypeError('The answer was lost.');
    }
    const quiet = { onError() {} };
    const functions = () => functionSource({ list: () => [], create }, note);
    const ways = [
      (source) => source.create({ text: 'new' }, KEY),
      (source) => source.batch([{ op: 'create', values: { text: 'new' } }], KEY),
    ];
    for (const write of ways) {
      const own = { ...stored, create, batch: ([{ values }]) => create(values) };
      const served = [{ ...stored, create }, own, functions()].map((source) => overRest(source, quiet));
      for (const source of [functions(), ...served]) {
        await texts(source);
        expect(isRetrySafe(source, 'create')).to.equal(true);
        await write(source).catch(() => {});
        await texts(source);
        expect(isRetrySafe(source, 'create')).to.equal(false);
      }
    }
  });

  it("never returns one caller another's answer", async () => {
    const stored = notes();
    const userOf = (request) => request.headers.get('authorization').split('.')[0];
    const beforeWrite = ({ request, values }) => ({ ...values, owner: userOf(request) });
    const as = (handle, authorization) => clientOf(handle, { headers: { authorization } });

    const named = handlerOf(stored, { beforeWrite, caller: userOf });
    const first = await as(named, 'ada.1').create({ text: 'a' }, KEY);
    expect(await as(named, 'ada.2').create({ text: 'a' }, KEY)).to.deep.equal(first);
    expect(await as(named, 'bo.1').create({ text: 'a' }, KEY)).to.include({ owner: 'bo' });

    const unnamed = handlerOf(stored, { beforeWrite, onError() {} });
    await as(unnamed, 'ada.1').create({ text: 'b' }, KEY);
    expect(isUnknownOutcome(await failure(as(unnamed, 'bo.1').create({ text: 'b' }, KEY), 'unavailable'))).to.equal(
      true,
    );
    expect(await as(unnamed, 'bo.1').create({ text: 'c' }, KEY)).to.include({ owner: 'bo' });
    expect(await texts(stored)).to.deep.equal(['mine', 'theirs', 'a', 'a', 'b', 'c']);
  });

  it('repeats no more of the answer than the caller may see now', async () => {
    let read: object = {};
    const source = overRest(notes(), { authorize: ({ action }) => action !== 'read' || read });
    const send = async () => [
      await source.create({ text: 'a', owner: 'ada' }, KEY),
      (await source.batch([create('b', { owner: 'ada' })], { requestKey: 'b' }))[0].record,
    ];
    await send();
    read = { hidden: ['text'] };
    for (const record of await send()) expect(record).to.have.keys('id', 'version', 'owner', 'scan');
    read = { filter: ownedBy('bo') };
    for (const record of await send()) expect(record).to.have.keys('id', 'version');
  });

  it('goes to another origin in the URL, which needs no other preflight', async () => {
    const handle = handlerOf(notes());
    const source = clientOf((request) => {
      expect([...request.headers.keys()]).to.deep.equal(['content-type']);
      return handle(request);
    });
    Object.assign(globalThis, { location: new URL('http://page/') });
    try {
      expect(await source.create({ text: 'a' }, KEY)).to.deep.equal(await source.create({ text: 'a' }, KEY));
    } finally {
      Reflect.deleteProperty(globalThis, 'location');
    }
  });
});

describe('a batch over REST', () => {
  it('authorizes, confines and validates each operation', async () => {
    const stored = notes();
    const grants = { read: { hidden: ['scan'] }, create: { readOnly: ['owner'] }, update: { filter: ownedBy('ada') } };
    const source = overRest(stored, { authorize: ({ action }) => grants[action] ?? false });
    const results = await source.batch([
      create('new'),
      create('gift', { owner: 'bo' }),
      create(''),
      { op: 'create', values: null },
      update(2, { text: 'taken' }),
      update(1, { owner: 'bo' }),
      update(1, { text: 'stale' }, 9),
      remove(1),
    ]);
    const expected = ['ok', 'forbidden', 'invalid', 'invalid', 'not-found', 'forbidden', 'conflict', 'forbidden'];
    expect(codes(results)).to.deep.equal(expected);
    for (const record of [results[0].record, results[6].error.current]) expect(record).not.to.have.property('scan');
    expect(await texts(stored)).to.deep.equal(['mine', 'theirs', 'new']);
  });

  it('refuses a stranger, and more than 10,000 operations', async () => {
    await failure(overRest(notes(), { authorize: () => false }).batch([remove(1)]), 'forbidden');
    await failure(overRest(notes()).batch(Array(10_001).fill(remove(1))), 'limit');
  });

  it('carries files, and tells onChange once', async () => {
    const onChange = mock.fn();
    const source = overRest(notes({ onChange }));
    await source.batch([create('a', { scan: new File(['one'], 'a') }), update(1, { scan: new File(['two'], 'b') })]);
    expect(await Promise.all([3, 1].map(async (key) => (await source.file(key, 'scan')).text()))).to.deep.equal([
      'one',
      'two',
    ]);
    expect(onChange.mock.callCount()).to.equal(1);
  });

  it('falls back against a released server, which it knows to have no keys', async () => {
    const source = clientOf(asReleased(handlerOf(notes())));
    await failure(source.batch([create('a'), remove(1)], { atomic: true }), 'unsupported');
    expect(codes(await source.batch([create('a'), remove(9)]))).to.deep.equal(['ok', 'not-found']);
    expect(await texts(source)).to.deep.equal(['mine', 'theirs', 'a']);
    expect(isRetrySafe(source, 'create')).to.equal(false);
  });
});

describe('a batch on a source with a method replaced', () => {
  const refuse = async () => {
    throw new Error('Ask the office.');
  };
  const SCOPE = { filter: ownedBy('ada') };
  const WRAPPERS = {
    copy: (source) => ({ ...source, delete: refuse }),
    'scoped copy': (source) => ({ ...source, delete: refuse }).scoped(SCOPE),
    'copy of a scoped source': (source) => ({ ...source.scoped(SCOPE), delete: refuse }),
    'copy of a REST source': (source) => ({ ...overRest(source), delete: refuse }),
    'copy of a scoped REST source': (source) => ({ ...overRest(source).scoped(SCOPE), delete: refuse }),
    'copy without it': (source) => ({ ...source, delete: undefined }),
    heir: (source) => Object.assign(Object.create(source), { delete: refuse }),
    proxy: (source) => new Proxy(source, { get: (target, name) => (name === 'delete' ? refuse : target[name]) }),
    'binding proxy': (source) =>
      new Proxy(source, {
        get: (target, name) => (name === 'delete' ? refuse : (target[name]?.bind?.(target) ?? target[name])),
      }),
  };
  for (const [name, wrap] of Object.entries(WRAPPERS)) {
    it(`goes through that method in a ${name}`, async () => {
      for (const reach of [(source) => source, (source) => overRest(source, { onError() {} })]) {
        const stored = notes();
        const results = await writeAll(reach(wrap(stored)), [create('a', { owner: 'ada' }), remove(1)], KEY);
        expect(results.map(({ status }) => status)).to.deep.equal(['stored', 'refused']);
        expect(await texts(stored)).to.deep.equal(['mine', 'theirs', 'a']);
      }
    });
  }

  it('cannot be atomic, unless it does without that method', async () => {
    const source = WRAPPERS.copy(notes());
    await failure(source.batch([create('a'), remove(1)], { atomic: true }), 'unsupported');
    expect(codes(await source.batch([create('a'), create('b')], { atomic: true }))).to.deep.equal(['ok', 'ok']);
  });

  it("confines an application's own batch", async () => {
    const stored = notes();
    const batch = mock.fn((operations, options) => stored.batch(operations, options));
    const results = await { ...stored, batch }.scoped(SCOPE).batch([remove(2), create('a'), remove(1)]);
    expect(codes(results)).to.deep.equal(['not-found', 'forbidden', 'ok']);
    expect(batch.mock.calls[0].arguments[0]).to.deep.equal([remove(1)]);
  });
});

describe('writeAll', () => {
  const many = Array.from({ length: 2500 }, (_, at) => create(`n${at}`));
  const countsOf = (results) => {
    const counts = {};
    for (const { status, skipped } of results)
      counts[skipped ? 'skipped' : status] = (counts[skipped ? 'skipped' : status] ?? 0) + 1;
    return counts;
  };

  it('stops at a lost answer, and continues without storing anything twice', async () => {
    const stored = notes();
    const handle = handlerOf(stored);
    let requests = 0;
    const source = clientOf(async (request) => {
      const response = await handle(request);
      requests += 1;
      if (requests === 2) throw new TypeError('fetch failed');
      return response;
    });
    expect(countsOf(await writeAll(source, many, KEY))).to.deep.equal({ stored: 1000, unknown: 1000, skipped: 500 });
    expect(countsOf(await writeAll(source, many, KEY))).to.deep.equal({ stored: 2500 });
    expect([requests, (await stored.totals({})).count]).to.deep.equal([5, 2502]);
  });

  it('sends smaller batches where a proxy refuses large ones', async () => {
    const handle = handlerOf(notes());
    const source = clientOf(async (request) =>
      (await request.clone().text()).length > 2000 ? new Response('', { status: 413 }) : handle(request),
    );
    expect(countsOf(await writeAll(source, many.slice(0, 100), KEY))).to.deep.equal({ stored: 100 });
  });

  it('says what an atomic run left, whether or not the source can undo', async () => {
    const operations = [create('a'), create(''), create('b')];
    const atomically = async (source) => countsOf(await writeAll(source, operations, { ...KEY, atomic: true }));
    expect(await atomically(overRest(notes()))).to.deep.equal({ skipped: 2, refused: 1 });
    const cannotUndo = functionSource({ list: () => [], create() {} }, note);
    expect(await atomically(cannotUndo)).to.deep.equal({ stored: 1, refused: 1, skipped: 1 });
  });
});

describe('a REST source', () => {
  it('gives up on a request that gets no answer, or half of one', async () => {
    for (const fetch of [() => new Promise(() => {}), async () => new Response(new ReadableStream())]) {
      const error = await failure(clientOf(fetch, { timeout: 1 }).create({ text: 'a' }), 'timeout');
      expect([error.code, isUnknownOutcome(error)]).to.deep.equal(['timeout', true]);
    }
  });

  it('still knows that a retry is safe after a login page has answered', async () => {
    const handle = restHandler({ sources: [notes()], authorize: () => true });
    const loginPage = new Response('<h1>Log in</h1>', { headers: { 'content-type': 'text/html' } });
    const source = clientOf((request) => (request.method === 'GET' ? handle(request) : loginPage));
    await source.fetch({ offset: 0, limit: 1 });
    await failure(source.create({ text: 'a' }), 'unavailable');
    expect(isRetrySafe(source, 'create')).to.equal(true);
  });

  it('does not take a login page for the answer to a write', async () => {
    const server = createServer(({ url, method }, response) => {
      if (url === '/login') response.writeHead(200, { 'content-type': 'text/html' });
      else if (url === '/api/note/2' && method === 'GET') response.writeHead(404);
      else response.writeHead(303, { location: '/login' });
      response.end('<h1>Log in</h1>');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    try {
      const source = restSource(`http://127.0.0.1:${server.address()['port']}/api`, note);
      expect((await failure(source.delete(1, 1), 'forbidden')).message).to.include('log in again');
      expect((await failure(source.create({ text: 'a' }), 'unavailable')).message).to.include('log in again');
      await failure(source.update(1, {}, 1), 'unavailable');
      expect((await failure(source.batch([remove(1)]), 'unavailable')).message).to.include('log in again');
      // Some APIs redirect after a delete that worked.
      await source.delete(2, 1);
    } finally {
      server.close();
      server.closeAllConnections();
    }
  });
});

describe("an element's bulk writes", () => {
  const targetOf = (source) => ({ source, model: note, keyPath: 'id', timeout: 0 });

  it('go through a method that a binding proxy replaces', async () => {
    const stored = notes();
    const archive = (key, version) => stored.update(key, { text: 'archived' }, version);
    const proxy = new Proxy(stored, {
      get: (target, name) => (name === 'delete' ? archive : (target[name]?.bind?.(target) ?? target[name])),
    });
    await new BulkWriter().write(targetOf(proxy), [remove(1), remove(2)]);
    expect(await texts(stored)).to.deep.equal(['archived', 'archived']);
  });

  it('keep their key when a repeat finds the user logged out', async () => {
    const stored = notes();
    const handle = handlerOf(stored);
    const attempts = [
      (request) => handle(request).then(() => Promise.reject(new TypeError('The answer was lost.'))),
      handlerOf(stored, { authorize: () => false }),
      handle,
    ];
    const target = targetOf(clientOf((request) => attempts.shift()(request)));
    const writer = new BulkWriter();
    while (attempts.length) await writer.write(target, [create('new')]);
    expect(await texts(stored)).to.deep.equal(['mine', 'theirs', 'new']);
  });
});
