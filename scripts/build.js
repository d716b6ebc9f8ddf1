// Makes dist/: types, modules and the classic script from the source, and bindings and editor data from the manifest.
// After a change to an element's API, `npm run manifest` comes first.
import { exec } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { promisify } from 'node:util';
import { typeListeners } from './bindings/listeners.js';
import { isBuilt, markBuilt } from './build/fingerprint.js';
import { writeFiles } from './build/write-files.js';
import './locales.js';

if (isBuilt()) {
  console.log('dist/ is up to date.');
  process.exit();
}

for (const folder of ['dist', 'build/compiled']) rmSync(folder, { recursive: true, force: true });
const compiling = promisify(exec)('npx tsgo --project tsconfig.build.json && npx rollup --config --silent').then(
  () => undefined,
  ({ stdout, stderr }) => stdout + stderr,
);

// Imported late, since they take seconds to load. The compiler and the bundler work meanwhile.
const { editorData } = await import('./manifest/editor-data.js');
const { buildBindings } = await import('./build/bindings.js');

const manifest = JSON.parse(readFileSync('custom-elements.json', 'utf8'));
writeFiles(editorData(manifest), JSON.stringify);

const errors = await compiling;
if (errors) {
  console.error(errors);
  process.exit(1);
}
typeListeners(manifest, 'dist');
buildBindings(manifest);
markBuilt();
