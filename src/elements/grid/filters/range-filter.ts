import { html, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Filter } from '../../../data/query/query.js';
import { dateText } from '../../../i18n/parse-date.js';
import { numberText } from '../../../i18n/parse-number.js';
import { isBefore, toDecimal } from '../../../model/scalars.js';
import '../../fields/index.js';
import type { XDateField, XNumberField } from '../../fields/index.js';
import { messages } from './messages.js';
import { PopupFilter } from './popup-filter.js';
import { boundsOf, rangeFilter, type Bound, type Bounds } from './range.js';

/**
 * Filters by a range of numbers or days. Both ends are included, and either may be left open.
 *
 * @tag x-range-filter
 */
export class XRangeFilter extends PopupFilter {
  /** The type of the values. A `datetime` is filtered by whole days, in the user's time zone. */
  @property() type: 'number' | 'integer' | 'decimal' | 'date' | 'datetime' = 'number';
  /** A currency code such as `EUR`, whose symbol is shown beside the numbers. */
  @property() currency = '';
  /** Leaves out the thousands separator, as for a year. */
  @property({ type: Boolean, attribute: 'no-grouping' }) noGrouping = false;

  @state() private isReversed = false;

  canShow(filter: Filter): boolean {
    return !!boundsOf(filter, this.path, this.type);
  }

  protected get summary(): string | undefined {
    const text = (bound?: Bound | null): string | undefined => {
      if (bound == null) return undefined;
      if (this.#isDays) return dateText(bound as string, this.locale);
      return numberText(toDecimal(bound), this.locale, !this.noGrouping);
    };
    const [from, to] = [this.#bounds.from, this.#bounds.to].map(text);
    if (from === to) return from;
    const [onlyFrom, onlyTo] = this.#isDays ? [messages.since, messages.until] : [messages.atLeast, messages.atMost];
    return this.t(from && to ? messages.between : from ? onlyFrom : onlyTo, { from, to });
  }

  protected override opened(): void {
    this.isReversed = false;
  }

  protected renderPanel(): TemplateResult {
    const { from, to } = this.#bounds;
    const fields = [
      this.#renderField('control', messages.from, from, ''),
      this.#renderField('end', messages.to, to, this.isReversed ? this.t(messages.reversed) : ''),
    ];
    return html`<div class="ends" @input=${() => (this.isReversed = false)} @keydown=${this.#setOnEnter}>
        ${keyed(this.filter, fields)}
      </div>
      <footer>
        ${this.renderAction(messages.clear, () => this.#finish({}))}
        ${this.renderAction(messages.set, () => this.#set(), 'primary')}
      </footer>`;
  }

  get #isDays(): boolean {
    return this.type.startsWith('date');
  }

  get #bounds(): Bounds {
    return boundsOf(this.shown, this.path, this.type)!;
  }

  #renderField(id: string, label: string, value: Bound | null | undefined, error: string): TemplateResult {
    if (this.#isDays) {
      return html`<x-date-field id=${id} label-key=${label} .value=${value} .error=${error}></x-date-field>`;
    }
    return html`<x-number-field
      id=${id}
      label-key=${label}
      .type=${this.type}
      .currency=${this.currency}
      .noGrouping=${this.noGrouping}
      .value=${value}
      .error=${error}
    ></x-number-field>`;
  }

  #setOnEnter(event: KeyboardEvent): void {
    const isTyping = event.composedPath()[0] instanceof HTMLInputElement;
    if (event.key !== 'Enter' || !isTyping || event.isComposing || event.defaultPrevented) return;
    event.preventDefault();
    this.#set();
  }

  #set(): void {
    const fields = [...this.renderRoot.querySelectorAll<XNumberField | XDateField>('.ends > *')];
    const unreadable = fields.find(({ problem }) => problem);
    if (unreadable) return unreadable.focus();
    const [from, to] = fields.map(({ value }) => value);
    this.isReversed = from !== null && to !== null && isBefore(this.#isDays ? 'date' : this.type, to, from);
    if (this.isReversed) fields[1].focus();
    else this.#finish({ from, to });
  }

  #finish(bounds: Bounds): void {
    this.close();
    this.commit(rangeFilter(this.path, this.type, bounds));
  }
}
