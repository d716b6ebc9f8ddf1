import { chromeLauncher } from '@web/test-runner-chrome';
import { chromiumArguments, requireTestBrowser } from './find.js';
import { WebKitLauncher } from './webkit-launcher.js';

const puppeteerLauncher = (name, launchOptions) => Object.assign(chromeLauncher({ launchOptions }), { name });

/** One content process for every test file, rather than a new one each and spares in waiting. */
const FIREFOX_PREFERENCES = {
  'fission.autostart': false,
  'dom.ipc.processCount': 1,
  'dom.ipc.keepProcessesAlive.web': 1,
  'dom.ipc.processPrelaunch.enabled': false,
  'browser.newtab.preload': false,
  'browser.sessionstore.interval': 3_600_000,
  'browser.cache.disk.enable': false,
  'places.history.enabled': false,
};

const LAUNCHERS = {
  chromium: (executablePath) => puppeteerLauncher('Chromium', { executablePath, args: chromiumArguments }),
  firefox: (executablePath) =>
    puppeteerLauncher('Firefox', { executablePath, browser: 'firefox', extraPrefsFirefox: FIREFOX_PREFERENCES }),
  webkit: (driverPath) => new WebKitLauncher(driverPath),
};

/** Gives Web Test Runner's launcher for a browser. */
export function launcherFor(name) {
  const path = requireTestBrowser(name);
  return LAUNCHERS[name](path);
}
