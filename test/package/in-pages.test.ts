import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { useBrowser } from '../support/chromium.js';
import {
  installedPackage,
  newFolder,
  projectWith,
  run,
  serveFolder,
  writeFiles,
} from '../support/installed-package.js';
import { readMarkdown } from '../support/markdown.js';

const SCRIPT = 'node_modules/crosshatch-ui/dist/crosshatch.min.js';
const scriptTag = (attributes = '', base = '') => `<script src="${base}${SCRIPT}" ${attributes}></script>`;
const pageWith = (head) => `<!doctype html><html lang="en"><meta charset="utf-8">${head}<x-grid></x-grid>`;

const MODULE = `
  import * as api from 'crosshatch-ui';
  import * as xlsx from 'crosshatch-ui/xlsx';
  window.Crosshatch = { ...api, ...xlsx };`;

/** Uses a grid, and each thing that is loaded on demand. */
async function expectWorking(page) {
  const outcome = await page.evaluate(async () => {
    const { CrosshatchError, parseCsv, parseXlsx, setLocale, t } = Crosshatch;
    const grid = document.querySelector('x-grid');
    grid.items = (await parseCsv('city\nOulu')).items;
    await grid.whenSettled();
    await setLocale('de');
    return {
      items: (await parseXlsx(await grid.export('xlsx'))).items.map(Object.values),
      message: t('locale.label'),
      sharesErrorClass: (await parseXlsx(new Blob(['no workbook'])).catch((error) => error)) instanceof CrosshatchError,
    };
  });
  expect(outcome).to.deep.equal({ items: [['Oulu']], message: 'Sprache', sharesErrorClass: true });
  await page.getByRole('gridcell', { name: 'Oulu' }).waitFor();
}

describe('the packed package in a page', function () {
  this.timeout(180_000);
  const browser = useBrowser();
  let project;
  before(async () => {
    ({ project } = await installedPackage());
  });

  async function open(head, headers, options) {
    writeFiles(project, { 'index.html': pageWith(head) });
    return browser.open(await serveFolder(project, headers), options);
  }

  it('works with Vite', async () => {
    const folder = await projectWith('vite');
    writeFiles(folder, { 'index.html': pageWith(`<script type="module">${MODULE}</script>`) });
    await run(folder, 'npx', 'vite', 'build');
    await expectWorking(await browser.open(await serveFolder(join(folder, 'dist'))));
  });

  it("works with the manual's import map", async () => {
    const { code } = readMarkdown('docs/installing.md').examples.find((example) => example.code.includes('"imports"'));
    await expectWorking(
      await open(`<script type="importmap">${code}</script><script type="module">${MODULE}</script>`),
    );
  });

  it('works from a script tag on file://', async () => {
    writeFiles(project, { 'file.html': pageWith(scriptTag()) });
    await expectWorking(await browser.open(pathToFileURL(join(project, 'file.html')).href));
  });

  it('works in a page that is not UTF-8', async () => {
    writeFiles(project, { 'legacy.html': pageWith(scriptTag()).replace('utf-8', 'windows-1252') });
    const page = await browser.open(pathToFileURL(join(project, 'legacy.html')).href);
    await expectWorking(page);
    expect(await page.evaluate("Crosshatch.t('dialog.close')")).to.equal('Schließen');
  });

  it('works under a CSP of nonces and Trusted Types', async () => {
    const policy =
      "default-src 'none'; script-src 'nonce-abc'; require-trusted-types-for 'script'; trusted-types lit-html";
    await expectWorking(await open(scriptTag('nonce="abc"'), { 'Content-Security-Policy': policy }));
  });

  it('works from another origin that sends no CORS headers', async () => {
    const head = scriptTag('', await serveFolder(project));
    const policy = "require-trusted-types-for 'script'; trusted-types lit-html crosshatch";
    await expectWorking(await open(head, { 'Content-Security-Policy': policy }, { expectedErrors: /CORS|ERR_FAILED/ }));
  });

  it('keeps the first copy when the script is loaded twice', async () => {
    const page = await open(`${scriptTag()}<script>window.first = Crosshatch</script>${scriptTag()}`);
    expect(await page.evaluate('first === Crosshatch')).to.equal(true);
    await expectWorking(page);
  });

  it('names a companion that is missing, and loads it once it is there', async () => {
    const folder = writeFiles(newFolder(), { 'index.html': pageWith(scriptTag()) });
    cpSync(join(project, SCRIPT), join(folder, SCRIPT));
    const page = await browser.open(await serveFolder(folder), { expectedErrors: /404/ });
    const failure = await page.evaluate(() => Crosshatch.parseXlsx(new Blob()).catch((error) => error.message));
    expect(failure).to.match(/crosshatch\.xlsx\.min\.js.*belongs in the folder of crosshatch\.min\.js/);

    cpSync(join(project, SCRIPT, '..'), join(folder, SCRIPT, '..'), { recursive: true });
    await expectWorking(page);
  });
});
