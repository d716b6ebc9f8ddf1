// Northwind and Chinook, which are not part of the project. `SAMPLE_DATABASES` names their folder.
import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { useDatabase } from './databases.js';

const FOLDER = process.env.SAMPLE_DATABASES ?? '../shared/databases';
const SAMPLES = [
  { title: 'Northwind in PostgreSQL', dialect: 'postgres', file: 'northwind-postgresql.sql', tables: 14 },
  { title: 'Chinook in PostgreSQL', dialect: 'postgres', file: 'chinook-postgresql.sql', tables: 11 },
  { title: 'Chinook in MariaDB', dialect: 'mysql', file: 'chinook-mysql.sql', tables: 11 },
  { title: 'Chinook in SQLite', dialect: 'sqlite', file: 'chinook.sqlite', tables: 11 },
];
/** The scripts of Chinook make a database of their own. */
const OWN_DATABASE = /^((DROP|CREATE) DATABASE|USE |\\c ).*/gm;

/** Declares a suite for each sample, and passes it what `useDatabase` gives. */
export function onEachSample(suite) {
  for (const sample of SAMPLES) {
    const path = join(FOLDER, sample.file);
    describe(sample.title, () => {
      if (!existsSync(path)) return void it(`is skipped, because ${path} is not there`);
      const database = useDatabase(sample.dialect);
      before(async () => {
        if (sample.dialect === 'sqlite') copyFileSync(path, database.url.slice('sqlite:'.length));
        else await database.exec(readFileSync(path, 'utf8').replace(OWN_DATABASE, ''));
      });
      suite(database, sample);
    });
  }
}
