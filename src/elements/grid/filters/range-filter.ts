import { html, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { hasTag } from '../../../core/windows.js';
import type { Filter } from '../../../data/query/query.js';
import { dateText, timeText } from '../../../i18n/date-notation.js';
import { formatValue } from '../../../i18n/formats.js';
import type { CustomType } from '../../../model/model.js';
import { isBefore, toDecimal } from '../../../model/scalars.js';
import { hasTrait } from '../../../model/traits.js';
import type { XDateField, XNumberField } from '../../fields/index.js';
import { messages as gridMessages } from '../messages.js';
import { messages } from './messages.js';
import { PopupFilter } from './popup-filter.js';
import { boundsOf, rangeFilter, type Bound, type Bounds, type RangeType } from './range.js';

interface End {
  id: string;
  label: string;
  value: Bound | null | undefined;
  error: string;
}

/** How the ends of a range are shown and entered. */
interface Ends {
  text(bound: Bound, filter: XRangeFilter): string;
  field(end: End, filter: XRangeFilter): TemplateResult;
}

const hasFields = (): boolean => !!customElements.get('x-date-field');

const NUMBERS: Ends = {
  text: (bound, { locale, unit, percent, noGrouping }) =>
    formatValue(toDecimal(bound), { type: 'decimal', unit, percent, noGrouping }, locale),
  field: ({ id, label, value, error }, { type, currency, unit, percent, noGrouping }) =>
    html`<x-number-field
      id=${id}
      label-key=${label}
      .type=${type}
      .currency=${currency}
      .unit=${unit}
      .percent=${percent}
      .noGrouping=${noGrouping}
      .value=${value}
      .error=${error}
    ></x-number-field>`,
};

const DAYS: Ends = {
  text: (bound, { locale }) => dateText(bound as string, locale),
  field: ({ id, label, value, error }) =>
    html`<x-date-field id=${id} label-key=${label} .value=${value} .error=${error}></x-date-field>`,
};

const TIMES: Ends = {
  text: (bound, { locale }) => timeText(bound as string, locale),
  field: ({ id, label, value, error }) =>
    html`<x-time-field id=${id} label-key=${label} .value=${value} .error=${error}></x-time-field>`,
};

const CUSTOM: Ends = {
  text: (bound, { customType, locale }) => customType!.format?.(bound, { locale }) ?? String(bound),
  field: ({ id, label, value, error }, { customType }) =>
    html`<x-custom-field
      id=${id}
      label-key=${label}
      type=${customType!.name}
      .value=${value}
      .error=${error}
    ></x-custom-field>`,
};

const ENDS: Record<RangeType, Ends> = {
  number: NUMBERS,
  integer: NUMBERS,
  decimal: NUMBERS,
  date: DAYS,
  datetime: DAYS,
  time: TIMES,
};

/**
 * Filters by a range of numbers, days or times. Both ends are included, and either may be left open.
 *
 * @tag x-range-filter
 */
export class XRangeFilter extends PopupFilter {
  /** The type of the values. A `datetime` is filtered by whole days, in the user's time zone. */
  @property() type: 'number' | 'integer' | 'decimal' | 'date' | 'datetime' | 'time' = 'number';
  /** A currency code such as `EUR`, whose symbol is shown beside the numbers. */
  @property() currency = '';
  /** A unit to show beside the numbers, as on `x-number-field`. */
  @property() unit = '';
  /** The values are fractions, and are shown and typed as percentages. */
  @property({ type: Boolean }) percent = false;
  /** Leaves out the thousands separator, as for a year. */
  @property({ type: Boolean, attribute: 'no-grouping' }) noGrouping = false;

  /** @internal The type of a grid's column, whose ends are then typed as its cells are. */
  @property({ attribute: false }) customType?: CustomType;

  @state() private isReversed = false;
  @state() private lacksFields = false;

  canShow(filter: Filter): boolean {
    return !!boundsOf(filter, this.path, this.type);
  }

  protected get summary(): string | undefined {
    const text = (bound?: Bound | null): string | undefined =>
      bound == null ? undefined : this.#ends.text(bound, this);
    const [from, to] = [this.#bounds.from, this.#bounds.to].map(text);
    if (from === to) return from;
    const [onlyFrom, onlyTo] = hasTrait(this.type, 'temporal')
      ? [messages.since, messages.until]
      : [messages.atLeast, messages.atMost];
    return this.t(from && to ? messages.between : from ? onlyFrom : onlyTo, { from, to });
  }

  protected override opened(): void {
    this.isReversed = false;
    if (!hasFields()) void this.#loadFields();
  }

  protected renderPanel(): TemplateResult {
    if (!hasFields()) return this.#renderWait();
    const { from, to } = this.#bounds;
    const error = this.isReversed ? this.t(messages.reversed) : '';
    const fields = [
      this.#ends.field({ id: 'control', label: messages.from, value: from, error: '' }, this),
      this.#ends.field({ id: 'end', label: messages.to, value: to, error }, this),
    ];
    return html`<div
        class="ends"
        @input=${() => {
          this.isReversed = false;
        }}
        @keydown=${this.#setOnEnter}
      >
        ${keyed(this.filter, fields)}
      </div>
      <footer>
        ${this.renderAction(messages.clear, () => this.#finish({}))}
        ${this.renderAction(messages.set, () => this.#set(), 'primary')}
      </footer>`;
  }

  #renderWait(): TemplateResult {
    if (!this.lacksFields) return html`<div class="ends muted" role="status">${this.t(gridMessages.loading)}</div>`;
    return html`<div class="ends" role="alert">${this.t(messages.notLoaded)}</div>
      <footer>${this.renderAction(gridMessages.retry, () => void this.#loadFields(), 'primary')}</footer>`;
  }

  /** A filter row draws this filter without the fields, which are many times its size. */
  async #loadFields(): Promise<void> {
    const root = this.shadowRoot!;
    // The button that retries is about to go.
    if (this.lacksFields) root.getElementById('popup')!.focus();
    this.lacksFields = false;
    try {
      await import('../../fields/index.js');
    } catch (error) {
      console.error(error);
      this.lacksFields = true;
    }
    this.requestUpdate();
    await this.updateComplete;
    if (this.popup.isOpen) root.querySelector<HTMLElement>('#control, footer button')?.focus();
  }

  get #ends(): Ends {
    const { type, customType } = this;
    // A range of instants is one of whole days, which the type's `parse` does not give.
    const isOwn = customType?.parse && customType.base === type && type !== 'datetime';
    return isOwn ? CUSTOM : (ENDS[type] ?? NUMBERS);
  }

  get #bounds(): Bounds {
    return boundsOf(this.shown, this.path, this.type)!;
  }

  #setOnEnter(event: KeyboardEvent): void {
    const isTyping = hasTag(event.composedPath()[0], 'input');
    if (event.key !== 'Enter' || !isTyping || event.isComposing || event.defaultPrevented) return;
    event.preventDefault();
    this.#set();
  }

  #set(): void {
    const fields = [...this.renderRoot.querySelectorAll<XNumberField | XDateField>('.ends > *')];
    const unreadable = fields.find(({ problem }) => problem);
    if (unreadable) return unreadable.focus();
    const [from, to] = fields.map(({ value }) => value);
    this.isReversed = from !== null && to !== null && isBefore(this.type, to, from);
    if (this.isReversed) fields[1].focus();
    else this.#finish({ from, to });
  }

  #finish(bounds: Bounds): void {
    this.close();
    this.commit(rangeFilter(this.path, this.type, bounds));
  }
}
