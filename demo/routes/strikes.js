import { readFile } from 'node:fs/promises';
import { mountOnDatabase } from '../api/database.js';
import { dataFiles } from '../data.js';
import { definition, toStrikes } from '../pages/grouping/strikes.js';

const TABLE = `create table strike (
  id integer primary key, airport text, state text, species text, phase text, date date, speed integer, cost numeric(12, 2)
)`;

async function insertStrikes(db) {
  const { sql } = await import('kysely');
  const { parseCsv } = await import('crosshatch-ui/csv');
  const { items } = await parseCsv(await readFile(dataFiles['birdstrikes.csv'], 'utf8'), { locale: 'en' });
  const records = JSON.stringify(toStrikes(items));
  await sql`insert into strike select * from jsonb_populate_recordset(null::strike, ${records}::text::jsonb)`.execute(
    db,
  );
}

export default (app, settings) =>
  mountOnDatabase(app, '/strikes-api', settings, async (db) => {
    const { defineModel } = await import('crosshatch-ui/model');
    const { restHandler } = await import('crosshatch-ui/server');
    const { migrate, sqlSource } = await import('crosshatch-ui/sql');

    await migrate(db, { '101-strike': TABLE, '102-strikes': insertStrikes });
    const sources = [sqlSource(db, defineModel(definition), { table: 'strike' })];
    return restHandler({ base: '/strikes-api', sources, authorize: ({ action }) => action === 'read' });
  });
