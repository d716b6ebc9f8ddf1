import { sql } from 'kysely';
import type { Sql } from '../../database.js';
import type { BucketSql } from '../dialect.js';
import { unitsOfDouble } from '../texts.js';
import { isDecimalKey, unitsOfKey } from './decimals.js';

/** A column may hold a number as text, or words among its numbers. */
const numberOrNull = (value: Sql): Sql =>
  sql`(case when cast(${value} as numeric) = ${value} then cast(${value} as numeric) end)`;

export const buckets: BucketSql = {
  secondsOf: (value) => sql`cast(strftime('%s', ${value}) as integer)`,
  monthAt: (seconds) => sql`cast(strftime('%Y%m', ${seconds}, 'unixepoch') as integer)`,
  unitsOf: (value, places) =>
    sql`cast(case when typeof(${value}) = 'integer' then ${value} * ${sql.lit(10 ** places)}
      when ${isDecimalKey(value)} then ${unitsOfKey(value, places)}
      else ${unitsOfDouble(numberOrNull(value), places)} end as integer)`,
  // Past 64 bits, a cast gives the greatest number that there is.
  maxUnits: 9.2e18,
  inOrder: (value) => sql`iif(${isDecimalKey(value)}, ${value}, ${numberOrNull(value)})`,
  once: sql`limit -1 offset 0`,
};
