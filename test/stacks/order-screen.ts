// What a user does with the order screen of docs/frameworks.md, whichever stack serves it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { expect } from 'chai';
import { writeFiles } from '../support/installed-package.js';
import { poll } from '../support/waiting.js';

/** A development server compiles each page when it is first asked for. */
const PATIENCE = 60_000;

export const SEED_MIGRATION = {
  'migrations/2-seed.js': `export default (db) => db.insertInto('orders').values({ version: 1, customer: 'Seeded' }).execute();`,
};

/** Messages at hand and on demand, and a service that says where it was started. */
export const TRANSLATED_SETUP = {
  'src/setup.js': `
    import { addMessages } from 'crosshatch-ui/i18n';
    import { defineService, ServiceContainer } from 'crosshatch-ui/services';

    addMessages('en', { hello: 'Hello', bye: 'Bye' });
    addMessages('de', { hello: 'Hallo' });
    addMessages('de', async () => ({ bye: 'Tschüss' }));
    export const services = new ServiceContainer();
    export const place = defineService({ name: 'place', start: () => (globalThis.document ? 'browser' : 'server') });`,
};

/** A development server answers with a holding page until it has compiled. */
export const whenServing = (url) =>
  poll(async () => (await fetch(url)).ok, { pause: () => pause(200), deadline: PATIENCE });

async function openPage(browser, url) {
  const page = await browser.open('about:blank', { expectedErrors: /favicon/ });
  page.setDefaultTimeout(PATIENCE);
  page.on('console', (message) => /hydrat/i.test(message.text()) && expect.fail(message.text()));
  expect((await page.goto(url)).status()).to.equal(200);
  return page;
}

export async function addOrder(browser, url, customer) {
  const page = await openPage(browser, url);
  await page.locator('strong', { hasText: 'Seeded' }).waitFor();
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await page.getByRole('textbox', { name: 'Customer' }).fill(customer);
  await page.locator('x-form').getByRole('button', { name: /^Add/ }).click();
  await page.getByRole('textbox', { name: 'Product' }).fill('Tea');
  await page.locator('x-form').getByLabel('Price').and(page.locator('input')).fill('4.50');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await page.locator('strong', { hasText: customer }).waitFor();

  const { items } = await (await fetch(`${url}/api/order`)).json();
  const { id } = items.find((order) => order.customer === customer);
  const { lines } = await (await fetch(`${url}/api/order/${id}`)).json();
  expect(lines[0]).to.include({ product: 'Tea', total: '4.50' });
  await page.close();
}

/** Twice, since by the second time the server could have loaded messages or started the service. */
export async function expectTranslatedPage(browser, url) {
  for (let visit = 0; visit < 2; visit++) {
    expect(await (await fetch(url)).text()).to.contain('Hello, Hallo, Bye, initial');
    const page = await openPage(browser, url);
    await page.getByText('Hallo, Hallo, Tschüss, browser').waitFor();
    await page.close();
  }
}

/** Edits the module that opens the database, and waits until the new one answers from that database. */
export async function expectEditsToApply(project, url) {
  const original = readFileSync(join(project, 'src/api.js'), 'utf8');
  for (const edit of ['first', 'second']) {
    const marked = `const response = await (await starting)(request); response.headers.set('edit', '${edit}'); return response;`;
    writeFiles(project, { 'src/api.js': original.replace('return (await starting)(request);', marked) });
    let response;
    const isEdited = async () => {
      response = await fetch(`${url}/api/order`);
      return response.headers.get('edit') === edit;
    };
    await poll(isEdited, { pause: () => pause(200), deadline: PATIENCE });
    expect((await response.json()).items[0]).to.include({ customer: 'Seeded' });
  }
}
