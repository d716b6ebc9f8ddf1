import type { CalendarDate } from '@internationalized/date';
import { html, nothing, type ReactiveController, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { CrosshatchElement } from '../../core/element.js';
import { chevronNextIcon, chevronPreviousIcon } from '../../core/icons.js';
import { numberFormat } from '../../i18n/formats.js';
import { wallFormat } from '../../i18n/date-notation.js';
import { messages } from './messages.js';
import { clampDay, dayAfterKey, weeksAround, type DayRange } from './month.js';

/** What the calendar shows of its field. */
export interface CalendarView extends DayRange {
  selected?: CalendarDate;
  /** The last day of a range that starts at `selected`. */
  selectedUntil?: CalendarDate;
  picksRange?: boolean;
  today: CalendarDate;
}

interface CalendarHost extends CrosshatchElement {
  readonly calendarView: CalendarView;
  pickDay(day: CalendarDate): void;
}

/** A select for one part of a date or a time, named in the locale's own word for that part. */
export function renderUnitSelect(
  unit: 'month' | 'hour' | 'minute',
  locale: string,
  titles: string[],
  selected: number,
  onSelect: (index: number) => void,
): TemplateResult {
  return html`<select
    id=${unit}
    aria-label=${unitName(unit, locale)}
    @change=${(event: Event) => onSelect((event.target as HTMLSelectElement).selectedIndex)}
  >
    ${titles.map((title, index) => html`<option .selected=${live(index === selected)}>${title}</option>`)}
  </select>`;
}

function unitName(unit: string, locale: string): string | undefined {
  return new Intl.DisplayNames(locale, { type: 'dateTimeField' }).of(unit);
}

/** Draws a month, and moves a cursor through its days. */
export class CalendarController implements ReactiveController {
  readonly #host: CalendarHost;
  #wanted?: CalendarDate;
  #takesFocus = false;

  constructor(host: CalendarHost) {
    this.#host = host;
    host.addController(this);
  }

  /** Puts the cursor and the focus on the selected day, or else on today. */
  start(): void {
    this.#moveTo(undefined, true);
  }

  hostUpdated(): void {
    const root = this.#host.shadowRoot!;
    // A new first weekday puts the cursor's day in another cell.
    if (this.#takesFocus || root.activeElement?.matches('td'))
      root.querySelector<HTMLElement>('td[tabindex="0"]')?.focus();
    this.#takesFocus = false;
  }

  render(): TemplateResult {
    const { locale, calendarView: view } = this.#host;
    const cursor = this.#cursor;
    const weeks = weeksAround(cursor, locale);
    const months = Array.from({ length: 12 }, (_, month) =>
      this.#spell(cursor.set({ month: month + 1 }), { month: 'long' }),
    );
    return html`
      <div class="row">
        ${renderUnitSelect('month', locale, months, cursor.month - 1, (index) => this.#moveTo(cursor.set({ month: index + 1 })))}
        <input
          id="year"
          type="number"
          aria-label=${unitName('year', locale)}
          .value=${String(cursor.year)}
          @input=${this.#onYear}
          @change=${this.#onYear}
        />
        ${this.#renderTurn(-1, messages.previousMonth, chevronPreviousIcon())}
        ${this.#renderTurn(1, messages.nextMonth, chevronNextIcon())}
      </div>
      <div id="heading" class="visually-hidden" aria-live="polite">
        ${this.#spell(cursor, { month: 'long', year: 'numeric' })}
      </div>
      <table
        role="grid"
        aria-labelledby="heading"
        aria-multiselectable=${view.picksRange ?? nothing}
        @keydown=${this.#onKeyDown}
      >
        <thead>
          <tr>
            ${weeks[1].map((day) => html`<th scope="col" abbr=${this.#spell(day, { weekday: 'long' })}>${this.#weekday(day)}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${weeks.map(
            (week) =>
              html`<tr>
                ${week.map((day) => this.#renderDay(day, cursor, view))}
              </tr>`,
          )}
        </tbody>
      </table>
    `;
  }

  get #cursor(): CalendarDate {
    const view = this.#host.calendarView;
    return clampDay(this.#wanted ?? view.selected ?? view.today, view);
  }

  #moveTo(day: CalendarDate | undefined, takesFocus = false): void {
    this.#wanted = day;
    this.#takesFocus = takesFocus;
    this.#host.requestUpdate();
  }

  #pick(day: CalendarDate): void {
    this.#moveTo(day);
    this.#host.pickDay(day);
  }

  #spell(day: CalendarDate, options: Intl.DateTimeFormatOptions): string {
    return wallFormat(this.#host.locale, options).format(new Date(day.toString()));
  }

  #weekday(day: CalendarDate): string {
    const short = this.#spell(day, { weekday: 'short' });
    return short.length > 4 ? this.#spell(day, { weekday: 'narrow' }) : short;
  }

  #renderTurn(months: number, label: string, picture: TemplateResult): TemplateResult {
    const cursor = this.#cursor;
    const target = clampDay(cursor.add({ months }), this.#host.calendarView);
    // A disabled button would lose the focus, and so close the calendar.
    return html`<button
      class="button icon-only"
      aria-label=${this.#host.t(label)}
      aria-disabled=${target.month === cursor.month}
      @click=${() => this.#moveTo(target)}
    >
      ${picture}
    </button>`;
  }

  #renderDay(day: CalendarDate, cursor: CalendarDate, view: CalendarView): TemplateResult {
    const is = (other?: CalendarDate): boolean => other?.compare(day) === 0;
    const isAllowed = clampDay(day, view) === day;
    const { selected, selectedUntil } = view;
    const isBetween = !!selected && !!selectedUntil && day.compare(selected) > 0 && day.compare(selectedUntil) < 0;
    return html`<td
      class=${isBetween ? 'between' : day.month === cursor.month ? '' : 'outside'}
      part="day"
      tabindex=${is(cursor) ? 0 : -1}
      aria-label=${this.#spell(day, { dateStyle: 'full' })}
      aria-selected=${is(selected) || is(selectedUntil) || isBetween}
      aria-current=${is(view.today) ? 'date' : nothing}
      aria-disabled=${!isAllowed}
      @click=${() => isAllowed && this.#pick(day)}
    >
      ${numberFormat(this.#host.locale).format(day.day)}
    </td>`;
  }

  readonly #onYear = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    if (/^\d{4}$/.test(input.value)) this.#moveTo(this.#cursor.set({ year: Number(input.value) }));
    if (event.type === 'change') input.value = String(this.#cursor.year);
  };

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    const host = this.#host;
    const next = dayAfterKey(this.#cursor, event, host.locale, host.matches(':dir(rtl)'));
    if (next) this.#moveTo(next, true);
    else if (event.key === 'Enter' || event.key === ' ') this.#pick(this.#cursor);
    else return;
    event.preventDefault();
  };
}
