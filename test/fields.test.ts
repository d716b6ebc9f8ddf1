import { expect } from 'chai';
import { expectAccessible, until } from './support/chromium.js';
import { useDemo } from './support/demo.js';

describe('the fields page', () => {
  const demo = useDemo();
  const dataOf = (page) => page.evaluate(() => Object.fromEntries(new FormData(document.forms.booking)));

  it('names and describes each control, with its pop-ups open too', async () => {
    const page = await demo.open('/fields/');
    const form = page.locator('#booking');
    await form.getByRole('button', { name: 'Check the form' }).click();
    await form.getByRole('combobox', { name: 'Airport' }).fill('oulu');
    await form.getByRole('option', { name: 'Oulu Airport' }).waitFor();
    await expectAccessible(page);
    await page.keyboard.press('Enter');
    await form.getByRole('textbox', { name: 'Pickup' }).press('ArrowDown');
    await form.getByRole('dialog', { name: 'Choose a date' }).getByRole('grid').waitFor();
    await expectAccessible(page);
    expect(await dataOf(page)).to.include({ airport: 'EFOU' });
  });

  it('is filled in again after the Back button, but for the password', async () => {
    const page = await demo.open('/fields/');
    await page.getByRole('textbox', { name: 'Budget' }).fill('9,876.50');
    await page.getByRole('textbox', { name: 'Booking PIN' }).fill('1234');
    await page.getByRole('checkbox', { name: 'I accept the fare rules' }).check();
    await page.getByRole('checkbox', { name: 'Lounge' }).check();
    await page.getByRole('switch').uncheck();
    await page.goto(demo.url);
    await page.goBack();
    await until(page, () => page.evaluate(() => document.forms.booking?.elements.terms.checked));
    expect(await dataOf(page)).to.include({ budget: '9876.50', extras: 'lounge', pin: '' });
    expect(await dataOf(page)).not.to.have.property('alerts');
    await page.locator('#data', { hasText: 'budget = 9876.50' }).waitFor();
  });

  it('lets go of fields that are removed while open', async () => {
    const page = await demo.open('/fields/');
    await page.evaluate(async () => {
      const form = document.forms.booking;
      const tags = new Set([...form.elements].map((element) => element.localName));
      window.removed = [];
      for (const tag of tags) {
        const field = Object.assign(document.createElement(tag), { tooltip: 'Tip', items: ['a'] });
        await form.appendChild(field).updateComplete;
        field.focus();
        field.showPicker?.();
        await field.updateComplete;
        field.remove();
        window.removed.push(new WeakRef(field));
      }
      form.elements.passenger.focus();
    });
    await page.keyboard.type('Ada');
    await page.requestGC();
    const kept = await page.evaluate(() => window.removed.map((reference) => reference.deref()?.localName ?? null));
    expect(kept).to.deep.equal(Array(16).fill(null));
  });
});
