import { fork } from 'node:child_process';
import { once } from 'node:events';
import { expect } from 'chai';
import { build } from 'esbuild';
import { settled, until, useBrowser } from './support/chromium.js';
import { useDatabase } from './support/databases.js';
import { ordersSchema } from './support/live.js';

const SCRIPT = `import { restSource } from './src/data/index.js';
  import './src/elements/crud/index.js';
  import { order } from './test/support/live.js';
  const headers = { authorization: 'Bearer clerk' };
  document.querySelector('x-crud').source = restSource('/api', order, { live: true, headers });`;

describe('two pages on two server processes', function () {
  this.timeout(60_000);
  const database = useDatabase('postgres');
  const browser = useBrowser();
  let servers = [];
  let ports;
  let script;

  before(async () => {
    await database.exec(`${ordersSchema(database.serial)} insert into customer (name) values ('Acme');
      insert into orders (note, clerk, customer_id) values ('First', 'Ann', 1), ('Second', 'Bob', 1)`);
    servers = [1, 2].map(() => fork('test/support/live-server.ts', [database.url], { execArgv: ['--import', 'tsx'] }));
    const started = Promise.all(servers.map(async (server) => (await once(server, 'message'))[0].port));
    const options = { stdin: { contents: SCRIPT, resolveDir: '.' }, bundle: true, format: 'esm', write: false };
    script = (await build(options)).outputFiles[0].text;
    ports = await started;
  });
  after(() => servers.forEach((server) => server.kill()));

  async function open(port) {
    const page = await browser.newPage({ expectedErrors: /404/ });

    const streams = new Set();
    page.on('request', (request) => request.url().includes('_live') && streams.add(request));
    page.on('requestfailed', (request) => streams.delete(request));
    await page.route('**/page.js', (route) => route.fulfill({ body: script, contentType: 'text/javascript' }));
    await page.goto(`http://127.0.0.1:${port}/`);
    const cell = (name) => page.getByRole('gridcell', { name, exact: true }).first();
    const field = (name) => page.getByRole('textbox', { name });
    const press = (name) => page.getByRole('button', { name, exact: true }).last().click();
    await cell('Acme').waitFor();
    const setHidden = (hidden) =>
      page.evaluate((value) => {
        Object.defineProperty(document, 'hidden', { value, configurable: true });
        document.dispatchEvent(new Event('visibilitychange'));
      }, hidden);
    return { page, streams, cell, field, press, setHidden };
  }

  it("see each other's edits, with one connection each and none while hidden", async () => {
    const [ann, bob] = await Promise.all(ports.map(open));
    for (const { cell } of [ann, bob]) await cell('First').click();
    await bob.field('Note').waitFor();
    await ann.field('Note').fill('By Ann');
    await ann.press('Save');
    await bob.cell('By Ann').waitFor();
    await until(bob.page, async () => (await bob.field('Note').inputValue()) === 'By Ann');

    await ann.field('Note').fill('A draft');
    await bob.field('Clerk').fill('Bob');
    await bob.press('Save');
    await ann.page.getByText('Someone else has just changed this record').waitFor();
    expect([await ann.field('Note').inputValue(), await ann.field('Clerk').inputValue()]).to.deep.equal([
      'A draft',
      'Bob',
    ]);
    expect([ann.streams.size, bob.streams.size]).to.deep.equal([1, 1]);

    await bob.setHidden(true);
    await until(bob.page, () => bob.streams.size === 0);
    await ann.press('Save');
    await ann.cell('A draft').waitFor();
    await settled(ann.page);
    await bob.setHidden(false);
    await bob.cell('A draft').waitFor();

    await bob.page.evaluate(() => document.querySelector('x-crud').source.delete(1, 4));
    await ann.page.getByText('This record has been deleted').waitFor();
    await ann.cell('A draft').waitFor({ state: 'detached' });
  });
});
