// Installs the dependencies, unless the locked versions are there already. It can use none of them itself.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { run } from './run.js';

const read = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined);
const { packages } = read('package-lock.json');
const isInstalled = (name) =>
  read(`node_modules/${name}/package.json`)?.version === packages[`node_modules/${name}`].version;

const { dependencies, devDependencies } = packages[''];
if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled))
  run('npm ci --ignore-scripts --no-audit --no-fund');

const opensSqlite = () => spawnSync(process.execPath, ['-e', "require('better-sqlite3')(':memory:')"]).status === 0;
// Only the tests and `npm start -- FILE` need SQLite. Where its driver has to be compiled, that is many times quicker without optimizing.
if (process.argv.includes('--sqlite') && !opensSqlite()) {
  process.env.CFLAGS ??= '-O0';
  process.env.CXXFLAGS ??= '-O0';
  process.env.JOBS ??= 'max';
  run('npm rebuild better-sqlite3 --ignore-scripts=false');
}
