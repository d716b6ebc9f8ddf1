import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import { startDemo, useDemo } from './support/demo.js';

describe('the demo server', () => {
  const demo = useDemo();
  const get = (path) => fetch(demo.url + path);

  it('listens on loopback, and sends a strict CSP', async () => {
    expect(demo.url).to.match(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    const policy = (await get('')).headers.get('content-security-policy');
    expect(policy).to.contain("require-trusted-types-for 'script'").and.not.contain('unsafe');
  });

  it('serves the data sets', async () => {
    expect(await (await get('data/airports.json')).json()).to.have.length(5210);
    expect((await (await get('data/birdstrikes.csv')).text()).trim().split('\n')).to.have.length(10_001);
  });

  it('serves nothing outside its folders', async () => {
    for (const path of [
      'nothing/',
      'server.js',
      'dist/..%2fpackage.json',
      'shell/..%2flayout.js',
      'data/constructor',
    ]) {
      expect((await get(path)).status, path).to.equal(404);
    }
  });

  it('keeps the theme, direction and language from page to page, and shows sources', async () => {
    const page = await demo.open('/');
    await page.locator('#shell-locale select').selectOption('de');
    await page.locator('html[lang=de]').waitFor();
    await page.getByRole('button', { name: 'Dark theme' }).click();
    await page.getByRole('button', { name: 'Right to left' }).click();
    await page.getByRole('navigation').getByRole('link', { name: 'Themes' }).click();
    await page.locator('html[lang=de][dir=rtl][data-scheme=dark]').getByRole('heading', { name: 'Themes' }).waitFor();

    await page.locator('summary', { hasText: 'index.html' }).click();
    await page.getByText('<script src="/dist/crosshatch.min.js">').waitFor();
  });

  it('opens its navigation from a button on a phone', async () => {
    const page = await demo.open('/', { viewport: { width: 375, height: 700 } });
    expect(await page.getByRole('navigation').isVisible()).to.equal(false);
    await page.getByRole('button', { name: 'Examples' }).click();
    await page.getByRole('navigation').waitFor();
  });

  it('stops cleanly', async () => expect(await (await startDemo()).stop()).to.equal(0));

  it('says what is wrong with a port', () => {
    const start = (PORT) =>
      spawnSync(process.execPath, ['demo/server.js'], { env: { ...process.env, PORT, DATA_DIR: demo.dataFolder } });
    expect(String(start('http').stderr)).to.contain('PORT must be a number');
    expect(String(start(new URL(demo.url).port).stderr)).to.contain('EADDRINUSE');
  });
});
