import { expect } from 'chai';
import { sql } from 'kysely';
import { failure, refusedFields } from '../../test/support/failure.js';
import { shift, shifts } from '../../test/support/field-types.js';
import { arraySource, restSource } from '../data/index.js';
import { restHandler } from '../server/index.js';
import { openDatabase, sqlSource } from './index.js';

const idsOf = async (source, query) =>
  (await source.fetch({ offset: 0, limit: 9, ...query })).items.map(({ id }) => id);

describe("time, json and an application's types in sources", () => {
  let db;
  before(async () => {
    db = await openDatabase('memory:');
  });
  after(() => db.destroy());

  async function table(time, json) {
    const columns = `id serial primary key, starts ${time}, lasts integer, phone text, extra ${json}`;
    await sql.raw(`drop table if exists shift; create table shift (${columns})`).execute(db);
    return sqlSource(db, shift, { table: 'shift' });
  }

  async function overRest() {
    const handle = restHandler({ sources: [await table('time', 'jsonb')], authorize: () => true });
    return restSource('http://localhost/api', shift, { fetch: (url, init) => handle(new Request(url, init)) });
  }

  const sources = {
    'an array': () => arraySource([], shift),
    'time and jsonb, over REST': overRest,
    'timetz and json': () => table('timetz', 'json'),
    'text columns': () => table('text', 'text'),
  };

  for (const [name, open] of Object.entries(sources)) {
    it(`stores, sorts, filters and groups them in ${name}`, async () => {
      const source = await open();
      for (const { id, ...values } of shifts()) expect(await source.create(values)).to.eql({ id, ...values });
      const where = (path, op, value) => idsOf(source, { filter: { path, op, value } });

      expect(await idsOf(source, { sort: [{ path: 'starts', direction: 'asc' }] })).to.eql([2, 1, 3]);
      expect(await where('starts', 'eq', '13:45:00')).to.eql([1]);
      expect(await where('starts', 'in', ['09:05:30', '10:00'])).to.eql([2]);
      expect(await where('starts', 'lt', '13:45')).to.eql([2]);
      expect(await where('lasts', 'gt', 100)).to.eql([2]);
      expect(await where('extra', 'contains', '"tags":["a b","c"]')).to.eql([1]);
      expect(await where('extra', 'empty')).to.eql([3]);
      expect((await idsOf(source, { sort: [{ path: 'extra', direction: 'desc' }] }))[2]).to.equal(3);
      await failure(where('extra', 'eq', 1), 'invalid', '"contains"');
      await failure(where('starts', 'eq', 'noon'), 'invalid', 'of the type time');

      const { aggregates } = await source.totals({ aggregates: [{ path: 'starts', op: 'max' }] });
      expect(aggregates).to.eql(['13:45']);
      const groups = await source.groups({ path: 'starts', offset: 0, limit: 9 });
      expect(groups.items.map(({ value }) => value)).to.eql(['09:05:30', '13:45', null]);

      for (const extra of ['', '12', 'a', 0, false, [[]], {}, null]) {
        await source.update(1, { extra });
        expect((await source.get(1)).extra).to.eql(extra);
      }
      expect(await refusedFields(source.update(1, { lasts: 7 }))).to.have.keys('lasts');
    });
  }
});
