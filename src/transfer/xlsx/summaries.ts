// An export marks its rows of subtotals with named styles, which spreadsheets keep, so that they are not read as records.
import type { Summary } from '../table/layout.js';
import type { Cell } from '../table/table.js';

export const SUMMARY_STYLES: Record<Summary, string> = { heading: 'Crosshatch group', total: 'Crosshatch total' };

const ENDS_IN_COUNT = /\(\p{Nd}[\p{Nd}\s.,'’٬]*\)$/u;

export function summaryMarkedBy(styleName: string | undefined, cell: Cell): Summary | undefined {
  if (styleName === SUMMARY_STYLES.total) return 'total';
  // A record that is inserted below a heading gets its style too.
  const isHeading = styleName === SUMMARY_STYLES.heading && typeof cell === 'string' && ENDS_IN_COUNT.test(cell);
  return isHeading ? 'heading' : undefined;
}
