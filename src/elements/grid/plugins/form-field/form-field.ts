import type { Key } from '../../../../base/keys.js';
import { Watch } from '../../../../base/watch.js';
import type { CrosshatchElement } from '../../../../core/element.js';
import type { RowSelection } from '../../../../data/rows/selection.js';
import { messageRevision } from '../../../../i18n/catalog.js';
import type { Origin } from '../../records/record-store.js';
import type { GridSelectionDetail } from '../../events.js';
import type { GridFeature } from '../../contract/hooks.js';
import { messages } from '../../shared/messages.js';
import type { Selector } from '../../selection/selector.js';
import type { Viewport } from '../../view/viewport.js';

interface FieldHost extends CrosshatchElement {
  readonly name?: string;
  readonly required: boolean;
  readonly value: Key | Key[] | null;
  readonly internals: ElementInternals;
  readonly origin: Origin;
  readonly selector: Selector;
  readonly view: Viewport;
}

/** Makes a grid with a `name` a field of its form. */
export class FormField implements GridFeature {
  /** What a reset of the form goes back to. */
  readonly initial: RowSelection;

  readonly #host: FieldHost;
  readonly #inputs = new Watch();

  constructor(host: FieldHost) {
    this.#host = host;
    this.initial = host.selector.current.toJSON();
    host.addEventListener('x-selection-change', this.#changed);
  }

  dispose(): void {
    this.#host.removeEventListener('x-selection-change', this.#changed);
    this.#host.internals.setFormValue(null);
    this.#host.internals.setValidity({});
  }

  update(): void {
    const host = this.#host;
    const { name, required, selector, origin, internals, locale } = host;
    const { current } = selector;
    if (!this.#inputs.changed(name, required, current, origin.items, locale, messageRevision)) return;
    const entries = new FormData();
    // Which keys a source's select-all covers is the server's to work out.
    const values = current.scope && origin.source ? [JSON.stringify(current)] : [host.value ?? []].flat();
    for (const value of values) entries.append(name!, String(value));
    internals.setFormValue(entries);
    const valueMissing = required && values.length === 0;
    internals.setValidity({ valueMissing }, host.t(messages.selectionRequired), host.view.elements?.scroller);
  }

  readonly #changed = (event: Event): void => {
    this.update();
    if (!(event as CustomEvent<GridSelectionDetail>).detail.fromUser) return;
    this.#host.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
    this.#host.dispatchEvent(new Event('change', { bubbles: true }));
  };
}
