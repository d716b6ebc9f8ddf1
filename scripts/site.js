// Writes the manual as static files, into build/site or the folder that is given.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { manualFiles } from '../demo/manual/files.js';

const [folder = 'build/site'] = process.argv.slice(2);

for (const [address, read] of manualFiles()) {
  const path = join(folder, address);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, read());
}
console.log(`The manual is in ${folder}. Serve it with any web server.`);
