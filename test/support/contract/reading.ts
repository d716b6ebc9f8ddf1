import { expect } from 'chai';
import fc from 'fast-check';
import { failure } from '../failure.js';
import { aggregate, groupsOf, ROWS, select } from './reference.js';
import { directions, filters, MANY_PATHS, ORDERED_PATHS, PEOPLE, sorts, TEAMS } from './samples.js';

const ALL = { offset: 0, limit: 100 };
const idsOf = (rows) => rows.map(({ id }) => id);
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const SINGLE_PATHS = ORDERED_PATHS.filter((path) => !MANY_PATHS.includes(path));

const aggregates = fc.array(
  fc.oneof(
    fc.record({ path: fc.constantFrom(...SINGLE_PATHS), op: fc.constantFrom('min', 'max', 'count') }),
    fc.record({
      path: fc.constantFrom('age', 'score', 'salary', 'teamCode.budget', 'home.floor'),
      op: fc.constantFrom('sum', 'avg'),
    }),
  ),
  { maxLength: 4 },
);

export function readingContract(open, runs) {
  let people;
  const forAll = (shape, check, share = 1) =>
    fc.assert(fc.asyncProperty(fc.record(shape), check), { seed: 6, numRuns: Math.ceil(runs * share) });

  before(async () => {
    const sources = await open();
    people = sources.people;
    for (const team of TEAMS) await sources.teams.create(team);
    for (const person of PEOPLE) await people.create(person);
  });

  it('gives back every value exactly, in the order of the keys', async () => {
    const rest = { version: 1, left: null, photo: null, papers: null, badge: null };
    expect(await people.fetch(ALL)).to.deep.equal({ items: ROWS.map((row) => ({ ...row, ...rest })), total: 40 });
  });

  it('filters, sorts and pages as the reference does', () =>
    forAll({ filter: optional(filters), sort: sorts, offset: fc.nat(8), limit: fc.nat(45) }, async (query) => {
      const { items, total } = await people.fetch(query);
      const expected = select(query);
      expect(idsOf(items)).to.deep.equal(idsOf(expected.slice(query.offset, query.offset + query.limit)));
      expect(total).to.equal(expected.length);
    }));

  it("gives a tree's levels, and keeps the ancestors of matches", () => {
    const parent = fc.constantFrom(null, 1, 2, 3, 4, 999);
    const check = async (query) => {
      const { items, total } = await people.fetch({ ...ALL, ...query });
      expect([idsOf(items), total]).to.deep.equal([idsOf(select(query)), select(query).length]);
    };
    return forAll({ filter: optional(filters), sort: sorts, parent }, check, 0.4);
  });

  it('groups and totals as the reference does', () => {
    const path = fc.constantFrom(...SINGLE_PATHS);
    const check = async (query) => {
      const totalsOf = (rows) => ({ count: rows.length, aggregates: query.aggregates.map((a) => aggregate(rows, a)) });
      const groups = groupsOf(select(query), query.path, query.direction);
      const page = groups.slice(query.offset, query.offset + query.limit);
      expect(await people.groups(query)).to.deep.equal({
        items: page.map(({ value, rows }) => ({ value, ...totalsOf(rows) })),
        total: groups.length,
      });
      const { filter, aggregates } = query;
      expect(await people.totals({ filter, aggregates })).to.deep.equal(totalsOf(select(query)));
    };
    const range = { offset: fc.nat(2), limit: fc.nat(9) };
    return forAll({ filter: optional(filters), path, direction: directions, aggregates, ...range }, check, 0.4);
  });

  it('counts distinct values, those in arrays too', async () => {
    const filter = { path: 'age', op: 'ne', value: 9 };
    for (const path of ORDERED_PATHS) {
      const groups = groupsOf(select({ filter }), path, 'asc');
      const items = groups.map(({ value, rows }) => ({ value, count: rows.length }));
      expect(await people.distinct({ ...ALL, path, filter }), path).to.deep.equal({ items, total: items.length });
    }
  });

  it('tells whether a file or a nested record is there', async () => {
    for (const path of ['home', 'offices', 'photo', 'papers']) {
      const { items } = await people.fetch({ ...ALL, filter: { path, op: 'empty' } });
      expect(idsOf(items), path).to.deep.equal(idsOf(ROWS.filter((row) => !row[path])));
    }
  });

  it('reads a value in the type of its field', async () => {
    const count = async (path, value) => (await people.fetch({ ...ALL, filter: { path, op: 'eq', value } })).total;
    expect(await count('id', '7')).to.equal(1);
    expect(await count('salary', 9.5)).to.equal(ROWS.filter(({ salary }) => salary === '9.50').length);
    expect((await people.get('7')).id).to.equal(7);
  });

  it('takes a list of keys that is too long for a URL', async () => {
    const value = Array.from({ length: 5000 }, (_, index) => index + 39);
    expect(idsOf((await people.fetch({ ...ALL, filter: { path: 'id', op: 'in', value } })).items)).to.eql([39, 40]);
  });

  it('finds the records that a reference points to', async () => {
    const filter = { path: 'code', op: 'in', value: ['ops', 'nope'] };
    expect((await people.related('teamCode').fetch({ ...ALL, filter })).items).to.deep.equal([TEAMS[0]]);
    expect((await people.related('bossId').fetch(ALL)).total).to.equal(40);
    expect(() => people.related('name')).to.throw('not a reference');
  });

  it('refuses a wrong query, and names the cause', async () => {
    const sortedBy = (path) => ({ sort: [{ path, direction: 'asc' }] });
    const wrong = [
      [{ offset: -1 }, 'offset'],
      [{ limit: 1.5 }, 'limit'],
      [{ locale: 'not a tag' }, 'locale'],
      [{ parent: 'x' }, 'parent'],
      [sortedBy('name"; drop table person; --'), 'no field'],
      [sortedBy('__proto__'), 'no field'],
      [sortedBy('bossId.bossId.name'), 'no field'],
      [sortedBy('secret'), 'password'],
      [{ filter: { path: 'bossId.secret', op: 'startsWith', value: 'a' } }, 'password'],
      [{ filter: { path: 'name', op: 'like', value: 'a' } }, 'operator'],
      [{ filter: { path: 'salary', op: 'gt', value: 'much' } }, 'decimal'],
      [{ filter: { path: 'hired', op: 'eq', value: '2026-02-30' } }, 'date'],
      [{ filter: { path: 'name', op: 'eq', value: { a: 1 } } }, 'text'],
    ];
    for (const [query, cause] of wrong) await failure(people.fetch({ ...ALL, ...query }), 'invalid', cause);
    await failure(people.groups({ ...ALL, path: 'tags' }), 'invalid', 'several');
    await failure(people.distinct({ ...ALL, path: 'secret' }), 'invalid', 'password');
    await failure(people.totals({ aggregates: [{ path: 'secret', op: 'max' }] }), 'invalid', 'password');
    await failure(people.totals({ aggregates: [{ path: 'name', op: 'sum' }] }), 'invalid', 'no sum');
    await failure(people.totals({ aggregates: [{ path: 'age', op: 'median' }] }), 'invalid', 'aggregate');
  });

  it("rejects with an aborted signal's reason", async () => {
    expect(await people.fetch(ALL, { signal: AbortSignal.abort('enough') }).catch((error) => error)).to.equal('enough');
  });
}
