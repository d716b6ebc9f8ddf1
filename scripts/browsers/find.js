import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Where each browser may be: the variable that names it, then commands and usual places. */
const BROWSERS = {
  chromium: {
    variable: 'CHROME_PATH',
    candidates: [
      'chromium',
      'chromium-browser',
      'google-chrome',
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    ],
    debianPackages: 'chromium',
  },
  firefox: {
    variable: 'FIREFOX_PATH',
    candidates: [
      'firefox-esr',
      'firefox',
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
    ],
    debianPackages: 'firefox-esr',
  },
  webkit: {
    variable: 'WEBKIT_DRIVER_PATH',
    candidates: ['WebKitWebDriver'],
    alsoNeeds: 'Xvfb',
    debianPackages: 'webkit2gtk-driver xvfb',
  },
};

export const browserNames = Object.keys(BROWSERS);

/** Without these, Chromium calls home at every start. */
export const chromiumArguments = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-first-run',
  '--disable-quic',
  '--disable-gpu',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

function locate(command) {
  const folders = /[/\\]/.test(command) ? [''] : process.env.PATH.split(delimiter);
  return folders.map((folder) => join(folder, command)).find(existsSync);
}

/** The path of a browser's program, or `undefined` if it is not installed. */
export function findBrowser(name) {
  if (!Object.hasOwn(BROWSERS, name)) throw new Error(`"${name}" is not one of ${browserNames.join(', ')}.`);
  const { variable, candidates, alsoNeeds } = BROWSERS[name];
  if (alsoNeeds && !locate(alsoNeeds)) return undefined;
  return (process.env[variable] ? [process.env[variable]] : candidates).map(locate).find(Boolean);
}

export function requireBrowser(name) {
  const path = findBrowser(name);
  if (path) return path;
  const { variable, debianPackages } = BROWSERS[name];
  throw new Error(
    `Cannot find ${name}. Install it (on Debian: sudo apt-get install ${debianPackages}), or set ${variable} to its path.`,
  );
}

/** The headless shell is Chromium's engine, without a toolbar to start for every window. */
const headlessShell = (name) => name === 'chromium' && !process.env.CHROME_PATH && locate('chromium-headless-shell');

export const findTestBrowser = (name) => headlessShell(name) || findBrowser(name);
export const requireTestBrowser = (name) => headlessShell(name) || requireBrowser(name);
export const chromiumForTests = () => requireTestBrowser('chromium');

/** The browsers that `BROWSERS=chromium,firefox,webkit` asks for. */
export const requestedBrowsers = () => process.env.BROWSERS?.split(',');
