// Takes each guide's picture, docs/images/NAME.png, of its first example. Names choose some guides.
import { getMimeType } from 'hono/utils/mime';
import { chromium } from 'playwright-core';
import { manualFiles } from '../demo/manual/files.js';
import { readManual } from '../demo/manual/pages.js';
import { chromiumArguments, chromiumForTests } from './browsers/find.js';

const ORIGIN = 'http://manual.localhost';
const WIDTH = 860;

const names = process.argv.slice(2);
const hasPicture = ({ name, tokens }) => tokens.some(({ raw }) => raw.includes(`](images/${name}.png)`));
const guides = readManual().filter((page) => hasPicture(page) && (names.length === 0 || names.includes(page.name)));
const files = manualFiles();

const browser = await chromium.launch({ executablePath: chromiumForTests(), args: chromiumArguments });
const page = await browser.newPage({ locale: 'en-US', reducedMotion: 'reduce' });
await page.route(`${ORIGIN}/**`, (route) => {
  const address = new URL(route.request().url()).pathname.slice(1);
  return route.fulfill(
    files.has(address) ? { body: files.get(address)(), contentType: getMimeType(address) } : { status: 404 },
  );
});

for (const { name } of guides) {
  await page.setViewportSize({ width: WIDTH, height: 700 });
  await page.goto(`${ORIGIN}/examples/${name}-1.html`, { waitUntil: 'networkidle' });
  const { height } = await page.locator('body[data-ready]').boundingBox();
  await page.setViewportSize({ width: WIDTH, height: Math.ceil(height) });
  await page.screenshot({ path: `docs/images/${name}.png`, animations: 'disabled' });
}
await browser.close();
