// The harness of the whole-product tests: the built demo, in Chromium.
import { useBrowser } from './chromium.js';
import { startDemo } from './demo-process.js';
import { addDatabase } from './seeded-data.js';

export { startDemo };

let starting;
globalThis.after?.(async () => (await starting)?.stop());

/**
 * Call it inside a `describe`, and `open('/airports/')` gives a page. Every file of a run shares the one server.
 * Naming the `databases` that the pages use spares the server making them.
 */
export function useDemo({ databases = [] } = {}) {
  const browser = useBrowser();
  let server;
  before(async function () {
    this.timeout(120_000);
    starting ??= startDemo();
    server = await starting;
    for (const name of databases) await addDatabase(server.dataFolder, name);
  });

  return {
    get url() {
      return server.url;
    },
    get dataFolder() {
      return server.dataFolder;
    },
    newPage: (options) => browser.newPage({ baseURL: server.url, ...options }),
    reusedPage: (options) => browser.reusedPage({ baseURL: server.url, ...options }),
    open: (path, options) => browser.open(path, { baseURL: server.url, ...options }),
  };
}
