import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { FieldError } from '../../base/errors.js';
import { clamp } from '../../base/values.js';
import { formatValue, numberStyleOf } from '../../i18n/formats.js';
import { scaleOf, toDecimal } from '../../model/scalars.js';
import { decimalOf } from './decimals.js';
import { FieldElement } from './field.js';
import { messages } from './messages.js';
import { sliderStyles } from './slider-styles.js';

const MOVING_KEY = /^(Arrow|Page|Home$|End$)/;

/**
 * A number between two bounds, chosen by dragging or with the arrow keys. It is empty until it has been moved or set.
 *
 * @tag x-slider
 * @csspart input - The native range input.
 * @csspart value - The value as text.
 * @csspart clear-button - The button that empties the field.
 */
export class XSlider extends FieldElement<number> {
  static override styles = [FieldElement.styles, sliderStyles];

  /** The least value allowed. The track starts at 0 unless it is set. */
  @property() min?: number | string;
  /** The greatest value allowed. The track ends at 100, or 100%, unless it is set. */
  @property() max?: number | string;
  /** The distance between the values that users can choose. It is 1, or 1%, unless set. */
  @property() step?: number | string;
  /** A currency code such as `EUR`, in which the value is shown. */
  @property() currency = '';
  /** A unit to show beside the value, as on `x-number-field`. */
  @property() unit = '';
  /** Shows a fraction as a percentage: 15% is `0.15`, also for `min`, `max` and `step`. */
  @property({ type: Boolean }) percent = false;
  /** Leaves out the thousands separator, as for a year. */
  @property({ type: Boolean, attribute: 'no-grouping' }) noGrouping = false;
  /** Adds a button that empties the field. */
  @property({ type: Boolean }) clearable = false;

  protected toValue(given: unknown): number | null {
    const number = Number(decimalOf(given));
    return Number.isFinite(number) ? number : null;
  }

  protected override check(value: number): FieldError | undefined {
    const [min, max] = [this.toValue(this.min), this.toValue(this.max)];
    if (min !== null && value < min) return { code: 'min', params: { min } };
    if (max !== null && value > max) return { code: 'max', params: { max } };
  }

  protected override describe(problem: FieldError): string {
    const { code } = problem;
    if (code !== 'min' && code !== 'max') return super.describe(problem);
    return super.describe({ code, params: { [code]: this.#textOf(this.#track[code]) } });
  }

  protected override formValue(): string {
    return toDecimal(this.value ?? '');
  }

  protected renderControl(): TemplateResult {
    const { value } = this;
    const { min, max, step } = this.#track;
    const share = clamp(((value ?? min) - min) / (max - min) || 0, 0, 1);
    const clear = html`<span class=${value === null ? 'unneeded' : ''}>${this.renderClearButton(true)}</span>`;
    return html`<div class="slider" part="box">
      <slot name="prefix"></slot>
      <input
        id="control"
        class=${value === null ? 'empty' : ''}
        part="input"
        type="range"
        min=${min}
        max=${max}
        step=${step}
        aria-valuetext=${value === null ? this.t(messages.noValue) : this.#textOf(value)}
        aria-readonly=${this.readOnly || nothing}
        .style=${`--_share:${share}`}
        ?disabled=${this.isDisabled}
        @input=${this.#onInput}
        @change=${this.commit}
        @keydown=${this.#onKeyDown}
        @click=${this.#takeStart}
      />
      <span class="value" aria-hidden="true">
        <span part="value">${value === null ? '–' : this.#textOf(value)}</span>
        ${[min, max].map((end) => html`<span class="room">${this.#textOf(end)}</span>`)}
      </span>
      <slot name="suffix"></slot>
      ${this.clearable && this.isEditable ? clear : nothing}
    </div>`;
  }

  protected override updated(changes: PropertyValues): void {
    super.updated(changes);
    const input = this.control as HTMLInputElement;
    // After the bounds, to which the input cuts its value. The field's own value stays as it was given.
    input.value = String(this.value ?? this.#track.min);
    // A slider cannot say that it is required; the label's mark and the error do.
    input.ariaRequired = null;
  }

  get #track(): { min: number; max: number; step: number } {
    const unit = this.percent ? 0.01 : 1;
    const step = this.toValue(this.step) ?? 0;
    const max = this.toValue(this.max);
    const min = this.toValue(this.min) ?? (max !== null && max <= 0 ? max - 100 * unit : 0);
    return { min, max: max ?? Math.max(min, 0) + 100 * unit, step: step > 0 ? step : unit };
  }

  #textOf(value: number): string {
    const scale = Math.max(scaleOf(this.#track.step), scaleOf(value));
    return formatValue(value, { ...numberStyleOf(this), type: 'number', scale }, this.locale);
  }

  #onInput(event: Event): void {
    if (!this.readOnly) return this.takeEdit((event.target as HTMLInputElement).valueAsNumber);
    // A screen reader moves the thumb without a key or a pointer.
    event.stopPropagation();
    this.requestUpdate();
  }

  #onKeyDown(event: KeyboardEvent): void {
    if (!MOVING_KEY.test(event.key) || event.altKey || event.metaKey) return;
    const isFirstStep = this.value === null && event.key !== 'End';
    if (this.readOnly || isFirstStep) event.preventDefault();
    if (isFirstStep) this.#takeStart();
  }

  /** The thumb of an empty slider rests at the start, so the native input sees no change in choosing that. */
  #takeStart(): void {
    if (this.value === null && this.isEditable) this.pick(this.#track.min);
  }
}
