// Makes the package's ES modules and the classic script from the compiler's output. `npm run build` runs it.
import { readFileSync } from 'node:fs';
import { modulesConfig } from './scripts/build/modules.js';
import { scriptConfig } from './scripts/build/script.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

export default [modulesConfig(manifest), scriptConfig(manifest)];
