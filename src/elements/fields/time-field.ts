import { html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { FieldError } from '../../base/errors.js';
import { icon } from '../../core/icons.js';
import { stopPropagation } from '../../core/events.js';
import { timeText } from '../../i18n/date-notation.js';
import { parseTime } from '../../i18n/parse-date.js';
import { timeAt } from '../../model/scalars.js';
import { isTime, secondsOf } from '../../model/time.js';
import { calendarStyles } from './calendar-styles.js';
import { renderClock, type Clock } from './clock.js';
import { messages } from './messages.js';
import { PopupController } from '../../core/popup.js';
import { TypedField } from './typed-field.js';

const CLOCK = 'M8 2.25a5.75 5.75 0 1 0 0 11.5a5.75 5.75 0 1 0 0-11.5M8 4.75V8l2.25 1.5';
const DIRECTIONS: Partial<Record<string, number>> = { ArrowUp: 1, ArrowDown: -1 };

/**
 * A time of day, typed and shown in the element's locale. Its value is written as `13:45` or `13:45:30`.
 *
 * @tag x-time-field
 * @csspart clock-button - The button that opens the picker.
 * @csspart clock - The picker's pop-up.
 */
export class XTimeField extends TypedField<string> {
  static override styles = [TypedField.styles, calendarStyles];

  readonly #popup = new PopupController(this, () => this.commit());

  /** The earliest time allowed, written like the value. */
  @property() min?: string;
  /** The latest time allowed, written like the value. */
  @property() max?: string;
  /** How many seconds the arrow keys add or take away. */
  @property({ type: Number }) step = 60;

  /** Opens the picker of hours and minutes. */
  showPicker(): void {
    if (!this.isEditable) return;
    this.#popup.open();
    this.renderNow();
    this.shadowRoot!.getElementById('hour')?.focus();
  }

  protected toValue(given: unknown): string | null {
    return isTime(given) ? given : null;
  }

  protected format(value: string): string {
    return timeText(value, this.locale);
  }

  protected parse(text: string): string | undefined {
    return parseTime(text, this.locale);
  }

  protected override explain(): FieldError {
    return { code: 'time', params: { example: this.format('14:30') } };
  }

  protected override check(value: string): FieldError | undefined {
    const { min, max } = this;
    if (secondsOf(value) < secondsOf(min)) return { code: 'min', params: { min } };
    if (secondsOf(value) > secondsOf(max)) return { code: 'max', params: { max } };
  }

  protected override describe(problem: FieldError): string {
    const { code } = problem;
    if (code !== 'min' && code !== 'max') return super.describe(problem);
    const params = { [code]: this.format(this[code]!) };
    return super.describe({ code: code === 'min' ? 'earliest' : 'latest', params });
  }

  protected override onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const direction = this.isEditable && DIRECTIONS[event.key];
    if (event.key === 'ArrowDown' && event.altKey) {
      event.preventDefault();
      return this.showPicker();
    }
    if (event.key === 'Escape' && this.#popup.isOpen) event.preventDefault();
    this.#popup.close();
    // In a cell the plain arrows belong to the grid, and unreadable text is not to be stepped over.
    if (!direction || this.compact || (this.value === null && this.whyUnreadable())) return super.onKeyDown(event);
    event.preventDefault();
    const step = this.step > 0 && Number.isFinite(this.step) ? this.step : 60;
    this.pick(this.#allowed(this.#seconds + (this.value === null ? 0 : direction * step)));
  }

  protected renderControl(): TemplateResult {
    const { isOpen } = this.#popup;
    const label = this.t(messages.chooseTime);
    const toggle = (): void => (isOpen ? this.#closePicker() : this.showPicker());
    const button = this.readOnly
      ? nothing
      : this.renderButton('clock-button', label, icon(CLOCK), toggle, !this.compact);
    const pattern = this.format('10:00')
      .replace(/\p{Nd}/gu, '-')
      .replace(/\p{L}[\p{L}.]*/gu, '--');
    return html`
      ${this.renderBox(this.renderInput({ placeholder: this.isEditable && !this.compact ? pattern : '' }), button)}
      <div
        id="popup"
        class="popup"
        part="clock"
        role="dialog"
        aria-label=${label}
        popover="manual"
        tabindex="-1"
        @input=${stopPropagation}
        @keydown=${this.#onPopupKeyDown}
      >
        ${isOpen ? this.#renderPicker() : nothing}
      </div>
    `;
  }

  /** The value, or else the earliest time allowed. */
  get #seconds(): number {
    return secondsOf(this.value ?? this.min) || 0;
  }

  #renderPicker(): TemplateResult {
    const seconds = this.#seconds;
    const shown = { hour: Math.floor(seconds / 3600), minute: Math.floor(seconds / 60) % 60 };
    const pick = (unit: Partial<Clock>): void => {
      const { hour, minute } = { ...shown, ...unit };
      this.edit(this.#allowed(hour * 3600 + minute * 60));
    };
    return html`<div class="row">
      ${renderClock(this.locale, shown, pick)}
      <button class="button" @click=${this.#acceptPicker}>${this.t(messages.done)}</button>
    </div>`;
  }

  /** The nearest time within the bounds. Without them, it goes round the clock. */
  #allowed(seconds: number): string {
    if (seconds < secondsOf(this.min)) return this.min!;
    if (seconds > secondsOf(this.max)) return this.max!;
    const time = timeAt(seconds);
    // Going round may have led past the one bound that there is.
    return this.check(time) ? (this.value ?? time) : time;
  }

  /** An empty field takes the time that the lists show. */
  #acceptPicker(): void {
    if (this.value === null) this.edit(this.#allowed(this.#seconds));
    this.#closePicker();
  }

  #closePicker(): void {
    this.control?.focus();
    this.#popup.close();
  }

  #onPopupKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape') {
      event.preventDefault();
      this.cancelEdit();
      this.#closePicker();
    } else if (event.key === 'Enter') {
      event.preventDefault();
      this.#acceptPicker();
    } else if (event.key === 'Tab') {
      // Tab goes round inside the picker, and is not for a grid around the field to act on.
      event.preventDefault();
      const stops = [...this.renderRoot.querySelectorAll<HTMLElement>('#popup :is(select, button)')];
      stops.at((stops.indexOf(event.target as HTMLElement) + (event.shiftKey ? -1 : 1)) % stops.length)!.focus();
    }
  }
}
