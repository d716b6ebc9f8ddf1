import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect } from 'chai';
import { until } from './support/chromium.js';
import { useDemo } from './support/demo.js';
import { runExample } from './support/example-page.js';

const OPEN_OPTIONS = `
  const { defineOptions, definePersistenceUnit, indexedDbSource, optionModel, ServiceContainer } = Crosshatch;
  const repositories = { stored: indexedDbSource('tabs', optionModel) };
  const services = [definePersistenceUnit({ name: 'local', repositories, options: 'stored' })];
  window.openOptions = () => new ServiceContainer({ services }).start(defineOptions({ options: { view: { type: 'json' } } }));
  window.options = await openOptions();`;

describe('writes from a page that meet trouble', () => {
  const demo = useDemo();

  async function pageWith(script) {
    const page = await demo.newPage();
    await runExample(page, '', script);
    return page;
  }

  it('keeps what two tabs store at once in different members of an option', async () => {
    const one = await pageWith(OPEN_OPTIONS);
    const other = await one.context().newPage();
    await other.route('/tab', (route) =>
      route.fulfill({ contentType: 'text/html', body: '<script src="/dist/crosshatch.min.js"></script>' }),
    );
    await other.goto('/tab');
    await other.evaluate(`(async () => { ${OPEN_OPTIONS} })()`);
    const count = (page, name) =>
      page.evaluate(`(async () => {
        for (let n = 1; n <= 10; n++) await options.set('view', { ...options.get('view'), ['${name}' + n]: n });
      })()`);
    await Promise.all([count(one, 'a'), count(other, 'b')]);
    expect(await one.evaluate("openOptions().then((options) => Object.keys(options.get('view')).length)")).to.equal(20);
  });

  it("says that the browser's storage is full, and stores nothing of the write", async () => {
    const page = await pageWith(
      `const model = Crosshatch.defineModel({ name: 'note', fields: { scan: { type: 'file' } } });
      window.notes = Crosshatch.indexedDbSource('full', model);`,
    );
    const session = await page.context().newCDPSession(page);
    await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(page.url()).origin, quotaSize: 200_000 });
    const error = await page.evaluate(`{
      const parts = Array.from({ length: 10 }, () => crypto.getRandomValues(new Uint8Array(65_536)));
      notes.create({ scan: new Blob(parts) }).catch(({ name, code, message }) => ({ name, code, message }));
    }`);
    expect(error).to.include({ name: 'CrosshatchError', code: 'limit' });
    expect(error.message).to.contain('storage is full');
    expect(await page.evaluate('notes.fetch({ offset: 0, limit: 1 })')).to.include({ total: 0 });
  });

  it('says that a file may have arrived if its answer is not waited for, or is lost', async () => {
    const arrived = [];
    const server = createServer((request, response) => {
      if (request.method === 'POST') return request.resume().on('end', () => arrived.push(response));
      // A browser repeats a request that fails on a connection which it has used before.
      response.setHeader('connection', 'close');
      if (request.url === '/script.js') return response.end(readFileSync('dist/crosshatch.min.js'));
      return response.end(
        '<!doctype html><meta charset="utf-8"><script src="/script.js"></script><x-upload multiple url="/">',
      );
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    try {
      const page = await demo.open(`http://127.0.0.1:${server.address().port}/`, { expectedErrors: /ERR_/ });
      const send = (name) => page.evaluate(`document.querySelector('x-upload').addFiles([new File(['x'], '${name}')])`);
      await send('a');
      await until(page, () => arrived.length === 1);
      await page.getByRole('button', { name: 'Cancel a' }).click();
      await page.locator('li', { hasText: 'Cancelled · The file may have arrived.' }).waitFor();
      await send('b');
      await until(page, () => arrived.length === 2);
      arrived[1].destroy();
      await page.locator('li', { hasText: 'No answer came from the server. · The file may have arrived.' }).waitFor();
    } finally {
      server.close().closeAllConnections();
    }
  });
});
