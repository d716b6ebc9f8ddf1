import { CrosshatchError, describeValue } from '../../base/errors.js';
import { decimal, unitsAsText } from '../../model/decimal.js';
import { toDecimal } from '../../model/scalars.js';
import { DECIMAL_TEXT } from '../query/compare.js';

/** An average has this many more decimal places than its values. */
const AVERAGE_PLACES = 4;
/** Up to here a double holds every whole number, and so does the sum of two of them. */
const EXACT_DIGITS = 15;
const EXACT_LIMIT = 10 ** EXACT_DIGITS;

/** Adds decimals without losing a digit. */
export class DecimalSum {
  /** The sum in units of the last place is `#large + #small`. Most additions touch only the cheap, small part. */
  #large = 0n;
  #small = 0;
  #scale: number;

  /** The sum has `scale` decimal places, or as many as the longest value added. */
  constructor(scale = 0) {
    this.#scale = scale;
  }

  add(value: string | number): this {
    const text = typeof value === 'string' ? value : toDecimal(value);
    if (!DECIMAL_TEXT.test(text)) throw new CrosshatchError('invalid', `${describeValue(value)} is not a decimal.`);
    const point = text.indexOf('.');
    const places = point < 0 ? 0 : text.length - point - 1;
    if (places > this.#scale || Math.abs(this.#small) > EXACT_LIMIT) this.#carry(Math.max(places, this.#scale));
    const units = text.replace('.', '') + '0'.repeat(this.#scale - places);
    if (units.length <= EXACT_DIGITS) this.#small += Number(units);
    else this.#large += BigInt(units);
    return this;
  }

  /** The sum divided by `count`, to four more places than the sum has, with halves rounded away from zero. */
  average(count: number): string {
    return decimal.divide(this.toString(), count, this.#scale + AVERAGE_PLACES)!;
  }

  toString(): string {
    return unitsAsText(this.#units(), this.#scale);
  }

  #units(): bigint {
    return this.#large + BigInt(this.#small);
  }

  #carry(scale: number): void {
    this.#large = this.#units() * 10n ** BigInt(scale - this.#scale);
    this.#small = 0;
    this.#scale = scale;
  }
}
