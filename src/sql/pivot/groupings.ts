import { sql } from 'kysely';
import { CrosshatchError } from '../../base/errors.js';
import { rangeStart } from '../../data/pivot/buckets.js';
import { DAY_SECONDS, dayOfDigits, dayText, FIRST_DAY, LAST_DAY } from '../../data/pivot/calendar.js';
import type { Dimension, Period } from '../../data/pivot/query.js';
import type { Span } from '../../data/pivot/time-zone.js';
import { scaleOf } from '../../model/scalars.js';
import type { BucketSql } from '../dialects/dialect.js';
import { readValue } from '../groups.js';
import { refuseConverted } from '../mapping/conversion.js';
import { orNull, type Operand } from '../operands.js';
import type { View } from '../rows.js';
import type { Sql } from '../table.js';

type Step = (value: Sql) => Sql;

/** How a dimension's groups are told apart in SQL. */
export interface Grouping {
  /** What each row gives. */
  input: Sql;
  /** Lead from the input to a group's value. Each is a select of its own, since it may use its argument often. */
  steps: Step[];
  /** What tells values apart, where their own equality does not. */
  exactly?: Step;
  asText: Step;
  read(text: string | null): unknown;
}

/** Counted from here, no time is negative, and weeks begin at the multiples of their length. */
const ORIGIN = FIRST_DAY * DAY_SECONDS;
const LAST_SECOND = (LAST_DAY + 1) * DAY_SECONDS - 1 - ORIGIN;

const literal = (number: number): Sql => sql`(${sql.lit(number)})`;

/** Rounds a whole number down to a multiple, also below zero. */
export function downTo(value: Sql, multiple: number): Sql {
  const size = sql.lit(multiple);
  return sql`(${value} - (${value} % ${size} + ${size}) % ${size})`;
}

/** Finds a moment's offset by halving. The database may know no time zones, or other rules for them than a page does. */
function offsetSql(seconds: Sql, spans: readonly Span[]): Sql {
  if (spans.length < 2) return literal(spans[0]?.offset ?? 0);
  const middle = spans.length >> 1;
  return sql`case when ${seconds} < ${literal(spans[middle].start)} then ${offsetSql(seconds, spans.slice(0, middle))}
    else ${offsetSql(seconds, spans.slice(middle))} end`;
}

function periodSteps(buckets: BucketSql, period: Period, spans: readonly Span[]): Step[] {
  const length = sql.lit(period === 'week' ? 7 * DAY_SECONDS : DAY_SECONDS);
  const onClock: Step = (seconds) => sql`(${seconds} + ${offsetSql(seconds, spans)} - ${literal(ORIGIN)})`;
  const start: Step = (time) =>
    sql`(case when ${time} between 0 and ${sql.lit(LAST_SECOND)} then ${time} - ${time} % ${length} + ${literal(ORIGIN)} end)`;
  if (period === 'day' || period === 'week') return [onClock, start];
  const months = sql.lit({ year: 12, quarter: 3, month: 1 }[period]);
  return [
    onClock,
    (time) => buckets.monthAt(start(time)),
    (month) => sql`(${month} - (${month} % 100 - 1) % ${months})`,
  ];
}

function readPeriod(period: Period, number: number): string {
  return dayText(period === 'day' || period === 'week' ? number / DAY_SECONDS : dayOfDigits(number * 100 + 1));
}

/** `spans` are those of the time zone in which the rows' instants lie. */
export function groupingOf(
  { table }: View,
  operand: Operand,
  { path, by }: Dimension,
  spans: readonly Span[],
): Grouping {
  const { buckets } = table.dialect;
  const { sqlType, type, converted } = operand;
  const input = orNull(operand);
  if (by === undefined) {
    const { scale } = table.model.fieldAt(path)!;
    const read = (text: string | null): unknown => readValue(operand, text, scale);
    return { input, steps: [], exactly: sqlType.exactly?.of, asText: (value) => sqlType.asText(value), read };
  }

  if (converted) refuseConverted(converted, 'make periods or ranges of');
  const asText: Step = (value) => table.dialect.typeOf('integer').asText(value);
  if (typeof by === 'string') {
    const steps = periodSteps(buckets, by, spans);
    return { input: buckets.secondsOf(input), steps, asText, read: (text) => text && readPeriod(by, Number(text)) };
  }

  const places = scaleOf(by);
  const { maxUnits = Infinity } = buckets;
  return {
    input,
    steps: [(value) => buckets.unitsOf(value, places, type), (units) => downTo(units, Math.round(by * 10 ** places))],
    asText,
    read(text) {
      if (text === null) return null;
      if (Math.abs(Number(text)) < maxUnits) return rangeStart(BigInt(text), places, type);
      throw new CrosshatchError('limit', `"${path}" has a value with too many digits for ranges of ${by}.`);
    },
  };
}
