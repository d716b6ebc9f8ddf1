import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { expectAccessible } from './support/chromium.js';
import { useDemo } from './support/demo.js';

describe('the manual as a site', function () {
  this.timeout(60_000);
  const demo = useDemo();

  it('finds a section by its words, and runs its example beside the code', async () => {
    const page = await demo.open('/manual/');
    await page.getByRole('searchbox').pressSequentially('Grid selection');
    await page.getByRole('link', { name: /^The grid › Selection/ }).click();
    await page.waitForURL('**/manual/grid.html#selection');

    const frame = page.locator('.manual-example', { hasText: 'people.selection =' }).locator('iframe:not([inert])');
    await frame.contentFrame().getByRole('row', { name: /Aino/, selected: true }).waitFor();
    await expectAccessible(page, { iframes: false });

    await page.setViewportSize({ width: 375, height: 700 });
    await page.waitForFunction(() => document.documentElement.scrollWidth <= innerWidth);
  });

  it('lets the reader leave a page whose example has unsaved changes', async () => {
    const page = await demo.open('/manual/forms.html');
    const questions: string[] = [];
    page.on('dialog', (dialog) => {
      questions.push(dialog.type());
      void dialog.accept();
    });
    const frame = page.locator('iframe:not([inert])').first().contentFrame();
    await frame.getByRole('textbox', { name: 'Name' }).pressSequentially('Dr ');
    await page.getByRole('navigation').getByRole('link', { name: 'Cards and printing' }).click();
    await page.waitForURL('**/manual/grid-layouts.html');
    expect(questions).to.deep.equal([]);
  });

  it('is built as static files, whose links all lead to one of them', () => {
    const folder = mkdtempSync(join(tmpdir(), 'site-'));
    execFileSync(process.execPath, ['scripts/site.js', folder]);
    const pages = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.html'));
    const broken = pages
      .filter((name) => !name.startsWith('examples'))
      .flatMap((name) => {
        const links = readFileSync(join(folder, name), 'utf8').match(/(?<= (href|src)=")[^"#:]+(?=["#])/g);
        return links.filter((link) => !existsSync(join(folder, dirname(name), link))).map((link) => `${name}: ${link}`);
      });
    rmSync(folder, { recursive: true });
    expect(pages).to.include.members(['index.html', 'grid.html', join('reference', 'x-grid.html')]);
    expect(broken).to.deep.equal([]);
  });
});
