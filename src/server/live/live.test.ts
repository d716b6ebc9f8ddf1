import { once } from 'node:events';
import { createServer } from 'node:http';
import { mock } from 'node:test';
import { expect } from 'chai';
import { cleanUpAfterEach, reasonOf } from '../../../test/support/cleanup.js';
import { customer, liveRequest, order, subscribe, until } from '../../../test/support/live.js';
import { CrosshatchError } from '../../base/errors.js';
import { arraySource, restSource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';
import { nodeListener, restHandler } from '../index.js';
import { EventStream } from './event-stream.js';

const own = (clerk) => ({ filter: { path: 'clerk', op: 'eq', value: clerk }, hidden: ['margin'] });

describe('a handler with live', () => {
  const cleanUp = cleanUpAfterEach();

  function shop({ wrap = (source) => source, live = true } = {}) {
    const customers = arraySource([{ region: 'north' }, { region: 'south' }], customer);
    const rows = ['ann', 'bob', 'ann'].map((clerk, at) => ({ clerk, note: 'new', customerId: 1 + (at % 2) }));
    const orders = arraySource(rows, order, { related: { customerId: customers } });
    const north = { filter: { path: 'customerId.region', op: 'eq', value: 'north' } };
    const grants = { boss: true, ann: own('ann'), bob: own('bob'), north };
    const authorize = ({ request, model }) => {
      const grant = grants[request.headers.get('user')];
      return model === order ? grant : grant === true;
    };
    const handle = restHandler({ sources: [wrap(orders), customers], authorize, live });
    const change = async (key, changes) => orders.update(key, changes, (await orders.get(key)).version);
    async function open(user, query?) {
      const stream = await subscribe(handle, user, query);
      cleanUp(stream.close);
      return stream;
    }
    return { orders, customers, grants, handle, change, open };
  }

  /** Everything has been said of earlier writes once the boss has heard, and then a write that the stream must hear. */
  async function expectSilence({ change }, boss, stream, key = 3) {
    await boss.next();
    await change(key, { note: String(Math.random()) });
    expect(await stream.next()).to.deep.equal({ model: 'order', keys: [key] });
    await boss.next();
  }

  it('tells of committed writes by key, and of no refused one', async () => {
    const { orders, change, open } = shop();
    const boss = await open('boss');
    await reasonOf(orders.update(2, { note: 'stale' }, 9));
    const refused = [
      { op: 'create', values: {} },
      { op: 'delete', key: 99, version: 1 },
    ];
    await reasonOf(orders.batch(refused, { atomic: true }));
    await change(1, { note: 'paid' });
    expect(await boss.next()).to.deep.equal({ model: 'order', keys: [1] });
    await orders.batch(refused);
    expect(await boss.next()).to.deep.equal({ model: 'order', keys: [4] });
  });

  it('says nothing of rows, fields and models outside the grant', async () => {
    const it = shop();
    const [boss, ann] = [await it.open('boss'), await it.open('ann', 'model=order&model=customer&model=none')];
    await it.change(2, { clerk: 'cy' });
    await it.orders.delete(2, 2);
    await it.orders.create({ clerk: 'bob' });
    await it.change(1, { margin: 5, note: 'new' });
    await it.customers.update(1, { name: 'Acme' });
    await expectSilence(it, boss, ann);
    expect((await it.handle(liveRequest('stranger'))).status).to.equal(403);
  });

  it('says nothing of a hidden field that the filter tests, unless the row comes or goes', async () => {
    const it = shop();
    it.grants.cheap = { filter: { path: 'margin', op: 'lt', value: 10 }, hidden: ['margin'] };
    const many = Array.from({ length: 150 }, () => ({ op: 'create', values: { margin: 1 } }));
    const created = await it.orders.batch(many);
    await it.change(3, { margin: 1 });
    const [boss, cheap] = [await it.open('boss'), await it.open('cheap')];
    await it.change(1, { margin: 1 });
    expect(await cheap.next()).to.deep.equal({ model: 'order' });
    await boss.next();
    await it.orders.batch(
      created.map(({ record }) => ({ op: 'update', key: record.id, version: 1, changes: { margin: 2 } })),
    );
    await expectSilence(it, boss, cheap);
    await it.change(1, { margin: 3 });
    await expectSilence(it, boss, cheap);
    await Promise.all([it.change(1, { margin: 50 }), it.change(2, { margin: 1 })]);
    expect(await cheap.next()).to.deep.equal({ model: 'order' });
  });

  it('names no key that is hidden', async () => {
    const { grants, change, open } = shop();
    grants.blind = { hidden: ['id'] };
    const blind = await open('blind');
    await change(1, { note: 'paid' });
    expect(await blind.next()).to.deep.equal({ model: 'order' });
  });

  it('follows the other models where authorize refuses one by throwing', async () => {
    const [orders, customers] = [arraySource([], order), arraySource([], customer)];
    const authorize = ({ model }) => model === order || Promise.reject(new CrosshatchError('forbidden', 'No.'));
    const handle = restHandler({ sources: [orders, customers], authorize, live: true });
    const stream = await subscribe(handle, 'ann', 'model=customer&model=order');
    cleanUp(stream.close);
    await orders.create({});
    expect(await stream.next()).to.deep.equal({ model: 'order', keys: [1] });
  });

  it("serves a model that has the stream's name", async () => {
    const source = arraySource([{}], defineModel({ name: '_live', fields: { note: { type: 'text' } } }));
    const handle = restHandler({ sources: [source], authorize: () => true, live: true });
    expect((await (await handle(liveRequest('ann', 'limit=5'))).json()).items).to.have.length(1);
    await (await subscribe(handle, 'ann', 'model=_live')).close();
  });

  it('tells of rows that leave, come or swap places, without their keys', async () => {
    const { orders, change, open } = shop();
    const ann = await open('ann');
    await change(1, { clerk: 'bob' });
    expect(await ann.next()).to.deep.equal({ model: 'order' });
    await Promise.all([change(3, { clerk: 'bob' }), change(2, { clerk: 'ann' })]);
    expect(await ann.next()).to.deep.equal({ model: 'order' });
    await orders.delete(2, 2);
    expect(await ann.next()).to.deep.equal({ model: 'order' });
  });

  it('follows a filter through a reference', async () => {
    const it = shop();
    const [boss, north] = [await it.open('boss', 'model=order&model=customer'), await it.open('north')];
    await it.customers.update(1, { name: 'Acme' });
    await it.customers.update(2, { region: 'east' });
    await expectSilence(it, boss, north);
    await it.customers.update(1, { region: 'east' });
    expect(await north.next()).to.deep.equal({ model: 'order' });
  });

  for (const [title, wrap] of Object.entries({
    'a scope': (source) => source.scoped({ filter: own('ann').filter }),
    'its own fetch': (source) => ({ ...source, fetch: source.scoped({ filter: own('ann').filter }).fetch.bind(null) }),
  })) {
    it(`keeps to what a source with ${title} shows`, async () => {
      const { change, open, orders } = shop({ wrap });
      const boss = await open('boss');
      await Promise.all([change(2, { note: 'secret' }), change(1, { note: 'open' })]);
      expect((await boss.next()).keys ?? []).not.to.include(2);
      await orders.delete(1, 2);
      expect(await boss.next()).to.deep.equal({ model: 'order' });
    });
  }

  it('gives away no write after a logout or a narrowed grant, and has the page read again at the heartbeat', async () => {
    mock.timers.enable({ apis: ['setInterval'] });
    cleanUp(() => mock.timers.reset());
    const { grants, change, open } = shop();
    Object.assign(grants, { cy: true, di: true });
    const [boss, cy, di] = [await open('boss'), await open('cy'), await open('di')];
    Object.assign(grants, { cy: false, di: own('bob') });
    for (const note of ['one', 'two']) await change(1, { note }).then(boss.next);
    expect([cy.events, di.events, cy.hasEnded]).to.deep.equal([[], [], false]);
    mock.timers.tick(10_000);
    for (const stream of [cy, di]) expect(await stream.next()).to.deep.equal({ model: 'order', regranted: true });
    await until(() => cy.hasEnded);
    await change(2, { note: 'three' });
    expect(await di.next()).to.deep.equal({ model: 'order', keys: [2] });
  });

  it('checks a write once for 1,000 subscribers with one grant, and a batch of 10,000 in a few reads', async () => {
    let reads = 0;
    const wrap = (source) => ({
      ...source,
      fetch: (...given) => {
        reads++;
        return source.fetch(...given);
      },
    });
    const { orders, change, open } = shop({ wrap });
    const streams = await Promise.all(Array.from({ length: 1000 }, () => open('ann')));
    await change(1, { note: 'paid' });
    await until(() => streams.every(({ events }) => events.length === 1));
    expect(reads).to.equal(3);
    await orders.batch(Array.from({ length: 10_000 }, () => ({ op: 'create', values: { clerk: 'ann' } })));
    await until(() => streams.every(({ events }) => events.length === 2));
    expect(reads).to.equal(5);
  });

  it('drops a subscriber who does not read, and closes their socket', async () => {
    let hasEnded = false;
    const stream = new EventStream(() => {
      hasEnded = true;
    });
    const server = await listening(() => new Response(stream.body));
    stream.keepAlive();
    const [[, outgoing]] = await Promise.all([once(server, 'request'), fetch(server.url)]);
    const event = { model: 'order', keys: ['x'.repeat(30_000)] };
    while (!hasEnded) await new Promise((resolve) => setImmediate(resolve, stream.send(event)));
    await until(() => outgoing.destroyed);
  });

  it('refuses options that it does not know', () => {
    for (const live of ['yes', { brokers: {} }, { broker: {} }]) expect(() => shop({ live })).to.throw('{ broker }');
  });

  async function listening(handle) {
    const server = createServer(nodeListener(handle)).listen(0, '127.0.0.1');
    await once(server, 'listening');
    cleanUp(() => server.close().closeAllConnections());
    return Object.assign(server, { url: `http://127.0.0.1:${server.address().port}/api` });
  }

  describe('and restSource', () => {
    async function served(options?) {
      const it = shop(options);
      const streams = [];
      const server = await listening((request) => {
        if (request.url.includes('_live')) streams.push(request);
        return it.handle(request);
      });
      function follow(user, model = order) {
        const source = restSource(server.url, model, { live: true, headers: () => ({ user }) });
        const heard = [];
        const stop = cleanUp(source.subscribe((change) => heard.push(change)));
        return { source, stop, heard, next: () => until(() => heard.shift()) };
      }
      return { ...it, server, streams, follow };
    }

    it('share one connection for each caller, and catch up after a break', async () => {
      const { server, streams, follow, change } = await served();
      const all = [follow('boss'), follow('boss', customer), follow('ann')];
      for (const each of all) expect(await each.next()).to.deep.equal({});
      expect(streams).to.have.length(2);
      server.closeAllConnections();
      for (const each of all) expect(await each.next()).to.deep.equal({});
      await change(2, { note: 'paid' });
      expect(await all[0].next()).to.deep.equal({ keys: [2] });
      for (const each of all) each.stop();
      await until(() => streams.every(({ signal }) => signal.aborted));
    });

    it('read again, permissions too, after a logout or a change of grant during a break', async () => {
      const { server, grants, follow } = await served();
      const page = follow('ann');
      await page.next();
      // The loader gives modules that are imported on demand a copy of their own.
      const news = await import('../../data/sources/permission-news.js');
      for (const grant of [true, false]) {
        const revision = news.permissionsRevision;
        grants.ann = grant;
        server.closeAllConnections();
        expect(await page.next()).to.deep.equal({});
        expect(news.permissionsRevision).to.be.above(revision);
      }
    });

    const bare = ({ model, fetch, get, create, update, delete: remove }) => ({
      model,
      fetch,
      get,
      create,
      update,
      delete: remove,
    });
    for (const [user, wrap] of [['boss'], ['ann'], ['boss', bare]]) {
      it(`tell ${user} of their own writes once${wrap ? ', also to a source that tells of none' : ''}`, async () => {
        const { follow, open, handle } = await served({ wrap });
        const [page, other] = [follow(user), await open('boss')];
        await page.next();
        await page.source.update(1, { note: 'mine' }, 1).then(other.next);
        await page.source.batch([{ op: 'create', values: { clerk: 'ann' } }]).then(other.next);
        await page.source.delete(1, 2).then(other.next);
        const elsewhere = { fetch: (url, init) => handle(new Request(url, init)), headers: { user } };
        await restSource('http://localhost/api', order, elsewhere).update(3, { note: 'theirs' }, 1);
        await until(() => page.heard.length >= 4);
        const mine = (key) => ({ keys: [key], own: true });
        expect(page.heard).to.deep.equal([mine(1), mine(4), mine(1), { keys: [3] }]);
      });
    }

    it('open a new stream at the heartbeat once the headers are others', async () => {
      mock.timers.enable({ apis: ['setInterval'] });
      cleanUp(() => mock.timers.reset());
      const { server, streams } = await served();
      const headers = { user: 'ann' };
      const heard = [];
      cleanUp(
        restSource(server.url, order, { live: true, headers: () => headers }).subscribe((change) => heard.push(change)),
      );
      await until(() => heard.length === 1);
      headers.user = 'bob';
      mock.timers.tick(10_000);
      await until(() => heard.length === 2 && streams[0].signal.aborted);
      expect(streams[1].headers.get('user')).to.equal('bob');
    });

    it('work without a stream against a handler that has none', async () => {
      const { follow, streams } = await served({ live: false });
      const page = follow('boss');
      await until(() => streams.length === 1);
      await page.source.update(1, { note: 'mine' }, 1);
      expect(page.heard).to.deep.equal([{ keys: [1], own: true }]);
    });
  });
});

describe('a memory source', () => {
  it('tells a subscriber of its writes, and a scoped one of those in its scope', async () => {
    const source = arraySource([{ region: 'north' }, { region: 'south' }], customer);
    const [all, north] = [[], []];
    const stop = source.subscribe((change) => all.push(change));
    source.scoped({ filter: { path: 'region', op: 'eq', value: 'north' } }).subscribe((change) => north.push(change));
    await source.update(2, { name: 'Far' });
    stop();
    await source.delete(1);
    await until(() => north.length > 0);
    expect([all, north]).to.deep.equal([[{ keys: [2], own: true }], [{ own: true }]]);
  });
});
