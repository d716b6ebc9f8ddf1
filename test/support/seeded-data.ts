// The demo's databases take seconds to make and fill, so a run does that once and hands out copies.
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startDemo } from './demo-process.js';

/** Where each database lies in a data folder, and a request that has the demo make it. */
const DATABASES = {
  employees: { path: 'database', request: 'api/employee/1' },
  blog: { path: 'blog/database', request: 'blog/api/article' },
};

/** Starts the demo with no set-up, as its first user does. */
async function seed({ request }) {
  const DATA_DIR = mkdtempSync(join(tmpdir(), 'crosshatch-seeded-'));
  process.once('exit', () => rmSync(DATA_DIR, { recursive: true, force: true }));
  const demo = await startDemo({ DATA_DIR });
  try {
    const response = await fetch(demo.url + request);
    if (!response.ok) throw new Error(`A new demo answered ${request} with ${response.status}.`);
  } finally {
    await demo.stop();
  }
  return DATA_DIR;
}

const templates = {};

/** Gives a data folder the `employees` or the `blog` database, unless it has that already. */
export async function addDatabase(dataFolder, name) {
  const { path } = DATABASES[name];
  if (existsSync(join(dataFolder, path))) return;
  templates[name] ??= seed(DATABASES[name]);
  cpSync(join(await templates[name], path), join(dataFolder, path), { recursive: true });
}
