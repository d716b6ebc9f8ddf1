import { execFileSync } from 'node:child_process';
import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner-chrome';
import {
  emulateMediaPlugin,
  sendKeysPlugin,
  sendMousePlugin,
  setViewportPlugin,
} from '@web/test-runner-commands/plugins';

const args = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-first-run',
  '--disable-quic',
];
if (process.getuid?.() === 0) args.push('--no-sandbox');
const executablePath = process.env.CHROME_PATH ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();

export default {
  files: ['src/{core,dnd,elements}/**/*.test.ts', 'src/**/*.browser.test.ts'],
  // With `localhost` or 127.0.0.1 the runner listens on every interface.
  hostname: '127.0.0.2',
  nodeResolve: { exportConditions: ['browser', 'production'] },
  // Real mouse and key input needs the page to have the focus.
  concurrency: 1,
  browsers: [chromeLauncher({ launchOptions: { executablePath, args } })],
  testFramework: { config: { timeout: 20_000 } },
  plugins: [
    esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' }),
    sendKeysPlugin(),
    sendMousePlugin(),
    setViewportPlugin(),
    emulateMediaPlugin(),
  ],
};
