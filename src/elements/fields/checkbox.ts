import { html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { FieldError } from '../../base/errors.js';
import { checkboxStyles } from './checkbox-styles.js';
import { FieldElement } from './field.js';

/**
 * Yes or no. As on a native checkbox, the state is `checked`, and `value` is what a checked box submits.
 *
 * @tag x-checkbox
 * @slot - The label, in place of `label`.
 * @csspart input - The native checkbox.
 */
export class XCheckbox extends FieldElement<string> {
  static override styles = [FieldElement.styles, checkboxStyles];

  #checked?: boolean;

  /** The state until one is set or chosen, and again after the form is reset. */
  @property({ type: Boolean, attribute: 'checked' }) defaultChecked = false;
  /** Shows neither yes nor no, until the user chooses. */
  @property({ type: Boolean }) indeterminate = false;

  /** Whether the box is checked. */
  @property({ attribute: false })
  get checked(): boolean {
    return this.#checked ?? this.defaultChecked;
  }

  set checked(checked: boolean) {
    this.#checked = !!checked;
  }

  /** Toggles the box, as the user would. */
  override click(): void {
    this.renderNow();
    this.control?.click();
  }

  /** Starts afresh with the given state, or else the default. */
  override reset(checked?: boolean | string | null): void {
    this.#checked = checked === undefined ? undefined : !!checked;
    this.touched = false;
    this.requestUpdate();
  }

  /** @internal */
  override formStateRestoreCallback(): void {
    this.checked = true;
  }

  constructor() {
    super();
    // A `<label>` outside clicks the host, and not the box within.
    this.addEventListener('click', (event) => {
      if (event.composedPath()[0] === this && this.labels.length) this.click();
    });
  }

  protected toValue(given: unknown): string {
    return String((given as string | null) ?? 'on');
  }

  protected override check(): FieldError | undefined {
    return this.required && !this.checked ? { code: 'required' } : undefined;
  }

  protected override formValue(): string | null {
    return this.checked ? this.value : null;
  }

  protected override get hasLabel(): boolean {
    return super.hasLabel || !!this.textContent.trim();
  }

  protected override renderBody(): TemplateResult {
    return html`<div class="choice" part="box">
      <slot name="prefix"></slot
      >${this.renderControl()}${this.renderLabel(this.textOf('label') || html`<slot></slot>`)}<slot
        name="suffix"
      ></slot>
    </div>`;
  }

  protected renderControl(): TemplateResult {
    return html`<input
      id="control"
      part="input"
      type="checkbox"
      aria-readonly=${this.readOnly || nothing}
      .checked=${live(this.checked)}
      .indeterminate=${live(this.indeterminate)}
      ?disabled=${this.isDisabled}
      @click=${(event: Event) => this.readOnly && event.preventDefault()}
      @input=${this.#onInput}
      @change=${() => this.fire('change')}
    />`;
  }

  #onInput(event: Event): void {
    this.checked = (event.target as HTMLInputElement).checked;
    this.indeterminate = false;
    this.touched = true;
  }
}
