import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { FieldError } from '../../base/errors.js';
import { isEmpty } from '../../base/values.js';
import { FieldElement } from './field.js';

/**
 * A field whose value is typed. Text is read only when the user changes it, so a value that was set or picked is never
 * altered by the way it is shown.
 *
 * @csspart input - The native input.
 * @csspart clear-button - The button that empties the field.
 */
export abstract class TypedField<Value> extends FieldElement<Value> {
  #textLocale?: string;

  /** Shown while the field is empty. */
  @property() placeholder = '';
  /** Adds a button that empties the field. */
  @property({ type: Boolean }) clearable = false;
  /** What the browser may fill in, as on a native input. */
  @property() autocomplete = '';

  /** The text in the box. Setting it has the effect of typing, but fires nothing. */
  get text(): string {
    if (this.draft !== undefined) return this.draft;
    const { value, given } = this;
    if (value !== null) return this.textOfValue(value);
    // What was assigned and made no sense stays in sight, as unreadable text.
    return isEmpty(given) || Array.isArray(given) ? '' : String(given);
  }

  set text(text: string) {
    this.takeText(text);
  }

  /** Selects the text. */
  select(): void {
    this.renderNow();
    (this.control as HTMLInputElement | null)?.select();
  }

  protected abstract format(value: Value): string;
  /** Gives no value for text that is blank or unreadable. */
  protected abstract parse(text: string): Value | null | undefined;
  /** Says what is wrong with text that gave no value. */
  protected explain?(text: string): FieldError;

  /** The one caller of `format`, for a field that cannot trust it not to throw. */
  protected textOfValue(value: Value): string {
    return this.format(value);
  }

  /** The same for `parse`. */
  protected valueOfText(text: string): Value | null | undefined {
    return this.parse(text);
  }

  protected takeText(text: string): void {
    this.takeEdit(this.valueOfText(text) ?? null, text);
  }

  protected override whyUnreadable(): FieldError | undefined {
    const text = this.text.trim();
    return text ? this.explain?.(text) : undefined;
  }

  protected override commit(): void {
    // Text that was unreadable when it was typed may be readable in the present locale.
    const reread = this.value === null && this.draft ? this.valueOfText(this.draft) : undefined;
    if (reread != null) this.edit(reread);
    if (this.value !== null) this.draft = undefined;
    super.commit();
  }

  protected override willUpdate(changes: PropertyValues): void {
    super.willUpdate(changes);
    // The same text would mean something else in the new locale, so it is written afresh from its value.
    if (this.hasUpdated && this.locale !== this.#textLocale && this.value !== null) this.draft = undefined;
    this.#textLocale = this.locale;
  }

  protected onInput(event: Event): void {
    this.takeText((event.target as HTMLInputElement).value);
  }

  protected onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && !event.isComposing) this.commit();
  }

  protected onBlur(): void {
    this.commit();
  }

  protected renderInput({
    type = 'text',
    inputMode = '',
    placeholder = '',
    autocomplete = 'off',
  } = {}): TemplateResult {
    return html`<input
      id="control"
      part="input"
      type=${type}
      name=${this.name || nothing}
      inputmode=${this.inputMode || inputMode || nothing}
      placeholder=${this.placeholder || placeholder || nothing}
      autocomplete=${this.autocomplete || autocomplete || nothing}
      .value=${live(this.text)}
      ?disabled=${this.isDisabled}
      ?readonly=${this.readOnly}
      @input=${this.onInput}
      @keydown=${this.onKeyDown}
      @blur=${this.onBlur}
    />`;
  }

  protected override renderBox(content: unknown, buttons?: unknown): TemplateResult {
    const canClear = this.clearable && this.isEditable && (this.value !== null || this.text !== '');
    return super.renderBox(content, [canClear ? this.renderClearButton() : nothing, buttons]);
  }
}
