// Makes dist/: bindings and editor data from the manifest, then types and modules, then the classic script.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { BINDINGS_FOLDER, bindingSources } from './bindings/generate.js';
import { isBuilt, markBuilt } from './build/fingerprint.js';
import './locales.js';
import { analyze } from './manifest/analyze.js';
import { editorData } from './manifest/editor-data.js';
import { run } from './run.js';

function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

if (isBuilt()) {
  console.log('dist/ is up to date.');
  process.exit();
}

for (const folder of ['dist', 'build/compiled', BINDINGS_FOLDER]) rmSync(folder, { recursive: true, force: true });

// Made afresh, so that the bindings cannot lag behind the source. `npm test` checks that the committed one is the same.
const analysis = analyze();
for (const [path, source] of Object.entries(bindingSources(analysis))) write(path, source);
for (const [path, data] of Object.entries(editorData(analysis.manifest))) write(path, JSON.stringify(data));

// Angular's compiler is TypeScript's, but for the directives, which it compiles partially.
run('npx ngc --project tsconfig.build.json');
run('npx rollup --config --silent');
markBuilt();
