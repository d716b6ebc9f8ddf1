import assert from 'node:assert/strict';
import { onEachDatabase } from '../../../test/support/databases.js';
import { pivotsLikeTheReference, sale, sales } from '../../../test/support/pivot.js';
import { readCube } from '../../data/pivot/read-cube.js';
import { sqlSource } from '../index.js';

const records = sales(80);
const INSTANT = { postgres: 'timestamptz', sqlite: 'datetime', mysql: 'datetime(3)' };

const literalOf = (value) => (value === null ? 'null' : `'${String(value).replace(/T(.*)Z/, ' $1')}'`);
const rowOf = (record) => `(${Object.values(record).map(literalOf).join()})`;

onEachDatabase('a pivot', (database) => {
  const { dialect } = database;
  const open = (table = 'sale', db = database.db) => sqlSource(db, sale, { table });
  const create = (table) => `create table ${table} (id integer primary key, city varchar(20), day date,
    placed ${INSTANT[dialect]}, units integer, weight double precision, total decimal(20, 2));`;

  before(() =>
    database.exec(`${dialect === 'postgres' ? "set time zone 'UTC';" : ''}
      ${create('sale')} insert into sale values ${records.map(rowOf).join()};
      ${create('many')} insert into many (id, units) select a.id * 80 + b.id + c.id * 6400, a.id
        from sale a, sale b, sale c where c.id < 3;
      ${create('odd')} insert into odd (id, city, units) values (1, 'Oslo', 1), (2, 'oslo', 2), (3, 'oslo ', 4), (4, 'oslo', 5);`),
  );

  pivotsLikeTheReference(records, open, 20);

  it('takes as many statements for many groups as for few', async () => {
    let statements = 0;
    const counting = {
      transformQuery({ node }) {
        statements++;
        return node;
      },
      transformResult: async ({ result }) => result,
    };
    const source = open('sale', database.db.withPlugin(counting));
    const statementsFor = async (last) => {
      statements = 0;
      const query = { rows: 'id', columns: 'placed:day', values: 'sum:total,median:units', timeZone: 'Asia/Tokyo' };
      await readCube({ source }, { ...query, filter: { path: 'id', op: 'le', value: last } });
      return statements;
    };
    await statementsFor(0);
    const few = await statementsFor(2);
    assert.ok(few > 0);
    assert.equal(await statementsFor(80), few);
  });

  it('reads many cells whole, and refuses too many columns by name', async () => {
    const { cells } = await open('many').pivot({ rows: [{ path: 'id' }] });
    assert.equal(cells.length, 80 * 80 * 2 + 1);
    const tooWide = readCube({ source: open('many') }, { rows: 'units', columns: 'id' });
    await assert.rejects(tooWide, { code: 'limit', message: /"id" has too many values/ });
  });

  it('totals and groups single-precision numbers as they show', async () => {
    await database.exec(`${create('single').replace('double precision', dialect === 'mysql' ? 'float' : 'real')}
      insert into single (id, weight) values (1, 0.35), (2, 9.8), (3, 123.67);`);
    const source = open('single');
    const cube = await readCube(
      { source },
      { rows: 'weight', columns: 'weight:0.05', values: 'sum:weight,min:weight' },
    );
    const [rows, columns] = [cube.rows.root, cube.columns.root];
    assert.deepEqual(
      rows.children.map(({ value }) => value),
      [0.35, 9.8, 123.67],
    );
    assert.deepEqual(
      columns.children.map(({ value }) => value),
      [0.35, 9.8, 123.65],
    );
    assert.deepEqual(cube.cell(rows, columns).values, [133.82, 0.35]);
    assert.equal((await source.totals({ filter: cube.filterOf(rows.children[0], columns.children[0]) })).count, 1);
  });

  it('tells apart text that a collation takes for the same', async () => {
    const cube = await readCube({ source: open('odd') }, { rows: 'city', values: 'distinct:city,median:units' });
    const figures = [cube.rows.root, ...cube.rows.root.children].map((row) => [
      row.value,
      cube.cell(row, cube.columns.root).values,
    ]);
    assert.deepEqual(Object.fromEntries(figures), { null: [3, 3], Oslo: [1, 1], oslo: [1, 3.5], 'oslo ': [1, 4] });
  });

  it('takes a number of single precision for what it shows', async () => {
    await database.exec(`${create('tenths').replace('double precision', dialect === 'mysql' ? 'float' : 'real')}
      insert into tenths (id, weight) values (1, 0.7)`);
    const query = { rows: 'weight:0.1', values: 'sum:weight,max:weight,median:weight' };
    const { rows, columns, cell } = await readCube({ source: open('tenths') }, query);
    const [row] = rows.root.children;
    assert.deepEqual([row.value, ...cell(row, columns.root).values], [0.7, 0.7, 0.7, 0.7]);
  });

  if (dialect !== 'sqlite') return;

  it('puts what is no date or number with the empty values', async () => {
    await database.exec(`${create('dirty')} insert into dirty (id, day, units, total)
      values (1, 'soon', 'n/a', 'none'), (2, '2026-02-30', '', -0.01), (3, '2026-02-03', 12, 7)`);
    const source = open('dirty');
    const groupsOf = async (rows) =>
      (await readCube({ source }, { rows })).rows.root.children.map(({ value }) => value);
    assert.deepEqual(await groupsOf('day:month'), ['2026-02-01', null]);
    assert.deepEqual(await groupsOf('units:10'), [10, null]);
    assert.deepEqual(await groupsOf('total:10'), ['-10', '0', null]);
    assert.deepEqual((await source.pivot({ values: [{ path: 'units', op: 'median' }] })).cells[0].values, [12]);
  });
});
