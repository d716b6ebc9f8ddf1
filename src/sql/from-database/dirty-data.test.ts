import { expect } from 'chai';
import { sql } from 'kysely';
import { onEachDatabase } from '../../../test/support/databases.js';
import { failure } from '../../../test/support/failure.js';
import { planImport } from '../../transfer/import/index.js';
import { sourcesFromDatabase } from '../index.js';

const rowsOf = async (source, filter?) => (await source.fetch({ offset: 0, limit: 20, filter })).items;
const countOf = async (source, path, value) => (await rowsOf(source, { path, op: 'eq', value })).length;

onEachDatabase('a database with dirty data and odd types', (database) => {
  const only = (dialect) => (database.dialect === dialect ? it : () => {});
  const stored = async (query) => (await sql.raw(query).execute(database.db)).rows;
  let sources;

  before(async () => {
    await database.exec({
      postgres: `create table film (id int primary key, note text, name varchar(3) not null, odd time, born date);
        insert into film values (1, null, '', '24:00', '0044-03-15 BC');`,
      sqlite: `create table film (id int primary key, note text, name varchar(3) not null, odd int, rate real, untyped, due date);
        insert into film values (1, null, 'Too long', 'n/a', '1,5', 5, '2020-02-30');
        create view doubled as select id, untyped * 2.5 as product, odd from film;`,
      mysql: `set sql_mode = '';
        create table film (id int primary key, note text, name varchar(3) not null, odd date not null, place point, flags bit(8));
        insert into film values (1, null, '', '0000-00-00', point(1, 2), 200);
        create view places as select place, flags from film;
        create table old (id int auto_increment primary key, code int, tag int unique) engine = MyISAM;`,
    });
    sources = await sourcesFromDatabase(database.db);
  });

  it('saves and imports one field of a row, and leaves its faulty ones as they are', async () => {
    const [before] = await stored('select * from film');
    await sources.film.update(1, { note: 'a' });
    const plan = await planImport(sources.film, 'id,note\n1,b', { mode: 'update' });
    expect(await plan.run()).to.include({ updated: 1 });
    expect(await stored('select * from film')).to.deep.equal([{ ...before, note: 'b' }]);
  });

  it('makes a reference of a foreign key to a unique column, once that is the key', async () => {
    await database.exec(`create table tongue (id ${database.serial}, iso char(2) not null unique);
      create table book (id int primary key, iso char(2), foreign key (iso) references tongue (iso));`);
    const options = { tables: ['tongue', 'book'], overrides: { tongue: { key: 'iso' } } };
    const { tongue, book } = await sourcesFromDatabase(database.db, options);
    expect(book.model.fields.iso.type).to.equal('reference');
    expect(await tongue.create({ iso: 'fi', id: null })).to.eql({ id: 1, iso: 'fi' });
    await book.create({ iso: 'fi' });
    expect(await countOf(book, 'iso.id', 1)).to.equal(1);
  });

  only('postgres')('does not take a year before Christ for one after', async () => {
    expect((await sources.film.get(1)).born).to.equal('0044-03-15 BC');
  });

  only('sqlite')('gives text in a column of numbers as it is, and lets it be mended', async () => {
    const expected = await sources.film.get(1);
    expect(expected).to.include({ odd: 'n/a', rate: '1,5' });
    expect(await rowsOf(sources.doubled)).to.have.lengthOf(1);
    expect(await sources.film.update(1, { odd: 3 }, undefined, { expected })).to.include({ odd: 3 });
  });

  only('sqlite')('does not take a day that its month lacks for another', async () => {
    expect((await sources.film.get(1)).due).to.equal(null);
    expect((await sources.film.update(1, { due: '2020-02-29' })).due).to.equal('2020-02-29');
  });

  only('sqlite')('finds a number in a column with no type', async () => {
    expect(await countOf(sources.film, 'untyped', '5')).to.equal(1);
    expect(await countOf(sources.film, 'untyped', '5.0')).to.equal(0);
    expect(await countOf(sources.doubled, 'product', '12.5')).to.equal(1);
  });

  only('mysql')('spells shapes and bits, and finds them by that', async () => {
    for (const source of [sources.film, sources.places]) {
      expect((await rowsOf(source))[0]).to.include({ place: 'POINT(1 2)', flags: '200' });
      expect([await countOf(source, 'place', 'POINT(1 2)'), await countOf(source, 'flags', '200')]).to.eql([1, 1]);
    }
  });

  only('mysql')('writes each row of a batch once to a table with no transactions', async () => {
    const creates = [null, 1, 1].map((tag, code) => ({ op: 'create', values: { code, tag } }));
    await failure(sources.old.batch(creates, { atomic: true }), 'unsupported', 'no transactions');
    const results = await sources.old.batch(creates);
    expect(results.map(({ error }) => error?.code)).to.eql([undefined, undefined, 'invalid']);
    expect(await stored('select code from old order by id')).to.eql([{ code: 0 }, { code: 1 }]);
  });
});
