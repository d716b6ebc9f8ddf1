import { expect } from 'chai';
import { CamelCasePlugin, OperationNodeTransformer, ParseJSONResultsPlugin, sql } from 'kysely';
import { onEachDatabase } from '../../../test/support/databases.js';
import { failure } from '../../../test/support/failure.js';
import { defineModel } from '../../model/index.js';
import { sqlSource } from '../index.js';

const PNG = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');
const PAGE = { offset: 0, limit: 10 };

const product = defineModel({
  name: 'product',
  key: 'productID',
  fields: {
    productID: { type: 'integer', readOnly: true },
    productName: { type: 'text' },
    sold: { type: 'boolean' },
    price: { type: 'decimal', scale: 2 },
    added: { type: 'date' },
    photo: { type: 'file', accept: 'image/*' },
    extraData: { type: 'json' },
  },
});
const OPTIONS = {
  table: 'product',
  naming: 'snake_case',
  nextKey: 'increment',
  columns: {
    sold: { read: (text) => text === 'Y', write: (value) => (value ? 'Y' : 'N') },
    price: { name: 'cents', read: (text) => (text / 100).toFixed(2), write: (value) => Math.round(value * 100) },
    added: { read: (text) => text.split('/').reverse().join('-'), write: (day) => day.split('-').reverse().join('/') },
    photo: { name: 'picture', raw: true },
  },
};

onEachDatabase('the columns of an existing table', (database) => {
  const open = (options = {}, db = database.db) => sqlSource(db, product, { ...OPTIONS, ...options });
  const stored = async (column) =>
    (await sql.raw(`select ${column} as v from product order by product_id`).execute(database.db)).rows.map(
      ({ v }) => v,
    );
  const namesBy = async (query) => (await open().fetch({ ...PAGE, ...query })).items.map((each) => each.productName);
  const table = (bytes, json) => `drop table if exists product;
      create table product (product_id smallint primary key, product_name varchar(20), sold char(1), cents integer,
        added varchar(10), picture ${bytes}, extra_data ${json});
      insert into product (product_id, product_name, sold, cents, added)
        values (7, 'Tea', 'Y', 1050, '02/01/2020'), (8, 'Jam', 'N', 299, '01/02/2020')`;

  beforeEach(() =>
    database.exec({ postgres: table('bytea', 'jsonb'), sqlite: table('blob', 'json'), mysql: table('blob', 'json') }),
  );

  it('reads and writes through `read` and `write`', async () => {
    expect(await open().get(7)).to.include({ productName: 'Tea', sold: true, price: '10.50', added: '2020-01-02' });
    await open().update(7, { sold: false, price: '1.25', added: null });
    expect([await stored('sold'), await stored('cents')].flat().map(String)).to.eql(['N', 'N', '125', '299']);
    expect(await stored('added')).to.eql([null, '01/02/2020']);
  });

  it('filters, sorts and groups by converted values', async () => {
    expect(await namesBy({ filter: { path: 'sold', op: 'eq', value: true } })).to.eql(['Tea']);
    expect(await namesBy({ filter: { path: 'price', op: 'lt', value: '3' } })).to.eql(['Jam']);
    expect(await namesBy({ filter: { path: 'added', op: 'in', value: ['2020-02-01'] } })).to.eql(['Jam']);
    expect(await namesBy({ sort: [{ path: 'price', direction: 'asc' }] })).to.eql(['Jam', 'Tea']);
    const { items } = await open().groups({ ...PAGE, path: 'sold', aggregates: [{ path: 'price', op: 'max' }] });
    expect(items.map(({ value, aggregates }) => [value, ...aggregates])).to.eql([
      [false, '2.99'],
      [true, '10.50'],
    ]);
  });

  it('refuses what the stored form would get wrong, unless there is an expression', async () => {
    const sorting = await failure(namesBy({ sort: [{ path: 'added', direction: 'asc' }] }), 'unsupported');
    expect(sorting.message).to.match(/sort by or compare "added".*"expression"/);
    const sum = { aggregates: [{ path: 'price', op: 'sum' }] };
    await failure(open().totals(sum), 'unsupported');
    const price = { ...OPTIONS.columns.price, expression: sql`round(cents / 100.0, 2)` };
    expect((await open({ columns: { ...OPTIONS.columns, price } }).totals(sum)).aggregates).to.eql(['13.49']);
  });

  it('stores only the bytes in a raw column, and finds their type', async () => {
    const { photo } = await open().update(7, { photo: new File([PNG], 'tea.png', { type: 'image/png' }) });
    expect(Buffer.from((await stored('picture'))[0])).to.eql(PNG);
    expect(photo).to.include({ name: 'photo.png', type: 'image/png', size: PNG.length });
    expect((await open().update(7, { productName: 'Chai', photo })).photo).to.eql(photo);
    expect((await open().file(7, 'photo')).type).to.equal('image/png');

    const other = new Blob([Buffer.alloc(PNG.length)], { type: 'image/x-other' });
    expect((await open().update(7, { photo: other })).photo.url).not.to.equal(photo.url);
    expect((await open().update(7, { productName: 'Tea' })).photo.type).to.equal('');
  });

  const highest = async (transaction) => {
    const row = await transaction
      .selectFrom('product')
      .select(sql`max(product_id)`.as('id'))
      .executeTakeFirst();
    return Number(row.id) + 1;
  };
  for (const nextKey of ['increment', highest]) {
    it(`gives a key of its own to each record that is added at once (${nextKey.name ?? nextKey})`, async () => {
      const create = { op: 'create', values: {} };
      const [results, ...records] = await Promise.all([
        open({ nextKey }).batch([create, create]),
        ...[1, 2, 3].map(() => open({ nextKey }).create({})),
      ]);
      const keys = [...results.map(({ record }) => record), ...records].map(({ productID }) => productID);
      expect(keys).to.have.members([9, 10, 11, 12, 13]);
    });
  }

  it('makes another key when a program that does not take turns has used the first', async () => {
    const keys = [8, 9];
    expect((await open({ nextKey: () => keys.shift() }).create({})).productID).to.equal(9);
    expect((await failure(open({ nextKey: () => 8 }).create({}), 'invalid')).fields).to.have.keys('productID');
  });

  it('takes names from plugins, and keeps them from its results', async () => {
    const db = database.db.withPlugin(new CamelCasePlugin()).withPlugin(new ParseJSONResultsPlugin());
    const products = open({ naming: undefined, columns: { ...OPTIONS.columns, productID: 'productId' } }, db);
    const changes = { productName: '["a"]', extraData: { snake_case: 1 } };
    expect(await products.update(7, changes)).to.deep.include(changes);
  });

  it('refuses a plugin that filters rows', () => {
    const { where } = database.db.selectFrom('product').where('sold', '=', 'Y').toOperationNode();
    const transformQuery = ({ node }) => (node.kind === 'SelectQueryNode' ? { ...node, where } : node);
    expect(() => open({}, database.db.withPlugin({ transformQuery }))).to.throw(/plugin that filters rows/);
  });

  it('works beside such a plugin, if it has a filter or a query of its own', async () => {
    const { where } = database.db.selectFrom('product').where('sold', '=', 'Y').toOperationNode();
    const db = database.db.withPlugin({
      transformQuery: ({ node }) => (node.kind === 'SelectQueryNode' ? { ...node, where } : node),
      transformResult: ({ result }) => result,
    });
    const baseFilter = { path: 'sold', op: 'eq', value: true };
    for (const options of [{ baseFilter }, { query: db.selectFrom('product').selectAll() }]) {
      expect((await open(options, db).fetch(PAGE)).items.map(({ productName }) => productName)).to.eql(['Tea']);
    }
  });

  it('lets a plugin see statements, and change texts on their way in and out', async () => {
    class Sealing extends OperationNodeTransformer {
      transformValue(node) {
        return node.value === 'Secret' ? { ...node, value: 'sealed' } : node;
      }
    }
    const unsealed = (row) => JSON.parse(JSON.stringify(row).replaceAll('"sealed"', '"Secret"'));
    const db = database.db.withPlugin({
      transformQuery: ({ node }) => new Sealing().transformNode(node),
      transformResult: ({ result }) => ({ ...result, rows: result.rows.map(unsealed) }),
    });
    expect((await open({}, db).update(7, { productName: 'Secret' })).productName).to.equal('Secret');
    expect(await stored('product_name')).to.have.members(['sealed', 'Jam']);
    for await (const [first] of open({}, db).all({})) expect(first.productName).to.equal('Secret');
  });

  it('names a mistake in the options', () => {
    expect(() => open({ naming: 'kebab' })).to.throw(/"naming" is .* not "kebab"/);
    expect(() => open({ columns: { sold: { raw: true } } })).to.throw(/"sold" "raw"/);
    expect(() => open({ columns: { sold: { column: 'x' } } })).to.throw(/unknown option "column"/);
  });
});
