import BetterSqlite from 'better-sqlite3';
import { expect } from 'chai';
import { Kysely, MysqlDialect, sql, SqliteDialect } from 'kysely';
import { createPool } from 'mysql2';
import { setTimeout } from 'node:timers/promises';
import { onEachDatabase } from '../../../test/support/databases.js';
import { failure } from '../../../test/support/failure.js';
import { poll } from '../../../test/support/waiting.js';
import { defineModel } from '../../model/index.js';
import { openDatabase, sqlSource } from '../index.js';
import { explainMissing } from './drivers.js';

const ROWS = 3000;
const item = defineModel({
  name: 'item',
  version: 'version',
  parent: 'parentId',
  fields: { n: { type: 'integer' }, at: { type: 'datetime' }, parentId: { type: 'reference', to: 'self' } },
});
const fileOf = ({ url }) => new BetterSqlite(url.slice('sqlite:'.length));

function useItems(database) {
  const rows = Array.from({ length: ROWS }, (_, at) => `(1, ${at % 9 ? at % 2 : null})`);
  beforeEach(() =>
    database.exec(`drop table if exists item;
      create table item (id ${database.serial}, version integer, n integer, at timestamp null, parentId integer);
      insert into item (version, n) values ${rows.join()}`),
  );
  return (db = database.db, options = {}) => sqlSource(db, item, { table: 'item', ...options });
}

onEachDatabase(
  'connections',
  (database) => {
    const itemsIn = useItems(database);

    it("works through an application's own Kysely instance", async () => {
      const dialect =
        database.dialect === 'sqlite'
          ? new SqliteDialect({ database: fileOf(database) })
          : new MysqlDialect({ pool: createPool(database.url) });
      const own = new Kysely({ dialect });
      try {
        const created = await itemsIn(own).create({ n: 7, at: '2026-01-31T12:00:00.000Z' });
        expect(await itemsIn().get(created.id)).to.eql(created);
        const found = [];
        for await (const rows of itemsIn(own).all({ filter: { path: 'n', op: 'eq', value: 7 } })) found.push(...rows);
        expect(found).to.eql([created]);
      } finally {
        await own.destroy();
      }
    });

    it('lets a reader write while it reads one snapshot, or stop halfway', async () => {
      const items = itemsIn();
      let count = 0;
      for await (const rows of items.all({})) {
        count += rows.length;
        await items.create({ n: 1 });
      }
      expect(count).to.equal(ROWS);
      for await (const rows of items.all({})) if (rows.length) break;
      expect((await items.update(1, { n: 5 }, 1)).version).to.equal(2);
    });

    it('jumps far into long ties', async () => {
      const items = itemsIn();
      for (const direction of ['asc', 'desc']) {
        const sort = [{ path: 'n', direction }];
        const whole = [];
        for await (const rows of items.all({ sort })) whole.push(...rows);
        for (const offset of [600, 1330, 2500, 2665, 2995]) {
          expect((await items.fetch({ offset, limit: 9, sort })).items).to.eql(whole.slice(offset, offset + 9));
        }
      }
    });

    it('lets one of two updates win, and one of two moves that would close a cycle', async () => {
      const items = itemsIn();
      const outcomes = async (...writes) => (await Promise.allSettled(writes)).map(({ reason }) => reason?.code);
      const updates = await outcomes(items.update(1, { n: 5 }, 1), items.update(1, { n: 6 }, 1));
      expect(updates).to.have.members([undefined, 'conflict']);
      const moves = await outcomes(items.update(2, { parentId: 3 }, 1), items.update(3, { parentId: 2 }, 1));
      expect(moves).to.have.members([undefined, 'invalid']);
    });

    it("runs a batch inside a caller's transaction, and undoes it with that", async () => {
      const operations = [1, 9].map((version) => ({ op: 'update', key: version, changes: { n: 5 }, version }));
      const undone = database.db.transaction().execute(async (transaction) => {
        const results = await itemsIn().within(transaction).batch(operations, { atomic: false });
        throw new Error(results.map(({ record, error }) => record?.n ?? error.code).join());
      });
      expect(await undone.catch(({ message }) => message)).to.equal('5,conflict');
      expect((await itemsIn().get(1)).version).to.equal(1);
    });

    it('writes once for a request key, across two servers', async () => {
      const other = await openDatabase(database.url);
      const create = (db) => itemsIn(db, { requestKeyTable: 'requests' }).create({ n: 7 }, { requestKey: 'once' });
      const [first, second] = await Promise.all([create(database.db), create(other)]).finally(() => other.destroy());
      expect(second).to.eql(first);
      expect((await itemsIn().totals({})).count).to.equal(ROWS + 1);
    });
  },
  ['sqlite', 'mysql'],
);

onEachDatabase(
  'connections',
  (database) => {
    const itemsIn = useItems(database);

    it("waits for another program's lock without stopping the process", async () => {
      const other = fileOf(database);
      other.exec('begin exclusive; update item set n = 8 where id = 1');
      const reading = itemsIn().get(1);
      setImmediate(() => other.exec('commit').close());
      expect((await reading).n).to.equal(8);
    });

    it('ends a batch whose transaction a trigger has rolled back', async () => {
      await database.exec(`create trigger stop before insert on item when new.n = 8
        begin select raise(rollback, 'No eights'); end`);
      const operations = [7, 8, 9].map((n) => ({ op: 'create', values: { n } }));
      await failure(itemsIn().batch(operations, { atomic: false }), 'invalid');
      expect((await itemsIn().totals({})).count).to.equal(ROWS);
    });

    it('says what is missing', async () => {
      await failure(openDatabase(`${database.url}/under-a-file.db`), 'unavailable', 'Cannot open the SQLite file');
      const name = 'absent-driver';
      await failure(import(name).catch(explainMissing(name, 'SQLite')), 'unsupported', 'npm install absent-driver');
    });
  },
  ['sqlite'],
);

onEachDatabase(
  'connections',
  (database) => {
    const itemsIn = useItems(database);
    const sleepers = sql`select id from information_schema.processlist where state = 'User sleep' and db = database()`;
    const untilSleepers = (count) =>
      poll(async () => (await sleepers.execute(database.db)).rows.length === count, {
        pause: () => setTimeout(10),
        deadline: 10_000,
      });

    it("keeps text whole, and refuses what is too long, whatever a session's mode", async () => {
      await database.exec(`create table note (id ${database.serial}, body varchar(12))`);
      const pool = createPool(database.url);
      pool.on('connection', (connection) => connection.query("set sql_mode = 'NO_BACKSLASH_ESCAPES,ANSI_QUOTES'"));
      const own = new Kysely({ dialect: new MysqlDialect({ pool }) });
      const model = defineModel({ name: 'note', fields: { body: { type: 'text' } } });
      const notes = sqlSource(own, model, { table: 'note' });
      try {
        for (const body of [`it's "?"\n`, "ä\\' or 1"]) {
          const created = await notes.create({ body });
          const filter = { path: 'body', op: 'contains', value: body };
          expect((await notes.fetch({ offset: 0, limit: 9, filter })).items).to.eql([{ ...created, body }]);
        }
        await failure(notes.create({ body: 'far too long for it' }), 'invalid');
      } finally {
        await own.destroy();
      }
    });

    it('stops the statement of a read that is aborted', async () => {
      const slow = itemsIn(database.db, { query: sql`select * from item where id = 1 and sleep(60) = 0` });
      const stopping = new AbortController();
      const reading = slow.totals({}, { signal: stopping.signal }).catch(({ name }) => name);
      await untilSleepers(1);
      stopping.abort();
      expect(await reading).to.equal('AbortError');
      await untilSleepers(0);
    });
  },
  ['mysql'],
);
