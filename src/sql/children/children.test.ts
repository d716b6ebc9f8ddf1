import { expect } from 'chai';
import { sql } from 'kysely';
import { onEachDatabase } from '../../../test/support/databases.js';
import { failure, refusedFields } from '../../../test/support/failure.js';
import { restSource } from '../../data/index.js';
import { expecting } from '../../data/sources/expected.js';
import { fetchAll } from '../../data/sources/small-sets.js';
import { defineModel } from '../../model/index.js';
import { restHandler } from '../../server/index.js';
import { sqlSource } from '../index.js';

const PAGE = { offset: 0, limit: 10 };

const product = defineModel({ name: 'product', fields: { name: { type: 'text' } } });
const LINE_FIELDS = {
  productId: { type: 'reference', to: () => product },
  quantity: { type: 'integer', required: true },
  price: { type: 'decimal', scale: 2 },
  total: { type: 'decimal', scale: 2, compute: ({ price, quantity }) => price * quantity },
};
const line = defineModel({ name: 'line', key: 'productId', fields: LINE_FIELDS });
const remark = defineModel({
  name: 'remark',
  fields: { body: { type: 'text' }, author: { type: 'text', readOnly: true } },
});
const orderOf = (of, more = {}) =>
  defineModel({
    name: 'order',
    ...more,
    fields: { customer: { type: 'text' }, lines: { type: 'list', of }, remarks: { type: 'list', of: remark } },
  });
const order = orderOf(line);
const LINES = { table: 'line', by: 'order_id', columns: { total: { expression: sql`price * quantity` } } };
const REMARKS = { table: 'remark', by: 'order_id', position: 'place' };

const brief = ({ lines }) => lines?.map(({ productId, quantity }) => `${quantity}x${productId}`).join(' ');
const linesOf = (text) =>
  text.split(' ').map((each) => ({ quantity: Number(each.split('x')[0]), productId: Number(each.split('x')[1]) }));

onEachDatabase('a list in a table of its own', (database) => {
  const rows = async (text) => (await sql.raw(text).execute(database.db)).rows.map((row) => Object.values(row).join());
  function open(model = order, lines = LINES, db = database.db) {
    sqlSource(db, product, { table: 'product' });
    return sqlSource(db, model, { table: 'orders', naming: 'snake_case', children: { lines, remarks: REMARKS } });
  }
  function overRest(authorize) {
    const handle = restHandler({ sources: [open(), open().related('lines.productId')], authorize });
    return restSource('http://test/api', order, { fetch: (url, init) => handle(new Request(url, init)) });
  }

  /** The statements that `work` has the database run. */
  async function statementsOf(work) {
    const executor = Object.getPrototypeOf(Object.getPrototypeOf(database.db.getExecutor()));
    const { executeQuery } = executor;
    const statements = [];
    executor.executeQuery = function (query, ...rest) {
      statements.push(query.sql.replace(/["`]|\/\*.*?\*\/ /g, ''));
      return executeQuery.call(this, query, ...rest);
    };
    await work().finally(() => Object.assign(executor, { executeQuery }));
    return statements;
  }

  before(() =>
    database.exec(`create table product (id integer primary key, name varchar(20));
      insert into product values (1, 'Tea'), (2, 'Jam'), (3, 'Ham'), (4, 'Rye');
      create table orders (id ${database.serial}, customer varchar(20), version integer not null default 1);
      create table line (order_id integer not null, product_id integer not null, quantity integer not null check (quantity > 0),
        price decimal(8, 2) not null default 4.99, primary key (order_id, product_id),
        foreign key (order_id) references orders (id), foreign key (product_id) references product (id));
      create table remark (id ${database.serial}, order_id integer not null, place integer, body varchar(20), author varchar(20),
        unique (order_id, place), foreign key (order_id) references orders (id))`),
  );
  beforeEach(() =>
    database.exec(`delete from line; delete from remark; delete from orders;
      insert into orders (id, customer) values (-2, 'Ada'), (-1, 'Bo'), (-3, 'Cy');
      insert into line values (-2, 2, 5, 1.50), (-2, 1, 3, 2.00), (-1, 3, 9, 1.00)`),
  );

  it('reads the lines in the order of their keys, with no query for each record', async () => {
    const orders = open();
    expect((await orders.get(-2)).lines).to.eql([
      { productId: 1, quantity: 3, price: '2.00', total: '6.00' },
      { productId: 2, quantity: 5, price: '1.50', total: '7.50' },
    ]);
    const statements = await statementsOf(async () => {
      expect((await orders.fetch(PAGE)).items.map(brief)).to.eql([undefined, '3x1 5x2', '9x3']);
    });
    expect(statements.filter((text) => /\bline\b/.test(text))).to.have.length(1);
    for await (const batch of orders.all({})) expect(batch.map(brief)).to.eql([undefined, '3x1 5x2', '9x3']);
  });

  it('filters, sorts and groups through the lines and their references', async () => {
    const customers = async (query) => (await open().fetch({ ...PAGE, ...query })).items.map((each) => each.customer);
    expect(await customers({ filter: { path: 'lines.quantity', op: 'gt', value: 5 } })).to.eql(['Bo']);
    expect(await customers({ filter: { path: 'lines.total', op: 'lt', value: '7' } })).to.eql(['Ada']);
    expect(await customers({ filter: { path: 'lines.productId.name', op: 'eq', value: 'Jam' } })).to.eql(['Ada']);
    expect(await customers({ filter: { path: 'lines.1.quantity', op: 'eq', value: 5 } })).to.eql(['Ada']);
    expect(await customers({ filter: { path: 'lines', op: 'empty' } })).to.eql(['Cy']);
    expect(await customers({ sort: [{ path: 'lines.quantity', direction: 'desc' }] })).to.eql(['Bo', 'Ada', 'Cy']);
    const { items } = await open().distinct({ ...PAGE, path: 'lines.productId' });
    expect(items.map(({ value }) => value)).to.eql([1, 2, 3, null]);
  });

  it('creates and deletes a record with its lines', async () => {
    const created = await open().create({
      lines: [{ productId: 4, quantity: 1, price: null }],
      remarks: [{ body: 'a' }],
    });
    expect(created.lines).to.eql([{ productId: 4, quantity: 1, price: '4.99', total: '4.99' }]);
    const copy = await open().create({ remarks: created.remarks });
    expect(copy.remarks[0].id).not.to.equal(created.remarks[0].id);
    await open().delete(created.id);
    expect(await rows('select count(*) from line union all select count(*) from remark')).to.eql(['3', '1']);
  });

  it('writes only the lines and columns that changed', async () => {
    const orders = open();
    const [tea, jam] = (await orders.get(-2)).lines;
    const writesOf = async (lines) =>
      (await statementsOf(() => orders.update(-2, { lines }))).filter((text) => /^(insert|update|delete)/.test(text));
    expect(await writesOf([jam, { ...tea, price: '2' }])).to.eql([]);
    const [update, ...others] = await writesOf([tea, { ...jam, quantity: 6 }]);
    expect(others).to.eql([]);
    expect(update)
      .to.match(/^update line .*quantity/s)
      .and.not.contain('price');
    expect(brief(await orders.update(-2, { lines: linesOf('7x4 1x2') }))).to.equal('1x2 7x4');
    expect(brief(await orders.update(-2, { customer: 'Al' }))).to.equal('1x2 7x4');
    expect((await orders.update(-2, { lines: [] })).lines).to.equal(null);
    expect(brief(await orders.get(-1))).to.equal('9x3');
  });

  it('keeps the given order in a position column', async () => {
    const { remarks } = await open().update(-1, { remarks: [{ body: 'a' }, { body: 'b' }, { body: 'c' }] });
    const [a, , c] = remarks;
    expect((await open().update(-1, { remarks: [c, { body: 'd' }, a] })).remarks).to.satisfy(
      ([first, second, third]) => first.id === c.id && second.body === 'd' && third.id === a.id,
    );
  });

  it('puts an error on the field of its line, and saves nothing', async () => {
    const save = (text) => refusedFields(open().update(-2, { customer: 'Al', lines: linesOf(text) }));
    expect(await save('1x1 1x3 1.5x4')).to.eql({ 'lines.2.quantity': 'type' });
    expect(await save('1x3 1x2 0x4')).to.have.keys('lines.2.quantity');
    expect(await save('1x3 0x2')).to.have.keys('lines.1.quantity');
    expect(await save('1x1 1x99')).to.eql({ 'lines.1.productId': 'reference' });
    expect(await save('1x1 1x2 2x1')).to.eql({ 'lines.2.productId': 'unique' });
    const kept = await open().get(-2);
    expect([kept.customer, brief(kept)]).to.eql(['Ada', '3x1 5x2']);
  });

  it('refuses just the records of a batch whose lines are wrong', async () => {
    const creates = ['1x1 2x2', '1x1 0x2', '3x3'].map((text) => ({ op: 'create', values: { lines: linesOf(text) } }));
    const results = await open().batch([...creates, { op: 'delete', key: -2 }]);
    const told = results.map(({ record, error }) =>
      error ? Object.keys(error.fields).join() : record && brief(record),
    );
    expect(told).to.eql(['1x1 2x2', 'lines.1.quantity', '3x3', null]);
    expect((await failure(open().batch(creates, { atomic: true }), 'invalid')).index).to.equal(1);
    expect(await rows('select count(*) from line union all select count(*) from orders')).to.eql(['4', '4']);
  });

  it('is in conflict when someone else has changed the lines', async () => {
    const orders = open();
    const { lines } = await orders.get(-2);
    const saves = ['1x1', '2x1 2x2'].map((text) =>
      orders.update(-2, { lines: linesOf(text) }, undefined, { expected: { lines } }),
    );
    const outcomes = await Promise.allSettled(saves);
    const { value } = outcomes.find(({ status }) => status === 'fulfilled');
    expect(outcomes.find(({ reason }) => reason).reason).to.deep.include({ code: 'conflict', current: value });

    const versioned = open(orderOf(line, { version: 'version' }));
    expect((await versioned.update(-1, { lines: linesOf('1x1') }, 1)).version).to.equal(2);
    await failure(versioned.update(-1, { lines: linesOf('2x1') }, 1), 'conflict');
  });

  it('gives the same lines in a page, in all rows and by key', async () => {
    const keys = [];
    for (const lines of [linesOf('1x1 2x2'), null, linesOf('3x3')]) keys.push((await open().create({ lines })).id);
    const filter = { path: 'id', op: 'in', value: keys };
    const records = await Promise.all(keys.map((key) => open().get(key)));
    expect(records.map(brief)).to.eql(['1x1 2x2', undefined, '3x3']);
    expect((await open().fetch({ ...PAGE, filter })).items).to.eql(records);
    expect(await fetchAll(open(), filter)).to.eql(records);
  });

  it('refuses a filter on lines, which it would not apply', () => {
    const baseFilter = { path: 'quantity', op: 'gt', value: 1 };
    expect(() => open(order, { ...LINES, baseFilter })).to.throw('"baseFilter"');
  });

  it('keeps the other columns of a link that stays', async () => {
    await database.exec(`create table wish (order_id integer, product_id integer, since integer);
      insert into wish values (-1, 1, 1999), (-1, 2, 1999), (-2, 2, 1999)`);
    const fields = { wishes: { type: 'reference', to: () => product, multiple: true } };
    const links = { wishes: { table: 'wish', from: 'order_id', to: 'product_id' } };
    const orders = sqlSource(database.db, defineModel({ name: 'wisher', fields }), { table: 'orders', links });
    expect((await orders.update(-1, { wishes: [3, 1] })).wishes).to.eql([1, 3]);
    expect(await rows('select * from wish order by 1, 2')).to.eql(['-2,2,1999', '-1,1,1999', '-1,3,']);
  });

  it("does not let a version hide another program's change to a line", async () => {
    const model = orderOf(line, { version: 'version' });
    const seen = await open(model).create({ lines: linesOf('1x1') });
    await database.exec(`update line set quantity = 5 where order_id = ${seen.id}`);
    const changes = { customer: 'Ada', lines: linesOf('1x1 2x2') };
    const options = expecting(model, changes, seen);
    expect(options.expected).to.have.keys('lines');
    expect(brief((await failure(open(model).update(seen.id, changes, 1, options), 'conflict')).current)).to.equal(
      '5x1',
    );
  });

  it("does not reach another record's line by its key", async () => {
    const { remarks } = await open().update(-1, { remarks: [{ body: 'theirs' }] });
    const { current } = await failure(open().update(-2, { remarks: [{ ...remarks[0], body: 'mine' }] }), 'conflict');
    expect(current).to.include({ id: -2, remarks: null });
    expect((await open().get(-1)).remarks).to.eql(remarks);
  });

  it("holds the lines to their record's grant", async () => {
    const adas = overRest(
      ({ model }) => model !== order || { filter: { path: 'lines.productId', op: 'eq', value: 1 } },
    );
    await failure(adas.update(-1, { lines: linesOf('1x1') }), 'not-found');
    await failure(adas.update(-2, { lines: linesOf('1x2') }), 'forbidden');
    await adas.delete((await adas.create({ lines: linesOf('1x1') })).id);
    expect(await rows('select count(*) from line')).to.eql(['3']);

    const { remarks } = await open().update(-2, { remarks: [{ author: 'Ada' }, { author: 'Bo' }] });
    const forged = [remarks[0], { ...remarks[1], author: 'Ada' }];
    expect(await refusedFields(adas.update(-2, { remarks: forged }))).to.eql({ 'remarks.1.author': 'readOnly' });
  });

  it("fills the record's key into lines that have a field for it", async () => {
    const keyed = (orderId) =>
      defineModel({ name: 'line', key: ['orderId', 'productId'], fields: { orderId, ...LINE_FIELDS } });
    const created = await open(orderOf(keyed({ type: 'integer', readOnly: true }))).create({ lines: linesOf('1x1') });
    expect(created.lines[0].orderId).to.equal(created.id);
    expect(() => open(orderOf(keyed({ type: 'integer' })))).to.throw(/Make "orderId" of "line" readOnly/);
  });

  it('keeps the lines of lines, under a composite key', async () => {
    await database.exec(`create table lot (id ${database.serial}, order_id integer, product_id integer, size integer check (size > 0),
      label varchar(20), foreign key (order_id, product_id) references line (order_id, product_id))`);
    const lot = defineModel({ name: 'lot', fields: { size: { type: 'integer' }, label: { type: 'text' } } });
    const lotted = defineModel({
      name: 'line',
      key: 'productId',
      fields: { ...LINE_FIELDS, lots: { type: 'list', of: lot } },
    });
    const orders = open(orderOf(lotted), {
      ...LINES,
      children: { lots: { table: 'lot', by: ['order_id', 'product_id'] } },
    });
    const withLots = (...lots) => ({ lines: [...linesOf('1x1'), { productId: 2, quantity: 1, lots }] });
    const label = '["\\", é]';

    const { id, lines } = await orders.create(withLots({ size: 1, label }));
    const [kept] = lines[1].lots;
    expect(kept).to.include({ size: 1, label });
    expect(await refusedFields(orders.update(id, withLots(kept, { size: 0 })))).to.have.keys('lines.1.lots.1.size');
    expect((await orders.fetch({ ...PAGE, filter: { path: 'lines.lots.size', op: 'eq', value: 1 } })).total).to.equal(
      1,
    );
    await orders.delete(id);
    expect(await rows('select count(*) from lot')).to.eql(['0']);
  });

  it('numbers the lines of each record', async () => {
    const numbered = defineModel({
      name: 'line',
      key: 'number',
      fields: { number: { type: 'integer', readOnly: true }, quantity: { type: 'integer' } },
    });
    const orders = open(orderOf(numbered), {
      table: 'line',
      by: 'order_id',
      nextKey: 'increment',
      columns: { number: 'product_id' },
    });
    const adding = async (key) => ({
      op: 'update',
      key,
      changes: { lines: [...((await orders.get(key)).lines ?? []), { quantity: 1 }] },
    });
    const results = await orders.batch([await adding(-2), await adding(-3)]);
    expect(results.map(({ record }) => record.lines.map(({ number }) => number))).to.eql([[1, 2, 3], [1]]);
  });
});
