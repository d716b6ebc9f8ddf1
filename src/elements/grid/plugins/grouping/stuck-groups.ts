import type { ScrollPosition } from '../../contract/view.js';
import type { GroupedRows } from '../../shared/groups/grouped-rows.js';

/**
 * The group rows that stay at the top of the view while their records scroll: for the index of each, how far below
 * the header it stands. The end of a group pushes its row out.
 */
export function stuckGroups(
  rows: GroupedRows,
  { heights, span, top, viewHeight }: ScrollPosition,
): Map<number, number> {
  const stuck = new Map<number, number>();
  const viewTop = heights.offsetOf(span.from) + top;
  let parent = rows.supply.root;
  for (let level = 0, offset = 0; offset < viewHeight / 2; level++) {
    const group = rows.groupAt(heights.indexAt(viewTop + offset))?.lineage[level];
    if (!group?.expanded || group.parent !== parent || group.start < span.from) break;
    if (heights.offsetOf(group.start) >= viewTop + offset) break;
    const height = heights.heightOf(group.start);
    stuck.set(group.start, Math.min(offset, heights.offsetOf(group.end) - viewTop - height));
    offset += height;
    parent = group;
  }
  return stuck;
}
