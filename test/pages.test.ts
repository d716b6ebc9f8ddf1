import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { readPages } from '../demo/pages.js';
import { ELEMENTS_BY_PAGE } from '../demo/shell/elements.js';
import { expectAccessible, settled, until } from './support/chromium.js';
import { useDemo } from './support/demo.js';

const pages = await readPages();
const COLOUR_RULES = ['color-contrast', 'link-in-text-block'];
/** The same on every page, so it is checked on the landing page alone. */
const SHELL = ['#shell-navigation', '.shell-bar'];

/** Services may still start, and rows be parsed or sorted, after the last request has ended. */
async function filled(page) {
  await until(page, () =>
    page.locator('x-services').evaluateAll((all) => all.every(({ status }) => status === 'ready')),
  );
  const grids = page.locator('x-grid:visible');
  await until(page, () => grids.evaluateAll(([first]) => !first || first.rowCount > 0));
  await grids.evaluateAll((all) => Promise.all(all.map((grid) => grid.whenSettled())));
}

/** Where a page shows the elements that it introduces, if not at its start. */
const PLACES = { orders: '?record=1' };

describe('the demo site', function () {
  this.timeout(120_000);
  const demo = useDemo({ databases: ['employees'] });

  // The blog's own tests make the same checks on each of its screens.
  for (const { url, name } of [{ url: '/' }, ...pages.filter(({ name }) => name !== 'blog')]) {
    it(`${url} has no errors, is accessible in light and dark, and fits a phone`, async () => {
      const page = await demo.reusedPage({ reducedMotion: 'reduce' });
      await page.goto(url + (PLACES[name] ?? ''));
      await settled(page);
      await filled(page);
      const tagsOf = (selector) => page.locator(selector).evaluateAll((all) => all.map(({ localName }) => localName));
      expect((await tagsOf(':not(:defined)')).filter((tag) => tag.startsWith('x-'))).to.deep.equal([]);
      const introduced = ELEMENTS_BY_PAGE[name] ?? [];
      for (const tag of introduced) await page.locator(`#example ${tag}`).first().waitFor({ state: 'attached' });

      const exclude = name ? SHELL : [];
      await expectAccessible(page, { exclude });
      await page.emulateMedia({ colorScheme: 'dark' });
      await expectAccessible(page, { exclude, runOnly: COLOUR_RULES });

      await page.setViewportSize({ width: 375, height: 700 });
      await page.waitForFunction(() => document.documentElement.scrollWidth <= innerWidth);
    });
  }

  it('has a page for every element, and links to no page that is missing', async () => {
    const { modules } = JSON.parse(readFileSync('custom-elements.json', 'utf8'));
    const tags = modules.flatMap(({ declarations }) => declarations.flatMap(({ tagName }) => tagName ?? []));
    expect(Object.values(ELEMENTS_BY_PAGE).flat()).to.include.members(tags).and.to.include('x-grid');

    const home = await (await fetch(demo.url)).text();
    const links = [...home.matchAll(/<a [^>]*href="(\/[^"]+)"/g)].map(([, url]) => url);
    expect([...new Set(links)]).to.have.members(['/manual/', ...pages.map(({ url }) => url)]);
  });

  it('shows the source beside a working example, and keeps it there', async () => {
    const page = await demo.open('/wizard/');
    await page.getByRole('button', { name: 'Source' }).click();
    await page.reload();
    const code = page.locator('.shell-code', { hasText: '<form id="wizard"' });
    const [source, example] = [await code.boundingBox(), await page.locator('#example').boundingBox()];
    expect(source.x).to.be.above(example.x + example.width);
    await expectAccessible(page);

    await page.getByRole('textbox', { name: 'Company name' }).fill('Sample Ltd');
    await page.getByRole('textbox', { name: 'Email' }).fill('a@example.com');
    await page.keyboard.press('Enter');
    await page.getByRole('textbox', { name: 'Street' }).waitFor();
  });
});
