import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import mysql from 'mysql2/promise';
import { whenReady } from './postgres.js';

const SETTINGS = [
  '--no-defaults',
  '--skip-networking',
  // Without accounts it needs no system tables, which take seconds to make.
  '--skip-grant-tables',
  '--character-set-server=utf8mb4',
  // Far from UTC, so that a date which leans on the zone shows.
  '--default-time-zone=+13:00',
  '--innodb-buffer-pool-size=32M',
  '--innodb-log-file-size=8M',
  '--innodb-flush-log-at-trx-commit=0',
  '--innodb-flush-method=nosync',
  '--innodb-doublewrite=0',
  '--innodb-file-per-table=0',
  '--innodb-stats-persistent=0',
  '--debug-no-sync',
];

function findServer() {
  const folders = [...process.env.PATH.split(delimiter), '/usr/sbin'];
  const found = folders.map((folder) => join(folder, 'mariadbd')).find(existsSync);
  if (!found) throw new Error('These tests need MariaDB. Install it, and put mariadbd on the PATH.');
  return found;
}

async function startServer() {
  const folder = mkdtempSync(join(tmpdir(), 'crosshatch-maria-'));
  const socketPath = join(folder, 'socket');
  const places = [`--datadir=${folder}`, `--tmpdir=${folder}`, `--socket=${socketPath}`];
  const server = spawn(findServer(), [...SETTINGS, ...places, `--user=${userInfo().username}`]);
  process.once('exit', () => {
    server.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  });
  await whenReady(server, 'ready for connections');
  for (const handle of [server, server.stdin, server.stdout, server.stderr]) handle.unref();
  return socketPath;
}

let started;
let databases = 0;

/**
 * Gives the URL of a new, empty database. The process has one MariaDB, which starts with the first call, listens only
 * on a socket in its own folder, and ends with the process. `MYSQL_SOCKET` names a server to use instead, as root.
 */
export async function createMariaDatabase() {
  started ??= process.env.MYSQL_SOCKET ?? startServer();
  const socketPath = await started;
  const name = `test_${process.pid}_${++databases}`;
  const connection = await mysql.createConnection({ socketPath, user: 'root' });
  await connection.query(`create database ${name}`).finally(() => connection.end());
  return `mysql://root@localhost/${name}?socketPath=${encodeURIComponent(socketPath)}`;
}
