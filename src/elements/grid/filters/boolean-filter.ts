import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { chevronDownIcon } from '../../../core/icons.js';
import type { Condition, Filter } from '../../../data/query/query.js';
import { messages as gridMessages } from '../messages.js';
import { FilterElement } from './filter-element.js';
import { messages } from './messages.js';

/**
 * Filters by yes, no or either. A blank value is neither yes nor no.
 *
 * @tag x-boolean-filter
 */
export class XBooleanFilter extends FilterElement {
  canShow(filter: Filter): boolean {
    const { path, op, value } = filter as Condition;
    return path === this.path && op === 'eq' && typeof value === 'boolean';
  }

  protected override render(): TemplateResult {
    const shown = this.shown as Condition | undefined;
    return html`<div class="box ${shown ? 'set' : ''}" part="box">
      <select aria-label=${this.name} .value=${live(shown ? String(shown.value) : '')} @change=${this.#chosen}>
        <option value="">${this.t(messages.either)}</option>
        <option value="true">${this.t(gridMessages.yes)}</option>
        <option value="false">${this.t(gridMessages.no)}</option>
      </select>
      ${chevronDownIcon()}
    </div>`;
  }

  #chosen(event: Event): void {
    const { value } = event.target as HTMLSelectElement;
    this.commit(value ? { path: this.path, op: 'eq', value: value === 'true' } : undefined);
  }
}
