import type { PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { ToggleField } from './toggle-field.js';

/**
 * Yes or no. As on a native checkbox, the state is `checked`, and `value` is what a checked box submits.
 *
 * @tag x-checkbox
 */
export class XCheckbox extends ToggleField {
  /** Shows neither yes nor no, until the user chooses. */
  @property({ type: Boolean }) indeterminate = false;

  protected override onToggle(event: Event): void {
    super.onToggle(event);
    this.indeterminate = false;
  }

  protected override updated(changes: PropertyValues): void {
    super.updated(changes);
    (this.control as HTMLInputElement).indeterminate = this.indeterminate;
  }
}
