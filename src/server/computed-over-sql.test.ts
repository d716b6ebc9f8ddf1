import { expect } from 'chai';
import { sql } from 'kysely';
import { restSource } from '../data/index.js';
import { defineModel } from '../model/index.js';
import { openDatabase, sqlSource } from '../sql/index.js';
import { restHandler } from './index.js';

describe('a computed field over SQL', () => {
  it('is not offered for sorting or filtering unless it has an expression', async () => {
    const db = await openDatabase('sqlite::memory:');
    try {
      await sql`create table box (id integer primary key, side integer)`.execute(db);
      const computed = { type: 'integer', compute: ({ side }) => side * side };
      const box = defineModel({ name: 'box', fields: { side: { type: 'integer' }, top: computed, base: computed } });
      const boxes = sqlSource(db, box, { table: 'box', columns: { base: { expression: sql`side * side` } } });
      const handle = restHandler({ base: '/api', sources: [boxes], authorize: () => true });
      const source = restSource('http://localhost/api', box, { fetch: (url, init) => handle(new Request(url, init)) });
      expect((await source.permissions()).unqueryable).to.eql(['top']);
    } finally {
      await db.destroy();
    }
  });
});
