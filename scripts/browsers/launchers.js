import { chromeLauncher } from '@web/test-runner-chrome';
import { chromiumArguments, chromiumForTests, requireBrowser } from './find.js';
import { WebKitLauncher } from './webkit-launcher.js';

const puppeteerLauncher = (name, launchOptions) => Object.assign(chromeLauncher({ launchOptions }), { name });

const LAUNCHERS = {
  chromium: (executablePath) => puppeteerLauncher('Chromium', { executablePath, args: chromiumArguments }),
  firefox: (executablePath) => puppeteerLauncher('Firefox', { executablePath, browser: 'firefox' }),
  webkit: (driverPath) => new WebKitLauncher(driverPath),
};

/** Gives Web Test Runner's launcher for a browser. */
export function launcherFor(name) {
  const path = name === 'chromium' ? chromiumForTests() : requireBrowser(name);
  return LAUNCHERS[name](path);
}
