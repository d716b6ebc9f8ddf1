import { expect } from 'chai';
import { sql } from 'kysely';
import { clerkHandler } from '../../test/support/clerk-api.js';
import { customer, order } from '../../test/support/clerk-models.js';
import { failure } from '../../test/support/failure.js';
import { arraySource, restSource } from '../data/index.js';
import { defineModel } from '../model/index.js';
import { openDatabase, sqlSource } from '../sql/index.js';
import { planImport } from '../transfer/import/index.js';
import { restHandler } from './index.js';

const PAGE = { offset: 0, limit: 10 };
const sortedBy = (path) => ({ ...PAGE, sort: [{ path, direction: 'asc' }] });

const over = (handle, model, headers) =>
  restSource('http://test/api', model, { headers, fetch: (url, init) => handle(new Request(url, init)) });
const ordersOf = (user) => over(clerkHandler('/api'), order, user ? { 'x-user': user } : {});
const served = (source, grant) => over(restHandler({ sources: [source], authorize: () => grant }), source.model);

describe('permissions', () => {
  it("names what a grant hides and locks, also behind references, and nothing of the grant's filter", async () => {
    const answer = await ordersOf('ada').permissions();
    expect(answer).to.include({ create: true, update: true, delete: true });
    const behind = ['customerId.credit', 'carrierId.*', 'agentId.name'];
    expect(answer.hidden).to.have.members(['remark', 'cost', 'lines.cost', 'margin', ...behind]);
    expect(answer.readOnly).to.include('owner');
    expect(JSON.stringify(answer)).not.to.match(/frozen|"open"|ada/);
  });

  it('says which records cannot be written, and treats an unreadable one as one that is not there', async () => {
    const { refused } = await ordersOf('ada').permissions({ keys: [1, 2, 3, 4, 99] });
    expect(refused).to.deep.equal({ update: [2, 3, 4, 99], delete: [2, 3, 4, 99] });
    expect((await ordersOf('boss').permissions({ keys: [2] })).refused).to.deep.equal({});
  });

  it('allows no create that must lack a required value, unless beforeWrite may fill it', async () => {
    const mayCreate = async (grant, beforeWrite?) => {
      const handle = restHandler({
        sources: [arraySource([], order)],
        authorize: ({ model }) => model !== order || grant,
        beforeWrite,
      });
      return (await over(handle, order).permissions()).create;
    };
    const grants = [{ readOnly: ['owner'] }, { hidden: ['remark'] }, { readOnly: ['status', 'price'] }];
    expect(await Promise.all(grants.map((grant) => mayCreate(grant)))).to.deep.equal([false, false, true]);
    expect(await mayCreate(grants[0], () => {})).to.be.true;
  });

  it('names the values that would put a record outside the grant, and judges those that it is asked about', async () => {
    const { refusedValues } = await ordersOf('ada').permissions();
    expect(refusedValues).to.deep.equal({ update: { status: ['closed'], price: [], customerId: [] } });
    const asked = await ordersOf('ada').permissions({ values: { price: 99, customerId: 2, owner: 'bo' } });
    expect(asked.refusedValues.update).to.deep.equal({ status: ['closed'], price: [], customerId: [2] });
    await failure(ordersOf('ada').permissions({ values: 7 }), 'invalid');
  });

  it('judges no value by what the caller may not read', async () => {
    const rich = { filter: { path: 'customerId.credit', op: 'gt', value: 10 } };
    const authorize = ({ model }) => (model === order ? rich : model === customer && { hidden: ['credit'] });
    const sources = [arraySource([], order), arraySource([{ credit: 1 }], customer)];
    const answer = await over(restHandler({ sources, authorize }), order).permissions({ values: { customerId: 1 } });
    expect(answer.refusedValues).to.be.undefined;
  });

  it('holds on a scoped source', async () => {
    const scoped = ordersOf('guest').scoped({ filter: { path: 'price', op: 'eq', value: 10 } });
    expect(await scoped.permissions()).to.include({ create: false, update: false, delete: false });
  });

  it('allows no write that the source lacks', async () => {
    const { model, fetch } = arraySource([], order);
    expect(await served({ model, fetch }, true).permissions()).to.include({ create: false, update: false });
  });

  it('answers a caller who may only create', async () => {
    const authorize = ({ action }) => action === 'create' && { readOnly: ['status'] };
    const answer = await over(restHandler({ sources: [arraySource([], order)], authorize }), order).permissions();
    expect(answer).to.deep.include({ create: true, update: false, readOnlyOnCreate: ['status'] });
  });

  it('refuses a stranger, what is no key, and too many keys', async () => {
    await failure(ordersOf().permissions(), 'forbidden');
    await failure(ordersOf('ada').permissions({ keys: [{}] }), 'invalid');
    await failure(ordersOf('ada').permissions({ keys: Array.from({ length: 1001 }, (_, at) => at) }), 'limit');
  });

  it('allows everything where the server does not know the question', async () => {
    const answers = [new Response('{}', { status: 405 }), Response.json({ items: [], total: 0 })];
    for (const answer of answers) {
      const expected = { create: true, update: true, delete: true, hidden: [], readOnly: [] };
      expect(await over(() => answer, order).permissions()).to.deep.equal(expected);
    }
  });

  it('lets an import leave out locked columns, and refuse locked rows before they are sent', async () => {
    const file = 'id,subject,owner,cost\n1,Pins,bo,1\n2,Bolts,bo,1\n,Tacks,bo,1';
    const plan = await planImport(ordersOf('ada'), file, { mode: 'both' });
    expect(plan.columns.map(({ field }) => field)).to.deep.equal(['id', 'subject', undefined, undefined]);
    expect(plan.rows.map(({ status }) => status)).to.deep.equal(['changed', 'refused', 'new']);
    expect(await plan.run()).to.include({ added: 1, updated: 1, refused: 1 });
  });
});

describe('a field that is worked out from a hidden one', () => {
  it('is hidden too, and no query can use it', async () => {
    const orders = ordersOf('ada');
    expect(await orders.get(1))
      .to.include({ gross: 20 })
      .and.not.to.have.property('margin');
    await failure(orders.fetch(sortedBy('margin')), 'forbidden');
    await failure(orders.totals({ aggregates: [{ path: 'margin', op: 'sum' }] }), 'forbidden');
  });

  it('gives nothing away where its function reads the hidden one for only some records', async () => {
    const pay = defineModel({
      name: 'pay',
      fields: {
        isPaid: { type: 'boolean' },
        salary: { type: 'integer' },
        bonus: { type: 'integer', compute: (record) => (record.isPaid ? record.salary / 10 : 0) },
      },
    });
    const rows = [true, false].map((isPaid) => ({ isPaid, salary: 500 }));
    const source = served(arraySource(rows, pay), { hidden: ['salary'] });
    expect((await source.fetch(PAGE)).items.map(({ bonus }) => bonus)).to.deep.equal([null, 0]);
    await failure(source.fetch({ ...PAGE, filter: { path: 'bonus', op: 'gt', value: 40 } }), 'forbidden');
    expect((await source.permissions()).unqueryable).to.deep.equal(['bonus']);
  });

  it('is found by the columns that an SQL expression or a sort key names', async () => {
    const db = await openDatabase('sqlite::memory:');
    try {
      await sql`create table goods (id integer primary key, price integer, unit_cost integer)`.execute(db);
      await sql`insert into goods values (1, 10, 7)`.execute(db);
      const good = defineModel({
        name: 'good',
        fields: {
          price: { type: 'integer' },
          unitCost: { type: 'integer' },
          margin: { type: 'integer', compute: (item) => item.price && item.price - item.unitCost },
          gross: { type: 'integer', compute: ({ price }) => price * 2 },
        },
      });
      const columns = { margin: { expression: sql`price - "UNIT_COST"` }, gross: { expression: sql`price * 2` } };
      const options = { table: 'goods', naming: 'snake_case', columns, sortKeys: { cheapest: 'unit_cost' } };
      const source = served(sqlSource(db, good, options), { hidden: ['unitCost'] });
      expect((await source.fetch(sortedBy('gross'))).items).to.deep.equal([{ id: 1, price: 10, gross: 20 }]);
      expect((await source.fetch(sortedBy('cheapest'))).items).to.have.length(1);
      await failure(source.fetch(sortedBy('margin')), 'forbidden');
      await failure(source.groups({ ...PAGE, path: 'margin' }), 'forbidden');
    } finally {
      await db.destroy();
    }
  });
});
