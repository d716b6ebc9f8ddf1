import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { useBrowser } from '../support/chromium.js';
import { newFolder, run, writeFiles } from '../support/installed-package.js';
import {
  addOrder,
  expectEditsToApply,
  expectTranslatedPage,
  SEED_MIGRATION,
  TRANSLATED_SETUP,
  whenServing,
} from './order-screen.js';
import { filesIn, projectOf, startServer } from './project.js';

const NUXT = 'node_modules/nuxt/bin/nuxt.mjs';

const TRANSLATED_PAGE = `
  <script setup>
  import { useMessage, useService, XTextField } from 'crosshatch-ui/vue';
  import { place, services } from '../src/setup.js';

  useHead({ htmlAttrs: { lang: 'de' } });
  const service = useService(services, place);
  const words = [useMessage('hello'), useMessage('hello', {}, 'de'), useMessage('bye', {}, 'de')];
  </script>
  <template>
    <p>{{ [...words.map(unref), service.value ?? service.state].join(', ') }}</p>
    <XTextField :label="words[0].value" />
  </template>`;

const APP = `
  <script setup>
  import German from './German.vue';
  import Orders from './Orders.vue';
  const isGerman = useRequestURL().pathname === '/german';
  </script>
  <template><German v-if="isGerman" /><Orders v-else /></template>`;

/** Nuxt takes port 0 to mean its usual one. */
async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return String(port);
}

describe('a Nuxt application', function () {
  this.timeout(600_000);
  const browser = useBrowser();
  let project, server;

  before(async () => {
    project = await projectOf('nuxt', 'kysely', '@electric-sql/pglite');
    const files = filesIn('docs/frameworks.md', 'shared', 'nuxt');
    writeFiles(project, {
      ...files,
      ...SEED_MIGRATION,
      ...TRANSLATED_SETUP,
      '.nuxtrc': 'telemetry=false\ndevtools.enabled=false',
      'app/Orders.vue': files['app/app.vue'],
      'app/German.vue': TRANSLATED_PAGE,
      'app/app.vue': APP,
    });
  });
  afterEach(async function () {
    if (this.currentTest.state === 'failed') console.error(server?.output());
    await server?.stop();
  });

  it('runs in development, through edits', async () => {
    server = await startServer(project, [NUXT, 'dev', '--host', '127.0.0.1', '--port', await freePort()]);
    await whenServing(server.url);
    await addOrder(browser, server.url, 'Developer');
    await expectTranslatedPage(browser, `${server.url}/german`);
    await expectEditsToApply(project, server.url);
  });

  it('builds, and runs away from its project', async () => {
    await run(project, process.execPath, NUXT, 'build');
    const deployed = newFolder();
    for (const name of ['.output', 'migrations', 'package.json']) {
      cpSync(join(project, name), join(deployed, name), { recursive: true, verbatimSymlinks: true });
    }
    server = await startServer(deployed, ['.output/server/index.mjs'], { HOST: '127.0.0.1', PORT: await freePort() });
    await addOrder(browser, server.url, 'Customer');
    await expectTranslatedPage(browser, `${server.url}/german`);
  });
});
