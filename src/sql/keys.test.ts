import { expect } from 'chai';
import { onEachDatabase } from '../../test/support/databases.js';
import { failure, refusedFields } from '../../test/support/failure.js';
import { guardsUpdates, hasCompositeKeys, line, note } from '../../test/support/keys.js';
import { defineModel } from '../model/index.js';
import { KeyFinder } from '../transfer/key-finder.js';
import { sqlSource } from './index.js';

const where = (path, op, value) => ({ offset: 0, limit: 10, filter: { path, op, value } });

onEachDatabase('keys', (database) => {
  const { dialect } = database;
  const open = (model, options = {}) => sqlSource(database.db, model, { table: model.name, ...options });

  before(() =>
    database.exec(`
      create table line (shop varchar(20), number bigint, quantity integer, up_shop varchar(20), up_number bigint,
        primary key (shop, number));
      create table note (id integer primary key, text text, weight ${dialect === 'mysql' ? 'float' : 'real'},
        price decimal(8, 2), seen ${{ postgres: 'timestamptz', sqlite: 'datetime', mysql: 'datetime(6)' }[dialect]},
        extra json, tags json, scan ${dialect === 'postgres' ? 'bytea' : 'blob'}, done char(1));
      create table parcel (shop varchar(20), id integer, line_number bigint, primary key (shop, id));`),
  );

  const openLines = () => open(line, { columns: { parent: ['up_shop', 'up_number'] } });

  hasCompositeKeys(async (records) => {
    await database.exec('delete from line');
    const lines = openLines();
    await lines.batch(
      records.map((values) => ({ op: 'create', values })),
      { atomic: true },
    );
    return lines;
  });

  guardsUpdates(async () => {
    await database.exec('delete from note');
    return open(note, { columns: { done: { read: (text) => text === 'Y', write: (done) => (done ? 'Y' : 'N') } } });
  });

  // Its limit on the depth of an expression is the lowest.
  if (dialect === 'sqlite') {
    it('writes more composite keys at once than one statement can name', async () => {
      await database.exec('delete from line');
      const lines = openLines();
      const records = Array.from({ length: 1100 }, (_, number) => ({ shop: `s${number}`, number }));
      const keys = records.map((record) => line.keyOf(record));
      const atomic = { atomic: true };
      await lines.batch(
        records.map((values) => ({ op: 'create', values })),
        atomic,
      );
      const changes = { quantity: 1 };
      await lines.batch(
        keys.map((key) => ({ op: 'update', key, changes, expected: { quantity: null } })),
        atomic,
      );
      expect((await lines.fetch(where(line.key, 'in', keys))).total).to.equal(1100);
      await lines.batch(
        keys.map((key) => ({ op: 'delete', key })),
        atomic,
      );
      expect((await lines.fetch({ offset: 0, limit: 0 })).total).to.equal(0);
    });
  }

  it('lets a composite reference share a column with the key', async () => {
    const fields = { shop: { type: 'text' }, id: { type: 'integer' }, line: { type: 'reference', to: () => line } };
    const parcel = defineModel({ name: 'parcel', key: ['shop', 'id'], fields });
    const parcels = open(parcel, { columns: { line: ['shop', 'line_number'] } });
    const key = parcel.keyOf(await parcels.create({ shop: 'a', id: 1, line: '["a",1]' }));
    expect(await refusedFields(parcels.create({ shop: 'a', id: 2, line: '["b",1]' }))).to.eql({ line: 'reference' });
    expect(await refusedFields(parcels.update(key, { line: '["b",1]' }))).to.eql({ line: 'reference' });
    expect(await parcels.update(key, { line: '["a",2]' })).to.eql({ shop: 'a', id: 1, line: '["a",2]' });
    expect(await parcels.update(key, { line: null })).to.eql({ shop: 'a', id: 1, line: null });
    expect((await parcels.fetch(where('line', 'empty'))).total).to.equal(1);
    const miscounted = open(parcel, { columns: { line: ['shop', 'id', 'line_number'] } });
    await failure(miscounted.get(key), 'invalid', 'one column for each part');
  });

  if (dialect !== 'postgres') return;
  it('finds no uuid under a word, and the others all the same', async () => {
    const id = crypto.randomUUID();
    await database.exec(`create table team (id uuid primary key, name text, above uuid);
      insert into team values ('${id}', 'Sales', '${id}')`);
    const fields = { id: { type: 'text' }, name: { type: 'text' }, above: { type: 'reference', to: 'self' } };
    const team = defineModel({ name: 'team', title: 'name', parent: 'above', fields });
    const query = database.db.selectFrom('team').selectAll();
    for (const teams of [open(team), sqlSource(database.db, team, { query })]) {
      const count = async (...test) => (await teams.fetch(where(...test))).total;
      for (const path of ['id', 'above', 'above.id']) {
        const counts = [count(path, 'eq', 'Salse'), count(path, 'ne', 'Salse'), count(path, 'in', ['Salse', id])];
        expect(await Promise.all(counts), path).to.eql([0, 1, 1]);
      }
      expect((await teams.fetch({ offset: 0, limit: 1, parent: 'Salse' })).items).to.eql([]);
      const finder = new KeyFinder(team, teams);
      await finder.load(['Salse', 'Sales', id]);
      expect(['Salse', 'Sales', id].map((text) => finder.keysOf(text))).to.eql([[], [id], [id]]);
    }
  });
});
