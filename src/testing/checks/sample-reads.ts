// What can be checked only with the sample models and their records.
import type { Aggregate } from '../../data/query/aggregates.js';
import type { Filter } from '../../data/query/query.js';
import type { FullRepository } from '../../data/sources/source.js';
import { assertRefused, assertSame, callOf } from '../assert.js';
import type { Row } from '../reference.js';
import { ALL } from './answers.js';

type People = FullRepository<Row>;

const idsOf = (rows: Row[]): unknown[] => rows.map(({ id }) => id);
const sortedBy = (path: string): object => ({ sort: [{ path, direction: 'asc' }] });

/** Each with a word that the error must have. */
const WRONG_QUERIES: [query: object, cause: string][] = [
  [{ offset: -1 }, 'offset'],
  [{ limit: 1.5 }, 'limit'],
  [{ locale: 'not a tag' }, 'locale'],
  [{ parent: 'x' }, 'parent'],
  [sortedBy('name"; --'), 'no field'],
  [sortedBy('__proto__'), 'no field'],
  [sortedBy('bossId.bossId.name'), 'no field'],
  [sortedBy('secret'), 'password'],
  [{ filter: { path: 'bossId.secret', op: 'startsWith', value: 'a' } }, 'password'],
  [{ filter: { path: 'name', op: 'like', value: 'a' } }, 'operator'],
  [{ filter: { path: 'salary', op: 'gt', value: 'much' } }, 'decimal'],
  [{ filter: { path: 'hired', op: 'eq', value: '2026-02-30' } }, 'date'],
  [{ filter: { path: 'name', op: 'eq', value: { a: 1 } } }, 'text'],
];

const WRONG_AGGREGATES: [aggregate: object, cause: string][] = [
  [{ path: 'secret', op: 'max' }, 'password'],
  [{ path: 'name', op: 'sum' }, 'no sum'],
  [{ path: 'age', op: 'mode' }, 'aggregate'],
];

async function assertFinds(people: People, filter: Filter, expected: Row[]): Promise<void> {
  const { items, total } = await people.fetch({ ...ALL, filter });
  const what = `The keys from ${callOf('fetch', { filter })}`;
  assertSame({ items: idsOf(items), total }, { items: idsOf(expected), total: expected.length }, what);
}

export const SAMPLE_READS: Record<string, (people: People, rows: Row[]) => Promise<void>> = {
  async 'returns whole records, in the order of the keys'(people, rows) {
    const rest = { left: null, photo: null, papers: null, badge: null };
    const items = rows.map((row) => ({ ...row, ...rest }));
    assertSame(await people.fetch(ALL), { items, total: rows.length }, callOf('fetch', ALL));
  },

  async 'counts all the groups and values, and not just a page'(people, rows) {
    const query = { offset: 0, limit: 1, path: 'job' };
    const count = new Set(rows.map(({ job }) => job)).size;
    assertSame((await people.groups(query)).total, count, `The total from ${callOf('groups', query)}`);
    assertSame((await people.distinct(query)).total, count, `The total from ${callOf('distinct', query)}`);
  },

  async 'tells whether a file or a nested record is there'(people, rows) {
    for (const path of ['home', 'offices', 'photo', 'papers']) {
      const without = rows.filter((row) => !row[path]);
      await assertFinds(people, { path, op: 'empty' }, without);
    }
  },

  async 'reads a value in the type of its field'(people, rows) {
    await assertFinds(people, { path: 'id', op: 'eq', value: '7' }, [rows[6]]);
    const paid = rows.filter(({ salary }) => salary === '9.50');
    await assertFinds(people, { path: 'salary', op: 'eq', value: 9.5 }, paid);
    assertSame((await people.get('7')).id, 7, 'The key from get("7")');
  },

  async 'takes the characters of a pattern as they are'(people, rows) {
    for (const value of ['%', '_', 'a_', '\\', "'", 'äR', '本']) {
      const expected = rows.filter(({ note }) => (note as string | null)?.toLowerCase().includes(value.toLowerCase()));
      await assertFinds(people, { path: 'note', op: 'contains', value }, expected);
    }
  },

  async 'takes a list of keys that is too long for a URL'(people, rows) {
    const value = Array.from({ length: 5000 }, (_, index) => index + rows.length - 1);
    await assertFinds(people, { path: 'id', op: 'in', value }, rows.slice(-2));
  },

  async 'finds nothing under a key of the wrong kind'(people) {
    for (const key of ['abc', 1.5, 2 ** 60, '__proto__', '..']) {
      await assertRefused(() => people.get(key), 'not-found', callOf('get', key));
    }
  },

  async 'refuses a wrong query, and names the cause'(people) {
    for (const [query, cause] of WRONG_QUERIES) {
      await assertRefused(() => people.fetch({ ...ALL, ...query }), 'invalid', callOf('fetch', query), cause);
    }
    for (const [aggregate, cause] of WRONG_AGGREGATES) {
      const query = { aggregates: [aggregate as Aggregate] };
      await assertRefused(() => people.totals(query), 'invalid', callOf('totals', query), cause);
    }
    await assertRefused(() => people.groups({ ...ALL, path: 'tags' }), 'invalid', 'groups by "tags"', 'several');
    await assertRefused(() => people.distinct({ ...ALL, path: 'secret' }), 'invalid', 'distinct "secret"', 'password');
    await assertRefused(() => people.related('name'), 'invalid', 'related("name")', 'not a reference');
  },
};
