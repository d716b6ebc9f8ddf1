import { CalendarDate, getLocalTimeZone, today } from '@internationalized/date';
import { html, nothing, type CSSResultGroup, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { FieldError } from '../../base/errors.js';
import { stopPropagation } from '../../core/events.js';
import { icon } from '../../core/icons.js';
import { datePattern } from '../../i18n/parse-date.js';
import { calendarStyles } from './calendar-styles.js';
import { CalendarController, type CalendarView } from './calendar.js';
import { messages } from './messages.js';
import { PopupController } from '../../core/popup.js';
import { TypedField } from './typed-field.js';

const CALENDAR = 'M2.5 3.5h11v10h-11zM2.5 6.5h11M5.5 2v2.5M10.5 2v2.5';
const FIRST_DAY = new CalendarDate(1, 1, 1);
const LAST_DAY = new CalendarDate(9999, 12, 31);

/**
 * A field whose value can be typed, or picked from a calendar.
 *
 * @csspart calendar-button - The button that opens the calendar.
 * @csspart calendar - The calendar's pop-up.
 * @csspart day - A day in the calendar.
 */
export abstract class CalendarField<Value> extends TypedField<Value> {
  static override styles: CSSResultGroup = [TypedField.styles, calendarStyles];

  // The pop-up comes first, since a day can take the focus only once it is shown.
  readonly #popup = new PopupController(this, () => this.commit());
  readonly #calendar = new CalendarController(this);

  /** The earliest value allowed, written like the value or, for a range, like one end. */
  @property() min?: string;
  /** The latest value allowed, written in the same way. */
  @property() max?: string;

  /** @internal */
  abstract get calendarView(): CalendarView;

  /** Opens the calendar. */
  showPicker(): void {
    if (!this.isEditable) return;
    this.#popup.open();
    this.#calendar.start();
  }

  /** @internal */
  abstract pickDay(day: CalendarDate): void;
  protected abstract boundText(bound: string): string;
  protected abstract renderFooter(): TemplateResult;

  /** The placeholder. */
  protected get pattern(): string {
    return datePattern(this.locale);
  }

  protected get zone(): string {
    return getLocalTimeZone();
  }

  protected closePicker(): void {
    this.control?.focus();
    this.#popup.close();
  }

  protected viewOf(selected?: CalendarDate, min = FIRST_DAY, max = LAST_DAY): CalendarView {
    return { selected, today: today(this.zone), min, max };
  }

  protected override describe(problem: FieldError): string {
    const { code } = problem;
    if (code !== 'min' && code !== 'max') return super.describe(problem);
    const params = { [code]: this.boundText(this[code]!) };
    return super.describe({ code: code === 'min' ? 'earliest' : 'latest', params });
  }

  protected override onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    // In a cell the plain arrows belong to the grid.
    if (event.key === 'ArrowDown' && (event.altKey || !this.compact)) {
      event.preventDefault();
      return this.showPicker();
    }
    if (event.key === 'Escape' && this.#popup.isOpen) event.preventDefault();
    this.#popup.close();
    super.onKeyDown(event);
  }

  protected renderControl(): TemplateResult {
    const { isOpen } = this.#popup;
    const label = this.t(messages.chooseDate);
    const toggle = (): void => (isOpen ? this.closePicker() : this.showPicker());
    const button = this.readOnly
      ? nothing
      : this.renderButton('calendar-button', label, icon(CALENDAR), toggle, !this.compact);
    return html`
      ${this.renderBox(this.renderInput({ placeholder: this.isEditable && !this.compact ? this.pattern : '' }), button)}
      <div
        id="popup"
        class="popup"
        part="calendar"
        role="dialog"
        aria-label=${label}
        popover="manual"
        tabindex="-1"
        @input=${stopPropagation}
        @keydown=${this.#onPopupKeyDown}
      >
        ${
          isOpen
            ? html`${this.#calendar.render()}
                <footer class="row">${this.renderFooter()}</footer>`
            : nothing
        }
      </div>
    `;
  }

  #onPopupKeyDown(event: KeyboardEvent): void {
    const target = event.target as HTMLElement;
    if (event.key === 'Escape') {
      event.preventDefault();
      this.cancelEdit();
      this.closePicker();
    } else if (event.key === 'Enter' && !event.defaultPrevented) {
      event.preventDefault();
      if (target.matches('button')) target.click();
      else if (target.matches('footer *')) this.closePicker();
      else this.renderRoot.querySelector<HTMLElement>('td[tabindex="0"]')!.focus();
    } else if (event.key === 'Tab') {
      // Tab goes round inside the calendar, and is not for a grid around the field to act on.
      const stops = [
        ...this.renderRoot.querySelectorAll<HTMLElement>('#popup :is(select, input, button:enabled, [tabindex="0"])'),
      ];
      event.preventDefault();
      stops.at((stops.indexOf(target) + (event.shiftKey ? -1 : 1)) % stops.length)!.focus();
    }
  }
}
