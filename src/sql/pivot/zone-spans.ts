import { sql } from 'kysely';
import { CrosshatchError } from '../../base/errors.js';
import { pacer } from '../../base/slices.js';
import { DAY_SECONDS, FIRST_DAY, LAST_DAY } from '../../data/pivot/calendar.js';
import type { CheckedPivotQuery } from '../../data/pivot/query.js';
import { zoneNamed, type Span } from '../../data/pivot/time-zone.js';
import { orNull } from '../operands.js';
import type { Run } from '../reading.js';
import { Rows, type View } from '../rows.js';
import { downTo } from './groupings.js';

const YEAR_SECONDS = 365 * DAY_SECONDS;
const MAX_YEARS = 500;

/** The offsets of the query's time zone, in just the years that have instants at a path. One may be 9999. */
export async function selectSpans(run: Run, view: View, query: CheckedPivotQuery, path: string): Promise<Span[]> {
  const zone = zoneNamed(query.timeZone);
  const rows = new Rows(view);
  const operand = rows.operand(path);
  if (zone.isUtc || operand.type !== 'datetime' || operand.converted) return [];

  const { dialect } = view.table;
  const where = rows.test(query.filter);
  const instants = sql`select ${dialect.buckets.secondsOf(orNull(operand))} as s from ${rows.from()} where ${where}`;
  const [first, last] = [FIRST_DAY - 1, LAST_DAY + 2].map((day) => sql.lit(day * DAY_SECONDS));
  const years = await run(
    sql`select distinct ${dialect.typeOf('integer').asText(downTo(sql`m.s`, YEAR_SECONDS))} as start
      from (${instants} ${dialect.buckets.once}) as m where m.s between ${first} and ${last}
      limit ${sql.lit(MAX_YEARS + 1)}`,
  );
  if (years.length > MAX_YEARS) {
    const problem = `"${path}" has times in more than ${MAX_YEARS} years, which can be grouped only in UTC`;
    throw new CrosshatchError('limit', `${problem}. Filter the records.`);
  }

  const pause = pacer();
  const spans: Span[] = [];
  for (const start of years.map((year) => Number(year.start)).sort((a, b) => a - b)) {
    spans.push(...zone.spansBetween(start, start + YEAR_SECONDS));
    await pause();
  }
  return spans.filter(({ offset }, at) => offset !== spans[at - 1]?.offset);
}
