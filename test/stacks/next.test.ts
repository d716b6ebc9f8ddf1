import { useBrowser } from '../support/chromium.js';
import { run, writeFiles } from '../support/installed-package.js';
import {
  addOrder,
  expectEditsToApply,
  expectTranslatedPage,
  SEED_MIGRATION,
  TRANSLATED_SETUP,
} from './order-screen.js';
import { filesIn, projectOf, startServer } from './project.js';

const NEXT = 'node_modules/next/dist/bin/next';
const ADDRESS = ['--port', '0', '--hostname', 'localhost'];

const TRANSLATED_PAGE = `'use client';
  import { useMessage, useService, XTextField } from 'crosshatch-ui/react';
  import { place, services } from '../../src/setup.js';

  export default function Page() {
    const { state, value } = useService(services, place);
    const words = [useMessage('hello'), useMessage('hello', {}, 'de'), useMessage('bye', {}, 'de'), value ?? state];
    return <><p>{words.join(', ')}</p><XTextField label={words[0]} /></>;
  }`;

describe('a Next.js application', function () {
  this.timeout(600_000);
  const browser = useBrowser();
  let project, server;

  before(async () => {
    process.env.NEXT_TELEMETRY_DISABLED = '1';
    project = await projectOf('next', 'react', 'react-dom', 'kysely', '@electric-sql/pglite');
    writeFiles(project, {
      ...filesIn('docs/frameworks.md', 'shared', 'next'),
      ...SEED_MIGRATION,
      ...TRANSLATED_SETUP,
      'app/layout.js': `'use client';
        import { usePathname } from 'next/navigation';
        export default function Layout({ children }) {
          return <html lang={usePathname() === '/german' ? 'de' : 'en'}><body>{children}</body></html>;
        }`,
      'app/german/page.js': TRANSLATED_PAGE,
    });
  });
  afterEach(async function () {
    if (this.currentTest.state === 'failed') console.error(server?.output());
    await server?.stop();
  });

  it('runs in development, through edits', async () => {
    server = await startServer(project, [NEXT, 'dev', ...ADDRESS]);
    await addOrder(browser, server.url, 'Developer');
    await expectTranslatedPage(browser, `${server.url}/german`);
    await expectEditsToApply(project, server.url);
  });

  for (const bundler of ['turbopack', 'webpack']) {
    it(`builds with ${bundler} and no other optional package`, async () => {
      await run(project, process.execPath, NEXT, 'build', `--${bundler}`);
      server = await startServer(project, [NEXT, 'start', ...ADDRESS]);
      await addOrder(browser, server.url, bundler);
      await expectTranslatedPage(browser, `${server.url}/german`);
    });
  }
});
