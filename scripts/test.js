// Runs the checks and the tests, and ends with the totals.
import { spawnSync } from 'node:child_process';
import { browserNames, findTestBrowser, requestedBrowsers, requireTestBrowser } from './browsers/find.js';
import { report, runJobs } from './jobs.js';
import { ALL_BROWSERS } from './test-files.js';

/** Uses the browsers that are asked for, or else those that are installed. Whole-product tests need Chromium. */
async function chooseBrowsers() {
  if (!findTestBrowser('chromium') && !process.env.CHROME_PATH) {
    const { chromium } = await import('playwright-core');
    console.log('Chromium is not installed. Asking Playwright for a copy.');
    spawnSync('npx playwright-core install chromium', { shell: true, stdio: 'inherit' });
    process.env.CHROME_PATH = chromium.executablePath();
  }
  const browsers = requestedBrowsers() ?? browserNames.filter(findTestBrowser);
  for (const name of ['chromium', ...browsers]) requireTestBrowser(name);
  const missing = browserNames.filter((name) => !browsers.includes(name));
  console.log(`Browsers: ${browsers.join(', ')}${missing.length ? ` (not ${missing.join(', ')})` : ''}`);
  return browsers;
}

/** The longest come first, so that all lanes end together. The checks fill the time until the build is done. */
function jobsFor(browsers) {
  const build = { name: 'build', command: 'npm run build' };
  return [
    build,
    { name: 'package and framework tests', command: 'npm run test:package', needs: build },
    { name: 'whole-product tests', command: 'npm run test:product', needs: build },
    { name: 'ESLint', command: 'npm run lint' },
    { name: 'types', command: 'npm run types' },
    { name: 'imports', command: 'npm run imports' },
    ...browsers.map((name) => ({
      name: `element tests in ${name}`,
      command: 'npm run test:elements',
      env: { BROWSERS: name, GREP: name === 'chromium' ? '' : ALL_BROWSERS },
    })),
    { name: "the manual's examples", command: 'npm run test:docs', needs: build },
    { name: 'Node tests', command: 'npm run test:node' },
    { name: 'compatibility with the release', command: 'npm run test:released', needs: build },
  ];
}

try {
  const browsers = await chooseBrowsers();
  // Made here, or two lanes would write the same files at once.
  await import('./locales.js');
  report(await runJobs(jobsFor(browsers)));
} catch (error) {
  console.error(error.message);
  report({ passed: 0, failed: 1 });
}
