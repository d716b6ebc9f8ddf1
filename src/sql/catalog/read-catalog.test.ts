import { expect } from 'chai';
import { CamelCasePlugin } from 'kysely';
import { onEachDatabase } from '../../../test/support/databases.js';
import { describeTable, readCatalog } from './read-catalog.js';

const columnsOf = (table) => Object.fromEntries(table.columns.map((column) => [column.name, column]));

onEachDatabase('the catalog', (database) => {
  const { dialect } = database;
  const only = (name) => (dialect === name ? it : () => {});

  before(() =>
    database.exec(`
      create table shelf (aisle integer, bay integer, primary key (bay, aisle));
      create table stock_item (
        id ${database.serial},
        code varchar(8) not null default 'it''s',
        price decimal(7, 2),
        twice decimal(9, 2) generated always as (price * 2) stored,
        aisle integer,
        bay integer,
        constraint one_code unique (code, aisle),
        constraint fair_price check (price > 0 and code <> 'bay'),
        foreign key (bay, aisle) references shelf (bay, aisle));
      create view cheap as select id, code from stock_item`),
  );

  it('describes columns', async () => {
    const { id, code, price, twice } = columnsOf(await describeTable(database.db, 'stock_item'));
    expect(id).to.include({ kind: 'integer', identity: true, nullable: false, generated: false });
    expect(code).to.include({ kind: 'text', length: 8, nullable: false, identity: false });
    expect(code.default).to.match(/^'it(''|\\')s'/);
    expect(price).to.include({ kind: 'decimal', precision: 7, scale: 2, nullable: true, default: undefined });
    expect(twice).to.include({ generated: true, default: undefined });
  });

  it('gives keys and constraints their columns, in order', async () => {
    const { constraints, foreignKeys } = await describeTable(database.db, 'stock_item');
    const byKind = Object.fromEntries(constraints.map(({ kind, columns }) => [kind, columns]));
    expect(byKind).to.deep.include({ primary: ['id'], unique: ['code', 'aisle'] });
    expect(constraints.find(({ name }) => name === 'fair_price').columns).to.have.members(['code', 'price']);
    expect(foreignKeys).to.have.length(1);
    expect(foreignKeys[0]).to.deep.include({
      columns: ['bay', 'aisle'],
      target: { schema: undefined, name: 'shelf' },
      targetColumns: ['bay', 'aisle'],
    });
    expect((await describeTable(database.db, 'shelf')).primaryKey).to.deep.equal(['bay', 'aisle']);
  });

  it('lists tables and views, and finds no others', async () => {
    const tables = await readCatalog(database.db);
    expect(tables.map(({ name, kind }) => `${kind} ${name}`)).to.eql(['view cheap', 'table shelf', 'table stock_item']);
    expect(await describeTable(database.db, 'missing')).to.equal(undefined);
  });

  it('finds the table that a plugin renames', async () => {
    expect((await describeTable(database.db.withPlugin(new CamelCasePlugin()), 'stockItem')).name).to.eql('stock_item');
  });

  only('postgres')('reads domains, arrays, enums, comments, partitions and other schemas', async () => {
    await database.exec(`
      create schema far;
      create type far.mood as enum ('sad', 'ok');
      create domain far.code as varchar(3) not null default 'x' constraint lower_code check (value = lower(value));
      create table far.log (id int primary key, code far.code, moods far.mood[], spot point) partition by range (id);
      create table far.log_1 partition of far.log for values from (0) to (9);
      create table far.note (log_id int references far.log, title text);
      create unique index one_title on far.note (lower(title));
      comment on table far.log is 'What happened';
      comment on column far.log.code is 'Short'`);
    const [log, partition, note] = await readCatalog(database.db.withSchema('far'));
    const { code, moods, spot } = columnsOf(log);
    expect(log).to.include({ schema: 'far', comment: 'What happened' });
    expect(code).to.include({ kind: 'text', domain: 'code', length: 3, nullable: false, comment: 'Short' });
    expect(moods).to.deep.include({ kind: 'enum', array: true, values: ['sad', 'ok'] });
    expect(spot).to.include({ kind: 'other', array: false });
    expect(log.constraints.at(-1)).to.deep.include({ name: 'lower_code', columns: ['code'] });
    expect(partition.partitionOf).to.equal('log');
    expect(note.foreignKeys.map(({ target }) => target)).to.deep.equal([{ schema: 'far', name: 'log' }]);
    expect(note.constraints[0]).to.deep.include({ name: 'one_title', columns: ['title'], partial: true });
  });

  only('mysql')('reads enums, sets, flags, JSON and comments', async () => {
    await database.exec(`create table log (mood enum('it''s', 'a,b') comment 'Short', tags set('x'), done bool,
      data json, size int unsigned) comment 'What happened'`);
    const log = await describeTable(database.db, 'log');
    const { mood, tags, done, data, size } = columnsOf(log);
    expect(log.comment).to.equal('What happened');
    expect(mood).to.deep.include({ values: ["it's", 'a,b'], array: false, comment: 'Short' });
    expect([tags.array, done.kind, data.kind, size.unsigned]).to.deep.equal([true, 'boolean', 'json', true]);
  });

  only('sqlite')('reads past a broken view, and follows a foreign key that is loosely spelt', async () => {
    await database.exec(`create view broken as select * from gone;
      create virtual table words using fts5(body);
      create table log (id int primary key, item references STOCK_ITEM)`);
    const [broken, , log, ...others] = await readCatalog(database.db);
    expect(broken.problem).to.contain('no such table');
    expect(log.columns[0].identity).to.equal(false);
    expect(log.foreignKeys[0].target.name).to.equal('stock_item');
    expect(log.foreignKeys[0].targetColumns).to.deep.equal(['id']);
    expect(others.map(({ name }) => name)).to.deep.equal(['shelf', 'stock_item', 'words']);
  });
});
