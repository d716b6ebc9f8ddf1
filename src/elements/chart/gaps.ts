import { rangeEnd } from '../../data/pivot/buckets.js';
import { dayOfText, dayText, periodStart } from '../../data/pivot/calendar.js';
import { Member } from '../../data/pivot/member.js';
import type { Period } from '../../data/pivot/query.js';

const periodAfter = (start: string, period: Period): string => dayText(periodStart(dayOfText(start), period, 1));

/** Adds the periods or ranges that have no records, so that an axis keeps its scale, unless that makes over `most`. */
export function withoutGaps(members: readonly Member[], by: Period | number, most: number): readonly Member[] {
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
      if (all.length >= most) return members;
      all.push(new Member(outsideCube, value, `gap ${String(value)}`));
    }
    all.push(member);
  }
  return all.length > most ? members : all;
}
