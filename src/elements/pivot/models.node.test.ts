import { expect } from 'chai';
import fc from 'fast-check';
import { runInSlices } from '../../base/slices.js';
import { readCube } from '../../data/pivot/read-cube.js';
import { moved, placed, removed } from './arrange.js';
import { Catalog } from './catalog.js';
import { exportTable } from './export.js';
import { readState, ZONES, type PivotState } from './state.js';
import { PivotTable } from './table.js';

const catalogOf = (items) => new Catalog({ items, sample: items }, undefined, 'en');
const zones = fc.constantFrom(...ZONES);

describe("a pivot's models", () => {
  it('keep a state readable, with no entry twice and no sort by a lost value, through any gestures', () => {
    const catalog = catalogOf([{ city: 'Oslo', day: '2026-01-01', total: 1 }]);
    const gesture = fc.tuple(fc.nat(2), fc.constantFrom('city', 'day', 'total'), zones, zones, fc.nat(), fc.nat());
    const walk = fc.property(fc.array(gesture, { minLength: 20 }), (gestures) => {
      const sort = { direction: 'asc', value: 'sum:total' } as const;
      let state: PivotState = { version: 1, rows: [], columns: [], values: ['sum:total'], sort };
      for (const [kind, path, zone, other, pick, place] of gestures) {
        const from = { zone, index: pick % state[zone].length };
        const to = { zone: other, index: place % (state[other].length + 1) };
        if (kind === 0) state = placed(catalog, state, path, to) ?? state;
        else if (state[zone].length > 0) state = kind === 1 ? removed(state, from) : moved(catalog, state, from, to);
        const entries = ZONES.flatMap((each) => state[each]);
        expect(new Set(entries).size).to.equal(entries.length);
        expect(readState(JSON.stringify(state))).to.deep.include({ rows: state.rows, values: state.values });
        if (state.sort) expect(state.values).to.include(state.sort.value);
      }
    });
    fc.assert(walk, { seed: 24, numRuns: 50 });
  });

  it("take a relative date's days where the user is, also for instants without a model", () => {
    const filter = { path: 'at', op: 'ge', value: { offset: 0, unit: 'day' } } as const;
    const midnight = new Date(new Date().setHours(0, 0, 0, 0)).toISOString();
    expect(catalogOf([{ at: midnight }]).fixDates(filter)).to.deep.include({ value: midnight });
  });

  it('export labels without the marks that isolate their parts on screen', async () => {
    const items = [{ n: 5 }];
    const cube = await readCube({ items }, { rows: 'n:10', values: 'count' });
    const catalog = new Catalog({ items, sample: items }, undefined, 'ar');
    const table = new PivotTable(cube, { rows: ['n:10'], columns: [], values: ['count'] }, catalog, new Map());
    expect(table.rows.labelOf(cube.rows.root.children[0])).to.contain('\u2068');
    expect(await (await exportTable(table, undefined, 'csv')).text()).not.to.contain('\u2068');
  });

  it('bring a field over from the other axis, and give a date a finer period on its own', () => {
    const catalog = catalogOf([{ day: '2026-01-01' }]);
    const state: PivotState = { version: 1, rows: ['day:year'], columns: [], values: [] };
    const placedIn = (zone) => placed(catalog, state, 'day', { zone, index: state[zone].length });
    expect(placedIn('columns')).to.deep.include({ rows: [], columns: ['day:year'] });
    expect(placedIn('rows')).to.deep.include({ rows: ['day:year', 'day:quarter'], columns: [] });
  });

  it('line up the sums of plain numbers, without rounding any away', async () => {
    async function sumsOf(...numbers) {
      const items = numbers.map((n, id) => ({ id, n }));
      const arrangement = { rows: ['id'], columns: [], values: ['sum:n'] };
      const cube = await readCube({ items }, arrangement);
      const [value] = new PivotTable(cube, arrangement, catalogOf(items), new Map()).values;
      return cube.rows.root.children.map((row) => value.format(value.figureAt(row, cube.columns.root)));
    }
    expect(await sumsOf(473, 935.6, 56_500.9100000001)).to.deep.equal(['473.00', '935.60', '56,500.91']);
    expect(await sumsOf(0.5, 2e-9)).to.deep.equal(['0.5', '0.000000002']);
    expect((await sumsOf(...Array(40).fill(0.5), 0.125, 0.875)).at(-1)).to.equal('0.875');
  });

  it('sort every level by a column, with empty cells last, and give shares that add up', async () => {
    const small = fc.option(fc.nat(3));
    const records = fc.array(fc.record({ a: small, b: small, c: small, n: fc.integer({ min: 1, max: 99 }) }), {
      minLength: 1,
    });
    const check = fc.asyncProperty(records, async (items) => {
      const axes = { rows: ['a', 'b'], columns: ['c'] };
      const cube = await readCube({ items }, { ...axes, values: 'sum:n,sum:n' });
      const table = new PivotTable(cube, { ...axes, values: ['sum:n', 'sum:n:%row'] }, catalogOf(items), new Map());
      const [{ c }] = items;
      await runInSlices(table.sort({ direction: 'desc', value: 'sum:n', column: [c] }));
      const { rows, columns, values } = table;
      const sumOf = ({ values: path }) =>
        items
          .filter((item) => item.c === c && path.every((value, level) => item[axes.rows[level]] === value))
          .reduce((sum, { n }) => sum + n, 0);
      for (const row of [rows.root, ...rows.shown(() => true)]) {
        const sums = rows.childrenOf(row).map(sumOf);
        expect(sums).to.deep.equal(sums.toSorted((x, y) => y - x));
        const shares = columns.root.children.map((column) => Number(values[1].figureAt(row, column)));
        expect(shares.reduce((x, y) => x + y)).to.be.closeTo(1, 1e-9);
      }
    });
    await fc.assert(check, { seed: 24, numRuns: 50 });
  });
});
