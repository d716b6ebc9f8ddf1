import { expect } from 'chai';
import { useDemo } from './support/demo.js';

describe("a form's steps", function () {
  this.timeout(120_000);
  const demo = useDemo();

  it('moves one step for a double click on Next, and presses nothing that comes to lie there', async () => {
    const page = await demo.open('/wizard/');
    await page.evaluate(() => {
      const form = document.createElement('x-form');
      const names = ['first', 'second', 'third'];
      const fields = Object.fromEntries(names.map((name) => [name, { type: 'text' }]));
      form.model = Crosshatch.defineModel({ name: 'survey', fields });
      form.fields = names.map((name) => ({ section: name, display: 'step', fields: [name] }));
      document.querySelector('#example').replaceChildren(form);
    });
    const next = page.getByRole('button', { name: 'Next' });
    await next.dblclick({ delay: 30 });
    await page.keyboard.type('Here');
    expect(await page.locator('x-form').evaluate((form) => form.draft.second)).to.equal('Here');
    await next.click();
    await page.getByRole('textbox', { name: 'Third' }).waitFor();
  });
});
