// A project outside the checkout with the packed package installed. It is made once, for every test that needs it.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { serve } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'crosshatch-package-')));
process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** Gives what a command printed. If it fails, so does this, with all of that in the message. */
export async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, maxBuffer: 2 ** 26 })).stdout;
  } catch (cause) {
    throw new Error(`${command} ${args.join(' ')} failed:\n${cause.stdout}${cause.stderr}`, { cause });
  }
}

/** Writes files, given by their paths, and gives their folder. */
export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export const newFolder = () => mkdtempSync(join(scratch, 'project-'));

export async function install(specifier) {
  const folder = writeFiles(newFolder(), { 'package.json': '{ "private": true, "type": "module" }' });
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', specifier);
  return folder;
}

async function packAndInstall() {
  const name = await run('.', 'npm', 'pack', '--ignore-scripts', '--silent', '--pack-destination', scratch);
  const tarball = join(scratch, name.trim().split('\n').at(-1));
  return { tarball, project: await install(tarball) };
}

let installed;
export const installedPackage = () => {
  installed ??= packAndInstall();
  return installed;
};

/** A project of the installed package and the checkout's copies of some other packages, which saves installing them. */
export async function projectWith(...packages) {
  const { project } = await installedPackage();
  const folder = newFolder();
  await run(project, 'cp', '-R', '.', folder);
  for (const name of ['.bin', ...packages]) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    rmSync(link, { recursive: true, force: true });
    symlinkSync(resolve('node_modules', name), link);
  }
  return folder;
}

/** Serves a folder until the process ends, and gives its URL. */
export async function serveFolder(root, headers = {}) {
  const app = new Hono().use(async (context, next) => {
    for (const [name, value] of Object.entries(headers)) context.header(name, value);
    await next();
  });
  app.get('/favicon.ico', (context) => context.body(null, 204)).get('*', serveStatic({ root }));
  const server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false }).unref();
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}/`;
}
