import { expect } from 'chai';
import { sql } from 'kysely';
import { keepsTheSourceContract, person, PERSON_TABLE, SCHEMA, team } from '../../test/support/contract.js';
import { failure, refusedFields } from '../../test/support/failure.js';
import { startPostgres } from '../../test/support/postgres.js';
import { restSource } from '../data/index.js';
import { defineModel } from '../model/define-model.js';
import { restHandler } from '../server/index.js';
import { openDatabase, sqlSource } from './index.js';

const ALL = { offset: 0, limit: 100 };
const by = (path, direction = 'asc') => ({ ...ALL, sort: [{ path, direction }] });
const where = (path, op, value) => ({ ...ALL, filter: { path, op, value } });
const titles = async (source, query = ALL) => (await source.fetch(query)).items.map(({ title }) => title);

const author = defineModel({
  name: 'author',
  fields: { first: { type: 'text' }, last: { type: 'text' }, email: { type: 'text' } },
});
const bookFields = {
  title: { type: 'text' },
  authorId: { type: 'reference', to: () => author },
  editors: { type: 'reference', to: () => author, multiple: true },
  pages: { type: 'integer' },
  rating: { type: 'number' },
  added: { type: 'datetime', readOnly: true },
  due: { type: 'datetime' },
  cover: { type: 'file' },
};
const book = defineModel({ name: 'book', fields: bookFields });

const LIBRARY = `
  drop schema if exists library cascade;
  create schema library;
  create table library.author (id serial primary key, first text, last text, email text);
  create unique index on library.author (lower(email));
  create table library.book (
    id bigserial primary key, title varchar(10) not null, "authorId" integer references library.author,
    editors jsonb, pages integer check (pages > 0), rating float8, due timestamp, cover bytea,
    added timestamptz default '2026-01-31 12:00:00.123456Z', unique (title, "authorId")
  );
  insert into library.author (first, last, email) values ('b', 'x', 'b@example.com'), ('a', 'x', null), ('c', 'w', null);
  insert into library.book (title, "authorId", pages) values ('one', 1, 10), ('two', 2, 30), ('three', 3, 20);`;

async function openContract(db) {
  await sql.raw(SCHEMA).execute(db);
  return { people: sqlSource(db, person, PERSON_TABLE), teams: sqlSource(db, team, { table: 'team' }) };
}

function mapsTables(database) {
  let db, authors, books;
  const booksWith = (options) => sqlSource(db, book, { table: 'library.book', ...options });

  beforeEach(async () => {
    db = database();
    await sql.raw(LIBRARY).execute(db);
    authors = sqlSource(db, author, { table: 'library.author' });
    books = booksWith();
  });

  it('reads a query with joins into nested records, and writes its table', async () => {
    const writer = { type: 'object', of: author, readOnly: true };
    const model = defineModel({ name: 'listing', fields: { title: bookFields.title, writer } });
    const query = db
      .selectFrom('library.book as b')
      .leftJoin('library.author as a', 'a.id', 'b.authorId')
      .select(['b.id', 'b.title', 'a.first', 'a.last as surname'])
      .where('b.title', '<>', 'three');
    const columns = { 'writer.first': 'first', 'writer.last': 'surname' };
    const readOnly = sqlSource(db, model, { query, columns });
    expect(readOnly).not.to.have.any.keys('create', 'update', 'delete');
    expect(await readOnly.get(1)).to.deep.equal({ id: 1, title: 'one', writer: { first: 'b', last: 'x' } });
    expect(await titles(readOnly, by('writer.first'))).to.deep.equal(['two', 'one']);

    const listings = sqlSource(db, model, { query, columns, table: 'library.book' });
    expect(await listings.create({ title: 'four' })).to.deep.equal({ id: 4, title: 'four', writer: null });
    expect(await titles(listings, where('writer', 'empty'))).to.deep.equal(['four']);
    expect((await listings.update(1, { title: 'uno' })).writer.first).to.equal('b');
  });

  it('writes an object to a column for each member', async () => {
    const model = defineModel({ name: 'card', fields: { name: { type: 'object', of: author } } });
    const cards = sqlSource(db, model, {
      table: 'library.author',
      columns: { 'name.first': 'first', 'name.last': 'last' },
    });
    await cards.update(1, { name: { first: 'z' } });
    expect(await authors.get(1)).to.include({ first: 'z', last: null });
  });

  it('has a default sort and extra sort keys', async () => {
    const source = sqlSource(db, author, {
      table: 'library.author',
      sortKeys: { fullName: ['last', 'first'] },
      defaultSort: [{ path: 'first', direction: 'desc' }],
    });
    const handle = restHandler({ sources: [source], authorize: () => true });
    const remote = restSource('http://test/api', author, { fetch: (url, init) => handle(new Request(url, init)) });
    const ids = async (query) => (await remote.fetch(query)).items.map(({ id }) => id);
    expect(await ids(ALL)).to.deep.equal([3, 1, 2]);
    expect(await ids(by('fullName'))).to.deep.equal([3, 2, 1]);
  });

  it('keeps reads and writes inside the base filter', async () => {
    const some = booksWith({ baseFilter: { path: 'authorId.last', op: 'eq', value: 'x' } });
    expect(await titles(some)).to.deep.equal(['one', 'two']);
    expect((await some.totals({ aggregates: [{ path: 'pages', op: 'sum' }] })).aggregates).to.deep.equal([40]);
    await failure(some.get(3), 'not-found');
    await failure(some.delete(3), 'not-found');
    await failure(some.update(1, { authorId: 3 }), 'forbidden');
    await failure(some.create({ title: 'four' }), 'forbidden');
    expect(await titles(books, by('authorId'))).to.deep.equal(['one', 'two', 'three']);
  });

  it('stores a multiple reference in a JSON column', async () => {
    expect((await books.update(2, { editors: [3, 1] })).editors).to.deep.equal([3, 1]);
    expect(await titles(books, where('editors.last', 'eq', 'w'))).to.deep.equal(['two']);
  });

  it("keeps the database's defaults and microseconds, and instants in a column without a zone", async () => {
    const created = await books.create({ title: 'four', due: '2026-06-01T02:00:00+02:00' });
    expect(created).to.include({ added: '2026-01-31T12:00:00.123456Z', due: '2026-06-01T00:00:00.000Z' });
    expect(await titles(books, where('added', 'eq', created.added))).to.have.length(4);
  });

  it('understands what other programs stored', async () => {
    await sql`update library.book set title = '', rating = 'NaN', cover = 'abc' where id = 1`.execute(db);
    await books.update(2, { rating: 1 });
    expect(await titles(books, by('title'))).to.deep.equal(['three', 'two', null]);
    expect(await titles(books, by('rating', 'desc'))).to.deep.equal(['two', null, 'three']);
    const tests = [where('title', 'lt', 'z'), where('title', 'ge', 'a'), where('title', 'contains', '')];
    for (const query of tests) expect(await titles(books, query)).to.deep.equal(['two', 'three']);
    expect(await titles(books, where('rating', 'gt', 0))).to.deep.equal(['two']);
    expect((await books.get(1)).cover).to.include({ name: 'cover', size: 3 });
    expect(await (await books.file(1, 'cover')).text()).to.equal('abc');
  });

  it('takes uuid keys', async () => {
    await sql`create table library.tag (id uuid primary key, "parentId" uuid)`.execute(db);
    const fields = { id: { type: 'text' }, parentId: { type: 'reference', to: 'self' } };
    const tags = sqlSource(db, defineModel({ name: 'tag', parent: 'parentId', fields }), { table: 'library.tag' });
    const { id } = await tags.create({ id: crypto.randomUUID() });
    const child = await tags.create({ id: crypto.randomUUID(), parentId: id });
    expect((await tags.fetch({ ...where('parentId.id', 'in', [id]), parent: id })).items).to.deep.equal([child]);
    await failure(tags.get('no uuid'), 'not-found');
  });

  it("turns the database's refusals into field errors or clear messages", async () => {
    expect(await refusedFields(authors.create({ email: 'B@example.com' }))).to.deep.equal({ email: 'unique' });
    expect(await refusedFields(books.create({ title: 'one', authorId: 1 }))).to.eql({
      title: 'unique',
      authorId: 'unique',
    });
    expect(await refusedFields(books.update(1, { authorId: 99 }))).to.deep.equal({ authorId: 'reference' });
    expect(await refusedFields(books.create({}))).to.deep.equal({ title: 'required' });
    expect(await refusedFields(books.create({ title: 'a\0' }))).to.deep.equal({ title: 'type' });
    await failure(books.update(1, { pages: 0 }), 'invalid', 'breaks a rule');
    await failure(books.update(1, { title: 'far too long a title' }), 'invalid', 'too long');
    await failure(books.fetch(where('title', 'eq', '\0')), 'invalid', 'in the query');
    await failure(authors.delete(1), 'invalid', 'other records refer to it');
  });

  it('writes a record and its children in one transaction', async () => {
    const add = (...names) =>
      db.transaction().execute(async (transaction) => {
        const { id } = await authors.within(transaction).create({ first: 'd' });
        await Promise.all(names.map((title) => books.within(transaction).create({ title, authorId: id })));
      });
    await failure(add('same', 'same'), 'invalid', 'already in use');
    expect((await authors.fetch(ALL)).total).to.equal(3);
    await add('four', 'five');
    expect(await titles(books, where('authorId.first', 'eq', 'd'))).to.have.members(['four', 'five']);
  });

  it('undoes only the refused write when a transaction goes on', async () => {
    await db.transaction().execute(async (transaction) => {
      const thin = booksWith({ baseFilter: { path: 'pages', op: 'lt', value: 25 } }).within(transaction);
      await Promise.allSettled([thin.update(1, { pages: 99 }), thin.update(3, { pages: 21 })]);
    });
    expect((await books.fetch(ALL)).items.map(({ pages }) => pages)).to.deep.equal([10, 30, 21]);
  });

  it('refuses options that do not fit the model', () => {
    expect(() => sqlSource(db, book, {})).to.throw('needs a table or a query');
    expect(() => booksWith({ columns: { titel: 'x' } })).to.throw('"titel"');
    expect(() => booksWith({ links: { title: {} } })).to.throw('not multiple');
    expect(() => sqlSource(Promise.resolve(db), book, {})).to.throw('not a promise');
  });
}

describe('sqlSource on PGlite', () => {
  let db;
  before(async function () {
    this.timeout(120_000);
    db = await openDatabase('memory:');
  });
  after(() => db.destroy());

  keepsTheSourceContract(() => openContract(db));
  describe('tables', () => mapsTables(() => db));
});

describe('on PostgreSQL', () => {
  let server, db;
  before(async () => {
    server = await startPostgres({ fsync: 'off' });
    db = await openDatabase(server.url);
  });
  after(async () => {
    await db.destroy();
    await server.stop();
  });

  describe('sqlSource', () => {
    keepsTheSourceContract(() => openContract(db), 200);
    describe('tables', () => mapsTables(() => db));
  });

  describe('restSource through restHandler', () => {
    keepsTheSourceContract(async () => {
      const handle = restHandler({ sources: Object.values(await openContract(db)), authorize: () => true });
      const options = { fetch: (url, init) => handle(new Request(url, init)) };
      return {
        people: restSource('http://test/api', person, options),
        teams: restSource('http://test/api', team, options),
      };
    });
  });
});
