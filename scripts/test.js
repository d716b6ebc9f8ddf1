// Runs every check and every test, two at a time, and ends with the totals.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { browserNames, findBrowser, requestedBrowsers, requireBrowser } from './browsers/find.js';
import { ALL_BROWSERS } from './test-files.js';

const LANES = 2;
const totals = { passed: 0, failed: 0 };

/** Uses the browsers that are asked for, or else those that are installed. Whole-product tests need Chromium. */
async function chooseBrowsers() {
  if (!findBrowser('chromium') && !process.env.CHROME_PATH) {
    const { chromium } = await import('playwright-core');
    console.log('Chromium is not installed. Asking Playwright for a copy.');
    spawnSync('npx playwright-core install chromium', { shell: true, stdio: 'inherit' });
    process.env.CHROME_PATH = chromium.executablePath();
  }
  const browsers = requestedBrowsers() ?? browserNames.filter(findBrowser);
  for (const name of ['chromium', ...browsers]) requireBrowser(name);
  const missing = browserNames.filter((name) => !browsers.includes(name));
  console.log(`Browsers: ${browsers.join(', ')}${missing.length ? ` (not ${missing.join(', ')})` : ''}`);
  return browsers;
}

/** A check counts as one test. A job that fails shows all that it printed. */
async function runJob({ name, command, env }) {
  const started = Date.now();
  const child = spawn(command, { shell: true, env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const [status] = await once(child, 'close');

  output = stripVTControlCharacters(output);
  const count = (outcome) => Number(new RegExp(`^ +(\\d+) ${outcome}`, 'm').exec(output)?.[1] ?? 0);
  totals.passed += count('passing') || (status === 0 ? 1 : 0);
  totals.failed += count('failing') || (status === 0 ? 0 : 1);

  const facts = ['passing', 'failing', 'pending'].filter(count).map((outcome) => `${count(outcome)} ${outcome}`);
  facts.push(`${Math.round((Date.now() - started) / 1000)} s`);
  console.log(`${status === 0 ? 'ok    ' : 'FAILED'} ${name} (${facts.join(', ')})`);
  if (status !== 0) console.log(`\n$ ${command}\n${output}`);
}

let isBuilt = false;

async function runLane(queue) {
  while (queue.length > 0) {
    const next = queue.findIndex((job) => isBuilt || !job.needsBuild);
    // The lane that is building will take what is left.
    if (next < 0) return;
    const [job] = queue.splice(next, 1);
    await runJob(job);
    isBuilt ||= job.name === 'build';
  }
}

try {
  const browsers = await chooseBrowsers();
  // Made here, or two lanes would write the same files at once.
  await import('./locales.js');
  // The longest come first, so that both lanes end at about the same time.
  const queue = [
    { name: 'build', command: 'npm run build' },
    { name: 'whole-product tests', command: 'npm run test:product', needsBuild: true },
    { name: 'package and framework tests', command: 'npm run test:package', needsBuild: true },
    ...browsers.toReversed().map((name) => ({
      name: `element tests in ${name}`,
      command: 'npm run test:elements',
      env: { BROWSERS: name, GREP: name === 'chromium' ? '' : ALL_BROWSERS },
    })),
    { name: 'compatibility with the release', command: 'npm run test:released', needsBuild: true },
    { name: 'Node tests', command: 'npm run test:node' },
    { name: 'ESLint', command: 'npm run lint' },
    { name: 'imports', command: 'npm run imports' },
    { name: 'Prettier', command: 'npx prettier --check .' },
    { name: 'types', command: 'npm run types' },
  ];
  await Promise.all(Array.from({ length: LANES }, () => runLane(queue)));
} catch (error) {
  console.error(error.message);
  totals.failed++;
}

console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 ? 1 : 0;
