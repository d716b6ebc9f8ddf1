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

  it('store documents, ask before text is lost, and close one tab for a double click', async () => {
    const page = await demo.open('/documents/');
    const sheet = page.locator('#documents');
    const tab = (name) => sheet.getByRole('tab', { name });
    const press = (name) => page.getByRole('button', { name }).click();
    const questions = [];
    page.on('dialog', (dialog) => {
      questions.push(dialog.type());
      return dialog.accept();
    });

    await press('Save');
    await tab('Release plan').click();
    await sheet.getByRole('textbox').fill('Changed');
    await tab('Release plan').press('Delete');
    await press('Cancel');
    expect(await sheet.getByRole('textbox').inputValue()).to.equal('Changed');
    await tab('Release plan').getByTitle('Close Release plan').click();
    await press('Discard');
    await tab('Release plan').waitFor({ state: 'detached' });
    await page.getByRole('link', { name: 'Release plan' }).click();
    expect(await sheet.getByRole('textbox', { name: 'Release plan' }).inputValue()).to.contain('Freeze');
    await tab('Countries').click();
    expect(await sheet.getByRole('textbox', { name: 'Countries' }).inputValue()).to.contain('Finland');

    await press('New document');
    await page.keyboard.type('Stored');
    await press('Save');
    await page.getByRole('link', { name: 'Untitled 1' }).waitFor();
    await sheet.getByRole('textbox').fill('Not stored');
    await page.reload();
    expect(await sheet.getByRole('textbox', { name: 'Untitled 1' }).inputValue()).to.equal('Stored');
    expect(questions).to.deep.equal(['beforeunload']);

    // These two are equally wide, so the second one's cross comes to lie under the pointer.
    await press('New document');
    await press('New document');
    await tab('Untitled 2').getByTitle('Close').dblclick({ delay: 30 });
    expect(await sheet.getByRole('tab', { name: 'Untitled' }).allInnerTexts()).to.eql(['Untitled 1', 'Untitled 3']);
  });

  it('reorder documents and move a divider by touch', async () => {
    const page = await demo.open('/documents/', { hasTouch: true });
    const tabs = page.locator('#documents').getByRole('tab');
    const isDraggable = (tab) => Object.keys(tab.parentElement).some((key) => key.startsWith('Sortable'));
    await page.waitForFunction(isDraggable, await tabs.first().elementHandle());
    await swipe(page, await centreOf(tabs.first()), await centreOf(tabs.nth(1)), {
      rested: () => page.locator('.x-sort-chosen').waitFor(),
      arrived: () => page.locator('[role=tab] + .x-sort-placeholder').waitFor(),
    });
    await page.waitForFunction(() => document.querySelector('#documents').tabs[1].name === 'Meeting notes');

    const divider = page.getByRole('separator', { name: 'Height of the editor' });
    const { x, y } = await centreOf(divider);
    await swipe(page, { x, y }, { x, y: y - 120 });
    await until(page, async () => Math.abs((await centreOf(divider)).y - (y - 120)) <= 1);
  });

  it('hold the wizard at a step until it is valid, and move one step for a double click', async () => {
    const page = await demo.open('/wizard/');
    const wizard = page.locator('#wizard');
    const next = () => wizard.getByRole('button', { name: 'Next' }).dblclick({ delay: 30 });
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
    expect(await wizard.getByRole('status').textContent()).to.equal('');
    await expectAccessible(page);
  });

  it('keep a dashboard that was rearranged by touch, on a phone too', async () => {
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

    await page.setViewportSize({ width: 375, height: 800 });
    const gripOf = (name) => centreOf(page.getByRole('button', { name: `Move ${name}`, exact: true }));
    await swipe(page, await gripOf('Airports'), await gripOf('Countries served'));
    await firstIs('countries');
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
});
