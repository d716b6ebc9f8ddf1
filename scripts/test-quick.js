// Checks the types, and runs the checks and unit tests near what has changed since a commit: HEAD, or the one given.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { report, runJobs } from './jobs.js';
import './locales.js';
import { browserTests, nodeTests } from './test-files.js';

const TOO_LONG = 'src/elements/grid/random-use.test.ts';

const git = (...args) => execFileSync('git', args, { encoding: 'utf8' }).split('\0').filter(Boolean);
const changedSince = (commit) => [
  ...git('diff', '-z', '--name-only', commit, '--'),
  ...git('ls-files', '-z', '--others', '--exclude-standard'),
];

/** With nothing to commit, the last commit is the change. */
function changedFiles(commit) {
  if (commit) return changedSince(commit);
  const uncommitted = changedSince('HEAD');
  return uncommitted.length > 0 ? uncommitted : changedSince('HEAD~');
}

/** The layer or the element that a file belongs to. */
const areaOf = (path) => /^src\/(elements\/)?[^/]+\//.exec(path)?.[0];

const changed = changedFiles(process.argv[2]);
const areas = new Set(changed.map(areaOf).filter(Boolean));
const isNear = (path) => path !== TOO_LONG && (areas.has(areaOf(path)) || changed.includes(path));
const present = changed.filter(existsSync);

/** No job if there are no files. */
function jobsOver(files, name, command) {
  const quoted = files.map((path) => `"${path}"`).join(' ');
  return files.length > 0 ? [{ name, command: `${command} ${quoted}` }] : [];
}

console.log(`Changed files: ${changed.length}. Tests of: ${[...areas].join(', ') || 'no folder in src/'}`);
const scripts = present.filter((path) => /\.(m?js|tsx?)$/.test(path));
report(
  await runJobs([
    ...jobsOver(browserTests.filter(isNear), 'element tests', 'npx wtr'),
    ...jobsOver(nodeTests.filter(isNear), 'Node tests', 'npx mocha'),
    ...jobsOver(scripts, 'ESLint', 'npx eslint --max-warnings 0 --no-warn-ignored'),
    ...jobsOver(present, 'Prettier', 'npx prettier --check --ignore-unknown'),
    { name: 'types', command: 'npm run types' },
  ]),
);
