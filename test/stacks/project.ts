// Projects whose packages come from the registry, and whose code comes from the manual.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { installedPackage, newFolder, run, writeFiles } from '../support/installed-package.js';
import { readMarkdown } from '../support/markdown.js';

if (parseInt(process.versions.node) !== 22) {
  throw new Error('These tests need Node 22, the one version that both ends of every supported range run on.');
}

export const npmInstall = (folder, ...packages) =>
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', '--save-exact', ...packages);

/** Adds the packed package to a project that has `packages` already, as a user would. */
export async function projectOf(...packages) {
  const folder = writeFiles(newFolder(), { 'package.json': '{ "private": true, "type": "module" }' });
  await npmInstall(folder, ...packages);
  await npmInstall(folder, (await installedPackage()).tarball);
  return folder;
}

/** The examples of a guide that are marked `file=GROUP/PATH`, by their paths. */
export function filesIn(guide, ...groups) {
  const files = readMarkdown(guide).examples.flatMap(({ kind, code }) => {
    const [, group, path] = / file=(\w+)\/(.*)/.exec(kind) ?? [];
    return groups.includes(group) ? [[path, code]] : [];
  });
  return Object.fromEntries(files);
}

/** Starts a server that prints its address. `stop` ends it, and the processes that it started. */
export async function startServer(cwd, args, env = {}) {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...env }, detached: true });
  const closed = once(child, 'close');
  let output = '';
  const url = await new Promise((resolve, reject) => {
    const hear = (chunk) => {
      output += stripVTControlCharacters(String(chunk));
      const address = /http:\/\/(localhost|127\.0\.0\.1):[1-9]\d*/.exec(output);
      if (address) resolve(address[0]);
    };
    child.stdout.on('data', hear);
    child.stderr.on('data', hear);
    closed.then(() => reject(new Error(`The server ended:\n${output}`)));
  });
  return {
    url,
    output: () => output,
    async stop() {
      if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGTERM');
      await closed;
    },
  };
}
