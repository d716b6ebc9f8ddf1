import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { sql } from 'kysely';
import { team } from '../../test/support/contract.js';
import { failure } from '../../test/support/failure.js';
import { startPostgres } from '../../test/support/postgres.js';
import { migrate, openDatabase, sqlSource } from './index.js';

const column = async (db, statement) => (await sql.raw(statement).execute(db)).rows.flatMap(Object.values);

describe('openDatabase and migrate', () => {
  let server, url, db;
  before(async () => {
    server = await startPostgres({ fsync: 'off' });
  });
  beforeEach(async () => {
    url = await server.createDatabase();
    db = await openDatabase(url);
  });
  afterEach(() => db.destroy());
  after(() => server.stop());

  it('applies the files of a folder once, in the order of their numbers', async () => {
    const folder = await mkdtemp(join(tmpdir(), 'crosshatch-migrations-'));
    await writeFile(join(folder, '2-log.sql'), 'create table log (n int); insert into log values (2);');
    await writeFile(
      join(folder, '10-more.mjs'),
      `export default (db) => db.insertInto('log').values({ n: 10 }).execute();`,
    );
    await writeFile(join(folder, 'README.md'), 'No migration.');
    expect(await migrate(db, folder)).to.deep.equal(['2-log.sql', '10-more.mjs']);
    expect(await migrate(db, folder)).to.deep.equal([]);
    expect(await column(db, 'select n from log')).to.deep.equal([2, 10]);
    await rm(folder, { recursive: true });
  });

  it('undoes a migration that fails, and keeps those before it', async () => {
    const first = { '1-log': 'create table log (n int)' };
    await failure(
      migrate(db, { ...first, '2-bad': 'insert into log values (1); nonsense' }),
      'invalid',
      '"2-bad" failed',
    );
    expect(await migrate(db, { ...first, '2-good': 'insert into log values (2)' })).to.deep.equal(['2-good']);
    expect(await column(db, 'select n from log')).to.deep.equal([2]);
  });

  it('undoes all of a file that has transactions of its own', async () => {
    const blocks = (value) => `begin; create table log (n int); commit; BEGIN; insert into log values (${value}); END;`;
    await failure(migrate(db, { 1: blocks('1 / 0') }), 'invalid', 'was undone: division by zero');
    expect(await migrate(db, { 1: blocks(1) })).to.deep.equal(['1']);
    expect(await column(db, 'select n from log')).to.deep.equal([1]);
  });

  it('lets a migration commit where it has to, and says what stays if it then fails', async () => {
    const first = { 1: "create type mood as enum ('low'); create table log (mood mood)" };
    const adding = (rest) =>
      `alter type mood add value if not exists 'high'; commit; insert into log values ('high'); ${rest}`;
    await failure(migrate(db, { ...first, 2: adding('select 1 / 0') }), 'invalid', 'committed itself stays');
    const committing = (transaction) => sql`commit; select 1 / 0`.execute(transaction);
    await failure(migrate(db, { 2: committing }), 'invalid', 'committed itself stays');
    const trial = "begin; insert into log values ('low'); rollback;";
    expect(await migrate(db, { 2: adding(''), 3: trial })).to.deep.equal(['2', '3']);
    expect(await column(db, 'select version::int from crosshatch_migration')).to.deep.equal([1, 2, 3]);
    expect(await column(db, 'select mood from log')).to.deep.equal(['high']);
  });

  it('takes a file from pg_dump, with its rows, here and in PGlite', async () => {
    const schema = String.raw`
      create table "note; commit" (id int generated always as identity, body text, bytes bytea, tags text[]);
      insert into "note; commit" (body, bytes, tags) values
        (E'it''s\t\\N\n\\.\n; commit; -- é', '\x00ff', '{"a b",c}'), (null, null, null), ('', '', '{}');
      /* a /* nested */ commit; */
      create function one() returns int language plpgsql as $body$ begin return 1; end; $body$;
      create function two() returns int begin atomic select case when true then 2 end; end;`;
    await migrate(db, { 1: schema });
    const dump = await server.dump(url);
    const everything = 'select body, encode(bytes, \'hex\'), tags::text, one() + two() from "note; commit" order by id';
    for (const location of [await server.createDatabase(), 'memory:']) {
      const migrations = { '1-dump': dump, '2-log': 'create table log (n int)' };
      const copy = await openDatabase(location, { migrations, poolSize: 1 });
      expect(await column(copy, everything)).to.deep.equal(await column(db, everything));
      expect(await column(copy, 'show row_security')).to.deep.equal(['on']);
      expect(await migrate(copy, migrations)).to.deep.equal([]);
      await copy.destroy();
    }
  });

  it('refuses a file that needs psql, or is cut short', async () => {
    await failure(migrate(db, { 1: 'select 1;\n\\connect other' }), 'invalid', '\\connect is a command of psql');
    await failure(migrate(db, { 1: 'COPY log (n) FROM stdin;\n1\n' }), 'invalid', 'cut short');
  });

  it('starts under a role that may not create tables, while nothing is to apply', async () => {
    const migrations = { 1: 'create role clerk login; alter default privileges grant select on tables to clerk' };
    await migrate(db, migrations);
    const asClerk = await openDatabase(url.replace('postgres@', 'clerk@'), { migrations });
    await failure(migrate(asClerk, { 2: 'create table log (n int)' }), 'invalid', 'permission denied');
    await asClerk.destroy();
  });

  it('refuses migrations without distinct versions', async () => {
    await failure(migrate(db, { log: '' }), 'invalid', 'starts with its version');
    await failure(migrate(db, { '1-a': '', '01-b': '' }), 'invalid', 'same version');
  });

  it('migrates once when several servers start together', async () => {
    const migrations = { '1-log': 'create table log (n int)', '2-row': 'insert into log values (1)' };
    const others = await Promise.all([1, 2, 3, 4].map(() => openDatabase(url, { migrations })));
    await Promise.all(others.map((other) => other.destroy()));
    expect(await column(db, 'select n from log')).to.deep.equal([1]);
  });

  it('reports a lost connection as passing, and goes on with a new one', async () => {
    await migrate(db, { 1: 'create table team (code text, name text, budget numeric)' });
    const query = sql`select * from team where (select pg_terminate_backend(pg_backend_pid())) union select 'a', 'b', 1`;
    await sqlSource(db, team, { table: 'team' }).create({ code: 'x' });
    await failure(sqlSource(db, team, { query }).get('x'), 'unavailable', 'Try again');
    expect(await sqlSource(db, team, { table: 'team' }).get('x')).to.include({ code: 'x' });
  });

  it('stops listening for signals once it is closed', async () => {
    const whileOpen = process.listenerCount('SIGTERM');
    await db.destroy();
    expect(process.listenerCount('SIGTERM')).to.equal(whileOpen - 1);
  });

  it('says why it cannot open, and never repeats a password', async () => {
    const wrongKind = await failure(openDatabase('oracle://me:hush@localhost/shop'), 'invalid', 'postgres://');
    const missing = url.replace(/postgres@(.*)\/test_\d+/, 'postgres:hush@$1/nowhere');
    const absent = await failure(openDatabase(missing), 'unavailable', '"nowhere" does not exist');
    expect(wrongKind.message + absent.message).not.to.contain('hush');
  });
});
