import { parseDate, type CalendarDate } from '@internationalized/date';
import { css, html, type TemplateResult } from 'lit';
import type { FieldError } from '../../base/errors.js';
import { isEmpty, isRecord } from '../../base/values.js';
import { dateText } from '../../i18n/date-notation.js';
import { typeTests } from '../../model/scalars.js';
import { CalendarField } from './calendar-field.js';
import type { CalendarView } from './calendar.js';
import { intervalText, parseInterval, parseRange, rangeText, type DateRange } from './date-range.js';
import { messages } from './messages.js';

const styles = css`
  :host {
    width: var(--x-field-width, 17em);
  }

  footer {
    color: var(--_muted);
  }
`;

const isDay = (given: unknown): given is string => typeTests.date(given);
const dayOf = (given: unknown): CalendarDate | undefined => (isDay(given) ? parseDate(given) : undefined);

/**
 * A first and a last day, typed with a dash between them or picked from a calendar. Its value is `{ start, end }`. The
 * `value` attribute and the form's data are written as `2026-01-01/2026-01-31`. Unless the field is `required`, one end
 * may be left open: that is `null` in the value, and `..` in the text.
 *
 * @tag x-date-range-field
 */
export class XDateRangeField extends CalendarField<DateRange> {
  static override styles = [CalendarField.styles, styles];

  /** The day that was picked first, until the other one is. */
  #anchor?: string;

  /** @internal */
  get calendarView(): CalendarView {
    const { start, end } = this.value ?? {};
    const view = this.viewOf(dayOf(start ?? end), dayOf(this.min), dayOf(this.max));
    return { ...view, selectedUntil: dayOf(end ?? start), picksRange: true };
  }

  /** Opens the calendar. */
  override showPicker(): void {
    this.#anchor = undefined;
    super.showPicker();
  }

  /** @internal */
  pickDay(day: CalendarDate): void {
    if (this.#anchor) {
      const [start, end] = [this.#anchor, day.toString()].sort();
      this.edit({ start, end });
      this.closePicker();
    } else {
      this.#anchor = day.toString();
      this.edit({ start: this.#anchor, end: null });
    }
  }

  /** An object becomes text, so that one that makes no sense stays in sight. */
  protected override get given(): unknown {
    const given = super.given;
    if (!isRecord(given)) return given;
    const ends = [given.start, given.end];
    return ends.every(isEmpty) ? null : ends.map((day) => (isEmpty(day) ? '..' : String(day))).join('/');
  }

  protected override get pattern(): string {
    return `${super.pattern} – ${super.pattern}`;
  }

  protected toValue(given: unknown): DateRange | null {
    const range = typeof given === 'string' ? parseInterval(given) : given;
    if (!isRecord(range)) return null;
    const days = [range.start, range.end].filter((day) => !isEmpty(day));
    if (days.length === 0 || !days.every(isDay)) return null;
    return { start: (range.start as string) || null, end: (range.end as string) || null };
  }

  protected format(value: DateRange): string {
    return rangeText(value, this.locale);
  }

  protected parse(text: string): DateRange | null {
    return this.toValue(parseRange(text, this.locale));
  }

  protected override explain(): FieldError {
    return { code: 'dateRange', params: { example: this.format({ start: '2026-01-01', end: '2026-01-31' }) } };
  }

  protected override check({ start, end }: DateRange): FieldError | undefined {
    const { min, max } = this;
    if (start && end && end < start) return { code: 'endBeforeStart' };
    if (this.required && !(start && end)) return { code: 'bothEnds' };
    if (isDay(min) && (start ?? end)! < min) return { code: 'min', params: { min } };
    if (isDay(max) && (end ?? start)! > max) return { code: 'max', params: { max } };
  }

  protected boundText(bound: string): string {
    return dateText(bound, this.locale);
  }

  protected override formValue(): string {
    return this.value ? intervalText(this.value) : '';
  }

  protected renderFooter(): TemplateResult {
    return html`<span role="status">${this.t(this.#anchor ? messages.chooseEnd : messages.chooseStart)}</span>`;
  }
}
