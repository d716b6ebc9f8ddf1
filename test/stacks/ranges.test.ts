// Holds both ends of each range under "Supported versions" in docs/installing.md.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { PERSON_TABLE, SCHEMAS } from '../support/contract.js';
import { describeApplication } from '../support/framework-application.js';
import { run, writeFiles } from '../support/installed-package.js';
import { createMariaDatabase } from '../support/mariadb.js';
import { startPostgres } from '../support/postgres.js';
import { projectOf } from './project.js';

const ranges = new Map(
  [...readFileSync('docs/installing.md', 'utf8').matchAll(/^\| (`.*?) +\| ([\d.]+) +\| ([\d.]+) /gm)].flatMap(
    ([, names, oldest, newest]) => names.split(', ').map((name) => [name.replaceAll('`', ''), { oldest, newest }]),
  ),
);

const ANGULAR_PARTS = ['core', 'forms', 'common', 'compiler', 'compiler-cli', 'platform-browser'];
const ANGULAR_TYPESCRIPT = { oldest: '5.6', newest: '6.0' };
/** The oldest Angular detects changes with zones. */
const WITH_ZONES = { 'main.ts': `import 'zone.js';\n${readFileSync('demo/frameworks/angular/main.ts', 'utf8')}` };
const SERVER_PACKAGES = ['kysely', '@electric-sql/pglite', 'pg', 'mysql2', 'better-sqlite3', '@fastify/busboy'];

/** Runs the shipped contract, a migration and an upload, and prints what failed. */
const SERVER_PROGRAM = `
  import { diskBuffer, receiveUpload } from 'crosshatch-ui/server';
  import { migrate, openDatabase, sqlSource } from 'crosshatch-ui/sql';
  import { repositoryContract } from 'crosshatch-ui/testing';
  import { sql } from 'kysely';

  const [location, schema] = process.argv.slice(2);
  const db = await openDatabase(location);
  await migrate(db, { 1: 'create table log (n int); insert into log values (1);' });

  async function open({ person, team }) {
    await db.connection().execute(async (connection) => {
      for (const statement of schema.split(';')) if (statement.trim()) await sql.raw(statement).execute(connection);
      if (location.startsWith('sqlite')) await sql.raw('pragma foreign_keys = on').execute(connection);
      if (location.startsWith('mysql')) await sql.raw('set foreign_key_checks = 1').execute(connection);
    });
    return { people: sqlSource(db, person, ${JSON.stringify(PERSON_TABLE)}), teams: sqlSource(db, team, { table: 'team' }) };
  }
  const failures = [];
  const checks = repositoryContract(open, { runs: 5 });
  for (const { name, run } of checks) await run().catch((error) => failures.push(name + ': ' + error.message));
  await db.destroy();

  const body = new FormData();
  body.append('file', new File(['12.50'], 'kuitti ä.txt'));
  const upload = (limits) => receiveUpload(new Request('http://localhost', { method: 'POST', body }), diskBuffer('uploads'), limits);
  const uploaded = (await upload()).files[0].name;
  const refused = await upload({ maxFileSize: 2 }).catch((error) => error.code);
  console.log(JSON.stringify({ failures, hasChecks: checks.length > 0, uploaded, refused }));`;

describe('the optional packages', function () {
  this.timeout(600_000);

  it('each have a range in the manual', () => {
    const { peerDependenciesMeta } = JSON.parse(readFileSync('package.json', 'utf8'));
    expect([...ranges.keys()]).to.have.members(Object.keys(peerDependenciesMeta));
  });

  it('do not block an install, however old they are', async () => {
    const old = ['react@17', 'vue@2', '@angular/core@16', 'kysely@0.26', 'pg@7', 'mysql2@2', '@fastify/busboy@2'];
    await run(await projectOf(...old), process.execPath, '--eval', "import('crosshatch-ui')");
  });
});

for (const end of ['oldest', 'newest']) {
  const versionOf = (name) => ranges.get(name)[end];
  const at = (name) => `${name}@${versionOf(name)}`;
  const reactTypes = ['react', 'react-dom'].map((name) => `@types/${name}@${parseInt(versionOf(name))}`);
  const applications = {
    react: [at('react'), at('react-dom'), ...reactTypes, 'typescript@6'],
    vue: [at('vue'), '@vitejs/plugin-vue', 'vue-tsc', 'typescript@6'],
    angular: [
      ...ANGULAR_PARTS.map((part) => `@angular/${part}@${versionOf('@angular/core')}`),
      `typescript@${ANGULAR_TYPESCRIPT[end]}`,
      'rxjs',
      'zone.js@0.15',
    ],
  };
  for (const [name, packages] of Object.entries(applications)) {
    const files = name === 'angular' && end === 'oldest' ? WITH_ZONES : {};
    describeApplication(`the ${end} ${name}`, name, () => projectOf('vite', ...packages), files);
  }

  describe(`the ${end} server packages`, function () {
    this.timeout(600_000);
    let project, postgres;
    before(async () => {
      project = writeFiles(await projectOf(...SERVER_PACKAGES.map(at)), { 'check.js': SERVER_PROGRAM });
      postgres = await startPostgres({ fsync: 'off' });
    });
    after(() => postgres?.stop());

    const databases = {
      PGlite: () => ['./data', SCHEMAS.postgres],
      PostgreSQL: () => [postgres.url, SCHEMAS.postgres],
      SQLite: () => ['sqlite:test.db', SCHEMAS.sqlite],
      MariaDB: async () => [await createMariaDatabase(), SCHEMAS.mysql],
    };
    for (const [name, argumentsFor] of Object.entries(databases)) {
      it(`keep the contract on ${name}, and receive an upload`, async () => {
        const output = await run(project, process.execPath, 'check.js', ...(await argumentsFor()));
        expect(JSON.parse(output)).to.deep.equal({
          failures: [],
          hasChecks: true,
          uploaded: 'kuitti ä.txt',
          refused: 'limit',
        });
      });
    }
  });
}
