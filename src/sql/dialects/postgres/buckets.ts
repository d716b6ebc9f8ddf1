import { sql } from 'kysely';
import type { BucketSql } from '../dialect.js';
import { unitsOfDouble } from '../texts.js';
import { asDouble } from './types.js';

export const buckets: BucketSql = {
  secondsOf: (value) => sql`(case when isfinite(${value}) then floor(extract(epoch from ${value}))::bigint end)`,
  monthAt: (seconds) => sql`to_char(to_timestamp(${seconds}) at time zone 'UTC', 'YYYYMM')::integer`,
  unitsOf(value, places, type) {
    const double = type === 'number' ? asDouble(value) : sql`${value}::float8`;
    const units =
      type === 'number'
        ? sql`${unitsOfDouble(double, places)}::numeric`
        : sql`floor(${value}::numeric * ${sql.lit(10 ** places)})`;
    // `NaN` is greater still.
    return sql`(case when abs(${double}) < 'Infinity' then ${units} end)`;
  },
  once: sql`offset 0`,
};
