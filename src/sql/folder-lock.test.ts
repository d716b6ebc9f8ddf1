import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, readdir, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { failure } from '../../test/support/failure.js';
import { lockFolder } from './folder-lock.js';
import { openDatabase } from './index.js';

const ROUNDS = 10;

async function startContender() {
  const child = fork('test/support/folder-contender.ts', { execArgv: ['--import', 'tsx'] });
  await once(child, 'message');
  return child;
}

async function ask(child, folder) {
  child.send(folder);
  const [answer] = await once(child, 'message');
  return answer;
}

describe("the lock on an embedded database's folder", () => {
  let root;
  let children = [];
  beforeEach(async () => {
    root = await mkdtemp(join(tmpdir(), 'crosshatch-lock-'));
  });
  afterEach(async () => {
    for (const child of children) child.kill();
    await rm(root, { recursive: true });
  });

  it('goes to exactly one of the processes that ask at once, also after its owner was killed', async () => {
    children = await Promise.all([1, 2, 3].map(startContender));
    const [killed, ...others] = children;
    const folders = Array.from({ length: 2 * ROUNDS }, (_, index) => join(root, String(index)));
    for (const folder of folders.slice(ROUNDS)) expect(await ask(killed, folder)).to.equal('locked');
    killed.kill('SIGKILL');
    await once(killed, 'exit');
    for (const folder of folders) {
      const answers = await Promise.all(others.map((child) => ask(child, folder)));
      expect(answers).to.have.members(['locked', 'unavailable']);
    }
    await failure(openDatabase(folders[0]), 'unavailable', 'is open in process');
  });

  it('is held against this process too, by any path, until it is freed', async () => {
    const folder = join(root, 'data');
    await mkdir(folder);
    await symlink(folder, join(root, 'link'));
    const free = await lockFolder(folder);
    await failure(lockFolder(join(root, 'link')), 'unavailable', `process ${process.pid}`);
    await free();
    expect(await readdir(folder)).to.deep.equal([]);
  });

  it('respects an owner that left only its id, and not an earlier process with our own', async () => {
    await writeFile(join(root, 'crosshatch.pid'), String(process.ppid));
    await failure(lockFolder(root), 'unavailable', `process ${process.ppid}`);
    await writeFile(join(root, 'crosshatch.pid'), String(process.pid));
    await writeFile(join(root, `crosshatch.${process.pid}.1.earlier.claim`), '');
    const free = await lockFolder(root);
    await free();
    expect(await readdir(root)).to.deep.equal([]);
  });
});
