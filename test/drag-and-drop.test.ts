import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect } from 'chai';
import { until } from './support/chromium.js';
import { useDemo } from './support/demo.js';
import { fingerOn, TOUCH_SCREEN } from './support/touch.js';

const logged = (page, text) => page.locator('#log', { hasText: text }).waitFor();

describe('drag and drop in the demo', () => {
  const demo = useDemo();

  async function openBoardByTouch() {
    const page = await demo.open('/kanban/', TOUCH_SCREEN);
    return { page, finger: await fingerOn(page) };
  }

  it('moves a card with the mouse, and back with keys', async () => {
    const page = await demo.open('/kanban/');
    await page.getByRole('article', { name: 'Totals ignore' }).hover();
    await page.mouse.down();
    const { x, y } = await page.locator('x-sortable[label=Done]').boundingBox();
    await page.mouse.move(x + 50, y + 200, { steps: 8 });
    await page.locator('x-sortable[label=Done] article').waitFor();
    await page.mouse.up();
    await logged(page, 'from To do to Done, position 1');
    await page.locator('x-sortable[label=Done] article').focus();
    for (const key of ['Enter', 'ArrowLeft', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
    await logged(page, 'from Done to In review, position 2');
  });

  it('moves a card with a finger, even one that rested until the menu opened', async () => {
    const { page, finger } = await openBoardByTouch();
    await finger.down(page.getByRole('article', { name: 'Totals ignore' }));
    await page.getByRole('menu').waitFor();
    await finger.moveTo(page.locator('x-sortable[label=Done]'));
    await page.locator('x-sortable[label=Done] article').waitFor();
    await finger.up();
    await logged(page, 'from To do to Done');
    expect(await page.getByRole('menu').count()).to.equal(0);
  });

  it('takes the tap that follows a drag which went nowhere', async () => {
    const { page, finger } = await openBoardByTouch();
    const { x, y } = await page.getByRole('article').first().boundingBox();
    await finger.down({ x: x + 20, y: y + 20 });
    await finger.rest();
    await finger.moveTo({ x: x + 120, y: y + 20 });
    await page.locator('.x-sort-image').waitFor();
    await finger.up();
    await page.locator('#log').evaluate((log) => {
      log.onclick = () => {
        log.textContent = 'Tapped';
      };
    });
    await page.locator('#log').tap();
    await logged(page, 'Tapped');
  });

  it('swaps items by a finger on a handle that has a shadow root', async () => {
    const { page, finger } = await openBoardByTouch();
    const list = page.locator('x-sortable[label="In progress"]');
    await list.evaluate((sortable) => {
      for (const badge of sortable.querySelectorAll('.badge')) {
        badge.attachShadow({ mode: 'open' }).appendChild(document.createElement('b')).textContent = 'Grip';
      }
      sortable.handle = '.badge';
      return sortable.updateComplete;
    });
    await finger.down(list.locator('b').first());
    await finger.moveTo(list.locator('b').last());
    await list.locator('article:first-child', { hasText: 'Dates shift' }).waitFor();
    await finger.up();
    await logged(page, 'VAT number: from In progress to In progress, position 2');
  });

  it('drags a source or a row with a finger: after a rest, or at once by its handle', async () => {
    const page = await demo.open('/drag-and-drop/', TOUCH_SCREEN);
    const finger = await fingerOn(page);
    await finger.down(page.locator('#books'));
    await finger.rest();
    await finger.moveTo(page.locator('#copier'));
    await finger.up();
    await logged(page, 'Copier: copy Books by touch');
    await page.getByRole('status').getByText('Dropped Books: Copier.').waitFor({ state: 'attached' });
    await finger.down(page.locator('#anvil .grip'));
    await finger.moveTo(page.locator('#depot'));
    await finger.up();
    await logged(page, 'Depot: move Anvil by touch');

    await finger.down(page.locator('#orders [part~=drag-handle]').first());
    await finger.moveTo(page.locator('#route').getByText('Station Books'));
    await finger.up();
    await logged(page, 'route: Riverside Garage');
    await finger.down(page.locator('#route').getByText('Harbour Bakery'));
    await finger.rest();
    await finger.moveTo(page.locator('#orders').getByText('Hilltop Hotel'));
    await finger.up();
    await logged(page, 'Open orders: Harbour Bakery');
  });

  it('lets a finger that does not rest scroll the page', async () => {
    const page = await demo.open('/drag-and-drop/', { ...TOUCH_SCREEN, viewport: { width: 390, height: 500 } });
    // With the page's timers stopped, no delay of this machine can pass for a rest.
    await page.evaluate(() => {
      window.setTimeout = () => 0;
    });
    const finger = await fingerOn(page);
    await finger.down(page.locator('#letter'));
    await finger.moveTo({ x: 60, y: 10 });
    await until(page, () => page.evaluate(() => scrollY > 0));
    expect(await page.locator('[data-dragging]').count()).to.equal(0);
  });

  it('trades rows between two grids by a native drag, and takes files and text from another application', async () => {
    const page = await demo.open('/drag-and-drop/');
    await page.locator('#orders [part~=drag-handle]').first().hover();
    await page.mouse.down();
    const { x, y } = await page.locator('#route').getByText('Station Books').boundingBox();
    await page.mouse.move(x + 20, y + 4, { steps: 6 });
    // A move that enters an element sends it no `dragover`.
    await page.mouse.move(x + 24, y + 4);
    await page.locator('#route [part~=drop-above-row]').waitFor();
    await page.mouse.up();
    await logged(page, 'route: Riverside Garage above Station Books');
    await page.locator('#orders').getByText('Riverside Garage').waitFor({ state: 'detached' });

    await mkdir(demo.dataFolder, { recursive: true });
    const file = join(demo.dataFolder, 'waybill.txt');
    await writeFile(file, 'Sample');
    const session = await page.context().newCDPSession(page);
    const data = { items: [{ mimeType: 'text/html', data: '<b>Hi</b>' }], files: [file], dragOperationsMask: 1 | 16 };
    const send = async (type, selector) => {
      const { x, y } = await page.locator(selector).boundingBox();
      await session.send('Input.dispatchDragEvent', { type, x: x + 8, y: y + 8, data });
    };
    const hovered = () => page.locator('[data-drag-over]').evaluateAll((all) => all.map(({ id }) => id).join());

    await send('dragEnter', '#copier');
    for (const [selector, expected] of [
      ['#copier', 'copier'],
      ['#locker', ''],
      ['#depot', 'depot'],
      ['#log', ''],
      ['#depot', 'depot'],
    ]) {
      await until(page, async () => {
        await send('dragOver', selector);
        return (await hovered()) === expected;
      });
    }
    await send('drop', '#depot');
    await logged(page, 'Depot: copy waybill.txt, text/html “<b>Hi</b>”');
    expect(await hovered()).to.equal('');
  });
});
