// Writes custom-elements.json, the reference, and the snapshot of the public surface.
//   --check             writes nothing, and fails if any of them is out of date
//   --accept-removals   lets names leave the snapshot, which otherwise only grows
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { analyze } from './manifest/analyze.js';
import { referencePages } from './manifest/reference.js';
import { SURFACE_FILE, savedSurface, surfaceOf } from './manifest/surface.js';

const flag = { type: 'boolean' };
const { values: options } = parseArgs({ options: { check: flag, 'accept-removals': flag } });

const analysis = analyze();
const surface = new Set([...surfaceOf(analysis), ...(options['accept-removals'] ? [] : savedSurface())]);
const files = {
  'custom-elements.json': `${JSON.stringify(analysis.manifest, null, 2)}\n`,
  [SURFACE_FILE]: `${[...surface].sort().join('\n')}\n`,
  ...referencePages(analysis.manifest),
};

mkdirSync('docs/reference', { recursive: true });
const paths = new Set([
  ...Object.keys(files),
  ...readdirSync('docs/reference').map((name) => `docs/reference/${name}`),
]);
const outdated = [...paths].filter((path) => !existsSync(path) || readFileSync(path, 'utf8') !== files[path]);

if (options.check && outdated.length > 0) {
  console.error(`Out of date: ${outdated.join(', ')}. Run "npm run manifest".`);
  process.exit(1);
}
for (const path of outdated) {
  if (path in files) writeFileSync(path, files[path]);
  else rmSync(path);
}
