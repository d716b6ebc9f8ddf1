import { startOfWeek, type CalendarDate, type DateDuration } from '@internationalized/date';

/** The days that can be picked, both included. */
export interface DayRange {
  min: CalendarDate;
  max: CalendarDate;
}

export function clampDay(day: CalendarDate, { min, max }: DayRange): CalendarDate {
  return day.compare(min) < 0 ? min : day.compare(max) > 0 ? max : day;
}

/** The weeks around a day's month. There are always six, so that the calendar keeps its height. */
export function weeksAround(day: CalendarDate, locale: string): CalendarDate[][] {
  const first = startOfWeek(day.set({ day: 1 }), locale);
  return Array.from({ length: 6 }, (_, weeks) => Array.from({ length: 7 }, (_, days) => first.add({ weeks, days })));
}

/** Where a key takes the cursor, if it is one of the calendar's keys. */
export function dayAfterKey(
  day: CalendarDate,
  { key, shiftKey }: { key: string; shiftKey: boolean },
  locale: string,
  isRightToLeft: boolean,
): CalendarDate | undefined {
  if (key === 'Home' || key === 'End') return startOfWeek(day, locale).add({ days: key === 'End' ? 6 : 0 });
  const right = isRightToLeft ? -1 : 1;
  const page = shiftKey ? 12 : 1;
  const moves: Record<string, DateDuration | undefined> = {
    ArrowLeft: { days: -right },
    ArrowRight: { days: right },
    ArrowUp: { weeks: -1 },
    ArrowDown: { weeks: 1 },
    PageUp: { months: -page },
    PageDown: { months: page },
  };
  const move = moves[key];
  return move && day.add(move);
}
