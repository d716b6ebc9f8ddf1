import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { run, writeFiles } from '../support/installed-package.js';
import { filesIn, npmInstall, projectOf } from './project.js';

/** Adds a note, and prints all that there are. */
const APPLICATION = `
  import { openDatabase } from 'crosshatch-ui/sql';
  import { sql } from 'kysely';

  const migrations = { 1: 'create table note (id serial primary key, text text, bytes bytea)' };
  try {
    const db = await openDatabase('./data', { migrations });
    await db.insertInto('note').values({ text: "it's\\n;ä", bytes: new Uint8Array([0, 255]) }).execute();
    const { rows } = await sql.raw("select id, text, encode(bytes, 'hex') as bytes from note order by id").execute(db);
    console.log(JSON.stringify(rows));
    await db.destroy();
  } catch ({ code, message }) {
    console.log(JSON.stringify({ code, message }));
  }`;

describe('a PGlite folder', function () {
  this.timeout(600_000);

  for (const { pglite, postgres, tools } of [
    { pglite: '0.4.0', postgres: 17, tools: '0.3' },
    { pglite: '0.5', postgres: 18, tools: '0.4' },
  ]) {
    it(`from ${pglite} is refused by 0.6, and moves there as the manual says`, async () => {
      const project = await projectOf('kysely', `@electric-sql/pglite@${pglite}`);
      writeFiles(project, { 'application.js': APPLICATION });
      const start = async () => JSON.parse(await run(project, process.execPath, 'application.js'));
      const [note] = await start();

      await npmInstall(project, '@electric-sql/pglite@0.6');
      const { code, message } = await start();
      expect(code).to.equal('unsupported');
      expect(message).to.contain(`from PostgreSQL ${postgres}, and the installed PGlite is PostgreSQL 19`);

      const folder = writeFiles(join(project, 'upgrade'), filesIn('docs/server.md', 'upgrade'));
      await run(folder, 'npm', 'init', '-y');
      await npmInstall(folder, `@electric-sql/pglite-tools@${tools}`, 'new-pglite@npm:@electric-sql/pglite@0.6');
      await run(folder, process.execPath, 'move.mjs');
      renameSync(join(project, 'data'), join(project, 'data-old'));
      renameSync(join(project, 'data-new'), join(project, 'data'));
      expect(await start()).to.deep.equal([note, { ...note, id: 2 }]);
    });
  }
});
