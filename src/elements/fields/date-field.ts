import { CalendarDate } from '@internationalized/date';
import { html, type TemplateResult } from 'lit';
import type { FieldError } from '../../base/errors.js';
import { dateText } from '../../i18n/date-notation.js';
import { parseDate } from '../../i18n/parse-date.js';
import { typeTests } from '../../model/scalars.js';
import { MomentField } from './moment-field.js';
import { messages } from './messages.js';
import { clampDay } from './month.js';

/**
 * A day, typed and shown in the element's locale. Its value is written as `2026-01-31`.
 *
 * @remarks
 * A typed year has four digits. Alt+Down opens the calendar. There, the arrows move by a day or a week, Page Up and
 * Page Down by a month (with Shift, a year), Enter picks, and Escape takes the choice back.
 *
 * @tag x-date-field
 */
export class XDateField extends MomentField {
  /** @internal */
  pickDay(day: CalendarDate): void {
    this.edit(day.toString());
    this.closePicker();
  }

  protected toValue(given: unknown): string | null {
    return typeTests.date(given) ? (given as string) : null;
  }

  protected format(value: string): string {
    return dateText(value, this.locale);
  }

  protected parse(text: string): string | undefined {
    return parseDate(text, this.locale);
  }

  protected override explain(): FieldError {
    return { code: 'date', params: { example: this.format('2026-01-31') } };
  }

  protected dayOf(value: string): CalendarDate {
    const [year, month, day] = value.split('-').map(Number);
    return new CalendarDate(year, month, day);
  }

  protected renderFooter(): TemplateResult {
    const view = this.calendarView;
    return html`<button
      class="button quiet"
      ?disabled=${clampDay(view.today, view) !== view.today}
      @click=${() => this.pickDay(view.today)}
    >
      ${this.t(messages.today)}
    </button>`;
  }
}
