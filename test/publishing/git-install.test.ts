// This installs every development dependency and builds again, so it runs before publishing rather than in `npm test`.
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { install, installedPackage, newFolder, run } from '../support/installed-package.js';

const packageIn = (project) => join(project, 'node_modules/crosshatch-ui');
const filesOf = (project) => readdirSync(packageIn(project), { recursive: true }).sort();
const readFrom = (project, path) => readFileSync(join(packageIn(project), path), 'utf8');

async function repositoryOfWorkingTree() {
  const repository = newFolder();
  const paths = await run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const path of paths.split('\0').filter(existsSync)) cpSync(path, join(repository, path));
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Snapshot']]) {
    await run(repository, 'git', ...args);
  }
  return repository;
}

describe('the package, installed from a git URL', function () {
  this.timeout(900_000);

  it('is the same as the packed one, file for file', async () => {
    const { project: packed } = await installedPackage();
    const fromGit = await install(`git+${pathToFileURL(await repositoryOfWorkingTree())}`);

    expect(filesOf(fromGit)).to.deep.equal(filesOf(packed));
    const differs = (path) => /\.(js|ts|json)$/.test(path) && readFrom(fromGit, path) !== readFrom(packed, path);
    expect(filesOf(packed).filter(differs)).to.deep.equal([]);
    await run(fromGit, process.execPath, '--input-type=module', '--eval', "import 'crosshatch-ui'");
  });
});
