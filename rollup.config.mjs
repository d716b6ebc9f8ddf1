// Makes the package's ES modules, the classic script and the command from the compiler's output. `npm run build` runs it.
import { readFileSync } from 'node:fs';
import { browserConfig } from './scripts/build/browser.js';
import { modulesConfig } from './scripts/build/modules.js';
import { programConfig } from './scripts/build/program.js';
import { scriptConfig } from './scripts/build/script.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

export default [modulesConfig(manifest), scriptConfig(manifest), browserConfig(manifest), programConfig(manifest)];
