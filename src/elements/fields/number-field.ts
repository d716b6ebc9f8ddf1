import { css, html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { FieldError } from '../../base/errors.js';
import { isBigIntegerText } from '../../base/keys.js';
import { shownScale } from '../../i18n/formats.js';
import { markOf, parseStyled, shownDecimal } from '../../i18n/number-style.js';
import { numberText } from '../../i18n/parse-number.js';
import { decimal } from '../../model/decimal.js';
import { isBefore, scaleOf, toDecimal } from '../../model/scalars.js';
import { decimalOf, withScale } from './decimals.js';
import { TypedField } from './typed-field.js';

type Amount = number | string;

const styles = css`
  input {
    font-variant-numeric: tabular-nums !important;
  }
`;

/**
 * A number, typed and shown in the element's locale. The form gets it as plain digits with a point.
 *
 * @tag x-number-field
 * @csspart currency - The currency's symbol.
 * @csspart unit - The unit, or the percent sign.
 */
export class XNumberField extends TypedField<Amount> {
  static override styles = [TypedField.styles, styles];

  /** The value of a `decimal` is an exact string, and that of the others a number. An `integer` past 2⁵³ is its text. */
  @property() type: 'number' | 'integer' | 'decimal' = 'number';
  /** The least value allowed. */
  @property() min?: number | string;
  /** The greatest value allowed. */
  @property() max?: number | string;
  /** What the up and down keys add. It is 1, or 1%, unless set, but a `compact` field leaves those keys alone. */
  @property() step?: number | string;
  /** The number of decimal places. Fewer are filled up with zeros; more are an error, and are not rounded. */
  @property({ type: Number }) scale?: number;
  /** A currency code such as `EUR`, whose symbol is shown beside the number. */
  @property() currency = '';
  /** A unit to show beside the number: one that `Intl` translates, such as `kilogram`, or any other text. */
  @property() unit = '';
  /** Shows and reads a fraction as a percentage: 15% is `0.15`, also for `min`, `max`, `step` and `scale`. */
  @property({ type: Boolean }) percent = false;
  /** Leaves out the thousands separator, as for a year. */
  @property({ type: Boolean, attribute: 'no-grouping' }) noGrouping = false;

  protected toValue(given: unknown): Amount | null {
    const decimal = decimalOf(given);
    if (decimal === undefined || this.type === 'decimal') return decimal ?? null;
    if (this.type === 'integer' && isBigIntegerText(decimal)) return decimal;
    const number = Number(decimal) || 0;
    const isExact = this.type === 'integer' ? Math.abs(number) <= Number.MAX_SAFE_INTEGER : Number.isFinite(number);
    return isExact && !isBefore('decimal', number, decimal) && !isBefore('decimal', decimal, number) ? number : null;
  }

  protected format(value: Amount): string {
    const decimal = toDecimal(value);
    const scaled = this.scale == null ? decimal : withScale(decimal, this.scale);
    return numberText(shownDecimal(scaled, this), this.locale, !this.noGrouping);
  }

  protected parse(text: string): Amount | null {
    return this.#fit(this.#read(text));
  }

  protected override explain(text: string): FieldError {
    if (this.#read(text) && this.parse(text) === null) return { code: 'digits' };
    const example = this.#places === 0 ? '1234' : '1234.5';
    return { code: 'number', params: { example: this.format(this.percent ? '0.15' : example) } };
  }

  protected override check(value: Amount): FieldError | undefined {
    const scale = this.#places;
    if (scale != null && scaleOf(value) > scale) return { code: 'scale', params: { scale: shownScale(scale, this) } };
    const code = this.#boundBrokenBy(value);
    return code && { code, params: { [code]: this[code] } };
  }

  protected override describe(problem: FieldError): string {
    const { code } = problem;
    if (code !== 'min' && code !== 'max') return super.describe(problem);
    return super.describe({ code, params: { [code]: this.format(this[code]!) } });
  }

  protected override formValue(): string {
    return toDecimal(this.value ?? '');
  }

  protected override onKeyDown(event: KeyboardEvent): void {
    super.onKeyDown(event);
    const step = decimalOf(this.step ?? (this.compact ? null : this.percent ? '0.01' : 1));
    const isArrow = event.key === 'ArrowUp' || event.key === 'ArrowDown';
    if (!isArrow || !step || event.isComposing || !this.isEditable || this.validity.badInput) return;
    event.preventDefault();
    const next = event.key === 'ArrowUp' ? decimal.add(this.value, step) : decimal.subtract(this.value, step);
    const bound = this.#boundBrokenBy(next);
    const value = this.#fit(bound ? decimalOf(this[bound]) : next);
    if (value !== null && value !== this.value) this.pick(value);
  }

  protected renderControl(): TemplateResult {
    // Some phones' number pads have no minus sign.
    const inputMode = parseFloat(String(this.min)) >= 0 ? (this.#places === 0 ? 'numeric' : 'decimal') : '';
    const { symbol, leads } = markOf(this, this.locale, this.value === null ? undefined : Number(this.value));
    const unit =
      symbol && html`<span id="detail" class="unit" part=${this.currency ? 'currency' : 'unit'}>${symbol}</span>`;
    return this.renderBox([leads ? unit : nothing, this.renderInput({ inputMode }), leads ? nothing : unit]);
  }

  get #places(): number | undefined {
    return this.type === 'integer' ? 0 : this.scale;
  }

  #read(text: string): string | undefined {
    return parseStyled(text, this, this.locale);
  }

  #fit(decimal?: string): Amount | null {
    const value = this.toValue(decimal && this.scale != null ? withScale(decimal, this.scale) : decimal);
    // A program that expects a number gets text only if its bounds ask for integers that large.
    const isWanted = value === this.value || [this.min, this.max].some(isBigIntegerText);
    return this.type === 'integer' && typeof value === 'string' && !isWanted ? null : value;
  }

  #boundBrokenBy(value: Amount): 'min' | 'max' | undefined {
    const [min, max] = [this.min, this.max].map(decimalOf);
    if (min && isBefore('decimal', value, min)) return 'min';
    if (max && isBefore('decimal', max, value)) return 'max';
  }
}
