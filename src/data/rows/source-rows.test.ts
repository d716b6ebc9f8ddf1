import { expect } from 'chai';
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
