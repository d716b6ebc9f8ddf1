import assert from 'node:assert/strict';
import { seriesOf } from './series.js';

describe('a series', () => {
  for (const [type, seeds, before, ...after] of [
    ['number', [0.1, 0.2], 0, 0.3, 0.4],
    ['decimal', ['0.10', '0.05'], '0.15', '0.00', '-0.05'],
    ['integer', ['9007199254740993', '9007199254740994'], '9007199254740992', '9007199254740995'],
    ['integer', [7], 7, 7, 7],
    ['integer', [1, 2, 4], 4, 1, 2],
    ['integer', [1, null], null, 1, null],
    ['reference', [1, 2], 2, 1, 2],
    ['date', ['2028-02-28'], '2028-02-27', '2028-02-29', '2028-03-01'],
    ['date', ['2026-01-05', '2026-01-12'], '2025-12-29', '2026-01-19'],
    ['date', ['2025-12-30', '2026-01-30'], '2025-11-30', '2026-02-28', '2026-03-30'],
    ['date', ['2026-02-28', '2026-03-31'], '2026-01-31', '2026-04-30'],
    ['date', ['2026-13-45'], '2026-13-45', '2026-13-45'],
    [
      'datetime',
      ['2026-01-01T10:00:00Z', '2026-01-01T10:30:00Z'],
      '2026-01-01T09:30:00.000Z',
      '2026-01-01T11:00:00.000Z',
    ],
    ['datetime', ['2026-01-10T10:00:00Z'], '2026-01-09T10:00:00.000Z', '2026-01-11T10:00:00.000Z'],
  ]) {
    it(`goes both ways from the ${type} values ${seeds}`, () => {
      const series = seriesOf(seeds, type, 'UTC');
      assert.deepEqual([series(-1), ...after.map((_, at) => series(seeds.length + at))], [before, ...after]);
    });
  }

  it('keeps the time of day in its zone when the clocks change', () => {
    const nextDayIn = (timeZone) => seriesOf(['2026-03-28T11:00:00Z'], 'datetime', timeZone)(1);
    assert.equal(nextDayIn('Europe/Berlin'), '2026-03-29T10:00:00.000Z');
    assert.equal(nextDayIn('America/New_York'), '2026-03-29T11:00:00.000Z');
  });
});
