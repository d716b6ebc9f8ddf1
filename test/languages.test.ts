import { expect } from 'chai';
import { useDemo } from './support/demo.js';

describe('the languages page', () => {
  const demo = useDemo();
  const choose = (card, label) => card.getByRole('combobox').selectOption({ label });

  it('switches the page and one element apart, loading each language when it is needed', async () => {
    const page = await demo.newPage();
    const requests = [];
    page.on('request', (request) => requests.push(new URL(request.url()).pathname));
    const german = () => requests.filter((path) => /\bde\./.test(path));
    await page.goto('/languages/');
    const [whole, own] = [page.locator('#page-order'), page.locator('#own-order')];
    await own.getByText('ستُشحن 3 منتجات').or(own.getByText('ستُشحن ٣ منتجات')).waitFor();
    expect(german()).to.deep.equal([]);

    await whole.getByRole('textbox').fill('Kept');
    await page.getByLabel('Items').fill('1200');
    await choose(whole, 'Deutsch');
    await whole.getByText('1.200 Artikel werden am 14. März 2027 versandt.').waitFor();
    await page.getByRole('combobox', { name: 'Sprache' }).waitFor();
    await choose(own, 'Svenska');
    await own.getByPlaceholder('Lämna vid dörren').waitFor();
    expect([await whole.getByRole('textbox').inputValue(), await own.getAttribute('dir')]).to.deep.equal([
      'Kept',
      'ltr',
    ]);
    expect(german()).to.have.length(2);
  });

  it("stays as it is while a shipped language's script cannot be loaded, and then tries again", async () => {
    const page = await demo.open('/languages/', { expectedErrors: /ERR_FAILED/ });
    const switchToFinnish = () =>
      page.evaluate("Crosshatch.setLocale('fi').then(() => Crosshatch.t('locale.label'), (error) => error.code)");
    await page.route(/\bfi\b.*\.js/, (route) => route.abort());
    expect([await switchToFinnish(), await page.getAttribute('html', 'lang')]).to.deep.equal(['unavailable', 'en']);
    await page.unrouteAll();
    expect(await switchToFinnish()).to.equal('Kieli');
  });

  it('shows an edited translation at once, as text', async () => {
    const page = await demo.open('/languages/');
    await page.getByLabel('order.greeting').fill('<b>Cheers</b>, {name}');
    await page.locator('#page-order').getByText('<b>Cheers</b>, Ada').waitFor();
    await page.getByRole('button', { name: 'Undo edits' }).click();
    await page.locator('#page-order').getByText('Thank you, Ada').waitFor();
  });
});
