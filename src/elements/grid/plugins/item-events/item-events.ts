import { emit } from '../../../../core/events.js';
import type { GridItemDetail } from '../../events.js';
import type { GridFeature, Place } from '../../contract/hooks.js';

/** Fires `x-item-click` and `x-item-activate`. */
export class ItemEvents implements GridFeature {
  readonly #host: EventTarget;

  constructor(host: EventTarget) {
    this.#host = host;
  }

  click(_event: MouseEvent, place: Place): boolean {
    return this.#fire('x-item-click', place);
  }

  dblclick(_event: MouseEvent, place: Place): boolean {
    return this.#fire('x-item-activate', place);
  }

  keydown(event: KeyboardEvent, place: Place): boolean {
    return event.key === 'Enter' && this.#fire('x-item-activate', place);
  }

  #fire(type: `x-${string}`, { row, index, column, inControl }: Place): boolean {
    if (!row || row.synthetic || inControl || column.builtIn) return false;
    emit<GridItemDetail>(this.#host, type, {
      item: row.item,
      key: row.key,
      index,
      column: column.options,
      fromUser: true,
    });
    return true;
  }
}
