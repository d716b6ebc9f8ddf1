import { expect } from 'chai';
import { useDatabase } from '../../test/support/databases.js';
import { refusedFields } from '../../test/support/failure.js';
import { order, ORDERS, orders, region } from '../../test/support/orders.js';
import { arraySource, restSource } from '../data/index.js';
import { defineModel } from '../model/index.js';
import { sqlSource } from '../sql/index.js';
import { restHandler } from './index.js';

function served(source, options = {}) {
  const handle = restHandler({ sources: [source], authorize: () => true, ...options });
  return restSource('http://localhost/api', order, { fetch: (url, init) => handle(new Request(url, init)) });
}

const codesOf = ({ fields }) => Object.fromEntries(Object.entries(fields).map(([path, { code }]) => [path, code]));

function keepsTheRules(open) {
  it('empties what a change hides or makes unfit, but no old value otherwise', async () => {
    const source = await open();
    expect(await source.update(1, { country: 'FI' })).to.include({ regionId: null, zip: null, carrier: null });
    expect(await source.update(3, { freight: '2.00' })).to.include({ regionId: 1, zip: '00100', carrier: 'Rail' });
    expect(await source.update(2, { zip: '1' })).to.include({ zip: null });
  });

  it('refuses by the stored record merged with the changes', async () => {
    const source = await open();
    expect(await refusedFields(source.update(1, { regionId: 2, shipped: true }))).to.eql({
      regionId: 'enum',
      tracking: 'required',
    });
    expect(await refusedFields(source.update(2, { country: 'US' }))).to.eql({ zip: 'required' });
    expect(await refusedFields(source.create({ regionId: 1, carrier: 'Ship' }))).to.eql({
      regionId: 'enum',
      carrier: 'enum',
    });
    const results = await source.batch([
      { op: 'update', key: 1, changes: { country: 'CA', regionId: 2 } },
      { op: 'update', key: 1, changes: { regionId: 1 } },
    ]);
    expect([results[0].record.regionId, codesOf(results[1].error)]).to.eql([2, { regionId: 'enum' }]);
  });

  it('locks a field, also in a row, except in the write that locks or unlocks it', async () => {
    const source = await open();
    const [line] = (await source.get(2)).lines;
    const changes = { freight: '0', lines: [{ ...line, price: '0.01' }] };
    expect(await refusedFields(source.update(2, changes))).to.eql({ freight: 'readOnly', 'lines.0.price': 'readOnly' });
    expect(await source.update(2, { lines: [{ ...line, quantity: 4 }] })).to.include({ total: '20.40' });
    expect(await source.update(1, { freight: '5.00', shipped: true, tracking: 'T' })).to.include({ total: '5.30' });
  });

  it('takes no other row for the earlier version of a row without a key', async () => {
    const source = await open();
    const lines = Array.from({ length: 30 }, (_, at) => ({ productId: 1, quantity: 1, price: `${at}.00` }));
    await source.update(1, { lines, shipped: true, tracking: 'T' });
    expect(await source.update(1, { lines: [{ ...lines[29], quantity: 2 }] })).to.include({ goods: '58.00' });
    const emptied = { productId: 1, quantity: 2, price: null };
    expect(await refusedFields(source.update(1, { lines: [emptied] }))).to.eql({ 'lines.0.price': 'readOnly' });
    expect(await source.update(1, { lines: [{ productId: 2, quantity: 1 }] })).to.include({ goods: '0.00' });
  });
}

describe('fields that depend on others', () => {
  describe('in memory', () => {
    keepsTheRules(orders);

    it('lets no two locked fields unlock each other', async () => {
      const amount = { type: 'integer', readOnly: ({ due, paid, reopened }) => due === paid && !reopened };
      const model = defineModel({ name: 'bill', fields: { due: amount, paid: amount, reopened: { type: 'boolean' } } });
      const source = arraySource([{ due: 9, paid: 9 }], model);
      expect(await refusedFields(source.update(1, { due: 1, paid: 1 }))).to.eql({ due: 'readOnly', paid: 'readOnly' });
      expect(await source.update(1, { due: 1, paid: 1, reopened: true })).to.include({ due: 1 });
    });

    it('sorts, filters and totals by computed values, and stores none', async () => {
      let stored;
      const source = orders({
        onChange: (items) => {
          stored = items;
        },
      });
      const filter = { path: 'total', op: 'gt', value: '2' };
      const { items } = await source.fetch({
        offset: 0,
        limit: 9,
        filter,
        sort: [{ path: 'total', direction: 'desc' }],
      });
      expect(items.map(({ total }) => total)).to.eql(['20.30', '9.30']);
      expect(JSON.stringify(await source.totals({ aggregates: [{ path: 'total', op: 'sum' }] }))).to.contain('30.60');
      await source.create({ total: '7', lines: [{ quantity: 1, price: '2.00', total: '7' }] });
      expect(JSON.stringify(stored)).not.to.match(/total|goods/);
    });
  });

  describe('through a handler', () => {
    keepsTheRules(() => served(orders(), { beforeWrite: () => {} }));

    it('computes nothing from a hidden field', async () => {
      const source = served(orders(), { authorize: () => ({ hidden: ['freight'] }) });
      expect(await source.get(1)).not.to.have.property('total');
    });
  });

  describe('in SQL', () => {
    const database = useDatabase('postgres');

    keepsTheRules(async () => {
      await database.exec(`
        drop table if exists orders, regions;
        create table regions (id int primary key, name text, country text);
        insert into regions values (1, 'Texas', 'US'), (2, 'Yukon', 'CA');
        create table orders (id serial primary key, country text, "regionId" int, zip text, carrier text,
          shipped boolean, tracking text, freight numeric(9, 2), lines jsonb);
        insert into orders select * from json_populate_recordset(null::orders, '${JSON.stringify(ORDERS)}');`);
      const related = { regionId: sqlSource(database.db, region, { table: 'regions' }) };
      return sqlSource(database.db, order, { table: 'orders', related });
    });
  });
});
