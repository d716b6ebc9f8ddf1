import type { BuiltInContext } from '../../contract/context.js';
import type { View } from '../../contract/view.js';
import type { RowEdit } from '../../shared/edits/row-edit.js';
import { findNear } from '../../shared/row-tracker.js';

/** Whether the middle of something in the rows is neither scrolled away nor under the header or footer. */
export function isInSight(view: View, element: Element | undefined): boolean {
  if (!element || !view.elements) return false;
  const { scroller, head, foot } = view.elements;
  const frame = scroller.getBoundingClientRect();
  const box = element.getBoundingClientRect();
  const middle = box.top + box.height / 2;
  const top = head.getBoundingClientRect().bottom;
  const bottom = foot.hidden ? frame.bottom : foot.getBoundingClientRect().top;
  return middle > top && middle < bottom && box.right > frame.left && box.left < frame.right;
}

/** Scrolls to the first cell that some edits changed, unless one of them is in sight. */
export async function revealEdits(grid: BuiltInContext, edits: readonly RowEdit[]): Promise<void> {
  const { element, navigation, results, view } = grid;
  const columnsOf = ({ values }: RowEdit): string[] => [...values.keys()].map(({ column }) => column.key);
  const editsByKey = new Map(edits.map((edit) => [edit.key, edit]));
  const isSeen = view.rows.some(({ row, index }) => {
    const edit = row && editsByKey.get(row.key);
    return edit && columnsOf(edit).some((key) => isInSight(view, view.cellAt('body', index, key)));
  });
  const [first] = edits;
  if (!first || isSeen) return;
  const find = (): number => findNear(results.rows, first.key, view.range.from);
  // A row that is collapsed, or no longer loaded, must be looked for.
  if (find() < 0) await element.scrollToKey(first.key);
  const index = find();
  const [columnKey] = columnsOf(first);
  const hasFocus = !!element.shadowRoot!.activeElement?.matches('.cell');
  if (index >= 0) navigation.moveTo({ section: 'body', index, columnKey }, hasFocus);
}
