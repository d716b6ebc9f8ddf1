import { Selection } from '../../../../data/rows/selection.js';
import type { GridFeature, Place } from '../../contract/hooks.js';
import type { RowView } from '../../view/row-view.js';
import type { GridSelectionMode, Selector } from '../../selection/selector.js';

export interface GesturesHost extends Element {
  readonly selectionMode: GridSelectionMode;
  readonly disallowDeselect: boolean;
  readonly selector: Selector;
}

/** Whether a click is meant to select. The second of a double click must not undo the first. */
export function clickSelects({ detail }: MouseEvent, { row, inControl }: Place, selector: Selector): boolean {
  return !inControl && !(detail > 1 && (!row || selector.has(row)));
}

/** Marks the selected rows, and in `single` mode selects by pointer and keys. */
export class SelectionGestures implements GridFeature {
  readonly #host: GesturesHost;

  constructor(host: GesturesHost) {
    this.#host = host;
  }

  updateRow({ element, row }: RowView): void {
    const isSelectable = row && !row.synthetic && this.#host.selectionMode !== 'none';
    const selected = !!isSelectable && this.#host.selector.has(row);
    const state = isSelectable ? String(selected) : null;
    if (element.ariaSelected === state) return;
    element.ariaSelected = state;
    element.part.toggle('selected-row', selected);
  }

  click(event: MouseEvent, place: Place): boolean {
    if (clickSelects(event, place, this.#host.selector)) this.#press(place);
    return false;
  }

  keydown({ key }: KeyboardEvent, place: Place): boolean {
    return key === ' ' && !place.inControl && this.#press(place);
  }

  #press({ row }: Place): boolean {
    const { selector, selectionMode, disallowDeselect } = this.#host;
    if (selectionMode === 'multi' || selectionMode === 'none' || this.#host.matches(':disabled')) return false;
    if (!row || row.synthetic) return false;
    selector.set(new Selection(!selector.has(row) || disallowDeselect ? [row.key] : []), true, [row]);
    return true;
  }
}
