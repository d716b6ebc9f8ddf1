import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import BetterSqlite from 'better-sqlite3';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { openDatabase } from '../../src/sql/open-database.js';
import { createMariaDatabase } from './mariadb.js';
import { startPostgres } from './postgres.js';

function createSqliteFile() {
  const folder = mkdtempSync(join(tmpdir(), 'crosshatch-sqlite-'));
  return { url: `sqlite:${join(folder, 'test.db')}`, remove: () => rmSync(folder, { recursive: true, force: true }) };
}

const KINDS = {
  postgres: {
    title: 'PostgreSQL',
    async create() {
      const server = await startPostgres({ fsync: 'off' });
      return { url: server.url, remove: server.stop };
    },
    async exec(url, script) {
      const client = new pg.Client(url);
      await client.connect();
      await client.query(script).finally(() => client.end());
    },
  },
  sqlite: {
    title: 'SQLite',
    create: createSqliteFile,
    exec(url, script) {
      const file = new BetterSqlite(url.slice('sqlite:'.length));
      try {
        file.pragma('synchronous = off');
        file.exec(script);
      } finally {
        file.close();
      }
    },
  },
  mysql: {
    title: 'MariaDB',
    create: async () => ({ url: await createMariaDatabase() }),
    async exec(url, script) {
      const connection = await mysql.createConnection({ uri: url, multipleStatements: true });
      await connection.query(script).finally(() => connection.end());
    },
  },
};

/**
 * Gives the suite that calls it an empty database: `postgres`, `sqlite` or `mysql`. `db` and `url` are there once its
 * tests run. `exec` runs a script as another program would, and takes one for all dialects or one for each.
 */
export function useDatabase(dialect) {
  const kind = KINDS[dialect];
  let remove;
  const database = {
    dialect,
    db: undefined,
    url: undefined,
    exec: async (script) => kind.exec(database.url, typeof script === 'string' ? script : script[dialect]),
    /** The definition of an integer key that the database makes. */
    serial: {
      postgres: 'serial primary key',
      sqlite: 'integer primary key autoincrement',
      mysql: 'integer primary key auto_increment',
    }[dialect],
  };
  before(async function () {
    this.timeout(60_000);
    ({ url: database.url, remove } = await kind.create());
    database.db = await openDatabase(database.url);
  });
  after(async () => {
    await database.db?.destroy();
    await remove?.();
  });
  return database;
}

/** Declares a suite once for each database, and passes it what `useDatabase` gives. */
export function onEachDatabase(title, suite, dialects = Object.keys(KINDS)) {
  for (const dialect of dialects) describe(`${title} in ${KINDS[dialect].title}`, () => suite(useDatabase(dialect)));
}
