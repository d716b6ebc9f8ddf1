// SQLite has no type for dates. Programs keep them as ISO text, as Julian days, or as Unix time in seconds or
// milliseconds. A number near 1970 could be any of these, so the column's other numbers decide.
import { sql } from 'kysely';
import type { Sql } from '../../database.js';

const DAY_MS = 86_400_000;
const JULIAN_DAY_OF_1970 = 2_440_587.5;
/** The end of the year 9999. A greater number counts in a smaller unit. */
const LAST_JULIAN_DAY = 5_373_484.5;
const LAST_SECOND = 253_402_300_800;
const TIMESTAMP = /^\d{4}-\d\d-\d\d([ T])\d\d:\d\d(?::\d\d)?\.?(\d*)(Z| ?[+-]\d\d:\d\d)?$/;

/** Selects as `v` the greatest of the first values that `values` has as `v`. */
export const sampleOf = (values: Sql): Sql =>
  sql`select v from (select v from (${values}) where v not in ('', 0) limit 100) order by abs(v) desc limit 1`;

/** SQLite would take `2026-02-30` for a day in March. */
function isPastMonthEnd(value: Sql): Sql {
  const day = sql`substr(${value}, 1, 10)`;
  return sql`(${value} glob '????-??-[23]*' and date(${day}) <> ${day})`;
}

/** A value of any form, as text in a format of `strftime`. `values` selects the column, if it is one. */
export function formatted(format: string, value: Sql, values?: Sql): Sql {
  const sampled = values ? sql`ifnull(abs((${sampleOf(values)})), 0)` : sql`0`;
  const size = sql`max(abs(${value}), ${sampled})`;
  const daysSince1970 = (unitMs: number): Sql =>
    sql`${value} * 1.0 / ${sql.lit(DAY_MS / unitMs)} + ${sql.lit(JULIAN_DAY_OF_1970)}`;
  return sql`strftime(${sql.lit(format)}, case when ${isPastMonthEnd(value)} then null
    when ${value} is null or cast(${value} as numeric) <> ${value} then ${value}
    when ${size} > ${sql.lit(LAST_SECOND)} then ${daysSince1970(1)}
    when ${size} > ${sql.lit(LAST_JULIAN_DAY)} then ${daysSince1970(1000)} else nullif(${value}, 0) end)`;
}

/** Gives `2026-01-31` or `2026-01-31 12:00:00.5`, in UTC, the form of another value. */
export function inFormOf(sample: unknown, value: string): unknown {
  const [day, time = '00:00:00', fraction = ''] = value.split(/[ .]/);
  const size = Math.abs(Number(sample));
  if (size) {
    const milliseconds = Date.parse(`${day}T${time}.${fraction || 0}Z`);
    if (size > LAST_SECOND) return milliseconds;
    return size > LAST_JULIAN_DAY ? milliseconds / 1000 : milliseconds / DAY_MS + JULIAN_DAY_OF_1970;
  }
  const [, separator, sampleFraction, zone = ''] = TIMESTAMP.exec(String(sample)) ?? [];
  if (!separator) return value;
  const digits = fraction.padEnd(sampleFraction.length, '0');
  return `${day}${separator}${time}${digits && '.'}${digits}${zone.replace(/[+-].*/, '+00:00')}`;
}
