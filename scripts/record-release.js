// Records a release in test/released/, from a built checkout: this one, or the one in the folder that is given.
// The record of its API replaces the last one. What it stores is kept beside what earlier releases stored.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { writeInPage } from '../test/released/stored/write-page.js';
import { writeOnServer } from '../test/released/stored/write-server.js';
import { typeEntries } from './released/entries.js';
import { recordElements } from './released/record-elements.js';
import { recordTypes } from './released/record-types.js';

const folder = resolve(process.argv[2] ?? '.');
const readJson = (name) => JSON.parse(readFileSync(join(folder, name), 'utf8'));

/** A line for each export and declaration keeps the file short, and its changes readable. */
function format(value, depth) {
  if (depth === 0 || typeof value !== 'object') return JSON.stringify(value);
  if (Array.isArray(value)) return `[\n${value.map((entry) => format(entry, depth - 1)).join(',\n')}\n]`;
  return `{\n${Object.entries(value)
    .map(([name, entry]) => `${JSON.stringify(name)}:${format(entry, depth - 1)}`)
    .join(',\n')}\n}`;
}

const packageJson = readJson('package.json');
const record = {
  release: packageJson.version,
  ...recordTypes(join(folder, 'dist'), typeEntries(packageJson)),
  elements: recordElements(readJson('custom-elements.json')),
};
const { stored, elements } = await writeInPage(folder);
const { login, archive } = await writeOnServer(folder);

const fixtures = `test/released/stored/${packageJson.version}`;
mkdirSync(fixtures, { recursive: true });
writeFileSync('test/released/api.json', `${format(record, 2)}\n`);
writeFileSync('test/released/elements.json', `${format(elements, 1)}\n`);
writeFileSync(`${fixtures}/browser.json`, `${format(stored, 4)}\n`);
writeFileSync(`${fixtures}/login.json`, `${format(login, 1)}\n`);
writeFileSync(`${fixtures}/data-folder.br`, archive);
