import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { chown, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';

const run = promisify(execFile);
const DEBIAN_HOME = '/usr/lib/postgresql';

function findBinaries() {
  const versions = existsSync(DEBIAN_HOME) ? readdirSync(DEBIAN_HOME).sort((a, b) => Number(b) - Number(a)) : [];
  const folders = [...process.env.PATH.split(delimiter), ...versions.map((each) => join(DEBIAN_HOME, each, 'bin'))];
  const found = folders.find((folder) => existsSync(join(folder, 'initdb')) && existsSync(join(folder, 'postgres')));
  if (!found) throw new Error('These tests need PostgreSQL. Install it, and put initdb on the PATH.');
  // The PATH may hold links to only some of the programs.
  return dirname(realpathSync(join(found, 'initdb')));
}

/** PostgreSQL refuses to run as root. */
export async function findAccount() {
  if (process.getuid() !== 0) return undefined;
  const [uid, gid] = await Promise.all(['-u', '-g'].map((flag) => run('id', [flag, 'nobody'])));
  return { uid: Number(uid.stdout), gid: Number(gid.stdout) };
}

export function whenReady(server, sign = 'ready to accept connections') {
  return new Promise<void>((resolve, reject) => {
    let log = '';
    const read = (chunk) => {
      log += chunk;
      if (!log.includes(sign)) return;
      server.stderr.off('data', read).resume();
      resolve();
    };
    server.stderr.on('data', read);
    server.on('error', reject).on('exit', () => reject(new Error(`${server.spawnfile} did not start:\n${log}`)));
  });
}

/**
 * Starts a throw-away PostgreSQL server from the installed binaries. It listens only on a socket in its own folder.
 * Its time zone is far from UTC, so that a date which leans on the zone shows.
 */
export async function startPostgres(settings: Record<string, string> = {}) {
  const binaries = findBinaries();
  const account = await findAccount();
  const folder = await mkdtemp(join(tmpdir(), 'crosshatch-pg-'));
  if (account) await chown(folder, account.uid, account.gid);
  const options = { ...account, cwd: folder };
  const setUp = ['-D', folder, '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--locale=C.UTF-8', '--no-sync'];
  await run(join(binaries, 'initdb'), setUp, options);

  const all = { listen_addresses: '', port: '5432', timezone: 'Pacific/Auckland', ...settings };
  const flags = Object.entries(all).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
  const server = spawn(join(binaries, 'postgres'), ['-D', folder, '-k', folder, ...flags], options);
  const halt = () => server.kill('SIGQUIT');
  process.once('exit', halt);
  await whenReady(server);

  const urlOf = (database) => `postgres://postgres@localhost:5432/${database}?host=${encodeURIComponent(folder)}`;
  let databases = 0;
  return {
    url: urlOf('postgres'),
    /** Gives the URL of a new, empty database. */
    async createDatabase() {
      const name = `test_${++databases}`;
      const client = new pg.Client(urlOf('postgres'));
      await client.connect();
      await client.query(`create database ${name}`).finally(() => client.end());
      return urlOf(name);
    },
    /** What `pg_dump` writes of a database. */
    async dump(url) {
      return (await run(join(binaries, 'pg_dump'), [url])).stdout;
    },
    async stop() {
      process.off('exit', halt);
      if (halt()) await once(server, 'exit');
      await rm(folder, { recursive: true, force: true });
    },
  };
}
