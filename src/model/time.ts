const TIME = /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?$/;

/** Whether a value is a time of day: `13:45` or `13:45:30`. Databases also have fractions of a second. */
export const isTime = (value: unknown): value is string => typeof value === 'string' && TIME.test(value);

/** The seconds since midnight, or `NaN`. A `Date` stands for its time in the local time zone. */
export function secondsOf(value: unknown): number {
  if (value instanceof Date) return secondsOf(value.toTimeString().slice(0, 8));
  return isTime(value) ? +value.slice(0, 2) * 3600 + +value.slice(3, 5) * 60 + +value.slice(6) : NaN;
}
