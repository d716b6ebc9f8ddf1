// Tells whether dist/ is what the last build made of today's source. npm runs `prepare` twice for one git install.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SAVED = 'build/fingerprint';
const FOLDERS = ['src', 'scripts', 'dist'];
const FILES = [
  'custom-elements.json',
  'package.json',
  'package-lock.json',
  'rollup.config.mjs',
  'tsconfig.json',
  'tsconfig.build.json',
];

function fingerprint() {
  const nested = FOLDERS.filter(existsSync).flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((path) => join(folder, path)),
  );
  const hash = createHash('sha256');
  for (const path of [...FILES.filter(existsSync), ...nested.sort()]) {
    if (!path.endsWith('.test.ts') && statSync(path).isFile()) hash.update(path).update(readFileSync(path));
  }
  return hash.digest('hex');
}

export const isBuilt = () => existsSync(SAVED) && readFileSync(SAVED, 'utf8') === fingerprint();
export const markBuilt = () => writeFileSync(SAVED, fingerprint());
