import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

/** Starts the demo on a free port. Without `DATA_DIR` in `env`, it gets a data folder that `stop` removes. */
export async function startDemo(env = {}) {
  const scratch = await mkdtemp(join(tmpdir(), 'crosshatch-demo-'));
  const server = spawn(process.execPath, ['demo/server.js'], {
    env: { ...process.env, HOST: '127.0.0.1', PORT: '0', DATABASE_URL: undefined, DATA_DIR: scratch, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  process.once('exit', () => server.kill()).setMaxListeners(0);

  async function stop() {
    server.kill();
    const [status] = await exited;
    await rm(scratch, { recursive: true, force: true });
    return status;
  }

  let output = '';
  for await (const line of createInterface(server.stdout)) {
    output += `${line}\n`;
    const url = /demo is at (\S+)/.exec(line)?.[1];
    if (url) return { url, dataFolder: env.DATA_DIR ?? scratch, output, stop };
  }
  throw new Error(`The demo stopped with status ${await stop()}. Has "npm run build" been run?`);
}
