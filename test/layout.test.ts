import { expect } from 'chai';
import { expectAccessible, until } from './support/chromium.js';
import { useDemo } from './support/demo.js';

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** Drags with a finger. `rested` is awaited before it moves, and `arrived` before it lifts. */
async function swipe(page, from, to, { rested, arrived } = {}) {
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
  await touch('touchStart', from);
  await rested?.();
  for (const share of [0.25, 0.5, 0.75, 1]) {
    await touch('touchMove', { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share });
  }
  await arrived?.();
  await touch('touchEnd');
}

describe('the layout pages', () => {
  const demo = useDemo();

  it('ask before an edited document is closed, and load one on demand', async () => {
    const page = await demo.open('/documents/');
    const example = page.locator('#example');
    const tab = example.getByRole('tab', { name: 'Release plan' });
    await tab.click();
    await example.getByRole('textbox').fill('Changed');
    await tab.press('Delete');
    await page.getByRole('button', { name: 'Cancel' }).click();
    expect(await example.getByRole('textbox').inputValue()).to.equal('Changed');
    await tab.getByTitle('Close Release plan').click();
    await page.getByRole('button', { name: 'Discard' }).click();
    await tab.waitFor({ state: 'detached' });
    await example.getByRole('tab', { name: 'Countries' }).click();
    expect(await example.getByRole('textbox', { name: 'Countries' }).inputValue()).to.contain('Finland');
  });

  it('reorder documents by touch', async () => {
    const page = await demo.open('/documents/', { hasTouch: true });
    const tabs = page.locator('#documents').getByRole('tab');
    const isDraggable = (tab) => Object.keys(tab.parentElement).some((key) => key.startsWith('Sortable'));
    await page.waitForFunction(isDraggable, await tabs.first().elementHandle());
    await swipe(page, await centreOf(tabs.first()), await centreOf(tabs.nth(1)), {
      rested: () => page.locator('.x-sort-chosen').waitFor(),
      arrived: () => page.locator('[role=tab] + .x-sort-placeholder').waitFor(),
    });
    await page.waitForFunction(() => document.querySelector('#documents').tabs[1].name === 'guide');
  });

  it('hold the wizard at a step until it is valid', async () => {
    const page = await demo.open('/wizard/');
    const wizard = page.locator('#wizard');
    const next = () => wizard.getByRole('button', { name: 'Next' }).click();
    await next();
    expect(await wizard.locator('[aria-current]').textContent()).to.equal('Company');
    for (const step of [
      { 'Company name': 'Sample Ltd', Email: 'a@example.com' },
      { Street: 'Main 1', 'Postal code': '1', City: 'Oulu' },
    ]) {
      for (const [name, value] of Object.entries(step)) await wizard.getByRole('textbox', { name }).fill(value);
      await next();
    }
    expect(await wizard.getByRole('tabpanel', { name: 'Review' }).textContent()).to.match(/Sample Ltd.*Oulu/);
    await expectAccessible(page);
  });

  it('keep a dashboard that was rearranged by touch', async () => {
    const page = await demo.open('/dashboard/', { hasTouch: true });
    await page.locator('.bars').first().waitFor();
    const grips = page.getByRole('button', { name: 'Move or resize' });
    await swipe(page, await centreOf(grips.first()), await centreOf(grips.nth(1)));
    const firstIs = (id) =>
      page.waitForFunction((id) => document.querySelector('#board').elementAt(0, 0).id === id, id);
    await firstIs('countries');
    await page.reload();
    await firstIs('countries');
    await page.getByRole('button', { name: 'Reset' }).click();
    await firstIs('airports');
  });

  it('let removed layouts be collected', async () => {
    const page = await demo.open('/documents/');
    await page.evaluate(async () => {
      window.removed = [];
      for (const tag of ['x-tabsheet', 'x-grid-layout', 'x-split-layout']) {
        for (let count = 0; count < 10; count++) {
          const layout = Object.assign(document.createElement(tag), { stackBelow: 100, editable: true });
          layout.append(document.createElement('x-tab'), document.createElement('x-tab'));
          await document.body.appendChild(layout).updateComplete;
          await new Promise(requestAnimationFrame);
          layout.remove();
          window.removed.push(new WeakRef(layout));
        }
      }
    });
    await until(page, async () => {
      await page.requestGC();
      return page.evaluate(() => window.removed.every((layout) => !layout.deref()));
    });
  });

  it('move a divider by touch', async () => {
    const page = await demo.open('/split-panes/', { hasTouch: true });
    const divider = page.getByRole('separator', { name: 'Keys' });
    const { x, y } = await centreOf(divider);
    await swipe(page, { x, y }, { x: x + 120, y });
    await page.getByText('The outer divider is at').first().waitFor();
    expect((await centreOf(divider)).x).to.be.closeTo(x + 120, 1);
  });
});
