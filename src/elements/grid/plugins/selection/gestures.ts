import type { Row } from '../../../../data/rows/row-model.js';
import { Selection } from '../../../../data/rows/selection.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { RowDecoration } from '../../contract/decorations.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { Place } from '../../contract/view.js';
import type { GridDecoration } from '../../plugin.js';
import type { Selector } from '../../selection/selector.js';

const SELECTED = { parts: ['selected-row'], attributes: { 'aria-selected': 'true' } };
const UNSELECTED = { attributes: { 'aria-selected': 'false' } };
const UNSELECTABLE = { parts: ['unselectable-row'] };
const MULTI_SELECTABLE = { attributes: { 'aria-multiselectable': 'true' } };

/** Whether a click is meant to select. The second of a double click must not undo the first. */
export function clickSelects({ detail }: MouseEvent, { row, inControl }: Place, selector: Selector): boolean {
  return !inControl && !(detail > 1 && (!row || selector.has(row)));
}

/** Marks the selected rows, and in `single` mode selects by pointer and keys. */
class SelectionGestures implements BuiltInHooks {
  readonly #grid: BuiltInContext;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
  }

  decorateGrid(): GridDecoration | undefined {
    return this.#grid.element.selectionMode === 'multi' ? MULTI_SELECTABLE : undefined;
  }

  decorateRow(row: Row | undefined): RowDecoration | undefined {
    const { element, selector } = this.#grid;
    if (!row || row.synthetic || element.selectionMode === 'none') return undefined;
    if (selector.has(row)) return SELECTED;
    return selector.selectable.allows(row.item) ? UNSELECTED : UNSELECTABLE;
  }

  click(event: MouseEvent, place: Place): boolean {
    if (clickSelects(event, place, this.#grid.selector)) this.#press(place);
    return false;
  }

  keydown({ key }: KeyboardEvent, place: Place): boolean {
    return key === ' ' && !place.inControl && this.#press(place);
  }

  #press({ row }: Place): boolean {
    const { element, selector } = this.#grid;
    const { selectionMode, disallowDeselect } = element;
    if (selectionMode === 'multi' || selectionMode === 'none') return false;
    if (!row || !selector.canToggle(row)) return false;
    selector.set(new Selection(!selector.has(row) || disallowDeselect ? [row.key] : []), true, [row]);
    return true;
  }
}

export const plugin: BuiltInPlugin = (grid) => new SelectionGestures(grid);
