import { expect } from 'chai';
import { sql } from 'kysely';
import { onEachDatabase } from '../../../test/support/databases.js';
import { failure, refusedFields } from '../../../test/support/failure.js';
import { restSource } from '../../data/index.js';
import { markUntouched } from '../../data/sources/untouched.js';
import { defineModel } from '../../model/index.js';
import { restHandler } from '../../server/index.js';
import { migrate, sqlSource } from '../index.js';

const PAGE = { offset: 0, limit: 10 };

onEachDatabase('a model over an existing table', (database) => {
  const open = (fields, options = {}, db = database.db) =>
    sqlSource(db, defineModel({ name: 'film', fields }), { table: 'film', ...options });
  const idsOf = async (source, query) => (await source.fetch({ ...PAGE, ...query })).items.map(({ id }) => id);

  before(() =>
    database.exec(`create table film (id ${database.serial}, code varchar(9), rented integer, rate decimal(6, 2) not null default 4.99,
        shelf varchar(9) default 'new', note varchar(9) not null default '', opened date,
        twice decimal(7, 2) generated always as (rate * 2) stored);
      insert into film (code, rented, rate) values ('Y', 1, 3), ('N', 0, 2.5), ('N', -1, 1), ('N', null, 1)`),
  );
  afterEach(() => database.exec('delete from film where id > 4'));

  it('keeps a boolean in an integer column', async () => {
    const films = open({ rented: { type: 'boolean' } });
    expect((await films.fetch(PAGE)).items.map(({ rented }) => rented)).to.eql([true, false, true, null]);
    expect(await idsOf(films, { filter: { path: 'rented', op: 'eq', value: true } })).to.eql([1, 3]);
    const { id } = await films.create({ rented: true });
    expect((await open({ rented: { type: 'integer' } }).get(id)).rented).to.equal(1);
  });

  it('reads and writes such a boolean through a query too', async () => {
    const films = open({ rented: { type: 'boolean' } }, { query: database.db.selectFrom('film').selectAll() });
    expect((await films.create({ rented: true })).rented).to.equal(true);
  });

  it('refuses every one of the first requests to a model that does not fit', async () => {
    const films = open({ rented: { type: 'date' } });
    await Promise.all([1, 2, 3].map((key) => failure(films.get(key), 'invalid', 'column "rented"')));
  });

  it("gives a new record's empty field the default of its column", async () => {
    const fields = { rate: { type: 'decimal', scale: 2 }, shelf: { type: 'text' }, note: { type: 'text' } };
    const untouched = { rate: null, shelf: null, note: null };
    const film = await open(fields).create(untouched);
    expect(film).to.include({ rate: '4.99', shelf: null, note: null });
    expect(await refusedFields(open(fields).update(film.id, { rate: null }))).to.eql({ rate: 'required' });
    await open(fields).update(film.id, { note: 'a' });
    expect((await open(fields).update(film.id, { note: null })).note).to.equal(null);

    const deferring = open({ ...fields, shelf: { type: 'text', required: true, sourceDefault: true } });
    const results = await deferring.batch([untouched, { shelf: 'old' }].map((values) => ({ op: 'create', values })));
    expect(results.map(({ record }) => record.shelf)).to.eql(['new', 'old']);
  });

  it("gives the default of a nullable column to a form's untouched field, but not to a program's null", async () => {
    const saved = (shelf, mark) => {
      const films = open({ shelf });
      const handle = restHandler({ sources: [films], authorize: () => true });
      const page = restSource('http://test/api', films.model, { fetch: (url, init) => handle(new Request(url, init)) });
      return page.create(mark(films.model, { shelf: null }));
    };
    expect(await saved({ type: 'text' }, markUntouched)).to.include({ shelf: 'new' });
    expect(await saved({ type: 'text', default: 'old' }, markUntouched)).to.include({ shelf: null });
    expect(await saved({ type: 'text' }, (_, values) => values)).to.include({ shelf: null });
  });

  it('reads a generated column back, and never writes it', async () => {
    const films = open({ rate: { type: 'decimal', scale: 2 }, twice: { type: 'decimal', scale: 2 } });
    const { id, twice } = await films.create({ rate: '2', twice: null });
    expect(twice).to.equal('4.00');
    expect((await films.update(id, { rate: '3', twice })).twice).to.equal('6.00');
    expect(await refusedFields(films.update(id, { twice: '1' }))).to.eql({ twice: 'readOnly' });
  });

  it('sorts, filters and totals a computed field only by its expression', async () => {
    const fields = { rate: { type: 'decimal' }, gap: { type: 'decimal', scale: 2, compute: ({ rate }) => 5 - rate } };
    const sort = [{ path: 'gap', direction: 'desc' }];
    expect((await open(fields).create({ rate: '5' })).gap).to.equal('0.00');
    await failure(idsOf(open(fields), { sort }), 'unsupported', '"gap" is computed');
    const films = open(fields, { columns: { gap: { expression: sql`5 - rate` } } });
    expect(await idsOf(films, { sort, filter: { path: 'gap', op: 'gt', value: '2' } })).to.eql([3, 4, 2]);
    expect((await films.totals({ aggregates: [{ path: 'gap', op: 'sum' }] })).aggregates).to.eql(['12.50']);
  });

  it('names the column and both types where the model does not fit', async () => {
    const problemOf = async (fields, key = 1) => (await failure(open(fields).get(key), 'invalid')).message;
    expect(await problemOf({ code: { type: 'integer' } })).to.match(
      /integer field "code" to the .*char.* column "code"/i,
    );
    expect(await problemOf({ rented: { type: 'date' } })).to.match(/date field "rented" to the int.* column "rented"/i);
    expect(await problemOf({ code: { type: 'boolean' } })).to.match(/boolean field .*char/i);
    expect(await problemOf({ rate: { type: 'integer' } }, 2)).to.match(/integer field .*\(6, ?2\).* which holds "2.5/);
    expect(await problemOf({ title: { type: 'text' } })).to.match(/"title".* "film" does not have/);
    expect(await open({ rate: { type: 'integer' }, rented: { type: 'text' } }).get(1)).to.eql({
      id: 1,
      rate: 3,
      rented: '1',
    });
  });

  it('refuses a value of which the column would keep only a part', async () => {
    const films = open({ rented: { type: 'number' }, opened: { type: 'datetime' } });
    expect(await refusedFields(films.create({ rented: 1.5 }))).to.have.keys('rented');
    expect(await refusedFields(films.create({ opened: '2020-01-02T10:00:00Z' }))).to.have.keys('opened');
  });

  it('notices a table that has been mended', async () => {
    const films = open({ late: { type: 'text' } });
    await failure(films.get(1), 'invalid');
    await migrate(database.db, { 1: 'alter table film add column late varchar(9)' });
    expect(await films.get(1)).to.eql({ id: 1, late: null });
  });

  if (database.dialect !== 'postgres') return;

  it('knows the types of a query too', async () => {
    const over = (fields) =>
      open(fields, { table: undefined, query: sql`select id, rented, (id + 7)::text as size from film` });
    const films = over({ rented: { type: 'boolean' }, size: { type: 'integer' } });
    expect(await idsOf(films, { filter: { path: 'rented', op: 'eq', value: true } })).to.eql([1, 3]);
    expect(await idsOf(films, { sort: [{ path: 'size', direction: 'desc' }] })).to.eql([4, 3, 2, 1]);
    await failure(over({ rented: { type: 'date' } }).get(1), 'invalid', 'date field "rented" to the integer column');
  });

  it('keeps numbers in columns of text and JSON, in the order of numbers, and bytes as hex text', async () => {
    await database.exec(`create table lot (id text primary key, size varchar(5), weight jsonb, digest bytea);
      insert into lot values ('9', '10', '10.5', '\\xdead'), ('10', ' 9', '9', null), ('11', '', 'null', null);
      create table bid (id serial primary key, lot text); insert into bid (lot) values ('9'), ('10')`);
    const fields = { size: { type: 'integer' }, weight: { type: 'number' }, digest: { type: 'text' } };
    const lot = defineModel({ name: 'lot', fields: { id: { type: 'integer', readOnly: true }, ...fields } });
    const lots = sqlSource(database.db, lot, { table: 'lot', nextKey: 'increment' });
    const bids = open({ lot: { type: 'reference', to: () => lot } }, { table: 'bid' });
    expect(await idsOf(bids, { sort: [{ path: 'lot.size', direction: 'asc' }] })).to.eql([2, 1]);
    expect(await lots.get(9)).to.eql({ id: 9, size: 10, weight: 10.5, digest: '\\xdead' });
    expect(await idsOf(lots)).to.eql([9, 10, 11]);
    expect(await idsOf(lots, { sort: [{ path: 'weight', direction: 'asc' }] })).to.eql([10, 9, 11]);
    expect(await idsOf(lots, { filter: { path: 'size', op: 'gt', value: 9 } })).to.eql([9]);
    expect(await lots.create({ size: 3, weight: 0.5 })).to.include({ id: 12, size: 3, weight: 0.5 });
  });

  it('writes JSON to a table named like a type, with a domain that refuses null, in the schema of `withSchema`', async () => {
    await database.exec(`create schema tenant; create domain label as text not null;
      create table public.line (id serial primary key, name label, tags text[], extra jsonb);
      create table tenant.line (id serial primary key, name label, tags text[], extra jsonb)`);
    const fields = {
      name: { type: 'text' },
      tags: { type: 'enum', values: ['a', 'b"'], multiple: true },
      extra: { type: 'object', of: defineModel({ name: 'extra', fields: { size: { type: 'integer' } } }) },
    };
    const values = { name: 'x', tags: ['a', 'b"'], extra: { size: 1 } };
    for (const db of [database.db, database.db.withSchema('tenant')]) {
      const lines = open(fields, { table: 'line' }, db);
      await lines.batch(
        [values, values].map((each) => ({ op: 'create', values: each })),
        { atomic: true },
      );
      const changes = { name: 'y', tags: ['b"'], extra: { size: 2 } };
      await lines.batch(
        [1, 2].map((key) => ({ op: 'update', key, changes })),
        { atomic: true },
      );
      expect((await lines.fetch(PAGE)).items).to.eql([1, 2].map((id) => ({ id, ...changes })));
    }
  });
});
