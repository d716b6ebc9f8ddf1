import { sql } from 'kysely';
import type { BucketSql } from '../dialect.js';
import { unitsOfDouble } from '../texts.js';

/** As MySQL counts, from the year 0. */
const DAY_OF_1970 = 719_528;

export const buckets: BucketSql = {
  secondsOf: (value) => sql`(to_seconds(${value}) - ${sql.lit(DAY_OF_1970 * 86_400)})`,
  monthAt: (seconds) => sql`extract(year_month from from_days(${seconds} div 86400 + ${sql.lit(DAY_OF_1970)}))`,
  unitsOf(value, places, type) {
    const exact = sql`floor(cast(${value} as decimal(65, 30)) * ${sql.lit(10 ** places)})`;
    return sql`cast(${type === 'number' ? unitsOfDouble(value, places) : exact} as decimal(65, 0))`;
  },
  // A limit would have the rows copied to a table, which costs more than it saves.
  once: sql``,
};
