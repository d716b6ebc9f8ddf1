import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

/** Each framework's own type checker. Angular's also compiles. */
export const CHECKERS = { react: 'tsc', vue: 'vue-tsc', angular: 'ngc' };

async function npx(folder, ...args) {
  try {
    await promisify(execFile)('npx', ['--no', '--', ...args], { cwd: folder, shell: process.platform === 'win32' });
  } catch (cause) {
    throw new Error(`${args[0]} failed in ${folder}:\n${cause.stdout}${cause.stderr}`, { cause });
  }
}

export const checkApp = (name, folder) => npx(folder, CHECKERS[name], '--project', 'tsconfig.json');

/** Checks the application in `folder`, and bundles it into its dist/. */
export async function buildApp(name, folder) {
  await checkApp(name, folder);
  await npx(folder, 'vite', 'build', folder, '--base', './');
}
