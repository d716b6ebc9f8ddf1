import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { sql } from 'kysely';
import { cleanUpAfterEach, reasonOf } from '../../../test/support/cleanup.js';
import { onEachDatabase } from '../../../test/support/databases.js';
import { order, ORDERS, ordersSchema, subscribe, until } from '../../../test/support/live.js';
import { defineModel } from '../../model/index.js';
import { restHandler } from '../../server/index.js';
import { openDatabase, postgresBroker, sourcesFromDatabase, sqlSource } from '../index.js';

const TRIGGER = /```sql\n([^`]+)/.exec(readFileSync('docs/live.md', 'utf8'))[1];
const GRANTS = {
  boss: true,
  ann: { filter: { path: 'clerk', op: 'eq', value: 'ann' }, hidden: ['margin'] },
  policy: { session: { role: 'live_clerk' } },
};
const authorize = ({ request }) => GRANTS[request.headers.get('user')];
const keyed = (...keys) => ({ model: 'order', keys });
const ANYTHING = { model: 'order' };

onEachDatabase('live updates', (database) => {
  const cleanUp = cleanUpAfterEach();
  before(() => database.exec(ordersSchema(database.serial)));

  function serve(db, live = true) {
    const orders = sqlSource(db, order, ORDERS);
    return { orders, handle: restHandler({ sources: [orders], authorize, live }) };
  }

  async function open(handle, user, query?) {
    const stream = await subscribe(handle, user, query);
    cleanUp(stream.close);
    return stream;
  }

  it('tell of what is committed, and of a row that leaves a grant', async () => {
    const { orders, handle } = serve(database.db);
    const [boss, ann] = [await open(handle, 'boss'), await open(handle, 'ann')];
    const undone = database.db.transaction().execute(async (transaction) => {
      await orders.within(transaction).create({ clerk: 'ann' });
      throw new Error('undone');
    });
    expect((await reasonOf(undone)).message).to.equal('undone');
    const { id } = await orders.create({ clerk: 'ann' });
    expect([await boss.next(), await ann.next()]).to.deep.equal([keyed(id), ANYTHING]);
    await orders.update(id, { margin: 3 }, 1).then(boss.next);
    await orders.batch([{ op: 'update', key: id, changes: { clerk: 'bob' }, version: 2 }]);
    expect([await boss.next(), await ann.next()]).to.deep.equal([keyed(id), ANYTHING]);
  });

  it('say nothing of rows outside a baseFilter', async () => {
    const [anns, bobs] = ['ann', 'bob'].map((value) =>
      sqlSource(database.db, order, { ...ORDERS, baseFilter: { path: 'clerk', op: 'eq', value } }),
    );
    // Not through a source, whose news of them could still be on its way when the stream opens.
    await database.exec(`insert into orders (id, clerk) values (901, 'ann'), (902, 'bob')`);
    const boss = await open(restHandler({ sources: [anns], authorize, live: true }), 'boss');
    await bobs.update(902, { note: 'secret' }, 1);
    await anns.update(901, { note: 'open' }, 1);
    expect(await boss.next()).to.deep.equal(keyed(901));
  });

  it('reach the other models over the same rows, lines and links', async () => {
    await database.exec(`create table cart (id ${database.serial}, note text);
      create table tag (id ${database.serial}); insert into tag (id) values (1), (2);
      create table cart_tag (cart integer, tag integer, primary key (cart, tag));
      create table item (cart integer, product integer, amount integer, primary key (cart, product))`);
    const rows = await sourcesFromDatabase(database.db, { tables: ['cart', 'cart_tag', 'item', 'tag'] });
    const integer = { type: 'integer' };
    const line = defineModel({ name: 'line', key: 'product', fields: { product: integer, amount: integer } });
    const tags = { type: 'reference', to: () => rows.tag.model, multiple: true };
    const fields = { note: { type: 'text' }, lines: { type: 'list', of: line }, tags };
    const basket = sqlSource(database.db, defineModel({ name: 'basket', fields }), {
      table: 'cart',
      children: { lines: { table: 'item', by: 'cart' } },
      links: { tags: { table: 'cart_tag', from: 'cart', to: 'tag' } },
    });
    let heard;
    for (const [name, source] of Object.entries({ ...rows, basket })) {
      cleanUp(source.subscribe(({ keys }) => Object.assign(heard, { [name]: keys ?? 'any' })));
    }
    async function toldOf(write) {
      heard = {};
      await write();
      return heard;
    }
    const lines = [7, 8].map((product) => ({ product, amount: 1 }));
    const created = await toldOf(() => basket.create({ lines, tags: [2] }));
    expect(created).to.deep.equal({ basket: [1], cart: [1], item: ['[1,7]', '[1,8]'], cart_tag: ['[1,2]'] });
    const changed = await toldOf(() => basket.update(1, { lines: [lines[0], { product: 8, amount: 2 }] }));
    expect(changed).to.deep.equal({ basket: [1], item: ['[1,8]'] });
    expect(await toldOf(() => rows.item.delete('[1,7]'))).to.deep.equal({ basket: [1], item: ['[1,7]'] });
    const linked = await toldOf(() => rows.cart_tag.create({ cart: 1, tag: 1 }));
    expect(linked).to.deep.equal({ basket: [1], cart_tag: ['[1,1]'] });
    const deleted = await toldOf(() => basket.batch([{ op: 'delete', key: 1 }]));
    expect(deleted).to.deep.equal({ basket: [1], cart: [1], item: 'any', cart_tag: 'any' });
  });

  it('reach the rows that a delete takes along, and no others', async () => {
    const under = (name, parent, rule = '') =>
      `create table ${name} (id ${database.serial}, up integer, foreign key (up) references ${parent} (id) ${rule});`;
    await database.exec(`create table shelf (id ${database.serial}); ${under('box', 'shelf', 'on delete cascade')}
      ${under('nut', 'box', 'on delete set null')} ${under('sign', 'shelf')}`);
    const sources = await sourcesFromDatabase(database.db, { tables: ['shelf', 'nut', 'sign'] });
    const heard = [];
    // Nothing has read the nuts, and the boxes between have no source.
    for (const [name, source] of Object.entries(sources)) cleanUp(source.subscribe(() => heard.push(name)));
    await database.exec(`insert into shelf (id) values (1)`);
    await sources.shelf.delete(1);
    expect(heard).to.have.members(['shelf', 'nut']);
  });

  it('name the owner of a line with its own id that a batch deletes', async () => {
    await database.exec(`create table bill (id ${database.serial}); insert into bill (id) values (1), (2);
      create table fee (id ${database.serial}, bill integer, foreign key (bill) references bill (id));
      insert into fee (id, bill) values (7, 1), (8, 2)`);
    const overrides = { bill: { children: { fees: 'fee' } } };
    const { bill } = await sourcesFromDatabase(database.db, { tables: ['bill', 'fee'], overrides });
    const { fee } = await sourcesFromDatabase(database.db, { tables: ['fee'] });
    const heard = [];
    cleanUp(bill.subscribe(({ keys }) => heard.push(keys)));
    await fee.batch([{ op: 'delete', key: 8 }]);
    expect(heard).to.deep.equal([[2]]);
  });

  if (database.dialect !== 'postgres') return;

  /** A pool of its own, as another process has. */
  async function elsewhere(live?) {
    const db = await openDatabase(database.url);
    cleanUp(() => db.destroy());
    return serve(db, live);
  }

  it('reach another pool, in messages that PostgreSQL takes', async () => {
    const [here, there] = [await elsewhere(), await elsewhere({ broker: postgresBroker(database.url) })];
    const ann = await open(there.handle, 'ann');
    const creates = Array.from({ length: 1500 }, (_, at) => ({
      op: 'create',
      values: { clerk: at < 1499 ? 'bob' : 'ann' },
    }));
    const { id } = (await here.orders.batch(creates)).at(-1).record;
    expect(await ann.next()).to.deep.equal(ANYTHING);
    // An update is told without its key for as long as it comes together with the batch's last message.
    let version = 1;
    await until(async () => {
      await here.orders.update(id, { note: String(version) }, version++);
      return (await ann.next()).keys?.[0] === id;
    });
  });

  it('have pages catch up after the listening connection is lost, and survive any message', async () => {
    const [here, there] = [await elsewhere(), await elsewhere()];
    const boss = await open(there.handle, 'boss');
    await database.exec(`select pg_terminate_backend(pid) from pg_stat_activity
      where application_name = 'crosshatch live' and datname = current_database()`);
    expect(await boss.next()).to.deep.equal(ANYTHING);
    for (const junk of ['{', 'null', '{"version":1,"topic":"order orders","writes":[7,{"op":"delete","key":"x"}]}'])
      await sql`select pg_notify('crosshatch', ${junk})`.execute(database.db);
    const { id } = await here.orders.create({});
    expect(await boss.next()).to.deep.equal(keyed(id));
  });

  it('keep to row-level security', async () => {
    await database.exec(`create role live_clerk; grant select on orders to live_clerk;
      alter table orders enable row level security; create policy own on orders using (clerk = 'cy')`);
    const { orders, handle } = await elsewhere();
    const [boss, cy] = [await open(handle, 'boss'), await open(handle, 'policy')];
    const { id } = await orders.create({ clerk: 'cy' });
    await Promise.all([boss.next(), cy.next()]);
    for (const note of ['one', 'two']) await orders.create({ clerk: 'bob', note }).then(boss.next);
    expect(cy.events).to.deep.equal([]);
    await orders.update(id, { clerk: 'bob' }, 1);
    expect(await cy.next()).to.deep.equal(ANYTHING);
  });

  it('hear of other programs through the trigger in the manual', async () => {
    await database.exec(TRIGGER);
    const { handle } = await elsewhere();
    const [boss, ann] = [await open(handle, 'boss'), await open(handle, 'ann')];
    async function write(statement) {
      await database.exec(statement);
      return boss.next();
    }
    await database.exec(`begin; insert into orders (id) values (9000); rollback`);
    expect(await write(`insert into orders (id, clerk) values (9001, 'ann')`)).to.deep.equal(keyed(9001));
    await ann.next();
    await write(`update orders set profit = 1, version = 2 where id = 9001`);
    await write(`update orders set id = 9002 where id = 9001`);
    expect(await ann.next()).to.deep.equal(ANYTHING);
    await write(`update orders set note = repeat('x', 9000) where id = 9002`);
    expect(await ann.next()).to.deep.equal(keyed(9002));
    expect([await write('truncate orders'), await ann.next()]).to.deep.equal([ANYTHING, ANYTHING]);
  });

  it('read a composite key from the trigger', async () => {
    await database.exec(`create table "Line" (order_id integer, code text, amount integer, primary key (order_id, code));
      create trigger live after insert on "Line" for each row execute function crosshatch_notify('order_id', 'code')`);
    const { Line } = await sourcesFromDatabase(database.db);
    const boss = await open(restHandler({ sources: [Line], authorize, live: true }), 'boss', 'model=Line');
    await database.exec(`insert into "Line" values (7, '12', 1)`);
    expect(await boss.next()).to.deep.equal({ model: 'Line', keys: ['[7,"12"]'] });
  });
});
