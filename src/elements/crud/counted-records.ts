import type { List } from './list.js';
import type { Values } from './options.js';
import type { Records } from './records.js';

/** They are all held in memory, and handed to the listeners of `x-before-delete`. */
export const MAX_RECORDS = 10_000;

/**
 * The selected records as the user saw and counted them, or the caption that says why they cannot be had. A select-all
 * is a filter, which would otherwise take in whatever has been added since.
 */
export async function countedRecords(list: List, records: Records): Promise<Values[] | 'tooMany' | 'listChanged'> {
  const { grid, selectedCount: count } = list;
  if ((count ?? 0) > MAX_RECORDS) return 'tooMany';
  const seen = new Map(grid.selectedItems.map((record) => [records.keyOf(record), record]));
  if (seen.size === count) return [...seen.values()];
  const isSelectAll = !('keys' in list.selection);
  const found: Values[] = [];
  let seenAgain = 0;
  for await (const record of grid.allSelectedItems()) {
    // The version that was on screen makes a change by someone else a conflict.
    const shown = seen.get(records.keyOf(record));
    if (shown) seenAgain++;
    found.push(shown ?? record);
    if (found.length > MAX_RECORDS) return 'tooMany';
  }
  const hasChanged = count !== undefined && (found.length !== count || seenAgain < seen.size);
  return isSelectAll && hasChanged ? 'listChanged' : found;
}
