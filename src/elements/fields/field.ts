import { html, nothing, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { FieldError } from '../../base/errors.js';
import { isSame } from '../../base/values.js';
import { FORM_RESET, keepFocus } from '../../core/events.js';
import { closeIcon } from '../../core/icons.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import { popupStyles } from '../../core/widget-styles.js';
import { errorMessage } from '../../i18n/error-messages.js';
import { fieldStyles } from './field-styles.js';
import { FormControl } from './form-control.js';
import { messages } from './messages.js';
import { labelsOf, nameIn, namersOf } from '../../core/outer-name.js';
import { isRestorable, whenPageListens } from './restoring.js';
import { submitOnEnter, toFormData } from './submit.js';
import { tooltipStyles } from './tooltip.js';
import { validityFlag } from './validity.js';

/** What a field puts into its form's data: one entry, several, or none. */
export type FormEntries = string | File | (string | File)[] | null;

/**
 * The base of every field: a value, its place in a form, and the label, hint and error around it.
 *
 * @fires {Event} input - The user edited the value.
 * @fires {Event} change - The user finished an edit.
 * @slot label - The label, in place of `label`.
 * @slot hint - The hint, in place of `hint`.
 * @slot tooltip - The tooltip, in place of `tooltip`.
 * @slot error - Shown in place of the message while the field shows an error.
 * @slot prefix - Content before the control.
 * @slot suffix - Content after the control.
 * @csspart label - The label.
 * @csspart box - The box around the control, its prefix and its suffix.
 * @csspart hint - The hint.
 * @csspart error - The error message.
 * @csspart tooltip - The tooltip.
 */
export abstract class FieldElement<Value> extends FormControl {
  static override styles: CSSResultGroup = [
    FormControl.styles,
    textStyles,
    buttonStyles,
    popupStyles,
    tooltipStyles,
    fieldStyles,
  ];

  // Kept as it was given and normalized when read, so that the order in which properties are set cannot matter.
  #given?: { value: unknown };
  #beforeEdit?: unknown[];

  /** Whether the value is the user's. As with a native input, only then does the browser bring it back. */
  protected isEdited = false;

  /** The text as the user typed it, while that may differ from the value's own text. */
  @state() protected draft?: string;
  /** Whether the field's own problems are shown yet. */
  @state() protected touched = false;

  /** The value until one is set or typed, and again after the form is reset. */
  @property({ attribute: 'value' }) defaultValue: string | null = null;
  /** A line of help below the control. */
  @property() hint = '';
  /** A message key for the hint. It wins over `hint`. */
  @property({ attribute: 'hint-key' }) hintKey = '';
  /** A message from outside. It is shown at once, and keeps the field invalid until it is cleared. */
  @property() error = '';
  /** Whether the field must have a value. */
  @property({ type: Boolean, reflect: true }) required = false;
  /** Whether the value can be read and is submitted, but cannot be changed. */
  @property({ type: Boolean, attribute: 'readonly' }) readOnly = false;
  /** Draws the control alone, as in a table cell. The label, hint and error remain for screen readers. */
  @property({ type: Boolean, reflect: true }) compact = false;

  /** The value; `null` when the field is empty or its text is unreadable. */
  @property({ attribute: false })
  get value(): Value | null {
    return this.toValue(this.given);
  }

  set value(value: Value | null | undefined) {
    // Frameworks write each edit back, which must not disturb the typing.
    if (this.matches(':focus-within') && isSame(this.toValue(value), this.value)) return;
    if (this.isEdited && !isSame(this.toValue(value), this.value)) this.isEdited = false;
    this.#replace({ value });
  }

  /** The field's own objection to what it holds, if it has one. */
  get problem(): FieldError | undefined {
    const { value } = this;
    if (value !== null) return this.check?.(value);
    return this.whyUnreadable?.() ?? (this.required ? { code: 'required' } : undefined);
  }

  /** As on a native input. Unreadable text is `badInput`. */
  get validity(): ValidityState {
    return this.#currentInternals.validity;
  }

  /** Why the field is invalid, in its locale. */
  get validationMessage(): string {
    return this.#currentInternals.validationMessage;
  }

  /** False while the field is disabled or read-only. */
  get willValidate(): boolean {
    return this.#currentInternals.willValidate;
  }

  constructor() {
    super();
    this.addEventListener('invalid', () => {
      this.touched = true;
    });
    // What names it from outside may have come, or changed, since it was drawn.
    this.addEventListener('focusin', () => this.control && this.nameControl(this.control));
    submitOnEnter(this);
  }

  /** Whether the field is valid. It fires `invalid` if not, and shows nothing. */
  checkValidity(): boolean {
    const { touched } = this;
    const isValid = this.#currentInternals.checkValidity();
    this.touched = touched;
    return isValid;
  }

  /** Whether the field is valid. If not, it shows why and takes the focus. */
  reportValidity(): boolean {
    this.renderNow();
    return this.#currentInternals.reportValidity();
  }

  /** Sets `error`. */
  setCustomValidity(message: string): void {
    this.error = message;
  }

  /** Starts afresh with the given value, or else the default: typed text is dropped and problems are hidden. */
  reset(value?: Value | null): void {
    this.#replace(value === undefined ? undefined : { value });
    this.isEdited = false;
    this.touched = false;
  }

  /** @internal */
  formResetCallback(): void {
    this.reset();
    this.dispatchEvent(new Event(FORM_RESET));
  }

  /** @internal */
  formStateRestoreCallback(saved: string | FormData): void {
    const isChanged = this.restore(saved instanceof FormData ? saved.getAll(this.name) : saved);
    this.isEdited = true;
    this.requestUpdate('value');
    if (!isChanged) return;
    whenPageListens(() => {
      this.fire('input');
      this.fire('change');
    });
  }

  /** Turns whatever was assigned into a value. */
  protected abstract toValue(given: unknown): Value | null;
  /** Draws the control. Its focusable element has the id `control`. */
  protected abstract renderControl(): TemplateResult;
  /** Tests a value that is not empty. */
  protected check?(value: Value): FieldError | undefined;
  /** Asked when there is no value: is that because the text makes no sense? */
  protected whyUnreadable?(): FieldError | undefined;

  protected get given(): unknown {
    return this.#given ? this.#given.value : this.initial;
  }

  /** What the markup gives as the value. */
  protected get initial(): unknown {
    return this.defaultValue;
  }

  protected get isEditable(): boolean {
    return !this.isDisabled && !this.readOnly;
  }

  /** A secret is left out of what the browser keeps for its Back button. */
  protected get isSecret(): boolean {
    return false;
  }

  /** What went wrong with something that the user asked for. It is shown in place of any error. */
  protected get notice(): string {
    return '';
  }

  /** What the browser keeps for its Back button, if not what is submitted. */
  protected savedState?(): string;

  /** Takes what the browser kept, and says whether that made a difference. */
  protected restore(saved: unknown): boolean {
    const before = this.value;
    this.#replace({ value: saved });
    return !isSame(before, this.value);
  }

  protected formValue(): FormEntries {
    const { value } = this;
    return Array.isArray(value) ? value.map(String) : String(value ?? '');
  }

  protected describe(problem: FieldError): string {
    return errorMessage(problem, this.locale);
  }

  /** Takes a value from the user, with the text that it was read from. */
  protected takeEdit(value: Value | null, draft?: string): void {
    // Half-typed text is no cause for a complaint, but one that is showing stays until it is met.
    if (!this.#beforeEdit && !this.problem) this.touched = false;
    const before = this.#beforeEdit ?? this.#outcome;
    this.#replace({ value }, draft);
    this.#beforeEdit = before;
    this.isEdited = true;
  }

  /** Takes a value from the user, and fires `input`. */
  protected edit(value: Value | null, draft?: string): void {
    this.takeEdit(value, draft);
    this.fire('input');
  }

  /** Takes a value that the user chose without typing it. */
  protected pick(value: Value | null): void {
    this.edit(value);
    this.commit();
  }

  /** Ends an edit, and fires `change` if it made a difference. */
  protected commit(): void {
    const before = this.#beforeEdit;
    if (!before) return;
    this.#beforeEdit = undefined;
    this.touched = true;
    if (!isSame(before, this.#outcome)) this.fire('change');
  }

  /** Returns to the value from before the unfinished edit. */
  protected cancelEdit(): void {
    if (this.#beforeEdit) this.edit(this.#beforeEdit[0] as Value | null);
  }

  protected fire(type: 'input' | 'change'): void {
    this.dispatchEvent(new Event(type, { bubbles: true, composed: type === 'input' }));
  }

  protected override syncForm(): void {
    super.syncForm();
    this.toggleAttribute('readonly', !!this.readOnly);
    const entries = this.formValue();
    const submitted = Array.isArray(entries) ? toFormData(this.name, entries) : entries;
    const isKept = this.isEdited && !this.isSecret && isRestorable(this);
    this.internals.setFormValue(submitted, isKept ? (this.savedState?.() ?? submitted) : null);
    const { problem } = this;
    const flags = { customError: !!this.error, ...(problem && { [validityFlag(problem)]: true }) };
    this.internals.setValidity(flags, this.error || (problem && this.describe(problem)), this.focusTarget ?? undefined);
  }

  protected override render(): TemplateResult {
    const hint = this.hintKey ? this.t(this.hintKey) : this.hint;
    const error = this.#shownError;
    const aside = this.compact ? 'visually-hidden' : '';
    return html`
      <div
        class="field ${error ? 'invalid' : ''}"
        title=${(this.compact && error) || nothing}
        @slotchange=${() => this.requestUpdate()}
      >
        ${this.renderBody()}
        <div id="error" class=${aside} part="error" aria-live="polite">
          ${error && html`<slot name="error">${error}</slot>`}
        </div>
        <div id="hint" class=${aside} part="hint" ?hidden=${!hint && !this.hasSlotted('hint')}>
          <slot name="hint">${hint}</slot>
        </div>
        ${this.tooltipPopup.render(this.textOf('tooltip'), this.hasSlotted('tooltip'))}
      </div>
    `;
  }

  protected renderBody(): TemplateResult {
    return html`${this.renderLabel()}${this.renderControl()}`;
  }

  protected get hasLabel(): boolean {
    return !!this.textOf('label') || this.hasSlotted('label');
  }

  protected renderLabel(content: unknown = this.textOf('label')): TemplateResult {
    return html`<label
      id="label"
      class=${this.compact ? 'visually-hidden' : ''}
      part="label"
      for="control"
      ?hidden=${!this.hasLabel}
      ><slot name="label">${content}</slot></label
    >`;
  }

  /** Draws the bordered box, with the prefix and suffix around `content`, and any buttons at its end. */
  protected renderBox(content: unknown, buttons?: unknown): TemplateResult {
    return html`<div class="box" part="box">
      <slot name="prefix"></slot>${content}<slot name="suffix"></slot>${buttons}
    </div>`;
  }

  /** A button inside the box. Unless it `isTabStop`, the keyboard has another way to do the same. */
  protected renderButton(
    part: string,
    label: string,
    picture: TemplateResult,
    onClick: () => void,
    isTabStop = false,
  ): TemplateResult {
    return html`<button
      class="button icon-only"
      part=${part}
      aria-label=${label}
      tabindex=${isTabStop ? 0 : -1}
      ?disabled=${this.isDisabled}
      @mousedown=${keepFocus}
      @click=${onClick}
    >
      ${picture}
    </button>`;
  }

  protected renderClearButton(isTabStop = false): TemplateResult {
    const clear = (): void => {
      this.focus();
      this.pick(null);
    };
    return this.renderButton('clear-button', this.t(messages.clear), closeIcon(), clear, isTabStop);
  }

  protected override updated(changes: PropertyValues): void {
    super.updated(changes);
    this.syncForm();
    const { control } = this;
    if (!control) return;
    this.nameControl(control);
    control.ariaInvalid = this.#shownError ? 'true' : null;
    if (control.role !== 'group') control.ariaRequired = this.required ? 'true' : null;
    control.setAttribute('aria-describedby', 'detail error hint tooltip');
  }

  /** As on a native input, `aria-labelledby` wins over a label. */
  protected nameControl(control: HTMLElement): void {
    const namers = namersOf(this);
    const isOwn = this.hasLabel && namers.length === 0;
    control.ariaLabel = isOwn ? null : nameIn(namers) || (this.ariaLabel ?? nameIn(labelsOf(this))) || null;
    control.setAttribute('aria-labelledby', isOwn ? 'label' : '');
    // Where the browser has this, the name follows their text.
    if (namers.length > 0) control.ariaLabelledByElements = namers;
  }

  get #currentInternals(): ElementInternals {
    this.syncForm();
    return this.internals;
  }

  get #shownError(): string {
    const problem = this.touched && this.isEditable && this.problem;
    return this.notice || this.error || (problem ? this.describe(problem) : '');
  }

  get #outcome(): unknown[] {
    const { value } = this;
    return [value, value === null && !!this.whyUnreadable?.()];
  }

  #replace(given?: { value: unknown }, draft?: string): void {
    this.#given = given;
    this.#beforeEdit = undefined;
    this.draft = draft;
    this.requestUpdate();
  }
}
