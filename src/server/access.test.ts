import { expect } from 'chai';
import { sql } from 'kysely';
import { BLOG_SCHEMA, openBlog } from '../../test/support/blog-api.js';
import { failure, refusedFields } from '../../test/support/failure.js';
import { startPostgres } from '../../test/support/postgres.js';
import { arraySource, restSource } from '../data/index.js';
import { defineModel } from '../model/index.js';
import { openDatabase, sqlSource } from '../sql/index.js';
import { restHandler } from './index.js';

const ALL = { offset: 0, limit: 100 };
const MINE = { filter: { path: 'ownerId', op: 'eq', value: 1 } };
const by = (path) => ({ ...ALL, sort: [{ path, direction: 'asc' }] });
const where = (path, op, value?) => ({ ...ALL, filter: { path, op, value } });
const ids = async (source, query = ALL) => (await source.fetch(query)).items.map(({ id }) => id);

function holdsForAnySource(blog) {
  it('refuses each action that is not allowed', async () => {
    const { articles } = blog().serve({ article: false });
    const attempts = [articles.fetch(ALL), articles.get(1), articles.totals({}), articles.create({})];
    attempts.push(articles.update(1, {}, 1), articles.delete(1, 1));
    await Promise.all(attempts.map((attempt) => failure(attempt, 'forbidden')));
  });

  it('shows, counts and totals only the rows in the filter', async () => {
    const { articles } = blog().serve({ article: MINE });
    expect(await ids(articles, { ...ALL, filter: { not: MINE.filter } })).to.deep.equal([]);
    expect((await articles.fetch(ALL)).total).to.equal(2);
    const aggregates = [{ path: 'fee', op: 'sum' }];
    expect(await articles.totals({ aggregates })).to.deep.equal({ count: 2, aggregates: ['3.50'] });
    expect((await articles.groups({ ...ALL, path: 'ownerId' })).items).to.eql([{ value: 1, count: 2, aggregates: [] }]);
    expect((await articles.distinct({ ...ALL, path: 'title' })).total).to.equal(2);
  });

  it('holds the filter before and after a write', async () => {
    const { articles } = blog().serve({ article: MINE });
    await failure(articles.get(1), 'not-found');
    for (const version of [1, 9]) await failure(articles.update(1, { ownerId: 1 }, version), 'not-found');
    await failure(articles.delete(1, 1), 'not-found');
    await failure(articles.update(2, { ownerId: 2 }, 1), 'forbidden');
    await failure(articles.create({ title: 'gift', ownerId: 2 }), 'forbidden');
    expect(await ids(blog().articles, where('ownerId', 'eq', 2))).to.deep.equal([1]);
    expect(await articles.update(2, { title: 'new' }, 1)).to.include({ title: 'new', version: 2 });
  });

  it('holds a filter that looks through a reference which the caller may not read', async () => {
    const { articles } = blog().serve({
      user: false,
      article: { filter: { path: 'ownerId.name', op: 'eq', value: 'zed' } },
    });
    await failure(articles.get(1), 'not-found');
    await failure(articles.update(2, { ownerId: 2 }, 1), 'forbidden');
    expect(await articles.create({ title: 'new', ownerId: 1 })).to.include({ title: 'new' });
  });

  it('keeps a hidden field out of every answer and query', async () => {
    const { articles, users } = blog().serve({
      'read article': { hidden: ['fee', 'parentId'] },
      user: { hidden: ['home.street'] },
    });
    const answers = [await articles.fetch(ALL), await articles.get(1), await articles.update(1, { title: 'new' }, 1)];
    answers.push((await failure(articles.update(1, {}, 1), 'conflict')).current);
    expect(JSON.stringify(answers)).to.contain('new').and.not.contain('"fee"');
    expect((await users.get(1)).home).to.deep.equal({ city: 'bern' });
    const attempts = [
      by('fee'),
      where('fee', 'gt', '5'),
      by('parentId.title'),
      by('ownerId.home.street'),
      { ...ALL, parent: 1 },
    ];
    for (const query of attempts) await failure(articles.fetch(query), 'forbidden', 'may not read');
    await failure(articles.distinct({ ...ALL, path: 'fee' }), 'forbidden');
    await failure(articles.totals({ aggregates: [{ path: 'fee', op: 'max' }] }), 'forbidden');
    await failure(articles.groups({ ...ALL, path: 'title', aggregates: [{ path: 'fee', op: 'max' }] }), 'forbidden');
  });

  it('refuses to write a field that is read-only or hidden for the caller', async () => {
    const { articles } = blog().serve({ article: { readOnly: ['fee'], hidden: ['scan'] } });
    expect((await failure(articles.update(1, { fee: null }, 1), 'forbidden')).fields).to.eql({
      fee: { code: 'readOnly' },
    });
    await failure(articles.update(1, { scan: null }, 1), 'forbidden');
    await failure(articles.create({ title: 'a', ownerId: 1, fee: '1.00' }), 'forbidden');
    expect(await articles.create({ title: 'a', ownerId: 1, fee: null })).to.include({ fee: null });
  });

  it('shows no more after a write than a read would', async () => {
    expect(await blog().serve({ 'read article': MINE }).articles.update(1, {}, 1)).to.deep.equal({ id: 1, version: 2 });
    expect(await blog().serve({ 'read comment': false }).comments.create({ articleId: 1 })).to.deep.equal({ id: 3 });
  });

  it('authorizes a path through a reference as a read of the other model', async () => {
    await failure(blog().serve({ user: false }).articles.fetch(by('ownerId.name')), 'forbidden', '"user"');
    await failure(
      blog()
        .serve({ user: { hidden: ['email'] } })
        .articles.fetch(by('ownerId.email')),
      'forbidden',
    );
  });

  it('gives a file only to a caller who may read it', async () => {
    const { url } = (await blog().serve().articles.get(1)).scan;
    const statuses = [true, false, MINE, { hidden: ['scan'] }].map(
      async (article) => (await blog().serve({ article }).fetch(url)).status,
    );
    expect(await Promise.all(statuses)).to.deep.equal([200, 403, 404, 403]);
  });

  it('reaches children under a parent that the caller may read', async () => {
    const { send } = blog().serve({ article: MINE });
    expect(await (await send('POST', 'article/2/comment', { text: 'new' })).json()).to.include({ articleId: 2 });
    expect((await (await send('GET', 'article/2/comment')).json()).items.map(({ id }) => id)).to.deep.equal([2, 3]);
    const status = async (...request) => (await send(...request)).status;
    expect(await status('GET', 'article/1/comment')).to.equal(404);
    expect(await status('GET', 'article/2/comment/1')).to.equal(404);
    expect(await status('PATCH', 'article/2/comment/2', { articleId: 1 })).to.equal(403);
    expect(await status('DELETE', 'article/2/comment/2')).to.equal(204);
    expect(await status('GET', 'comment/1/user')).to.equal(404);
  });

  it('lets beforeWrite stamp fields and hash a password, whose rules hold for what was typed', async () => {
    const stored = [];
    const beforeWrite = ({ model, action, values }) => {
      if (model.name === 'article') return { ...values, ownerId: 1, stamp: action };
      if (values.password) {
        values.password = `a long hash of ${values.password.trim()}`;
        stored.push(values.password);
      }
    };
    const { articles, users } = blog().serve({ article: { ...MINE, readOnly: ['ownerId'] } }, { beforeWrite });
    expect(await articles.create({ title: 'new' })).to.include({ ownerId: 1, stamp: 'create' });
    expect(await articles.update(2, {}, 1)).to.include({ stamp: 'update' });
    expect(await refusedFields(articles.create({}))).to.deep.equal({ title: 'required' });
    expect(await refusedFields(articles.update(3, { stamp: 'x' }, 1))).to.deep.equal({ stamp: 'readOnly' });
    expect(await refusedFields(users.create({ password: 'abc' }))).to.deep.equal({ password: 'minLength' });
    expect(await refusedFields(users.create({ password: 5 }))).to.deep.equal({ password: 'type' });
    expect(await users.update(1, { password: 'hush' })).not.to.have.property('password');
    await users.update(1, { password: '' });
    expect(stored).to.deep.equal(['a long hash of hush']);
  });
}

function holdsInsideQueries(blog) {
  it('reads a referenced row outside its filter as empty', async () => {
    const { articles } = blog().serve({ user: { filter: { path: 'id', op: 'eq', value: 1 } } });
    expect(await ids(articles, where('ownerId.name', 'startsWith', 'a'))).to.deep.equal([]);
    expect(await ids(articles, where('ownerId.name', 'empty'))).to.deep.equal([1]);
    expect(await ids(articles, by('ownerId.name'))).to.deep.equal([2, 3, 1]);
    expect((await articles.distinct({ ...ALL, path: 'ownerId.name' })).items.map(({ value }) => value)).to.eql([
      'zed',
      null,
    ]);
    expect(await ids(blog().serve({ article: MINE }).articles, where('parentId.title', 'eq', 'theirs'))).to.deep.equal(
      [],
    );
  });

  it('shows no ancestor that is outside the filter, and makes roots of the rows below it', async () => {
    const query = { ...where('title', 'contains', 'mine'), parent: null };
    expect(await ids(blog().serve().articles, query)).to.deep.equal([1, 3]);
    expect(await ids(blog().serve({ article: MINE }).articles, query)).to.deep.equal([2, 3]);
    expect(await ids(blog().serve({ article: MINE }).articles, { ...query, filter: undefined })).to.deep.equal([2, 3]);
  });
}

describe('authorize', () => {
  let blog;
  const current = () => blog;

  describe('over arrays', () => {
    beforeEach(async () => {
      blog = await openBlog();
    });
    holdsForAnySource(current);
    holdsInsideQueries(current);

    it('guards the hidden and the read-only members of nested records', async () => {
      const fields = {
        item: { type: 'text' },
        discount: { type: 'integer', readOnly: true },
        state: { type: 'text', readOnly: true, default: 'open' },
      };
      const order = defineModel({
        name: 'order',
        fields: { lines: { type: 'list', of: defineModel({ name: 'line', fields }) } },
      });
      const tea = { item: 'tea', discount: 5, state: 'paid' };
      const serve = (grant) => {
        const handle = restHandler({
          sources: [arraySource([{ id: 1, lines: [tea] }], order)],
          authorize: () => grant,
        });
        return restSource('http://test/api', order, { fetch: (url, init) => handle(new Request(url, init)) });
      };
      const orders = serve(true);
      const refused = await failure(orders.update(1, { lines: [tea, { item: 'pot', discount: 90 }] }), 'invalid');
      expect(refused.fields).to.eql({ 'lines.1.discount': { code: 'readOnly' } });
      await failure(orders.create({ lines: [tea] }), 'invalid', 'lines.0.discount');
      const { lines } = await orders.update(1, { lines: [{ item: 'pot', state: 'free' }, tea] });
      expect(lines).to.eql([{ item: 'pot', state: 'open' }, tea]);
      expect((await serve({ hidden: ['lines.0.discount'] }).get(1)).lines).to.eql([{ item: 'tea', state: 'paid' }]);
    });

    it('allows nothing by a wrong answer', async () => {
      const reported = [];
      const statusFor = async (answer) =>
        (
          await blog
            .serve({}, { authorize: () => answer, onError: (error) => reported.push(error) })
            .send('GET', 'article')
        ).status;
      expect(await statusFor(undefined)).to.equal(403);
      const wrong = [
        'yes',
        { filters: MINE.filter },
        { hidden: ['fees'] },
        { hidden: 'fee' },
        { hidden: ['ownerId.email'] },
        { filter: {} },
      ];
      for (const answer of wrong) expect(await statusFor(answer)).to.equal(500);
      expect(reported[2].message).to.contain('"fees"');
    });
  });

  describe("over an application's own sources", () => {
    beforeEach(async () => {
      blog = await openBlog((model) => ({ ...arraySource([], model), scoped: undefined }));
    });
    holdsForAnySource(current);

    it('refuses the queries that it cannot confine', async () => {
      const { articles } = blog.serve({ article: MINE });
      await failure(articles.fetch({ ...ALL, parent: null }), 'forbidden', 'a tree');
      await failure(articles.fetch(by('parentId.title')), 'forbidden', 'through a reference');
    });
  });

  describe('over built-in sources whose writes are replaced', () => {
    const wrap = (source) => ({
      ...source,
      create: (values) => source.create(values),
      update: (...given) => source.update(...given),
      delete: (...given) => source.delete(...given),
    });
    beforeEach(async () => {
      blog = await openBlog((model) => wrap(arraySource([], model)));
    });
    holdsForAnySource(current);
    holdsInsideQueries(current);
  });

  describe('over sources whose own scoped forgets operations', () => {
    function forgetful(source) {
      const own = { ...source, scoped: (scope) => ({ ...own, fetch: source.scoped(scope).fetch }) };
      return own;
    }
    beforeEach(async () => {
      blog = await openBlog((model) => forgetful(arraySource([], model)));
    });
    holdsForAnySource(current);
  });

  describe('over SQL', () => {
    let server, db;
    before(async () => {
      server = await startPostgres({ fsync: 'off' });
      db = await openDatabase(server.url);
    });
    after(() => db.destroy().then(server.stop));
    beforeEach(async () => {
      await sql.raw(BLOG_SCHEMA).execute(db);
      blog = await openBlog((model) => sqlSource(db, model, { table: model.name }));
    });
    holdsForAnySource(current);
    holdsInsideQueries(current);

    it('keeps a scope inside a transaction, and in the joins of other sources', async () => {
      const [users, articles, comments] = blog.sources;
      const mine = articles.scoped(MINE);
      expect(await db.transaction().execute((transaction) => ids(mine.within(transaction)))).to.deep.equal([2, 3]);
      const served = blog.serve({}, { sources: [users, mine, comments] });
      expect(await ids(served.comments, where('articleId.title', 'empty'))).to.deep.equal([1]);
      expect(await ids(served.articles, where('parentId.title', 'eq', 'theirs'))).to.deep.equal([]);
    });

    it('stores the hash that beforeWrite made', async () => {
      await blog
        .serve({}, { beforeWrite: () => ({ password: 'a very long hash' }) })
        .users.update(1, { password: 'hush' });
      expect((await sql`select password from "user" where id = 1`.execute(db)).rows[0].password).to.equal(
        'a very long hash',
      );
    });

    it('refuses a write to a row that left the filter after it was read', async () => {
      const beforeWrite = async () => void (await sql`update "user" set name = 'other'`.execute(db));
      const { users } = blog.serve({ user: { filter: { path: 'name', op: 'eq', value: 'zed' } } }, { beforeWrite });
      await failure(users.update(1, { name: 'zed' }), 'not-found');
    });

    it('shows no SQL when a statement fails', async () => {
      await sql`drop table comment`.execute(db);
      const reported = [];
      const response = await blog
        .serve({}, { onError: (error) => reported.push(error.message) })
        .send('GET', 'comment');
      expect(response.status).to.equal(500);
      expect(await response.text()).not.to.match(/relation|select|comment|\.ts/);
      expect(reported).to.deep.equal(['relation "comment" does not exist']);
    });
  });
});
