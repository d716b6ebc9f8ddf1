import { expect } from 'chai';
import { CamelCasePlugin, sql } from 'kysely';
import { onEachDatabase } from '../../../test/support/databases.js';
import { failure, refusedFields } from '../../../test/support/failure.js';
import { oldSchema } from '../../../test/support/old-schema.js';
import { restSources } from '../../data/index.js';
import { fieldLabel } from '../../i18n/labels.js';
import { restHandler } from '../../server/index.js';
import { openDatabase, skippedTables, sourcesFromDatabase } from '../index.js';

const rowsOf = async (source, query = {}) => (await source.fetch({ offset: 0, limit: 20, ...query })).items;
const reasonFor = (sources, table, column?) =>
  skippedTables(sources).find((each) => each.table === table && each.column === column)?.reason;

onEachDatabase('sourcesFromDatabase', (database) => {
  const only = (dialect) => (database.dialect === dialect ? it : () => {});
  const stored = async (query) => (await sql.raw(query).execute(database.db)).rows;
  let sources;

  before(async () => {
    await database.exec(oldSchema(database));
    sources = await sourcesFromDatabase(database.db);
  });

  it('gives each column a field of its type', () => {
    const { fields, key } = sources.customers.model;
    expect(key).to.equal('customer_id');
    expect(fields.company_name).to.include({ type: 'text', maxLength: 12, required: true });
    expect(fields.status).to.deep.include({ type: 'enum', values: ['new', 'in debt'], default: 'new' });
    expect(fields.is_vip).to.include({ type: 'boolean', default: false });
    expect(fields.credit).to.include({ type: 'decimal', scale: 2, default: '4.99' });
    expect(fields.twice).to.include({ readOnly: true });
    expect(fields.added).to.include({ type: 'datetime', sourceDefault: true });
    expect(fields.logo).to.include({ type: 'file', picture: true });
    expect(sources.complaints.model.fields.notes).to.include({ multiline: true }).and.not.have.property('maxLength');
  });

  it('chooses titles and labels that read well', () => {
    const titles = ['Country', 'customers', 'tags', 'orders'].map((name) => sources[name].model.title);
    expect(titles).to.deep.equal(['Name', 'company_name', 'label', 'id']);
    const labels = [
      ['Country', 'CountryCode'],
      ['customers', 'customer_id'],
      ['orders', 'customer_id'],
      ['sales.2024', 'NET_TOTAL'],
    ].map(([table, path]) => fieldLabel(sources[table].model, path));
    expect(labels).to.deep.equal(['Country code', 'Customer ID', 'Customer', 'Net total']);
  });

  it('adds a record whose key has no default, and leaves the defaults to the database', async () => {
    const { customers } = sources;
    const logo = new Blob(['GIF89a']);
    const added = await customers.create({ added: null, company_name: 'Bolt', is_vip: true, logo });
    expect(added).to.include({ customer_id: 8, status: 'new', credit: '4.99', twice: '9.98', is_vip: true });
    expect(added.added).to.be.a('string');
    const [row] = await stored('select is_vip, logo from customers where customer_id = 8');
    expect([Number(row.is_vip), String(row.logo)]).to.deep.equal([1, 'GIF89a']);
    expect(await customers.create({ customer_id: 50, company_name: 'Own' })).to.include({ customer_id: 50 });
  });

  it('follows foreign keys, also to the same table and to a composite key', async () => {
    const { customers, orders, complaints, order_lines: lines } = sources;
    expect(customers.model.fields.referred_by.target).to.equal(customers.model);
    const filter = { path: 'customer_id.company_name', op: 'eq', value: 'Acme' };
    expect(await rowsOf(orders, { filter })).to.have.length(1);
    expect(complaints.model.fields.order_lines.target).to.equal(lines.model);
    await complaints.create({ order_lines: lines.model.keyOf({ order_id: 1, line_no: 2 }) });
    expect(await stored('select order_id, line_no from complaints')).to.deep.equal([{ order_id: 1, line_no: 2 }]);
  });

  it('keeps a plain field for a foreign key that it cannot follow, and says why', async () => {
    expect(sources.customers.model.fields.birth_country.type).to.equal('text');
    expect(reasonFor(sources, 'customers', 'birth_country')).to.contain('not to its key');
    const some = await sourcesFromDatabase(database.db, { tables: ['orders', 'tags'] });
    expect(some).to.have.keys('orders', 'tags');
    expect(some.orders.model.fields.customer_id.type).to.equal('integer');
    expect(some.tags.model.fields).to.have.keys('id', 'label');
    expect(reasonFor(some, 'customers')).to.contain('options');
  });

  it('makes a link table a multiple reference at both ends', async () => {
    await sources.customers.update(7, { tags: [2, 1] });
    expect(await rowsOf(sources.customer_tags)).to.have.length(2);
    expect((await sources.tags.get(1)).customers).to.deep.equal([7]);
    expect(sources.orders.model.fields).not.to.have.property('complaints');
  });

  it('reads a view and a table with no key, and writes to neither', async () => {
    for (const source of [sources.rich, sources.visits])
      expect(source).not.to.have.any.keys('create', 'update', 'delete');
    expect(await rowsOf(sources.rich)).to.deep.equal([{ row: 1, customer_id: 7, company_name: 'Acme' }]);
    const visits = await rowsOf(sources.visits);
    expect(visits.map(({ row }) => row)).to.deep.equal([1, 2, 3]);
    expect(await rowsOf(sources.visits, { filter: { path: 'page', op: 'eq', value: 'shop' } })).to.eql([visits[2]]);
    expect(await sources.visits.get(3)).to.deep.equal(visits[2]);
  });

  it('serves tables and columns of any name', async () => {
    const handle = restHandler({ sources, authorize: () => true, describe: true });
    const served = await restSources('http://test/api', { fetch: (url, init) => handle(new Request(url, init)) });
    expect(Object.keys(served)).to.deep.equal(Object.keys(sources));
    for (const name of ['__proto__', 'sales.2024']) {
      const source = served[name];
      const paths = Object.keys(source.model.fields).filter((path) => path !== source.model.key);
      const values = Object.fromEntries(paths.map((path, at) => [path, at]));
      const added = await source.create(values);
      expect(added).to.include(values);
      for (const path of paths) {
        const query = { sort: [{ path, direction: 'asc' }], filter: { path, op: 'eq', value: values[path] } };
        expect(await rowsOf(source, query), path).to.deep.equal([added]);
      }
      await source.update(source.model.keyOf(added), { [paths.at(-1)]: 99 });
      await source.delete(source.model.keyOf(added));
    }
  });

  it('takes overrides of any guess', async () => {
    const { customers, rich, tags } = await sourcesFromDatabase(database.db.withPlugin(new CamelCasePlugin()), {
      exclude: ['Country'],
      overrides: {
        customers: {
          name: 'client',
          title: 'status',
          parent: 'referred_by',
          baseFilter: { path: 'credit', op: 'gt', value: '100' },
          fields: {
            logo: false,
            credit: { currency: 'EUR' },
            status: { type: 'text' },
            loud: { type: 'text', compute: (customer) => customer.company_name.toUpperCase() },
          },
        },
        rich: { key: 'customer_id', fields: { customer_id: { to: 'customers' } } },
        tags: { readOnly: true },
      },
    });
    expect(customers.model).to.include({ name: 'client', title: 'status', parent: 'referred_by' });
    expect(customers.model.fields.credit).to.include({ currency: 'EUR', scale: 2 });
    expect(customers.model.fields.status).to.include({ type: 'text', default: 'new' });
    expect(await customers.get(7))
      .to.include({ loud: 'ACME' })
      .and.not.have.property('logo');
    expect(await rowsOf(customers)).to.have.length(1);
    expect(rich.related('customer_id').model).to.equal(customers.model);
    expect([rich.update, tags.update]).to.deep.equal([undefined, undefined]);
  });

  it('makes a table the children of another', async () => {
    const overrides = { orders: { children: { lines: 'order_lines' } }, customers: { children: { placed: 'orders' } } };
    const { orders, customers } = await sourcesFromDatabase(database.db, { overrides });
    const lines = [{ line_no: 1, quantity: 9 }];
    const { id } = await orders.create({ customer_id: 7, lines: [{ quantity: 9 }] });
    expect(await orders.get(id)).to.deep.include({ lines });
    expect(await sources.order_lines.get(`[${id},1]`)).to.deep.equal({ order_id: id, ...lines[0] });
    expect((await customers.get(7)).placed.at(-1)).to.deep.equal({ id, ship_name: null });
    await orders.delete(id);
  });

  only('sqlite')('refuses a mistake in the options by its name', async () => {
    const refuses = (options, words) => failure(sourcesFromDatabase(database.db, options), 'invalid', words);
    await refuses({ exclude: ['country'] }, 'but there is "Country"');
    await refuses({ include: [] }, '"include"');
    await refuses({ overrides: { tags: { fields: { lable: false } } } }, 'no field "lable"');
    await refuses({ overrides: { tags: { fields: { id: false } } } }, 'is the key');
    await refuses({ overrides: { tags: { name: 'orders' } } }, 'two models');
    await refuses({ overrides: { tags: { children: { all: 'orders' } } } }, 'Name the column in "by"');
    await refuses({ overrides: { visits: { readOnly: false } } }, 'without a "key"');
  });

  only('mysql')('makes the keys whose defaults are of no use', async () => {
    await database.exec(`create table zero (id int primary key default 0);
      create table token (id char(36) primary key default (uuid()))`);
    const { zero, token } = await sourcesFromDatabase(database.db);
    expect([await zero.create({}), await zero.create({})]).to.deep.equal([{ id: 1 }, { id: 2 }]);
    expect((await token.create({})).id).to.have.length(36);
  });

  only('sqlite')('skips a broken view, and reads columns with no type', async () => {
    await database.exec(`create view broken as select * from gone;
      create table loose (id integer primary key, anything, tag references tags, lost references gone);
      pragma foreign_keys = off;
      insert into loose values (1, 2.5, 1, 4)`);
    const all = await sourcesFromDatabase(database.db);
    expect(reasonFor(all, 'broken')).to.contain('no such table');
    expect(await all.loose.get(1)).to.deep.equal({ id: 1, anything: '2.5', tag: 1, lost: '4' });
  });

  only('postgres')('reads enums, domains, uuids, partitions, comments and unknown types in a schema', async () => {
    await database.exec(`create schema far; set search_path = far;
      create type mood as enum ('sad', 'ok');
      create domain code as varchar(3) not null check (value in ('a', 'b'));
      create table egg (id uuid primary key, mood mood not null default 'ok', moods mood[] not null default '{}',
        code code, spot point default '(1,2)', remark text not null default '', hen_id uuid);
      create table hen (id uuid primary key default gen_random_uuid(), egg_id uuid references egg);
      alter table egg add foreign key (hen_id) references hen;
      create table log (id bigint generated always as identity primary key) partition by range (id);
      create table log_1 partition of log default;
      create table yin (id int primary key); create table yang (id int primary key references yin);
      alter table yin add foreign key (id) references yang deferrable;
      create materialized view stale as select 1 as one with no data;
      comment on column egg.code is 'Short'`);
    const far = await sourcesFromDatabase(database.db.withSchema('far'));
    expect(far).to.have.keys('egg', 'hen', 'log', 'yin', 'yang');
    expect(reasonFor(far, 'log_1')).to.contain('partition of "log"');
    expect(far.egg.model.fields.code).to.deep.include({ type: 'enum', values: ['a', 'b'], hint: 'Short' });
    const egg = await far.egg.create({ code: 'a', moods: ['sad'] });
    expect(egg).to.deep.include({ mood: 'ok', moods: ['sad'], spot: '(1,2)' });
    expect(await refusedFields(far.egg.update(egg.id, { spot: '(0,0)' }))).to.deep.equal({ spot: 'readOnly' });
    const hen = await far.hen.create({ egg_id: egg.id });
    expect(await far.egg.update(egg.id, { hen_id: hen.id, remark: null })).to.include({ hen_id: hen.id });
    expect(await far.log.create({})).to.deep.equal({ id: 1 });
    expect(await rowsOf(far.yin)).to.deep.equal([]);
  });

  only('postgres')('uses what the role may read, and says what it may not', async () => {
    await database.exec(`create role clerk login; grant select on orders to clerk;
      grant select (customer_id, company_name) on customers to clerk; grant all on tags to clerk`);
    const db = await openDatabase(database.url.replace('postgres@', 'clerk@'));
    try {
      const own = await sourcesFromDatabase(db);
      expect(own).to.have.keys('customers', 'orders', 'tags');
      expect(reasonFor(own, 'visits')).to.contain('may not read');
      expect(reasonFor(own, 'customers', 'credit')).to.contain('may not read');
      expect(await own.customers.get(7)).to.deep.equal({ customer_id: 7, company_name: 'Acme' });
      expect([own.orders.create, own.customers.create]).to.deep.equal([undefined, undefined]);
      expect(await own.tags.update(1, { label: 'pink' })).to.deep.equal({ id: 1, label: 'pink' });
    } finally {
      await db.destroy();
    }
  });
});
