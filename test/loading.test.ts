import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { gzippedKilobytes } from '../scripts/loaded-chunks.js';
import { useDemo } from './support/demo.js';

const LOADER = '<!doctype html><meta charset="utf-8"><script src="/dist/crosshatch.loader.js"></script>';
const PLAIN_GRID = `<x-grid id="grid"></x-grid><script>grid.items = [{ id: 1, name: 'Oulu' }]</script>`;
const README_GRID = /<x-grid.*<\/x-grid>/.exec(readFileSync('README.md', 'utf8'))[0];

describe('what a page fetches through the loader, gzipped', function () {
  this.timeout(120_000);
  const demo = useDemo({ databases: ['employees'] });

  /**
   * Holds each request for our code until the page has nothing else to do, and then answers all that are held: one
   * round. The loader's own request is the first. It ends when the page has rows and asks for nothing more.
   */
  async function measure(path, markup?) {
    const page = await demo.newPage();
    const held = [];
    const pending = new Set();
    page.on('request', (request) => request.url().includes('/dist/') || pending.add(request));
    for (const end of ['requestfinished', 'requestfailed']) page.on(end, (request) => pending.delete(request));
    await page.route('**/dist/**', (route) => held.push(route));
    if (markup) await page.route(path, (route) => route.fulfill({ contentType: 'text/html', body: LOADER + markup }));
    await page.goto(path, { waitUntil: 'commit' });

    async function untilQuiet() {
      for (let quietTurns = 0; quietTurns < 10;) {
        const before = held.length;
        await page.evaluate(() => new Promise((done) => requestIdleCallback(done, { timeout: 100 })));
        quietTurns = held.length === before && pending.size === 0 ? quietTurns + 1 : 0;
      }
    }

    const cost = { kilobytes: 0, requests: 0, rounds: 0 };
    const hasRows = async () => (await page.locator('[part~=cell]', { hasText: /\w/ }).count()) > 0;
    for (await untilQuiet(); held.length > 0 || !(await hasRows()); await untilQuiet()) {
      const routes = held.splice(0);
      const files = routes.map((route) => `.${new URL(route.request().url()).pathname}`);
      for (const file of files) cost.kilobytes += gzippedKilobytes(readFileSync(file));
      cost.requests += files.length;
      if (files.length > 0) cost.rounds++;
      await Promise.all(routes.map((route, at) => route.fulfill({ path: files[at] })));
    }
    if (process.env.SHOW_SIZES) console.log(cost);
    return cost;
  }

  function expectWithin(cost, budget) {
    for (const [name, most] of Object.entries(budget)) expect(cost[name], name).to.be.within(1, most);
  }

  it('is little for the loader', () => {
    expect(gzippedKilobytes(readFileSync('dist/crosshatch.loader.js'))).to.be.at.most(4);
  });

  it('is bounded for a plain grid', async () => {
    expectWithin(await measure('/plain.html', PLAIN_GRID), { kilobytes: 63, requests: 4, rounds: 2 });
  });

  it("is bounded for the README's grid", async () => {
    expectWithin(await measure('/data/readme.html', README_GRID), { kilobytes: 90, requests: 29, rounds: 3 });
  });

  it('is bounded for the employees screen', async () => {
    expectWithin(await measure('/employees/'), { kilobytes: 205, requests: 100, rounds: 6 });
  });
});
