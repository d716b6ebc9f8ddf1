import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { onEachDatabase } from '../../test/support/databases.js';
import { oldSchema } from '../../test/support/old-schema.js';
import { sourcesFromDatabase } from '../sql/index.js';
import { explainFailure } from './failures.js';
import { run } from './run.js';

async function crosshatch(...args) {
  const [out, errors] = [[], []];
  const code = await run(args, { log: (text) => out.push(text), error: (text) => errors.push(text) });
  return { code, out: out.join('\n'), error: errors.join('\n') };
}

async function expectFailure(args, words) {
  const { code, out, error } = await crosshatch(...args);
  expect([code, out]).to.deep.equal([1, '']);
  expect(error)
    .to.contain(words)
    .and.not.match(/\n|hunter2/);
}

/** A model as data, with the name of each reference's target. */
const outline = ({ name, key, title, fields }) => ({
  ...{ name, key, title },
  fields: Object.values(fields).map((field) => ({ ...field, target: field.target?.name })),
});

describe('crosshatch models', () => {
  let folder;
  const printed = [];

  before(() => {
    mkdirSync('build', { recursive: true });
    folder = mkdtempSync(resolve('build/models-'));
  });
  after(() => rmSync(folder, { recursive: true, force: true }));

  onEachDatabase('a database', (database) => {
    it('that is empty gets one line', () => expectFailure(['models', database.url], 'has no tables'));

    it('is printed as sources that are the same as those of sourcesFromDatabase', async () => {
      await database.exec(oldSchema(database));
      const { out } = await crosshatch('models', database.url);
      const path = join(folder, `${database.dialect}.ts`);
      writeFileSync(path, out.replace(/'crosshatch-ui\/(\w+)'/g, "'../../src/$1/index.js'"));
      printed.push(path);

      const kept = (await import(path)).createSources(database.db);
      const made = await sourcesFromDatabase(database.db);
      expect(Object.keys(kept)).to.deep.equal(Object.keys(made));
      for (const [name, source] of Object.entries(made)) {
        expect(outline(kept[name].model), name).to.deep.equal(outline(source.model));
        expect(Object.keys(kept[name]), name).to.deep.equal(Object.keys(source));
        const query = { offset: 0, limit: 5 };
        expect((await kept[name].fetch(query)).items, name).to.deep.equal((await source.fetch(query)).items);
      }
      expect(await kept.customers.create({ company_name: 'Bolt', tags: [1] })).to.include({ customer_id: 8 });
    });

    it('can be printed in part', async () => {
      const { out } = await crosshatch('models', database.url, '--tables', 'tags,orders', '--exclude=orders');
      expect(out.match(/export const \w+/g)).to.deep.equal(['export const tagsModel']);
      await expectFailure(['models', database.url, '--tables', 'tag'], 'The database has no table "tag"');
    });

    if (database.dialect === 'sqlite') return;
    it('that cannot be opened gets one line, without the password', async () => {
      const url = database.url.replace('@', ':hunter2@');
      await expectFailure(['models', url.replace(/\w+\?/, 'missing?')], "Check the database's name");
      await expectFailure(['models', `${url}-gone`], 'Check that the server runs');
      if (database.dialect === 'postgres') await expectFailure(['models', url.replace('//', '//no')], 'Check the user');
    });
  });

  describe('its output', () => {
    it('compiles', async function () {
      this.timeout(60_000);
      expect(printed).to.have.length(3);
      const options = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target esnext --types node';
      const compiling = promisify(execFile)('node_modules/.bin/tsgo', [...options.split(' '), ...printed]);
      await compiling.catch(({ stdout }) => expect.fail(stdout));
    });
  });

  it('creates no file or folder', async () => {
    const missing = join(folder, 'missing.db');
    for (const location of [missing, `sqlite:${missing}`])
      await expectFailure(['models', location], 'There is no file');
    expect(existsSync(missing)).to.equal(false);
    await expectFailure(['models', folder], 'holds no database');
    expect(readdirSync(folder)).to.deep.equal([]);
    await expectFailure(['models', 'package.json'], 'Name a SQLite file');
  });

  it('answers a slip in its arguments without repeating them', async () => {
    await expectFailure(['oracle://me:hunter2@db'], 'Start with a command');
    await expectFailure(['models', 'oracle://me:hunter2@db'], 'no kind of database');
    await expectFailure(['models'], 'Name one database');
    await expectFailure(['models', 'a.db', '--password=hunter2'], "Unknown option '--password'");
    expect((await crosshatch('--help')).out).to.contain('crosshatch models DATABASE');
  });

  it('names a package that is missing, and hides a password that a driver repeats', async () => {
    const name = 'no-such-driver';
    const missing = await import(name).catch((error) => error);
    expect(explainFailure(missing, [])).to.contain('npm install no-such-driver');
    expect(explainFailure(new Error('SASL: client password must be a string'), [])).to.contain('PGPASSWORD');
    expect(explainFailure(new Error('Bad "p@ss"'), ['mysql://me:p%40ss@db/shop'])).to.equal('Bad "***"');
  });
});
