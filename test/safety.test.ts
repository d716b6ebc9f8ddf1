import { expect } from 'chai';
import { readPages } from '../demo/pages.js';
import { useDemo } from './support/demo.js';
import { runExample } from './support/example-page.js';

const RUNNING_ADDRESSES = [
  'javascript:void 0',
  ' JavaScript:void 0',
  'java\tscr\nipt:void 0',
  '\u0001javascript:void 0',
  'data:text/html,<p>',
  'vbscript:x',
];

describe('safety', () => {
  const demo = useDemo();

  // A page that breaks its policy logs an error, which fails any test of the demo; pages.test.ts opens them all.
  it('sends every demo page with a strict CSP and Trusted Types', async () => {
    for (const { url } of [{ url: '/' }, ...(await readPages())]) {
      const policy = (await fetch(new URL(url, demo.url), { method: 'HEAD' })).headers.get('content-security-policy');
      expect(policy, url).to.contain("default-src 'self'").and.contain("require-trusted-types-for 'script'");
      expect(policy, url).not.to.match(/unsafe|\*/);
    }
  });

  it('has the browser enforce that policy, and log a breach as an error', async () => {
    const page = await demo.open('/', { expectedErrors: /TrustedHTML|Content Security Policy/ });
    const logged = page.waitForEvent('console', (message) => /inline style/.test(message.text()));
    await page.evaluate(() => document.body.setAttribute('style', 'color: red'));
    expect((await logged).type()).to.equal('error');
    const outcome = await page
      .evaluate(() => {
        document.body.innerHTML = '<p>';
      })
      .catch(({ message }) => message);
    expect(outcome).to.contain('TrustedHTML');
  });

  it('makes no link of an address that could run code, from a value, a function or a file', async () => {
    const page = await demo.newPage();
    await runExample(page, '<x-grid></x-grid><x-upload-field multiple></x-upload-field>');
    await page.evaluate(
      async (addresses) => {
        const files = addresses.map((url, at) => ({ name: `${at}.txt`, type: 'text/plain', size: 1, url }));
        const [grid, field] = document.body.children;
        grid.items = files.map((file, id) => ({ id, url: file.url, file }));
        grid.columns = [
          { path: 'url', link: true },
          { path: 'id', link: ({ url }) => url },
          { path: 'file', type: 'file' },
        ];
        field.value = files;
        await Promise.all([grid.whenSettled(), field.updateComplete]);
      },
      [...RUNNING_ADDRESSES, '/safe'],
    );
    const links = await page.locator('a[href]').evaluateAll((all) => all.map((link) => link.getAttribute('href')));
    expect(links).to.deep.equal(Array(4).fill('/safe'));
  });
});
