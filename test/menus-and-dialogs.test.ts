import { expect } from 'chai';
import { expectAccessible } from './support/chromium.js';
import { useDemo } from './support/demo.js';
import { fingerOn, TOUCH_SCREEN } from './support/touch.js';

describe('menus and dialogs in the demo', () => {
  const demo = useDemo();

  it('opens the menu on a long press, and a dialog that fills a phone', async () => {
    const viewport = { width: 390, height: 700 };
    const page = await demo.open('/menus-and-dialogs/', { ...TOUCH_SCREEN, viewport });
    const finger = await fingerOn(page);
    await finger.down(page.getByRole('button', { name: 'Price list' }));
    await page.getByRole('menu', { name: 'Document' }).waitFor();
    await finger.up();
    await page.getByRole('menuitem', { name: 'Rename…' }).tap();
    expect(await page.getByRole('dialog', { name: 'Rename document' }).boundingBox()).to.include(viewport);
  });

  it('guards a change, saves it and says so, with nothing for axe to find', async () => {
    const page = await demo.open('/menus-and-dialogs/', { reducedMotion: 'reduce' });
    await page.getByRole('button', { name: 'Price list' }).focus();
    await page.keyboard.press('ContextMenu');
    await expectAccessible(page);
    await page.keyboard.press('Enter');
    await page.getByLabel('Name', { exact: true }).fill('Prices');
    await page.keyboard.press('Escape');
    await page.getByRole('alertdialog', { name: 'Discard changes?' }).waitFor();
    await expectAccessible(page);
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: 'Save' }).click();
    await page.getByRole('region', { name: 'Notifications' }).getByText('Renamed to “Prices”').waitFor();
    await expectAccessible(page);
    expect(await page.evaluate(() => document.activeElement.textContent)).to.equal('Prices');
  });
});
