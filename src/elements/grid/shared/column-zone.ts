import { localTimeZone } from '../../../data/pivot/time-zone.js';
import type { Column } from '../columns/column.js';

/** The zone in which a column shows its times. */
export function timeZoneOf(column: Column | undefined): string {
  return (column?.options.format as Intl.DateTimeFormatOptions | undefined)?.timeZone ?? localTimeZone();
}
