// `npm start` serves the demo, and `npm start -- DATABASE` that database.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { run } from './run.js';

const args = process.argv.slice(2);
// npm runs a script in the project's folder, and a path is meant from where it was typed.
const folder = process.env.INIT_CWD ?? '.';
const isSqlite = (arg) => /^sqlite:/i.test(arg) || statSync(resolve(folder, arg), { throwIfNoEntry: false })?.isFile();

if (args.length === 0) {
  await import('../demo/server.js');
} else {
  if (args.some(isSqlite)) run('node scripts/install.js --sqlite');
  process.chdir(folder);
  process.argv.splice(2, 0, 'serve');
  await import('../dist/cli/bin.js');
}
