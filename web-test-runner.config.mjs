import './scripts/locales.js';
import { defaultReporter } from '@web/test-runner';
import {
  emulateMediaPlugin,
  sendKeysPlugin,
  sendMousePlugin,
  setViewportPlugin,
} from '@web/test-runner-commands/plugins';
import { bundleTests } from './scripts/browsers/bundle-tests.js';
import { countReporter } from './scripts/browsers/count-reporter.js';
import { requestedBrowsers } from './scripts/browsers/find.js';
import { launcherFor } from './scripts/browsers/launchers.js';
import { workerApi } from './scripts/browsers/worker-api.js';
import { ALL_BROWSERS, browserTests, hasTestsForAllBrowsers } from './scripts/test-files.js';

const bundles = bundleTests();

export default {
  files: process.env.GREP === ALL_BROWSERS ? browserTests.filter(hasTestsForAllBrowsers) : browserTests,
  // With `localhost` or 127.0.0.1 the runner listens on every interface. Only Linux has this second loopback address.
  hostname: process.platform === 'linux' ? '127.0.0.2' : 'localhost',
  // Real mouse and key input needs the page to have the focus.
  concurrency: 1,
  concurrentBrowsers: 1,
  browsers: (requestedBrowsers() ?? ['chromium']).map(launcherFor),
  browserStartTimeout: 90_000,
  testsStartTimeout: 90_000,
  testsFinishTimeout: 300_000,
  testFramework: { config: { timeout: 20_000, grep: process.env.GREP } },
  reporters: [
    bundles.reporter,
    defaultReporter({ reportTestProgress: Boolean(process.stdout.isTTY) }),
    countReporter(),
  ],
  middleware: [workerApi],
  plugins: [bundles.plugin, sendKeysPlugin(), sendMousePlugin(), setViewportPlugin(), emulateMediaPlugin()],
};
