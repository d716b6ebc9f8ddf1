import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { logIn, passwordIn, press, writeArticle } from './support/blog.js';
import { expectAccessible, settled, until, useBrowser } from './support/chromium.js';
import { startDemo } from './support/demo.js';
import { addDatabase } from './support/seeded-data.js';

describe('the blog', function () {
  this.timeout(120_000);
  const browser = useBrowser();
  const DATA_DIR = mkdtempSync(join(tmpdir(), 'crosshatch-blog-'));
  let demo;
  let password;

  before(async () => {
    await addDatabase(DATA_DIR, 'blog');
    demo = await startDemo({ DATA_DIR });
    password = passwordIn(demo.output);
    // The first request opens the database.
    await send('GET', 'api/article');
  });
  after(async () => {
    await demo?.stop();
    rmSync(DATA_DIR, { recursive: true });
  });

  const open = (path, options) => browser.open(path, { baseURL: demo.url, reducedMotion: 'reduce', ...options });
  const heading = (page, name) => page.getByRole('heading', { name, level: 1, exact: true }).waitFor();
  const send = (method, path, values = undefined) =>
    fetch(new URL(`blog/${path}`, demo.url), {
      method,
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(values),
    });
  const commentsOn = async (id) => {
    const filter = JSON.stringify({ path: 'articleId', op: 'eq', value: id });
    return (await (await send('GET', `api/comment?filter=${filter}`)).json()).total;
  };

  async function expectPresentable(page) {
    await settled(page);
    await expectAccessible(page);
    await page.emulateMedia({ colorScheme: 'dark' });
    await expectAccessible(page, { runOnly: ['color-contrast', 'link-in-text-block'] });
    await page.emulateMedia({ colorScheme: 'light' });
    expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).to.equal(0);
  }

  it('takes an article from the login to its deletion, on a phone', async () => {
    const page = await open('/blog', { viewport: { width: 375, height: 700 }, expectedErrors: /403.*session|404|409/ });
    await press(page, 'Log in');
    await logIn(page, 'author');
    await page.getByRole('alert').getByText('The user name or password is wrong.').waitFor();
    await expectPresentable(page);
    await logIn(page, password);
    await heading(page, 'Latest articles');
    expect((await page.context().cookies())[0]).to.include({ httpOnly: true, sameSite: 'Lax' });

    await press(page, 'New article');
    await page.getByLabel('Title').fill('Hi');
    await press(page, 'Save');
    await page.getByText('Enter at least 3 characters.').waitFor();
    await expectPresentable(page);
    await writeArticle(page, '<b>Tea</b>');
    const id = Number(/\/blog\/articles\/(\d+)$/.exec(page.url())[1]);

    await page.getByLabel('Your name').fill('Ada');
    for (const text of ['Lovely.', 'Buy now!']) {
      await page.getByLabel('Your comment').fill(text);
      await press(page, 'Post comment');
      await page.getByRole('listitem').getByText(text).waitFor();
    }
    await expectPresentable(page);
    await press(page.getByRole('listitem').first(), 'Delete');
    await press(page.locator('x-dialog'), 'Delete');
    await page.getByText('Buy now!').waitFor({ state: 'detached' });

    await press(page, 'Edit');
    await page.getByLabel('Title').fill('Green tea');
    await press(page, 'Save');
    await heading(page, 'Green tea');
    await page.reload();
    await until(page, () => page.getByAltText('A green square').evaluate((image) => image.naturalWidth));
    expect(await page.title()).to.equal('Green tea · Margin Notes');
    await page.getByRole('link', { name: 'Margin Notes' }).click();
    await page.getByRole('link', { name: 'Green tea' }).waitFor();
    await expectPresentable(page);
    await page.goBack();

    await press(page.getByRole('article'), 'Delete');
    await press(page.locator('x-dialog'), 'Cancel');
    expect(await commentsOn(id)).to.equal(1);
    await press(page.getByRole('article'), 'Delete');
    await page.getByText('Delete “Green tea” and its comments?').waitFor();
    await page.request.patch(`/blog/api/article/${id}?version=2`, { data: { title: 'Black tea' } });
    await press(page.locator('x-dialog'), 'Delete');
    await heading(page, 'Black tea');
    await press(page.getByRole('article'), 'Delete');
    await press(page.locator('x-dialog'), 'Delete');
    await heading(page, 'Latest articles');
    expect(await commentsOn(id)).to.equal(0);
    await page.goBack();
    await heading(page, 'Page not found');

    await press(page, 'Log out');
    await page.getByRole('button', { name: 'Log in' }).waitFor();
    expect(await page.context().cookies()).to.deep.equal([]);
  });

  it('lets a visitor read and comment, in German too', async () => {
    const values = (_, index) => ({ articleId: 2, name: 'Bo', text: `Comment ${index}` });
    for (const comment of Array.from({ length: 10 }, values)) await send('POST', 'api/comment', comment);
    const page = await open('/blog/articles/2');
    await heading(page, 'Welcome');
    expect(await page.getByRole('button', { name: /Edit|Delete|New article/ }).count()).to.equal(0);

    await page.getByRole('combobox').selectOption('de');
    await page.getByLabel('Ihr Name').fill('Cleo');
    await press(page, 'Kommentar senden');
    await page.getByText(/Pflichtfeld|erforderlich/).waitFor();
    await page.getByLabel('Ihr Kommentar').fill('Guten Tag');
    await press(page, 'Kommentar senden');
    await page.getByRole('listitem').getByText('Guten Tag').waitFor();
    await send('POST', 'api/comment', { articleId: 2, name: 'Bo', text: 'Meanwhile' });
    await press(page, 'Mehr anzeigen');
    await page.getByText('Comment 0').waitFor();
    expect(await page.getByText('Comment 1').count()).to.equal(1);
    await page.reload();
    await page.getByRole('heading', { name: 'Kommentare' }).waitFor();
    await page.getByText('Guten Tag').waitFor();
  });

  it('has a page for an unknown address', async () => {
    const statusOf = async (path) => (await send('GET', path)).status;
    for (const path of [
      'nowhere',
      'articles/x',
      'articles/99',
      'articles/99/edit',
      'articles/99999999999',
      'articles/1/x',
    ])
      expect(await statusOf(path), path).to.equal(404);
    for (const path of ['articles/1', 'articles/1/edit', 'articles/new'])
      expect(await statusOf(path), path).to.equal(200);
    const page = await open('/blog/nowhere', { expectedErrors: /404.*nowhere/ });
    await heading(page, 'Page not found');
    await expectPresentable(page);
  });

  it('asks for the login again when a session ends, and keeps what was typed', async () => {
    const page = await open('/blog/articles/1/edit', { expectedErrors: /403.*article/ });
    await logIn(page, password);
    await page.getByLabel('Title').fill('Describe it once');
    await page.context().clearCookies();
    await press(page, 'Save');
    await logIn(page, password);
    await press(page, 'Save');
    await heading(page, 'Describe it once');
  });

  it('holds to its rules on the server', async () => {
    const statuses = await Promise.all([
      send('POST', 'api/article', { title: 'Mine', text: 'Mine' }),
      send('PATCH', 'api/article/2?version=1', { title: 'Mine' }),
      send('DELETE', 'api/article/2?version=1'),
      send('PATCH', 'api/comment/3', { text: 'Mine' }),
      send('DELETE', 'api/comment/3'),
    ]);
    expect(statuses.map(({ status }) => status)).to.deep.equal([403, 403, 403, 403, 403]);
    const refused = await send('POST', 'api/comment', { articleId: 2, name: 'x'.repeat(61), text: 'Hello' });
    expect((await refused.json()).fields).to.deep.equal({ name: { code: 'maxLength', params: { max: 60 } } });
  });

  it('keeps its password and its articles over a restart, and limits attempts', async () => {
    await demo.stop();
    demo = await startDemo({ DATA_DIR });
    expect(passwordIn(demo.output)).to.equal(undefined);
    expect(readFileSync(join(DATA_DIR, 'blog/password-hash'), 'utf8')).not.to.include(password);
    expect((await (await send('GET', 'api/article')).json()).total).to.equal(2);

    const attempt = async (password) => (await send('POST', 'session', { name: 'author', password })).status;
    expect(await attempt(password)).to.equal(200);
    expect(await Promise.all([...'abcde'].map(attempt))).to.deep.equal([403, 403, 403, 403, 403]);
    expect(await attempt(password)).to.equal(429);
  });
});
