import { expect } from 'chai';
import { sql } from 'kysely';
import { onEachDatabase } from '../../../test/support/databases.js';
import { dialectOf } from './index.js';

onEachDatabase(
  'openDatabase',
  (database) => {
    it('reads what another program wrote, and knows its dialect', async () => {
      await database.exec(
        `create table note (id ${database.serial}, body text); insert into note (body) values ('ä😀')`,
      );
      expect((await sql`select body from note`.execute(database.db)).rows).to.eql([{ body: 'ä😀' }]);
      expect(dialectOf(database.db).name).to.equal(database.dialect);
    });
  },
  ['sqlite', 'mysql'],
);
