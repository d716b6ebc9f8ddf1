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
    const wrongKind = await failure(openDatabase('mysql://me:hush@localhost/shop'), 'invalid', 'postgres://');
    const missing = url.replace(/postgres@(.*)\/test_\d+/, 'postgres:hush@$1/nowhere');
    const absent = await failure(openDatabase(missing), 'unavailable', '"nowhere" does not exist');
    expect(wrongKind.message + absent.message).not.to.contain('hush');
  });
});
