import { html, nothing, type CSSResultGroup, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { FieldError } from '../../base/errors.js';
import { checkboxStyles } from './checkbox-styles.js';
import { FieldElement } from './field.js';

/**
 * What a checkbox and a switch share.
 *
 * @slot - The label, in place of `label`.
 * @csspart input - The native checkbox.
 */
export abstract class ToggleField extends FieldElement<string> {
  static override styles: CSSResultGroup = [FieldElement.styles, checkboxStyles];

  #checked?: boolean;

  /** The state until one is set or chosen, and again after the form is reset. */
  @property({ type: Boolean, attribute: 'checked' }) defaultChecked = false;

  /** Whether it is checked. */
  @property({ attribute: false })
  get checked(): boolean {
    return this.#checked ?? this.defaultChecked;
  }

  set checked(checked: boolean) {
    if (!!checked !== this.checked) this.isEdited = false;
    this.#checked = !!checked;
  }

  /** Toggles it, as the user would. */
  override click(): void {
    this.renderNow();
    this.control?.click();
  }

  /** Starts afresh with the given state, or else the default. */
  override reset(checked?: boolean | string | null): void {
    this.#checked = checked === undefined ? undefined : !!checked;
    this.isEdited = false;
    this.touched = false;
    this.requestUpdate();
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

  protected override savedState(): string {
    return this.checked ? 'checked' : 'unchecked';
  }

  protected override restore(saved: unknown): boolean {
    const before = this.checked;
    this.#checked = saved !== 'unchecked';
    return this.checked !== before;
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
      ?disabled=${this.isDisabled}
      @click=${(event: Event) => this.readOnly && event.preventDefault()}
      @input=${this.onToggle}
      @change=${() => this.fire('change')}
    />`;
  }

  protected onToggle(event: Event): void {
    this.checked = (event.target as HTMLInputElement).checked;
    this.isEdited = true;
    this.touched = true;
  }
}
