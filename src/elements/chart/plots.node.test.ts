import { expect } from 'chai';
import fc from 'fast-check';
import { Catalog } from '../pivot/catalog.js';
import { References } from '../pivot/references.js';
import { groupPlotFor } from './group-plot.js';
import { recordPlotFor } from './record-plot.js';

const sales = fc.array(
  fc.record({
    month: fc.integer({ min: 0, max: 30 }),
    shop: fc.constantFrom('a', 'A', 'b', '', null),
    total: fc.option(fc.integer({ min: -50, max: 50 })),
  }),
  { minLength: 1, maxLength: 30 },
);
const RUNS = { seed: 1, numRuns: 60 };

function plotOf(solve, items, x, y, columns = []) {
  const catalog = new Catalog({ items, sample: items }, undefined, 'en');
  const state = { version: 1, rows: [x], columns, values: [y] };
  const question = { items, catalog, state, references: new References(undefined, undefined), revision: 0 };
  return solve(question, new AbortController().signal);
}

describe('the plots of charts', () => {
  it('counts each month from the first to the last, as plain arithmetic does', async () => {
    const property = fc.asyncProperty(sales, async (records) => {
      const items = records.map(({ month }) => ({ placed: new Date(Date.UTC(2023, month, 28)).toJSON().slice(0, 10) }));
      const plot = await plotOf(groupPlotFor, items, 'placed:month', 'count');
      const months = records.map(({ month }) => month);
      const first = Math.min(...months);
      const countAt = (_, at) => months.filter((month) => month === first + at).length || null;
      const counts = Array.from({ length: Math.max(...months) - first + 1 }, countAt);
      expect(plot.series[0].points.map(({ y }) => y)).to.deep.equal(counts);
    });
    await fc.assert(property, RUNS);
  });

  it('fills no gaps that would take it past its limit of points', async () => {
    const items = Array.from({ length: 40 }, (_, shop) => ({ shop, placed: shop ? '2026-01-01' : '1900-01-01' }));
    expect((await plotOf(groupPlotFor, items, 'placed:month', 'count', ['shop'])).groups).to.have.length(2);
  });

  it('gives each record of a scatter a point in its series, or counts it as left out', async () => {
    const property = fc.asyncProperty(sales, async (items) => {
      const plot = await plotOf(recordPlotFor, items, 'month', 'total', ['shop']);
      const whole = items.filter(({ total }) => total !== null);
      const points = plot.series.flatMap(({ label, points }) => points.map(({ x, y }) => `${label} ${x} ${y}`));
      expect(points).to.have.members(whole.map(({ shop, month, total }) => `${shop || '(Empty)'} ${month} ${total}`));
      expect(plot.leftOut).to.equal(items.length - whole.length);
    });
    await fc.assert(property, RUNS);
  });
});
