import type { Key } from '../../../../base/keys.js';
import { isSameList } from '../../../../base/values.js';
import type { RowSelection } from '../../../../data/rows/selection.js';
import type { FieldApi } from '../../contract/apis.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { Update } from '../../contract/update.js';
import { messages } from '../../messages.js';

/** The name under which the browser keeps the selection, to restore it when the user comes back to the page. */
const SAVED = 'selection';

/** Makes the grid a field of its form, whose value is the selection. */
class FormField implements BuiltInHooks, FieldApi {
  readonly #grid: BuiltInContext;
  /** What a reset goes back to, where there is no `defaultValue`: the selection when the grid got its name. */
  #initial?: RowSelection;
  #customMessage = '';
  /** Whether the selection was changed, after which it no longer follows `defaultValue`. */
  #isDirty = false;
  /** What the form was last told from. Empty until the grid is a field at all. */
  #inputs: unknown[] = [];

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    grid.element.addEventListener('x-selection-change', this.#changed);
  }

  update(update: Update): void {
    const { element, selector } = this.#grid;
    if (!element.hasUpdated) this.#isDirty = !selector.current.isEmpty;
    if (update.has('defaultValue') && element.defaultValue !== undefined && !this.#isDirty) this.reset();
    this.#initial = element.name ? (this.#initial ?? element.selection) : undefined;
    // The first rows come with the element at which the browser points its message.
    if (!update.viewport || update.rows) this.sync();
  }

  sync(): void {
    const { element, selector, records, plugins, internals, view } = this.#grid;
    const { name, required, readOnly, selectionMode } = element;
    if (!name && !required && !this.#customMessage && this.#inputs.length === 0) return;
    const message = this.#customMessage || this.#grid.t(messages.selectionRequired);
    const settings = [name, required, readOnly, selectionMode, message, this.#customMessage, view.elements];
    const inputs = [...settings, selector.current, records.items, plugins.loading];
    if (isSameList(inputs, this.#inputs)) return;
    this.#inputs = inputs;
    const values = name || required ? this.#values() : [];
    const entries = new FormData();
    const saved = new FormData();
    if (name) {
      for (const value of values) entries.append(name, String(value));
      saved.set(SAVED, JSON.stringify(selector.current));
    }
    internals.setFormValue(entries, saved);
    const valueMissing = required && !readOnly && values.length === 0;
    internals.setValidity({ valueMissing, customError: !!this.#customMessage }, message, view.elements?.scroller);
  }

  announceInput(): void {
    const { element } = this.#grid;
    if (!element.name) return;
    element.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
    element.dispatchEvent(new Event('change', { bubbles: true }));
  }

  reset(): void {
    const { element } = this.#grid;
    if (element.defaultValue !== undefined) element.value = element.defaultValue;
    else if (element.name) element.selection = this.#initial;
    this.#isDirty = false;
  }

  restore(saved: FormData): void {
    const selection = saved.get?.(SAVED);
    if (typeof selection === 'string') this.#grid.element.selection = JSON.parse(selection) as RowSelection;
  }

  setCustomValidity(message: string): void {
    this.#customMessage = String(message ?? '');
    this.sync();
  }

  #values(): Key[] {
    const { element, selector, records } = this.#grid;
    // Which keys a source's select-all covers is the server's to work out.
    if (selector.current.scope && records.source) return [JSON.stringify(selector.current)];
    return [element.value ?? []].flat();
  }

  readonly #changed = (): void => {
    this.#isDirty = true;
    this.sync();
  };
}

export const plugin: BuiltInPlugin = (grid) => new FormField(grid);
