// Installs the dependencies, unless the locked versions are there already. It can use none of them itself.
import { existsSync, readFileSync } from 'node:fs';
import { run } from './run.js';

const read = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined);
const { packages } = read('package-lock.json');
const isInstalled = (name) =>
  read(`node_modules/${name}/package.json`)?.version === packages[`node_modules/${name}`].version;

const { dependencies, devDependencies } = packages[''];
if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled))
  run('npm ci --ignore-scripts --no-audit --no-fund');
