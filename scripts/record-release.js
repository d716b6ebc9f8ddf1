// Renews test/released/api.json from a built package: this one, or the one in the folder that is given.
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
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
writeFileSync('test/released/api.json', `${format(record, 2)}\n`);
