import { emit } from '../../../../core/events.js';
import type { BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { Place } from '../../contract/view.js';
import type { GridItemDetail } from '../../events.js';

/** Fires `x-item-click` and `x-item-activate`. */
class ItemEvents implements BuiltInHooks {
  readonly #element: EventTarget;

  constructor(element: EventTarget) {
    this.#element = element;
  }

  click(event: MouseEvent, place: Place): boolean {
    return this.#fire('x-item-click', event, place);
  }

  dblclick(event: MouseEvent, place: Place): boolean {
    return this.#fire('x-item-activate', event, place);
  }

  keydown(event: KeyboardEvent, place: Place): boolean {
    return event.key === 'Enter' && this.#fire('x-item-activate', event, place);
  }

  #fire(type: `x-${string}`, event: MouseEvent | KeyboardEvent, { row, index, column, inControl }: Place): boolean {
    if (!row || row.synthetic || inControl || column.builtIn) return false;
    const { altKey, ctrlKey, metaKey, shiftKey } = event;
    emit<GridItemDetail>(this.#element, type, {
      item: row.item,
      key: row.key,
      index,
      column: column.options,
      altKey,
      ctrlKey,
      metaKey,
      shiftKey,
      fromUser: true,
    });
    return true;
  }
}

export const plugin: BuiltInPlugin = (grid) => new ItemEvents(grid.element);
