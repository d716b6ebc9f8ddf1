import { useBrowser } from '../support/chromium.js';
import { run, writeFiles } from '../support/installed-package.js';
import { addOrder, SEED_MIGRATION } from './order-screen.js';
import { filesIn, projectOf, startServer } from './project.js';

const VITE_TEMPLATE = {
  'index.html':
    '<!doctype html><html lang="en"><div id="root"></div><script type="module" src="/src/main.jsx"></script>',
  'src/main.jsx': `
    import { createRoot } from 'react-dom/client';
    import App from './App.jsx';
    createRoot(document.getElementById('root')).render(<App />);`,
};
const START = `
  const { server } = await import('./server.js');
  const print = () => console.log('http://localhost:' + server.address().port);
  server.listening ? print() : server.on('listening', print);`;

describe("the manual's order screen in React 18 and Express", function () {
  this.timeout(600_000);
  const browser = useBrowser();
  let server;
  after(() => server?.stop());

  it('saves an order with its lines', async () => {
    const project = await projectOf('react@18', 'react-dom@18', 'vite', 'express', 'kysely', '@electric-sql/pglite');
    writeFiles(project, { ...VITE_TEMPLATE, ...filesIn('docs/frameworks.md', 'shared', 'express'), ...SEED_MIGRATION });
    await run(project, 'npx', 'vite', 'build');
    server = await startServer(project, ['--input-type=module', '--eval', START], { PORT: '0' });
    await addOrder(browser, server.url, 'Ada');
  });
});
