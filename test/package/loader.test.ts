import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { until, useBrowser } from '../support/chromium.js';
import { installedPackage, newFolder, serveFolder, writeFiles } from '../support/installed-package.js';

const DIST = 'node_modules/crosshatch-ui/dist';
const LOADER = `${DIST}/crosshatch.loader.js`;
const pageWith = (body) => `<!doctype html><html lang="en"><meta charset="utf-8">${body}`;

const { modules } = JSON.parse(readFileSync('custom-elements.json', 'utf8'));
const tags = modules.flatMap(({ declarations }) => declarations.flatMap(({ tagName }) => tagName ?? []));

describe('crosshatch.loader.js', function () {
  this.timeout(180_000);
  const browser = useBrowser();
  let project;
  before(async () => {
    ({ project } = await installedPackage());
  });

  async function open(body, headers) {
    writeFiles(project, { 'index.html': pageWith(body) });
    return browser.open(await serveFolder(project, headers));
  }

  it('loads a tag when it appears, in the page or in any open shadow root, and no other', async () => {
    const page = await open(`<script src="${LOADER}"></script><div></div><late-host></late-host>`);
    const isDefined = (tag) => page.evaluate((tag) => !!customElements.get(tag), tag);
    expect(await isDefined('x-grid')).to.equal(false);

    await page.evaluate(() => {
      const renderer = () => Object.assign(document.createElement('x-switch'), { label: 'Inside a grid' });
      const grid = Object.assign(document.createElement('x-grid'), { items: [{ id: 1 }] });
      grid.columns = [{ key: 'on', renderer }];
      document.querySelector('div').append(grid);
    });
    await page.getByRole('switch', { name: 'Inside a grid' }).waitFor();
    expect(await isDefined('x-tabsheet')).to.equal(false);

    await page.evaluate(() => {
      class Host extends HTMLElement {
        connectedCallback() {
          this.attachShadow({ mode: 'open' }).innerHTML = '<x-tabsheet><x-tab label="Late"></x-tab></x-tabsheet>';
        }
      }
      customElements.define('late-host', Host);
    });
    await page.getByRole('tab', { name: 'Late' }).waitFor();
  });

  it('lets go of removed elements whose tags are never defined', async () => {
    const page = await open(`<script src="${LOADER}"></script><app-row></app-row>`);
    await page.evaluate('window.row = new WeakRef(document.querySelector("app-row")); row.deref().remove()');
    await until(page, () => page.requestGC().then(() => page.evaluate('!row.deref()')));
  });

  it('loads every tag, and honours what was set before', async () => {
    const page = await open(`
      <script src="${LOADER}"></script>
      <x-tabsheet id="sheet"><x-tab name="one"></x-tab><x-tab name="two"></x-tab></x-tabsheet>
      <x-number-field id="amount" label="Amount"></x-number-field>
      <script>
        sheet.state = { version: 1, order: ['two', 'one'], closed: [], selected: 'two' };
        amount.text = '1,200';
      </script>`);
    await page.getByRole('tab', { name: 'Two', selected: true }).waitFor();
    await page.waitForFunction('amount.value === 1200');

    await page.evaluate(async (tags) => {
      document.body.append(...tags.map((tag) => document.createElement(tag)));
      await Promise.all(tags.map((tag) => customElements.whenDefined(tag)));
    }, tags);
  });

  for (const type of ['text/javascript', 'module']) {
    it(`works as ${type} from another origin, under a strict CSP, and shares its state with import()`, async () => {
      const other = await serveFolder(project, { 'Access-Control-Allow-Origin': '*' });
      const policy =
        "default-src 'none'; script-src 'nonce-abc'; require-trusted-types-for 'script'; trusted-types lit-html";
      const page = await open(
        `<script type="${type}" nonce="abc" src="${other}${LOADER}"></script>
        <x-crud></x-crud>
        <script type="module" nonce="abc">
          const { arraySource } = await import('${other}${DIST}/browser/data.js');
          const { setLocale } = await import('${other}${DIST}/browser/i18n.js');
          document.querySelector('x-crud').source = arraySource([{ id: 1, city: 'Oulu' }]);
          await setLocale('de');
        </script>`,
        { 'Content-Security-Policy': policy },
      );
      await page.getByRole('gridcell', { name: 'Oulu' }).waitFor();
      await page.getByRole('button', { name: 'Bearbeiten' }).waitFor();
    });
  }

  for (const script of [`src="${LOADER}"`, `type="module" src="${LOADER}"`, `src="${DIST}/crosshatch.min.js"`]) {
    it(`takes a further prefix from <script ${script}>`, async () => {
      const page = await open(`
        <script ${script} data-prefix="ch"></script>
        <ch-grid id="grid"><ch-column path="city" header="Town"></ch-column></ch-grid>
        <script>grid.items = [{ id: 1, city: 'Oulu' }];</script>`);
      await page.getByRole('columnheader', { name: 'Town' }).waitFor();
      await page.evaluate(() => document.body.insertAdjacentHTML('beforeend', '<ch-switch label="Late"></ch-switch>'));
      await page.getByRole('switch', { name: 'Late' }).waitFor();
    });
  }

  it('loads the tags of a prefix that a module registers', async () => {
    const page = await open(`
      <script src="${LOADER}"></script>
      <ch-tabsheet><ch-tab label="First"></ch-tab></ch-tabsheet>
      <script type="module">(await import('./${DIST}/browser/prefix.js')).registerPrefix('ch');</script>`);
    await page.getByRole('tab', { name: 'First' }).waitFor();
  });

  it('loads what a CRUD and a filter need at the first click, and again after a failure', async () => {
    writeFiles(project, {
      'index.html': pageWith(`<script src="${LOADER}"></script><x-crud id="crud" filter-row></x-crud>
        <script>crud.items = [{ id: 1, city: 'Oulu', size: 2 }, { id: 2, city: 'Pori', size: 1 }]</script>`),
    });
    const page = await browser.open(await serveFolder(project), { expectedErrors: /Failed to (load|fetch)/ });
    const button = (name) => page.getByRole('button', { name });
    await page.getByRole('gridcell', { name: 'Oulu' }).waitFor();
    expect(
      await page.evaluate(() => ['x-form', 'x-dialog', 'x-number-field'].some((tag) => customElements.get(tag))),
    ).to.equal(false);

    async function clickOfflineThenRetry(name) {
      await page.route('**/browser/**', (route) => route.abort());
      await button(name).click();
      await button(/^(Retry|Try again)$/).waitFor();
      await page.unrouteAll();
      await button(/^(Retry|Try again)$/).click();
    }

    await clickOfflineThenRetry(/^Filter by Size/);
    await page.getByLabel('From').waitFor();
    await page.keyboard.type('2');
    await page.keyboard.press('Enter');
    await page.getByRole('gridcell', { name: 'Pori' }).waitFor({ state: 'hidden' });

    await clickOfflineThenRetry('Export');
    await page.getByRole('menu').waitFor();
    await page.keyboard.press('Escape');

    await clickOfflineThenRetry('Add');
    await page.locator('x-form').getByLabel('City').waitFor();
  });

  it('reports a failed load on the element and to the window', async () => {
    const folder = writeFiles(newFolder(), { 'index.html': pageWith(`<script src="${LOADER}"></script>`) });
    cpSync(join(project, LOADER), join(folder, LOADER));
    const page = await browser.open(await serveFolder(folder), { expectedErrors: /404|cannot load <x-grid>/ });
    const messages = await page.evaluate(() => {
      const grid = document.body.appendChild(document.createElement('x-grid'));
      return Promise.all([
        new Promise((resolve) => grid.addEventListener('x-load-error', ({ detail }) => resolve(detail.error.message))),
        new Promise((resolve) => addEventListener('error', ({ error }) => resolve(error.message))),
      ]);
    });
    for (const message of messages) expect(message).to.match(/cannot load <x-grid> from .*dist\/browser\//);
  });
});
