// Records on the edges of periods and ranges, and the checks that every source's pivot is held to over them.
import assert from 'node:assert/strict';
import { readCube } from '../../src/data/pivot/read-cube.js';
import { defineModel } from '../../src/model/index.js';
import { assertPivot, pivotQuery } from '../../src/testing/checks/pivoting.js';
import { Queries } from '../../src/testing/queries.js';
import { Random } from '../../src/testing/random.js';
import { Reference } from '../../src/testing/reference.js';

export const sale = defineModel({
  name: 'sale',
  fields: {
    id: { type: 'integer' },
    city: { type: 'text' },
    day: { type: 'date' },
    placed: { type: 'datetime' },
    units: { type: 'integer' },
    weight: { type: 'number' },
    total: { type: 'decimal', scale: 2 },
  },
});

/** Clocks change near these: at midnight, by half an hour, back over midnight, and by a whole day. */
const MOMENTS = [
  '2018-02-18T02:00Z',
  '2018-11-04T03:00Z',
  '2025-10-04T15:30Z',
  '2006-10-29T02:31Z',
  '2011-12-30T10:00Z',
  '2025-12-31T23:00Z',
  '1969-12-31T23:00Z',
  '9999-12-30T00:00Z',
].map(Date.parse);
const ZONES = ['UTC', 'America/Sao_Paulo', 'Australia/Lord_Howe', 'America/St_Johns', 'Pacific/Apia', 'Europe/Berlin'];
const PATHS = ['city', 'day', 'placed', 'units', 'weight', 'total'];

export function sales(count) {
  const random = new Random(7);
  const orNull = (value) => (random.oneIn(8) ? null : value);
  const instant = () => random.pick(MOMENTS) + random.pick([0, -1, (random.below(97) - 48) * 1_800_000]);
  return Array.from({ length: count }, (_, index) => ({
    id: index + 1,
    city: orNull(random.pick(['bergen', 'oslo', 'rome', ''])),
    day: orNull(new Date(instant()).toISOString().slice(0, 10)),
    placed: orNull(new Date(instant()).toISOString()),
    units: orNull(random.below(30) - 15),
    weight: orNull(random.pick([0.3, 0.29, 0.7, 0.1 + 0.2, 0.29999999999999993, 2.5, 1000.1])),
    total: orNull(random.oneIn(20) ? '-12345678901234.56' : ((random.below(400) - 200) / 100).toFixed(2)),
  }));
}

const leavesOf = (member) => (member.children.length ? member.children.flatMap(leavesOf) : [member]);

/** `open` gives a source that holds `records`. */
export function pivotsLikeTheReference(records, open, runs) {
  const reference = new Reference(sale, records, {});

  it('gives the figures of a plain reference', async () => {
    const abilities = { filterPaths: PATHS, sortPaths: PATHS, operators: ['ne', 'lt', 'ge'] };
    const queries = new Queries(reference, abilities, new Random(3));
    for (let run = 0; run < runs; run++) {
      const query = { ...pivotQuery({ queries, reference }), filter: queries.filter() };
      await assertPivot({ source: open(), reference }, query);
    }
    for (const timeZone of ZONES) {
      const query = { rows: [{ path: 'placed', by: 'day' }], columns: [{ path: 'placed', by: 'quarter' }], timeZone };
      await assertPivot({ source: open(), reference }, query);
    }
  });

  it('leaves medians and distinct counts to pivot, since the totals of other sources lack them', async () => {
    for (const op of ['median', 'distinct']) {
      await assert.rejects(open().totals({ aggregates: [{ path: 'total', op }] }), { code: 'invalid' });
    }
  });

  it("finds each group's records by its filter", async () => {
    const source = open();
    const filter = { path: 'id', op: 'gt', value: 5 };
    for (const [rows, timeZone] of [
      ['placed:day', 'America/St_Johns'],
      ['placed:year', 'Pacific/Apia'],
      ['day:week'],
      ['weight:0.1'],
      ['city,total:1.5'],
    ]) {
      const cube = await readCube({ source }, { rows, timeZone, filter });
      for (const row of leavesOf(cube.rows.root)) {
        const { count } = await source.totals({ filter: cube.filterOf(row, cube.columns.root) });
        assert.equal(count, cube.cell(row, cube.columns.root).count, `${rows} at ${row.key}`);
      }
    }
  });
}
