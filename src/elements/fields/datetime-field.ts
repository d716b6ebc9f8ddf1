import { fromDate, toCalendarDate, toZoned, type CalendarDate, type ZonedDateTime } from '@internationalized/date';
import { css, html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { FieldError } from '../../base/errors.js';
import { datetimeText, parseDatetime } from '../../i18n/parse-date.js';
import { typeTests } from '../../model/scalars.js';
import { MomentField } from './moment-field.js';
import { renderClock, type Clock } from './clock.js';
import { messages } from './messages.js';
import { clampDay } from './month.js';

const styles = css`
  :host {
    width: var(--x-field-width, 16em);
  }
`;

/**
 * A moment, typed and shown in the element's locale and a time zone. Its value is an ISO instant.
 *
 * @tag x-datetime-field
 */
export class XDatetimeField extends MomentField {
  static override styles = [MomentField.styles, styles];

  /** A zone such as `Europe/Helsinki`. Without one, the browser's is used. */
  @property({ attribute: 'time-zone' }) timeZone = '';

  /** @internal */
  pickDay({ year, month, day }: CalendarDate): void {
    this.#adjust({ year, month, day });
    this.shadowRoot!.getElementById('hour')!.focus();
  }

  protected override get zone(): string {
    return this.timeZone || super.zone;
  }

  protected override get pattern(): string {
    return `${super.pattern} --:--`;
  }

  protected toValue(given: unknown): string | null {
    const text = given instanceof Date ? given.toJSON() : given;
    return typeTests.datetime(text) ? (text as string) : null;
  }

  protected format(value: string): string {
    return datetimeText(value, this.locale, this.zone);
  }

  protected parse(text: string): string | undefined {
    return parseDatetime(text, this.locale, this.zone);
  }

  protected override explain(text: string): FieldError {
    // UTC has no clock changes, so what it can read was refused for one.
    if (!this.parse(text) && parseDatetime(text, this.locale, 'UTC'))
      return { code: 'clockChange', params: { example: '+01:00' } };
    return { code: 'datetime', params: { example: datetimeText('2026-01-31T14:30Z', this.locale, 'UTC') } };
  }

  protected dayOf(value: string): CalendarDate {
    return toCalendarDate(fromDate(new Date(value), this.zone));
  }

  protected renderFooter(): TemplateResult {
    const pick = (unit: Partial<Clock>): void =>
      this.#adjust('minute' in unit ? { ...unit, second: 0, millisecond: 0 } : unit);
    return html`
      ${renderClock(this.locale, this.#moment, pick)}
      <button class="button" @click=${this.closePicker}>${this.t(messages.done)}</button>
    `;
  }

  /** The value, or else the start of today. */
  get #moment(): ZonedDateTime {
    const { value, zone, calendarView: view } = this;
    return value ? fromDate(new Date(value), zone) : toZoned(clampDay(view.today, view), zone);
  }

  #adjust(fields: Parameters<ZonedDateTime['set']>[0]): void {
    const instant = this.#moment.set(fields).toAbsoluteString();
    const brokenBound = this.check(instant)?.code as 'min' | 'max' | undefined;
    this.edit(brokenBound ? this.toValue(this[brokenBound]) : instant);
  }
}
