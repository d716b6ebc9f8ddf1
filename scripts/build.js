import { rmSync } from 'node:fs';
import './locales.js';
import { run } from './run.js';

for (const folder of ['dist', 'build/compiled']) rmSync(folder, { recursive: true, force: true });
run('npx tsc --project tsconfig.build.json');
run('npx rollup --config --silent');
