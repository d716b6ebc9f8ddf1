import { expect } from 'chai';
import { readPages } from '../demo/pages.js';
import { expectAccessible } from './support/chromium.js';
import { useDemo } from './support/demo.js';

const pages = [{ url: '/' }, ...(await readPages())];

describe('every demo page', function () {
  this.timeout(60_000);
  const demo = useDemo();

  for (const { url } of pages) {
    it(`${url} has no errors, is accessible in light and dark, and fits a phone`, async () => {
      const page = await demo.open(url, { colorScheme: 'light', reducedMotion: 'reduce' });
      const unknownTags = await page
        .locator('#example :not(:defined)')
        .evaluateAll((elements) => elements.map(({ localName }) => localName).filter((tag) => tag.startsWith('x-')));
      if (url !== '/') expect(unknownTags).to.deep.equal([]);
      await expectAccessible(page);

      await page.emulateMedia({ colorScheme: 'dark' });
      await expectAccessible(page, { runOnly: ['color-contrast', 'link-in-text-block'] });

      await page.setViewportSize({ width: 375, height: 700 });
      await page.waitForFunction(() => document.documentElement.scrollWidth <= innerWidth);
    });
  }
});
