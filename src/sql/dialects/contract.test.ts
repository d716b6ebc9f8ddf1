import { keepsTheSourceContract, person, PERSON_TABLE, SCHEMAS, team } from '../../../test/support/contract.js';
import { onEachDatabase } from '../../../test/support/databases.js';
import { sqlSource } from '../index.js';

onEachDatabase(
  'sqlSource',
  (database) => {
    keepsTheSourceContract(async () => {
      await database.exec(SCHEMAS);
      const { db } = database;
      return { people: sqlSource(db, person, PERSON_TABLE), teams: sqlSource(db, team, { table: 'team' }) };
    }, 30);
  },
  ['sqlite', 'mysql'],
);
