import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, readdir, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { expect } from 'chai';
import { failure } from '../../test/support/failure.js';
import { defineModel } from '../model/index.js';
import { lockFolder } from './folder-lock.js';
import { openDatabase, sqlSource } from './index.js';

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

  it('is held by a thread for as long as that runs', async () => {
    const code = `
      const { parentPort, workerData } = require('node:worker_threads');
      require('tsx/cjs/api').require('./src/sql/folder-lock.ts', process.cwd() + '/index.js').lockFolder(workerData)
        .then(() => parentPort.on('message', () => {}).postMessage('locked'));`;
    const thread = new Worker(code, { eval: true, workerData: root, execArgv: [] });
    await once(thread, 'message');
    await failure(lockFolder(root), 'unavailable', `process ${process.pid}`).finally(() => thread.terminate());
    const free = await lockFolder(root);
    await free();
    expect(await readdir(root)).to.deep.equal([]);
  });

  it('is shared by all who open the database in one process, and freed by the last', async () => {
    const folder = join(root, 'data');
    const migrations = { 1: 'create table note (id serial primary key)' };
    const note = defineModel({ name: 'note', fields: {} });
    const [first, second] = await Promise.all([1, 2].map(() => openDatabase(folder, { migrations })));
    await sqlSource(first, note, { table: 'note' }).create({});
    await first.destroy();
    expect(await sqlSource(second, note, { table: 'note' }).create({})).to.deep.equal({ id: 2 });
    await second.destroy();
    expect((await readdir(folder)).filter((name) => name.startsWith('crosshatch'))).to.deep.equal([]);

    await writeFile(join(folder, 'PG_VERSION'), '16\n');
    await failure(openDatabase(folder), 'unsupported', 'is from PostgreSQL 16, and the installed PGlite is PostgreSQL');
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
