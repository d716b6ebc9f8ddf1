import { expect } from 'chai';
import { Kysely, PostgresDialect, sql } from 'kysely';
import { setImmediate } from 'node:timers/promises';
import pg from 'pg';
import { failure } from '../../test/support/failure.js';
import { startPgBouncer } from '../../test/support/pgbouncer.js';
import { startPostgres } from '../../test/support/postgres.js';
import { poll } from '../../test/support/waiting.js';
import { restSource } from '../data/index.js';
import { defineModel } from '../model/index.js';
import { restHandler } from '../server/index.js';
import { Random } from '../testing/random.js';
import { openDatabase, sqlSource } from './index.js';

const until = (check) => poll(check, { pause: setImmediate, deadline: 20_000 });
const idsOf = (rows) => rows.map(({ id }) => id);
const FIRST = { offset: 0, limit: 10 };
const ROWS = 3300;

const plain = defineModel({ name: 'plain', fields: {} });
const item = defineModel({
  name: 'item',
  fields: {
    name: { type: 'text' },
    code: { type: 'text', required: true },
    rank: { type: 'integer', required: true },
    weight: { type: 'number' },
    price: { type: 'decimal', scale: 2 },
    seen: { type: 'datetime' },
    open: { type: 'boolean' },
  },
});

/** Ties of every size, each kind of empty, a column that is less strict than its field, and a collation of its own. */
const ITEMS = `
  create table item (
    id integer primary key, name text collate "und-x-icu", code varchar(9) not null, rank integer, weight real,
    price numeric(8, 2), seen timestamptz, open boolean
  );
  insert into item select n,
    (array['a', 'B', 'ä', 'b', '', null, 'a', 'a', 'Z''s'])[n * 7 % 9 + 1], 'c' || n * 37 % 2500, nullif(n % 4, 3),
    (array[0.1, 0.3, 'NaN', null, 1e20]::real[])[n * 3 % 5 + 1], nullif(n * 13 % 700, 0) / 100.0,
    timestamptz '2026-01-01Z' + nullif(n * 11 % 900, 5) * interval '1 microsecond', nullif(n % 3, 2) = 1
  from generate_series(1, ${ROWS}) as n;
  create index on item (code);
  create index on item (seen desc nulls last);
  create index on item (nullif(name, ''));
  create index on item (price, id);
  create index on item (rank);
  analyze item;
  create view held as select 1 as id from pg_advisory_xact_lock_shared(1);`;

async function collect(batches) {
  const rows = [];
  for await (const batch of batches) rows.push(...batch);
  return rows;
}

async function rowsTouched(transaction, table) {
  const counts = sql`select seq_tup_read + idx_tup_fetch as n from pg_stat_xact_user_tables where relname = ${table}`;
  return Number((await counts.execute(transaction)).rows[0].n);
}

describe('reading from PostgreSQL', () => {
  let server, db, items;
  const rowsOf = async (text) => (await sql.raw(text).execute(db)).rows;
  const countOf = async (where) => (await rowsOf(`select 1 from pg_stat_activity where ${where}`)).length;

  before(async () => {
    server = await startPostgres({ fsync: 'off' });
    db = await openDatabase(server.url);
    await sql.raw(ITEMS).execute(db);
    items = sqlSource(db, item, { table: 'item' });
  });
  after(async () => {
    await db.destroy();
    await server.stop();
  });

  describe('pages', () => {
    it('are the same by cursor, by a jump from either end, and in a whole reading', async () => {
      const random = new Random(18);
      const paths = Object.keys(item.fields);
      const term = (path) => ({ path, direction: random.pick(['asc', 'desc']) });
      const sorts = paths.flatMap((path) => [
        [{ path, direction: 'asc' }],
        [{ path, direction: 'desc' }],
        [term(path), term(random.pick(paths)), term(random.pick(paths))],
      ]);
      for (const sort of sorts) {
        const what = JSON.stringify(sort);
        const expected = idsOf(await collect(items.all({ sort })));
        expect(new Set(expected).size, what).to.equal(ROWS);

        const walked = [];
        let after;
        do {
          const page = await items.fetch({ offset: walked.length, limit: 650, sort, after, total: false });
          walked.push(...idsOf(page.items));
          after = page.next;
        } while (after);
        expect(walked, what).to.deep.equal(expected);

        for (const offset of [501, 1090, 1999, 2800, ROWS - 3, ROWS]) {
          const paging = random.pick([{}, { total: false }, { total: false, knownTotal: ROWS }]);
          const page = await items.fetch({ offset, limit: 5, sort, ...paging });
          expect(idsOf(page.items), `${what} at ${offset}`).to.deep.equal(expected.slice(offset, offset + 5));
        }
      }
    });

    it('cross long ties that the index does not put in order', async () => {
      await rowsOf(`create table tied as select n as id, case when n > 3 then n % 2 + 5 else n end as rank, nullif(n % 5, 0) as size
        from generate_series(1, 60000) as n; alter table tied add primary key (id); create index on tied (rank); analyze tied`);
      const model = defineModel({ name: 'tied', fields: { rank: { type: 'integer' }, size: { type: 'integer' } } });
      const source = sqlSource(db, model, { table: 'tied' });
      for (const [direction, ...later] of [['asc'], ['desc'], ['desc', 'size']]) {
        const sort = [{ path: 'rank', direction }, ...later.map((path) => ({ path, direction: 'asc' }))];
        const order = [`rank ${direction}`, ...later, 'id'].join();
        const expected = idsOf(await rowsOf(`select id from tied order by ${order}`));
        for (const offset of [0, 2, 29_995, 59_992]) {
          const { items } = await source.fetch({ offset, limit: 10, sort });
          expect(idsOf(items)).to.deep.equal(expected.slice(offset, offset + 10));
        }
      }
    });

    it('cross into empty values that lie at the far end of the keys, and read few rows', async () => {
      await rowsOf(`create table late as
        select n as id, case when n <= 18000 then 'n' || n when n % 20 = 0 then '' end as name
        from generate_series(1, 20000) as n;
        alter table late add primary key (id); create index on late (name, id); analyze late`);
      const model = defineModel({ name: 'late', fields: { name: { type: 'text' } } });
      const source = sqlSource(db, model, { table: 'late' });
      for (const [direction, byKey] of [
        ['asc', 'asc'],
        ['desc', 'asc'],
        ['asc', 'desc'],
      ]) {
        const sort = [
          { path: 'name', direction },
          { path: 'id', direction: byKey },
        ];
        const order = `nullif(name, '') ${direction} nulls last, id ${byKey}`;
        for (const offset of [17_995, 19_995]) {
          const expected = await rowsOf(`select id from late order by ${order} offset ${offset} limit 10`);
          const query = { limit: 10, sort, total: false };
          const { next } = await source.fetch({ ...query, offset: offset - 10 });
          await db.transaction().execute(async (transaction) => {
            const before = await rowsTouched(transaction, 'late');
            const { items } = await source.within(transaction).fetch({ ...query, offset, after: next });
            expect(idsOf(items)).to.deep.equal(idsOf(expected));
            expect((await rowsTouched(transaction, 'late')) - before).to.be.below(300);
          });
        }
      }
    });

    it('sort decimals by value in a column of text', async () => {
      await rowsOf(`create table texts (id integer, price text unique); insert into texts values (1, '10'), (2, '9')`);
      const model = defineModel({ name: 'texts', fields: { price: { type: 'decimal', scale: 2 } } });
      const page = await sqlSource(db, model, { table: 'texts' }).fetch({
        ...FIRST,
        sort: [{ path: 'price', direction: 'asc' }],
      });
      expect(idsOf(page.items)).to.deep.equal([2, 1]);
    });

    it('follow the collation, with empty values last and ties by key', async () => {
      const expected = await rowsOf(`select id from item order by nullif(name, '') desc nulls last, seen, id`);
      const sort = [
        { path: 'name', direction: 'desc' },
        { path: 'seen', direction: 'asc' },
      ];
      expect(idsOf(await collect(items.all({ sort })))).to.deep.equal(idsOf(expected));
    });

    it('read few rows of the table, with whichever index a column has', async () => {
      await db.transaction().execute(async (transaction) => {
        const touched = () => rowsTouched(transaction, 'item');
        for (const path of ['code', 'seen', 'price', 'id']) {
          for (const direction of ['asc', 'desc']) {
            const query = { limit: 10, sort: [{ path, direction }], total: false };
            const { next } = await items.fetch({ ...query, offset: 1500 });
            const before = await touched();
            await items.within(transaction).fetch({ ...query, offset: 1510, after: next });
            expect((await touched()) - before, `${path} ${direction}`).to.be.within(10, 300);
          }
        }
      });
    });
  });

  describe('all', () => {
    it('is one snapshot, and holds no connection for a reader who has paused', async () => {
      await rowsOf('create table plain as select generate_series(1, 9000) as id');
      const single = await openDatabase(server.url, { poolSize: 1 });
      const source = sqlSource(single, plain, { table: 'plain' });
      const found = [];
      for await (const batch of source.all()) {
        if (!found.length) await sql`delete from plain where id in (1, 8000)`.execute(single);
        found.push(...idsOf(batch));
      }
      await single.destroy();
      expect(found).to.deep.equal(Array.from({ length: 9000 }, (_, index) => index + 1));
    });

    it("works inside a caller's transaction, which goes on after an early end", async () => {
      await db.transaction().execute(async (transaction) => {
        const inside = items.within(transaction);
        for await (const batch of inside.all()) if (batch.length) break;
        expect(await collect(inside.all({ sort: [{ path: 'name', direction: 'asc' }] }))).to.have.length(ROWS);
      });
    });

    it('fails when the database does so halfway', async () => {
      const query = sql`select n + 0 / (3000 - n) as id from generate_series(1, 5000) as n`;
      await failure(collect(sqlSource(db, plain, { query }).all()), 'invalid');
    });
  });

  const ownKysely = (url) =>
    new Kysely({ dialect: new PostgresDialect({ pool: new pg.Pool({ connectionString: url }) }) });
  const SETUPS = [
    ['directly', openDatabase],
    ["with an application's own Kysely", ownKysely],
    ['behind PgBouncer', openDatabase, 6],
    ["with an application's own Kysely behind PgBouncer", ownKysely, 7],
  ];

  for (const [name, open, bouncerSize] of SETUPS) {
    describe(name, () => {
      let bouncer, served, lock, sourceFor;
      const blocked = () => countOf(`wait_event = 'advisory'`);

      before(async () => {
        if (bouncerSize) bouncer = await startPgBouncer(server.url, bouncerSize);
        served = await open((bouncer ?? server).url);
        const sources = [sqlSource(served, plain, { table: 'held' }), sqlSource(served, item, { table: 'item' })];
        const handle = restHandler({ sources, authorize: () => true });
        const fetch = (url, init) => handle(new Request(url, init));
        sourceFor = (user, model) => restSource('http://test/api', model, { fetch, headers: { cookie: user } });
      });
      beforeEach(async () => {
        lock = await db.startTransaction().execute();
        await sql`select pg_advisory_xact_lock(1)`.execute(lock);
      });
      afterEach(() => lock.isCommitted || lock.commit().execute());
      after(async () => {
        await served.destroy();
        await bouncer?.stop();
      });

      it("serves others while one caller floods it, and stops just that caller's queries", async () => {
        const typing = new AbortController();
        const options = { signal: typing.signal };
        const slow = sourceFor('ada', plain);
        const reads = [
          () => slow.fetch(FIRST, options),
          () => slow.totals({}, options),
          () => collect(slow.all({}, options)),
        ];
        const flood = Promise.allSettled([...reads, ...reads, ...reads, ...reads].map((read) => read()));
        await until(async () => (await blocked()) === 5);
        expect((await sourceFor('bo', item).fetch(FIRST)).total).to.equal(ROWS);

        const bystander = sourceFor('bo', plain).fetch(FIRST);
        await until(async () => (await blocked()) === 6);
        typing.abort('typed on');
        expect((await flood).map(({ reason }) => reason)).to.deep.equal(Array(12).fill('typed on'));
        await until(async () => (await blocked()) === 1);
        expect((await sourceFor('ada', item).fetch(FIRST)).total).to.equal(ROWS);
        expect(await blocked()).to.equal(1);
        await lock.commit().execute();
        expect((await bystander).items).to.deep.equal([{ id: 1 }]);
      });

      it('never cancels the query that gets the connection next', async () => {
        const source = sqlSource(served, item, { table: 'item' });
        const query = { ...FIRST, filter: { path: 'code', op: 'contains', value: '249' } };
        const { total } = await source.fetch(query);
        async function abortAfter(ticks) {
          const controller = new AbortController();
          const aborted = source.fetch(query, { signal: controller.signal }).catch(() => {});
          for (let tick = 0; tick < ticks; tick++) await setImmediate();
          controller.abort();
          await aborted;
          expect((await source.fetch(query)).total).to.equal(total);
        }
        for (let round = 0; round < 8; round++)
          await Promise.all([20, 100, 400].map((ticks) => abortAfter(ticks * round)));
      });
    });
  }
});
