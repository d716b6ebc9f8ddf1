import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { chown, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { findAccount, whenReady } from './postgres.js';

function findProgram() {
  const folders = [...process.env.PATH.split(delimiter), '/usr/sbin'];
  const found = folders.map((folder) => join(folder, 'pgbouncer')).find(existsSync);
  if (!found) throw new Error('These tests need PgBouncer. Install it, and put pgbouncer on the PATH.');
  return found;
}

/** Starts a throw-away PgBouncer in transaction mode, before a `startPostgres` URL. It listens only on its own socket. */
export async function startPgBouncer(postgresUrl: string, poolSize: number) {
  const account = await findAccount();
  const folder = await mkdtemp(join(tmpdir(), 'crosshatch-bouncer-'));
  if (account) await chown(folder, account.uid, account.gid);
  const url = new URL(postgresUrl);
  const settings = [
    '[databases]',
    `* = host=${url.searchParams.get('host')} port=${url.port} user=postgres`,
    '[pgbouncer]',
    `unix_socket_dir = ${folder}`,
    `listen_port = ${url.port}`,
    'auth_type = any',
    'pool_mode = transaction',
    `default_pool_size = ${poolSize}`,
  ];
  await writeFile(join(folder, 'pgbouncer.ini'), settings.join('\n'));
  const server = spawn(findProgram(), ['pgbouncer.ini'], { ...account, cwd: folder });
  const halt = () => server.kill('SIGKILL');
  process.once('exit', halt);
  await whenReady(server, 'process up');

  url.searchParams.set('host', folder);
  return {
    url: url.href,
    async stop() {
      process.off('exit', halt);
      if (halt()) await once(server, 'exit');
      await rm(folder, { recursive: true, force: true });
    },
  };
}
