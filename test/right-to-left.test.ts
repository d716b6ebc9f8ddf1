import { expect } from 'chai';
import { useDemo } from './support/demo.js';

describe('the demo in Arabic', function () {
  this.timeout(120_000);
  const demo = useDemo({ databases: ['employees'] });

  it('translates a screen and its network errors, and marks what stays English', async () => {
    const page = await demo.open('/employees/', { expectedErrors: /ERR_FAILED/ });
    await page.getByText('Aino D. Abara').first().waitFor();
    await page.locator('#shell-locale select').selectOption('ar');
    await page.getByRole('columnheader', { name: 'الوظيفة' }).waitFor();
    await page.route('**/api/**', (route) => route.abort());
    await page.getByRole('button', { name: 'تحديث', exact: true }).click();
    await page.getByRole('alert').getByText('يتعذر الوصول إلى الخادم').first().waitFor();

    await page.goto('/files/');
    const marks = await page.getByText('200,000 lines').evaluate(({ lang, dir }) => [lang, dir]);
    expect(marks).to.deep.equal(['en', 'ltr']);
  });
});
