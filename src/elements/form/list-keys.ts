import { deepActiveElement } from '../../core/composed-tree.js';
import { pendingFieldsIn } from '../../core/pending-fields.js';
import { hasTag } from '../../core/windows.js';
import { positionOf } from './list-geometry.js';
import type { ListTable } from './list-table.js';

const STEPS: Partial<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1 };
const HANDLE_STEPS: Partial<Record<string, number>> = { ...STEPS, Home: -Infinity, End: Infinity };

/** Controls that have no use of their own for the up and down keys, unless they say so by preventing them. */
const ONE_LINE =
  'input:is(:not([type]), [type=text], [type=email], [type=url], [type=tel], [type=password], [type=checkbox]):not([list])';
/** Our text area leaves Enter alone in a cell, but a native one does not. */
const TAKES_ENTER = 'input:not([type=button], [type=file]), textarea[part~=input]';

function moveByHandle(table: ListTable, key: string, row: number): boolean {
  const step = HANDLE_STEPS[key];
  if (step) table.move(row, row + step);
  return !!step;
}

function moveFocus(table: ListTable, event: KeyboardEvent, row: number, column: number): boolean {
  const origin = event.composedPath()[0] as Element;
  const step = STEPS[event.key];
  if (step && origin.matches(ONE_LINE)) table.focusCell(row + step, column);
  else if (event.key === 'Enter' && table.hasQuickEntry && origin.matches(TAKES_ENTER)) table.advance(row, column);
  else return false;
  // As after Tab, typing replaces what is there.
  const arrived = deepActiveElement(origin.ownerDocument);
  if (arrived !== origin && hasTag(arrived, 'input')) arrived.select();
  return true;
}

/** Whether a combo box has used an Enter to choose its one item, or will when its source answers. */
function isChoiceByEnter(event: KeyboardEvent): boolean {
  const origin = event.composedPath()[0] as Element;
  const field = event.target as Element & { value?: unknown; multiple?: boolean };
  if (event.key !== 'Enter' || origin.role !== 'combobox' || field.multiple) return false;
  return origin === deepActiveElement(origin.ownerDocument) && (field.value != null || !!pendingFieldsIn(field));
}

/** Handles a key that was pressed in the body of a list's table. */
export function onListKey(table: ListTable, event: KeyboardEvent): void {
  const { target, currentTarget, altKey, ctrlKey, metaKey, shiftKey } = event;
  const isTaken = event.defaultPrevented && !isChoiceByEnter(event);
  if (isTaken || event.isComposing || altKey || ctrlKey || metaKey || shiftKey) return;
  const cell = (target as Element).closest('td');
  const row = cell?.parentElement;
  if (!cell || !row || row.parentElement !== currentTarget) return;
  const { column } = cell.dataset;
  const isUsed = (target as Element).matches('.handle')
    ? moveByHandle(table, event.key, positionOf(row))
    : !!column && moveFocus(table, event, positionOf(row), Number(column));
  if (isUsed) event.preventDefault();
}
