import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { chromium } from 'playwright-core';
import { chromiumArguments, chromiumForTests } from '../../scripts/browsers/find.js';
import { poll } from './waiting.js';

const DEADLINE = 20_000;
const VIEWPORT = { width: 1280, height: 800 };
const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');

export const launchChromium = () => chromium.launch({ executablePath: chromiumForTests(), args: chromiumArguments });

// Every file of a run shares one browser. A hook outside a `describe` runs when they have all ended.
let launching;
globalThis.after?.(async () => (await launching)?.close());

const pendingRequests = new WeakMap();

/** Opens a page in a context of its own, and passes on each uncaught error and each error in its console. */
export async function watchedPage(browser, options, onError) {
  const context = await browser.newContext({ viewport: VIEWPORT, locale: 'en-US', ...options });
  // The TypeScript loader wraps named functions in this call, also those that are sent to the page.
  await context.addInitScript('globalThis.__name = (target) => target');
  context.setDefaultTimeout(DEADLINE);
  context.on('weberror', (event) => onError(event.error().stack || event.error().message));
  context.on('console', (message) => {
    if (['error', 'assert'].includes(message.type())) onError(`${message.text()} (${message.location().url})`);
  });

  const page = await context.newPage();
  const pending = new Set();
  pendingRequests.set(page, pending);
  page.on('request', (request) => pending.add(request));
  for (const end of ['requestfinished', 'requestfailed']) page.on(end, (request) => pending.delete(request));
  // A stream of events never finishes, and nor does an answer whose body is left unread.
  page.on('response', (response) => {
    if (!response.ok() || /event-stream/.test(response.headers()['content-type'])) pending.delete(response.request());
  });
  return page;
}

/** Waits until no request is under way and the page has drawn what came. */
export async function settled(page) {
  for (let quietRounds = 0; quietRounds < 2;) {
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
    quietRounds = pendingRequests.get(page).size === 0 ? quietRounds + 1 : 0;
  }
}

/** Waits until `check` gives something truthy, asking once a frame. `what` names it, should it never come. */
export function until(page, check, what = undefined) {
  const pause = () => page.evaluate(() => new Promise(requestAnimationFrame));
  return poll(check, { pause, deadline: DEADLINE, what });
}

/**
 * Runs in the page. Contrast is most of axe's work, and a grid has hundreds of cells that look the same. So of the
 * texts with one font, colour and stack of backgrounds, each run checks the first three.
 */
function sampleContrast() {
  const { axe } = globalThis;
  const hasText = axe.utils.getRule('color-contrast').matches;
  const stylesOf = (node, ...names) => names.map((name) => node.getComputedStylePropertyValue(name)).join();
  const backdropOf = (node) =>
    node ? stylesOf(node, 'background-color', 'opacity', 'position') + backdropOf(node.parent) : '';
  const countsByRun = new WeakMap();
  const rootOf = (node) => (node.parent ? rootOf(node.parent) : node);

  function matches(element, node, context) {
    if (!hasText(element, node, context)) return false;
    const counts = countsByRun.get(rootOf(node)) ?? new Map();
    countsByRun.set(rootOf(node), counts);
    const look = stylesOf(node, 'color', 'font-size', 'font-weight') + backdropOf(node);
    counts.set(look, (counts.get(look) ?? 0) + 1);
    return counts.get(look) <= 3;
  }
  axe.configure({ rules: [{ id: 'color-contrast', matches }] });
}

/** `exclude` lists the selectors of what to skip. Every other option goes to axe. */
export async function expectAccessible(page, options = {}) {
  if (!(await page.evaluate(() => 'axe' in globalThis))) {
    await page.evaluate(AXE);
    await page.evaluate(sampleContrast);
  }
  const { violations } = await page.evaluate(
    ({ exclude = [], ...options }) =>
      globalThis.axe.run({ exclude }, { resultTypes: ['violations'], preload: false, ...options }),
    options,
  );
  const findings = violations.flatMap(({ id, nodes }) =>
    nodes.slice(0, 3).map(({ target, failureSummary }) => `${id} at ${target.flat().join(' ▸ ')}\n${failureSummary}`),
  );
  expect(findings.length, `\n${findings.join('\n\n')}\n`).to.equal(0);
}

/** Takes from a page what a visit leaves: routes, stored data, and a changed viewport or colour scheme. */
async function wipe(page) {
  const { origin } = new URL(page.url());
  await page.goto('about:blank');
  await page.unrouteAll({ behavior: 'ignoreErrors' });
  await page.setViewportSize(VIEWPORT);
  await page.emulateMedia({ colorScheme: 'light' });
  const session = await page.context().newCDPSession(page);
  await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' });
  await session.detach();
  pendingRequests.get(page).clear();
}

/**
 * Call it inside a `describe`. Pages close after each test, and an error in any of them fails it, unless the error
 * matches the page's `expectedErrors`. Every other option goes to Playwright's `newContext`.
 */
export function useBrowser() {
  let browser;
  let reused;
  const errors = [];

  before(async () => {
    launching ??= launchChromium();
    browser = await launching;
  });
  afterEach(async function () {
    const seen = errors.splice(0);
    // A page that failed may be stuck.
    if (this.currentTest.state !== 'passed') reused = undefined;
    const spent = browser.contexts().filter((context) => context !== reused?.context());
    await Promise.all(spent.map((context) => context.close()));
    if (reused && reused.url() !== 'about:blank') await wipe(reused);
    errors.length = 0;
    // Throwing here would skip the remaining tests.
    if (seen.length > 0) this.test.error(new Error(`The page reported:\n${seen.join('\n')}`));
  });
  after(() => reused?.context().close());

  const newPage = ({ expectedErrors, ...options } = {}) =>
    watchedPage(browser, options, (error) => expectedErrors?.test(error) || errors.push(error));

  /** One page for a long series of visits, which spares each a new process. The first call's options stay. */
  async function reusedPage(options) {
    if (reused) return reused;
    reused = await newPage(options);
    // `wipe` cannot reach this storage, which belongs to the tab.
    await reused.addInitScript("if (self === top && location.protocol === 'http:') sessionStorage.clear()");
    return reused;
  }

  async function open(url, options) {
    const page = await newPage(options);
    await page.goto(url);
    await settled(page);
    return page;
  }

  return { newPage, reusedPage, open };
}
