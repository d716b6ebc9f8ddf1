import { partsOf } from '../../../data/query/parts.js';
import { allOf, type Filter } from '../../../data/query/query.js';
import { toDecimal, typeTests } from '../../../model/scalars.js';
import { hasTrait } from '../../../model/traits.js';

export type RangeType = 'number' | 'integer' | 'decimal' | 'date' | 'datetime' | 'time';

/** A number, a day or a time of day. */
export type Bound = string | number;

/** Both ends are included, and either may be open. */
export interface Bounds {
  from?: Bound | null;
  to?: Bound | null;
}

const DAY_MS = 86_400_000;

/** The day that a time has in UTC, or one some days from it. */
const dayAt = (time: number, days = 0): string => new Date(time + days * DAY_MS).toISOString().split('T')[0];

/** The instant at which a day, or the one some days after it, starts where the user is. */
function startOf(day: Bound, days = 0): string {
  const start = new Date(`${dayAt(Date.parse(String(day)), days)}T00:00`);
  // No instant of the year 10000 can be stored.
  return days > 0 && start.getFullYear() > 9999 ? startOf(day) : start.toISOString();
}

/** The day that starts at an instant, or one some days from it. Any other time of day gives nothing. */
function dayStartingAt(instant: unknown, days = 0): string | undefined {
  if (!typeTests.datetime(instant)) return undefined;
  const date = new Date(instant as string);
  const day = new Date(0).setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  return startOf(dayAt(day)) === date.toISOString() ? dayAt(day, days) : undefined;
}

export function rangeFilter(path: string, type: RangeType, { from, to }: Bounds): Filter | undefined {
  if (type !== 'datetime') {
    return allOf(from != null && { path, op: 'ge', value: from }, to != null && { path, op: 'le', value: to });
  }
  return allOf(
    from != null && { path, op: 'ge', value: startOf(from) },
    to != null && { path, op: 'lt', value: startOf(to, 1) },
  );
}

function boundsOfPart(part: Filter, path: string, type: RangeType): Bounds | undefined {
  if (!('path' in part) || part.path !== path) return undefined;
  const { op } = part;
  const value = part.value as Bound;
  if (type === 'datetime') {
    const day = dayStartingAt(value, op === 'lt' ? -1 : 0);
    if (!day) return undefined;
    return op === 'ge' ? { from: day } : op === 'lt' ? { to: day } : undefined;
  }
  if (!(hasTrait(type, 'numeric') ? typeTests.decimal(toDecimal(value)) : typeTests[type](value))) return undefined;
  if (op === 'eq') return { from: value, to: value };
  return op === 'ge' ? { from: value } : op === 'le' ? { to: value } : undefined;
}

/** The range that means exactly what a filter does, if there is one. */
export function boundsOf(filter: Filter | null | undefined, path: string, type: RangeType): Bounds | undefined {
  const bounds: Bounds = {};
  for (const part of partsOf(filter)) {
    const ends = boundsOfPart(part, path, type);
    if (!ends || Object.keys(ends).some((end) => end in bounds)) return undefined;
    Object.assign(bounds, ends);
  }
  return bounds;
}
