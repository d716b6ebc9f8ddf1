import { CrosshatchError, describeValue } from '../../base/errors.js';
import { decimal, unitsAsText } from '../../model/decimal.js';
import { toDecimal } from '../../model/scalars.js';
import { DECIMAL_TEXT } from '../query/compare.js';

/** An average has this many more decimal places than its values. */
const AVERAGE_PLACES = 4;
/** Up to here a double holds every whole number, and so does the sum of two of them. */
const EXACT_LIMIT = 10 ** 15;
const [MINUS, POINT, ZERO] = [...'-.0'].map((character) => character.charCodeAt(0));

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
    if (!this.tryAdd(value)) throw new CrosshatchError('invalid', `${describeValue(value)} is not a decimal.`);
    return this;
  }

  /** Adds a value if it is a decimal, and says whether it is. */
  tryAdd(value: unknown): boolean {
    if (typeof value === 'string') return this.#addShort(value) || this.#addAny(value);
    return (typeof value === 'number' || typeof value === 'bigint') && this.tryAdd(toDecimal(String(value)));
  }

  merge(other: DecimalSum): void {
    if (other.#scale === this.#scale && !other.#large) this.#addUnits(other.#small);
    else this.#addAny(other.toString());
  }

  /** The sum divided by `count`, to four more places than the sum has, with halves rounded away from zero. */
  average(count: number): string {
    return decimal.divide(this.toString(), count, this.#scale + AVERAGE_PLACES)!;
  }

  toString(): string {
    return unitsAsText(this.#units(), this.#scale);
  }

  /** Reads the usual decimal in one pass, and makes no string or `BigInt`. It leaves any other. */
  #addShort(text: string): boolean {
    const first = text.charCodeAt(0) === MINUS ? 1 : 0;
    const last = text.length - 1;
    let units = 0;
    let places = 0;
    for (let at = first; at <= last; at++) {
      const code = text.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9) units = units * 10 + (code - ZERO);
      else if (code === POINT && !places && at > first && at < last) places = last - at;
      else return false;
    }
    for (; places < this.#scale; places++) units *= 10;
    if (last < first || places > this.#scale || units > EXACT_LIMIT) return false;
    this.#addUnits(first ? -units : units);
    return true;
  }

  #addAny(text: string): boolean {
    if (!DECIMAL_TEXT.test(text)) return false;
    const [whole, fraction = ''] = text.split('.');
    if (fraction.length > this.#scale) this.#carry(fraction.length);
    this.#large += BigInt(whole + fraction.padEnd(this.#scale, '0'));
    return true;
  }

  #addUnits(units: number): void {
    this.#small += units;
    if (Math.abs(this.#small) > EXACT_LIMIT) this.#carry(this.#scale);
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
