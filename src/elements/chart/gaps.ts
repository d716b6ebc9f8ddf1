import { rangeEnd } from '../../data/pivot/buckets.js';
import { Member } from '../../data/pivot/member.js';
import type { Period } from '../../data/pivot/query.js';
import { MAX_GROUPS } from './limits.js';

const LENGTHS: Record<Period, [months: number, days: number]> = {
  year: [12, 0],
  quarter: [3, 0],
  month: [1, 0],
  week: [0, 7],
  day: [0, 1],
};

function periodAfter(start: string, period: Period): string | undefined {
  const [months, days] = LENGTHS[period];
  const date = new Date(start);
  date.setUTCMonth(date.getUTCMonth() + months, date.getUTCDate() + days);
  return date.toJSON()?.slice(0, 10);
}

/** Adds the periods or ranges that have no records, so that an axis keeps its scale, unless there would be too many. */
export function withoutGaps(members: readonly Member[], by: Period | number): readonly Member[] {
  const isRange = typeof by === 'number';
  const positionOf = (value: unknown): number => (isRange ? Number(value ?? NaN) : Date.parse(value as string));
  const after = (value: unknown): unknown =>
    isRange ? rangeEnd(value as number, by) : periodAfter(value as string, by);
  const outsideCube = new Member();
  const all: Member[] = [];
  for (const member of members) {
    const previous = all.at(-1)?.value;
    const end = positionOf(member.value);
    let value = Number.isFinite(positionOf(previous)) ? after(previous) : undefined;
    for (; positionOf(value) < end; value = after(value)) {
      if (all.length >= MAX_GROUPS) return members;
      all.push(new Member(outsideCube, value, `gap ${String(value)}`));
    }
    all.push(member);
  }
  return all;
}
