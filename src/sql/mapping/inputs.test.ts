import { expect } from 'chai';
import { sql } from 'kysely';
import { onEachDatabase } from '../../../test/support/databases.js';
import { failure } from '../../../test/support/failure.js';
import { restSource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';
import { restHandler } from '../../server/index.js';
import { sqlSource } from '../index.js';

const integers = (...names) => Object.fromEntries(names.map((name) => [name, { type: 'integer' }]));
const sortedBy = (path) => ({ offset: 0, limit: 5, sort: [{ path, direction: 'asc' }] });

onEachDatabase('a column that the database works out from a hidden one', (database) => {
  before(() =>
    database.exec(`create table wage (id integer primary key, hours integer, rate integer check (rate in (1, 5)),
        pay integer generated always as (coalesce(hours, 0) * rate) stored,
        days integer generated always as (hours + 1) stored);
      insert into wage (id, hours, rate) values (1, 8, 5);
      create table tax (id integer primary key, rate integer); insert into tax (id, rate) values (1, 3)`),
  );

  function hiding(hidden, names, options) {
    const model = defineModel({ name: 'wage', fields: integers(...names) });
    const handle = restHandler({
      sources: [{ ...sqlSource(database.db, model, options) }],
      authorize: () => ({ hidden }),
    });
    return restSource('http://test/api', model, { fetch: (url, init) => handle(new Request(url, init)) });
  }

  it('is hidden if it is generated, from the first request on, but not as a sort key', async () => {
    const wages = hiding(['rate'], ['hours', 'rate', 'pay', 'days'], { table: 'wage', sortKeys: { best: 'pay' } });
    expect(await wages.get(1)).to.deep.equal({ id: 1, hours: 8, days: 9 });
    await failure(wages.fetch(sortedBy('pay')), 'forbidden');
    expect((await wages.fetch(sortedBy('best'))).items).to.have.length(1);
  });

  it('is hidden if a query selects it, under whatever names', async () => {
    const joined = sql`select w.id, w.hours, w.rate as price, coalesce(w.rate, 0) * 12 yearly, t.rate as levy
      from wage w join tax t on t.id = w.id`;
    const wages = hiding(['price'], ['hours', 'price', 'yearly', 'levy'], { query: joined });
    expect(await wages.get(1)).to.deep.equal({ id: 1, hours: 8, levy: 3 });

    const nested = sql`with w as (select id, hours, rate, rate * 2 as twice from wage)
      select w.*, w.twice + 1 as more, hours * 2 as shifts from w`;
    const others = hiding(['rate'], ['rate', 'more', 'shifts'], { query: nested });
    expect(await others.get(1)).to.deep.equal({ id: 1, shifts: 16 });
  });
});
