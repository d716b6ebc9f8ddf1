// Takes each guide's picture, docs/images/NAME.png, of the example that follows it. Names choose some guides.
import { getMimeType } from 'hono/utils/mime';
import { chromium } from 'playwright-core';
import { examplesOf } from '../demo/manual/examples.js';
import { manualFiles } from '../demo/manual/files.js';
import { readManual } from '../demo/manual/pages.js';
import { chromiumArguments, chromiumForTests } from './browsers/find.js';

const ORIGIN = 'http://manual.localhost';
const WIDTH = 860;

const names = process.argv.slice(2);
const guides = readManual().filter(({ name }) => names.length === 0 || names.includes(name));
const files = manualFiles();

function picturedExample(guide) {
  const place = guide.tokens.findIndex(({ raw }) => raw.includes(`](images/${guide.name}.png)`));
  return place < 0 ? undefined : examplesOf(guide).find(({ blocks }) => guide.tokens.indexOf(blocks[0]) > place);
}

const browser = await chromium.launch({ executablePath: chromiumForTests(), args: chromiumArguments });
const page = await browser.newPage({ locale: 'en-US', reducedMotion: 'reduce' });
await page.route(`${ORIGIN}/**`, (route) => {
  const address = new URL(route.request().url()).pathname.slice(1);
  return route.fulfill(
    files.has(address) ? { body: files.get(address)(), contentType: getMimeType(address) } : { status: 404 },
  );
});

for (const guide of guides) {
  const example = picturedExample(guide);
  if (!example) continue;
  await page.setViewportSize({ width: WIDTH, height: 700 });
  await page.goto(`${ORIGIN}/${example.address}`, { waitUntil: 'networkidle' });
  const { height } = await page.locator('body[data-ready]').boundingBox();
  await page.setViewportSize({ width: WIDTH, height: Math.ceil(height) });
  await page.screenshot({ path: `docs/images/${guide.name}.png`, animations: 'disabled' });
}
await browser.close();
