// After a build: node bench/files/run.js [--csv MB] [--xlsx ROWS] [--transfer MB] [--only csv|xlsx|transfer] [--runs N]
// A size of 0 leaves that part out. The status is 1 if a target is missed. It needs three times the sizes in free disk.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from 'playwright-core';
import { chromiumArguments, requireBrowser } from '../../scripts/browsers/find.js';
import { measureCsv } from './csv.js';
import { measureTransfer } from './transfer.js';
import { measureXlsx } from './xlsx.js';

const PARTS = { csv: measureCsv, xlsx: measureXlsx, transfer: measureTransfer };

const number = (fallback) => ({ type: 'string', default: String(fallback) });
const { values: flags } = parseArgs({
  options: {
    only: { type: 'string' },
    csv: number(100),
    xlsx: number(100_000),
    transfer: number(1000),
    runs: number(3),
  },
});
if (flags.only && !Object.hasOwn(PARTS, flags.only))
  throw new Error(`--only takes one of: ${Object.keys(PARTS).join(', ')}.`);

const browser = await chromium.launch({ executablePath: requireBrowser('chromium'), args: chromiumArguments });
const folder = await mkdtemp(join(tmpdir(), 'crosshatch-bench-'));
const server = fork(join(import.meta.dirname, 'server.js'), [folder]);
try {
  const [url] = await once(server, 'message');
  const openPage = async () => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, locale: 'en-US' });
    page.setDefaultTimeout(120_000);
    await page.goto(url);
    return page;
  };
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  console.log(
    `${cpus().length} × ${cpus()[0].model}, ${memory}, Node ${process.version}, Chromium ${browser.version()}\n`,
  );
  for (const [name, measure] of Object.entries(PARTS)) {
    const size = Number(flags[name]);
    if (size === 0 || name !== (flags.only ?? name)) continue;
    const isMet = await measure({ openPage, url, folder, size, runs: Number(flags.runs) });
    console.log(isMet ? '\nWithin the targets.\n' : '\nA target is MISSED.\n');
    if (!isMet) process.exitCode = 1;
  }
} finally {
  server.kill();
  await browser.close();
  await rm(folder, { recursive: true, force: true });
}
