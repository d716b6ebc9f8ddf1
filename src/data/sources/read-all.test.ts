import { expect } from 'chai';
import { CrosshatchError } from '../../base/errors.js';
import { readAhead } from './read-ahead.js';
import { readAll } from './read-all.js';

const numbered = (count) => Array.from({ length: count }, (_, id) => ({ id }));
const idsOf = (items) => items.map(({ id }) => id);

async function collect(source, options?) {
  const all = [];
  for await (const items of readAll(source, {}, options)) all.push(...items);
  return all;
}

function api(rows, { counts = true, cap = Infinity, before = () => {} } = {}) {
  const queries = [];
  async function fetch(query) {
    queries.push(query);
    before(query);
    const items = rows.slice(query.offset, query.offset + Math.min(query.limit, cap));
    return counts ? { items, total: rows.length } : { items };
  }
  return { fetch, queries };
}

describe('readAll', () => {
  it('reads through all(), and by pages where that is unsupported or something else', async () => {
    const source = api(numbered(3));
    async function* all() {
      yield [{ id: 'all' }];
    }
    const refuse = () => {
      throw new CrosshatchError('unsupported', 'No such view.');
    };
    expect(idsOf(await collect({ ...source, all }))).to.deep.equal(['all']);
    expect(await collect({ ...source, all: refuse })).to.have.length(3);
    expect(await collect({ ...source, all: () => [] })).to.have.length(3);
  });

  it('reads every row of an API that caps its pages, with or without a total', async () => {
    for (const counts of [true, false]) {
      for (const cap of [1, 7, 100, Infinity]) {
        for (const count of [0, 1, 100, 250, 1000, 2001]) {
          expect(idsOf(await collect(api(numbered(count), { counts, cap })))).to.deep.equal(idsOf(numbered(count)));
        }
      }
    }
  });

  it('asks an API of page numbers only for whole pages, and for nothing that it does not know', async () => {
    const source = api(numbered(2500), { cap: 100, counts: false });
    await collect(source);
    expect(source.queries.filter(({ offset, limit }) => offset % limit)).to.deep.equal([]);
    expect(new Set(source.queries.flatMap(Object.keys))).to.deep.equal(new Set(['offset', 'limit']));
  });

  it('ends where an API ignores the range, or refuses one past the end', async () => {
    const rows = numbered(30);
    expect(await collect({ fetch: async () => ({ items: rows }) })).to.have.length(30);
    const before = ({ offset }) => {
      if (offset >= 30) throw new CrosshatchError('not-found', 'No such page.');
    };
    expect(await collect(api(rows, { counts: false, before }))).to.have.length(30);
  });

  it('does not take a failure for the end', async () => {
    const before = ({ offset }) => {
      if (offset > 0) throw new Error('Offline');
    };
    const error = await collect(api(numbered(250), { counts: false, cap: 100, before })).catch((thrown) => thrown);
    expect(error.message).to.equal('Offline');
  });

  it('follows cursors', async () => {
    const rows = numbered(250);
    async function fetch({ after = '-1', limit }) {
      const rest = rows.filter(({ id }) => id > Number(after));
      const items = rest.slice(0, limit);
      rows.shift();
      return { items, next: rest.length > limit ? String(items.at(-1).id) : undefined };
    }
    expect(idsOf(await collect({ fetch }, { pageSize: 100 }))).to.deep.equal(idsOf(numbered(250)));
  });

  it('gives each untouched row once and in order, while rows come, go and move at any request', async () => {
    for (let seed = 1; seed <= 300; seed++) {
      let state = seed * 7919;
      const random = (below) => {
        state = (state * 48_271) % 2_147_483_647;
        return state % below;
      };
      const rows = numbered(500);
      const touched = new Set();
      let nextId = rows.length;
      const before = () => {
        if (random(1 + (seed % 4)) > 0) return;
        const kind = random(3);
        const taken =
          kind === 0 ? [{ id: nextId++ }] : rows.splice(random(rows.length), kind === 1 ? 1 + random(9) : 1);
        for (const { id } of taken) touched.add(id);
        if (kind !== 1) rows.splice(random(rows.length), 0, ...taken);
      };
      const source = api(rows, { counts: seed % 3 > 0, before });
      const ids = idsOf(await collect(source, { pageSize: 50 }));
      const untouched = (all) => all.filter((id) => !touched.has(id));
      expect(untouched(ids), `seed ${seed}`).to.deep.equal(untouched(idsOf(numbered(500))));
      expect(new Set(ids).size).to.equal(ids.length);
      expect(source.queries.length).to.be.below(60);
    }
  });

  it('says so if rows without keys come or go, and keeps those that look alike', async () => {
    const rows = Array.from({ length: 2000 }, () => ({ name: 'Same' }));
    expect(await collect(api(rows))).to.have.length(2000);
    const error = await collect(api(rows, { before: () => rows.shift() })).catch((thrown) => thrown);
    expect(error.code).to.equal('conflict');
  });
});

describe('readAhead', () => {
  it('fetches on while its reader is slow, and passes a failure on in its turn', async () => {
    let fail;
    const hasFailed = new Promise((resolve) => {
      fail = resolve;
    });
    async function* batches() {
      yield* [1, 2, 3];
      fail();
      throw new Error('Cut off');
    }
    const seen = [];
    try {
      for await (const batch of readAhead(batches(), () => {}, 0)) {
        await hasFailed;
        seen.push(batch);
      }
    } catch (error) {
      seen.push(error.message);
    }
    expect(seen).to.deep.equal([1, 2, 3, 'Cut off']);
  });
});
