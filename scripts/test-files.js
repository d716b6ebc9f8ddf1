// Says where each test runs. docs/architecture.md gives the rules.
import { readdirSync, readFileSync } from 'node:fs';

/** In the title of a test or a suite, this has Firefox and WebKit run it too. */
export const ALL_BROWSERS = '@all-browsers';

const files = ['src', 'test']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path}`))
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.test.ts'))
  .sort();

function needsBrowser(path) {
  if (path.endsWith('.node.test.ts')) return false;
  return path.endsWith('.browser.test.ts') || /^src\/(core|dnd|elements)\//.test(path);
}

export const browserTests = files.filter(needsBrowser);
export const nodeTests = files.filter((path) => path.startsWith('src/') && !needsBrowser(path));

export const hasTestsForAllBrowsers = (path) => readFileSync(path, 'utf8').includes(ALL_BROWSERS);
