import { expect } from 'chai';
import { CrosshatchError } from '../../base/errors.js';
import { keyReader } from './row-model.js';
import { SourceRows } from './source-rows.js';

function setUp({ count = 50_000, counts = true, largestPage = Infinity } = {}) {
  const requests = [];
  const source = {
    count,
    async fetch({ offset, limit }, { signal }) {
      requests.push({ offset, signal });
      const length = Math.max(0, Math.min(limit, largestPage, source.count - offset));
      const items = Array.from({ length }, (_, at) => ({ id: offset + at }));
      return counts ? { items, total: source.count } : { items };
    },
  };
  let wake;
  const rows = new SourceRows(source, {}, { keyOf: keyReader('id'), onChange: () => wake?.() });
  const show = async (from, to = from + 20) => {
    rows.show(from, to);
    while (rows.busy)
      await new Promise((resolve) => {
        wake = resolve;
      });
  };
  return { rows, requests, show, source };
}

describe('SourceRows', () => {
  it('asks only for where a scrollbar drag ends', async () => {
    const { rows, requests, show } = setUp();
    await show(0);
    for (let frame = 1; frame < 60; frame++) rows.show(frame * 830, frame * 830 + 20);
    await show(49_950);
    expect(requests.map(({ offset }) => offset)).to.deep.equal([0, 49_900]);
  });

  it('keeps a record that was replaced while its page was on the way', async () => {
    const { rows, show } = setUp();
    const shown = show(0);
    rows.replace(3, { id: 3, name: 'Newer' });
    await shown;
    expect(rows.rowAt(3).item.name).to.equal('Newer');
  });

  it('aborts a request for a page that was scrolled past', async () => {
    const { rows, requests, show } = setUp();
    rows.show(90, 110);
    await show(190, 210);
    expect(requests.map(({ offset, signal }) => [offset, signal.aborted])).to.deep.equal([
      [0, true],
      [100, false],
      [200, false],
    ]);
  });

  it('keeps a bounded number of rows', async () => {
    const { rows, show } = setUp();
    for (let from = 90; from < 20_000; from += 100) await show(from);
    expect([...rows.loaded()].length).to.be.below(5300);
    expect(rows.rowAt(19_990).key).to.equal(19_990);
  });

  for (const count of [0, 130, 200]) {
    it(`finds the end of ${count} rows without a total`, async () => {
      const { rows, show } = setUp({ count, counts: false });
      await show(0);
      while (!rows.counted) await show(rows.count - 10);
      expect(rows.count).to.equal(count);
    });
  }

  it('fills its pages from a source that gives less than it is asked for', async () => {
    const { rows, show } = setUp({ largestPage: 30 });
    await show(0);
    expect(rows.rowAt(99).key).to.equal(99);
    expect(await rows.read(50, 400)).to.have.length(350);
  });

  it('finds every row of a source that caps its pages and has no total', async () => {
    const { rows, show } = setUp({ count: 250, counts: false, largestPage: 25 });
    await show(0);
    while (!rows.counted) await show(rows.count - 10);
    expect([rows.count, rows.rowAt(249).key]).to.deep.equal([250, 249]);
  });

  it('refuses a total that is no count', async () => {
    for (const total of [-1, 'many', 2.5]) {
      const { rows, show, source } = setUp();
      source.fetch = async () => ({ items: [{ id: 1 }], total });
      await show(0);
      expect([rows.count, rows.error?.code]).to.deep.equal([0, 'invalid']);
    }
  });

  it('reads a short last page again when rows were added', async () => {
    const { rows, show, source } = setUp({ count: 250 });
    await show(210);
    source.count = 400;
    await show(190, 290);
    expect(rows.rowAt(280).key).to.equal(280);
  });
});

/** Records sorted by name, from a source that may know cursors and leave out its total. */
function sortedSetUp({ cursors = true, counts = true, count = 1000, options = {} } = {}) {
  const nameAt = (place) => place.toFixed(1).padStart(8, '0');
  const table = Array.from({ length: count }, (_, id) => ({ id, name: nameAt(id) }));
  const queries = [];
  const source = {
    ...(cursors && { all: () => expect.fail('Scrolling does not read everything.') }),
    gate: async () => {},
    async fetch(query) {
      queries.push(query);
      await source.gate(query);
      const sorted = table.toSorted((a, b) => (a.name < b.name ? -1 : 1));
      const rest = query.after ? sorted.filter(({ name }) => name > query.after) : sorted.slice(query.offset);
      const items = rest.slice(0, query.limit).map((item) => ({ ...item }));
      const next = cursors && rest.length > query.limit ? items.at(-1)?.name : undefined;
      return { items, next, total: counts && query.total !== false ? table.length : undefined };
    },
  };
  let wake;
  const query = { sort: [{ path: 'name', direction: 'asc' }] };
  const rows = new SourceRows(source, query, { keyOf: keyReader('id'), onChange: () => wake?.(), ...options });
  const changed = () =>
    new Promise((resolve) => {
      wake = resolve;
    });
  async function show(from) {
    rows.show(from, from + 20);
    while (rows.busy) await changed();
  }
  async function scroll(from, to) {
    for (let at = from; at < Math.min(to, rows.count || 1); at += 10) {
      await show(Math.max(0, Math.min(at, rows.counted ? rows.count - 20 : at)));
      const keys = [...rows.loaded()].map(({ key }) => key);
      expect(new Set(keys).size).to.equal(keys.length);
    }
  }
  const counting = () => queries.filter(({ total }) => total !== false).length;
  return { rows, source, table, queries, nameAt, changed, show, scroll, counting };
}

describe('SourceRows over a source with cursors', () => {
  it('shows its first rows before the count, counts once, and goes on by cursor', async () => {
    const { rows, source, queries, changed, scroll, counting } = sortedSetUp();
    let release;
    const held = new Promise((resolve) => {
      release = resolve;
    });
    source.gate = async ({ limit }) => limit === 0 && held;
    rows.show(0, 20);
    await changed();
    expect([rows.rowAt(19).key, rows.counted, rows.busy]).to.deep.equal([19, false, true]);
    release();
    await scroll(0, Infinity);
    expect([rows.count, counting(), queries.length]).to.deep.equal([1000, 1, 11]);
    expect(queries.slice(2).every(({ after }) => after)).to.equal(true);
  });

  it('tells a far jump the total, and has a near one find out whether it holds', async () => {
    const { rows, table, queries, show } = sortedSetUp({ count: 20_500 });
    await show(0);
    await show(20_000);
    await show(10_000);
    expect(queries.slice(2).map(({ knownTotal }) => knownTotal)).to.deep.equal([20_500, undefined]);
    table.length = 15_050;
    await show(15_000);
    expect(rows.count).to.equal(15_050);
  });

  it('does not count what fits on one page, or what is counted already', async () => {
    for (const setting of [{ count: 40 }, { options: { total: 1000 } }]) {
      const { rows, scroll, counting } = sortedSetUp(setting);
      await scroll(0, 300);
      expect([rows.counted, counting()]).to.deep.equal([true, 0]);
    }
  });

  it('keeps its rows if the count fails, and counts with the next page', async () => {
    const { rows, source, show } = sortedSetUp();
    source.gate = async ({ limit }) => limit === 0 && expect.fail('Too slow');
    await show(0);
    expect([rows.rowAt(0).key, rows.counted, rows.error]).to.deep.equal([0, false, undefined]);
    source.gate = async () => {};
    await show(90);
    expect(rows.count).to.equal(1000);
  });

  it('goes by the offset where a cursor is refused', async () => {
    const { rows, source, scroll } = sortedSetUp();
    source.gate = async ({ after }) => {
      if (after) throw new CrosshatchError('invalid', 'This cursor has expired.');
    };
    await scroll(0, 150);
    expect(rows.rowAt(150).key).to.equal(150);
  });
});

for (const [kind, setting] of Object.entries({
  cursors: {},
  offsets: { cursors: false },
  'offsets and no total': { cursors: false, counts: false },
})) {
  describe(`SourceRows over ${kind}, while rows are written`, () => {
    const writes = {
      'one is renamed to further down': ({ table, nameAt }) => Object.assign(table[0], { name: nameAt(138.5) }),
      'one is renamed to further up': ({ table, nameAt }) => Object.assign(table[700], { name: nameAt(0.5) }),
      'one is added above': ({ table, nameAt }) => table.push({ id: -1, name: nameAt(0.5) }),
      'some are added at the end': ({ table, nameAt }) => table.push({ id: -1, name: nameAt(5000) }),
      'some are deleted below': ({ table }) => table.splice(500, 150),
    };
    for (const [what, write] of Object.entries(writes)) {
      it(`holds no record twice and ends with the true count when ${what}`, async () => {
        const scene = sortedSetUp(setting);
        await scene.show(0);
        write(scene);
        await scene.scroll(0, Infinity);
        // Nothing tells a cursor of a row that came in behind it, and the count is still that of the rows it gave.
        const isUnnoticed = kind === 'cursors' && what.endsWith('above');
        expect(scene.rows.count).to.equal(isUnnoticed ? 1000 : scene.table.length);
      });
    }

    it('has every record once after the user renames one to far away', async () => {
      const { rows, table, nameAt, show, scroll } = sortedSetUp(setting);
      await show(0);
      table[0].name = nameAt(800.5);
      rows.replace(0, { ...table[0] });
      expect(rows.rowAt(0).key).to.equal(0);
      await scroll(0, 120);
      expect([rows.rowAt(0).key, rows.rowAt(99).key, rows.rowAt(100).key]).to.deep.equal([1, 100, 101]);
    });

    it('refuses a range whose rows are no longer those that were shown', async () => {
      const { rows, table, show } = sortedSetUp(setting);
      await show(0);
      table.shift();
      expect((await rows.read(10, 500).catch((error) => error)).code).to.equal('conflict');
      await show(0);
      expect((await rows.read(10, 500))[0].key).to.equal(11);
    });
  });
}
