import { CrosshatchError, describeValue } from '../base/errors.js';
import { isEmpty } from '../base/values.js';
import { toDecimal } from './scalars.js';

/** A decimal's text, a number, or nothing. */
type Operand = string | number | bigint | null | undefined;

/** The value `units × 10⁻ˢᶜᵃˡᵉ`. */
interface Scaled {
  units: bigint;
  scale: number;
}

const DIGITS = /^([+-]?\d+)(?:\.(\d+))?$/;
const MAX_SCALE = 20_000;

function parse(value: Operand): Scaled {
  if (isEmpty(value)) return { units: 0n, scale: 0 };
  const text = typeof value === 'number' ? toDecimal(value) : String(value);
  const [, whole, fraction = ''] = (typeof value !== 'object' && DIGITS.exec(text)) || [];
  if (!whole) throw new CrosshatchError('invalid', `${describeValue(value)} is not a decimal.`);
  return { units: BigInt(whole + fraction), scale: fraction.length };
}

/** The decimal that is so many units of its last place. */
export function unitsAsText(units: bigint, scale: number): string {
  const digits = String(units < 0 ? -units : units).padStart(scale + 1, '0');
  return (units < 0 ? '-' : '') + (scale ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
}

const shifted = (units: bigint, places: number): bigint => (places ? units * 10n ** BigInt(places) : units);

function plus(a: Scaled, b: Scaled): Scaled {
  const scale = Math.max(a.scale, b.scale);
  return { units: shifted(a.units, scale - a.scale) + shifted(b.units, scale - b.scale), scale };
}

const minus = (a: Scaled, b: Scaled): Scaled => plus(a, { units: -b.units, scale: b.scale });
const times = (a: Scaled, b: Scaled): Scaled => ({ units: a.units * b.units, scale: a.scale + b.scale });
const asText = ({ units, scale }: Scaled): string => unitsAsText(units, scale);

function divide(dividend: Operand, divisor: Operand, scale: number): string | null {
  if (!Number.isInteger(scale) || scale < 0 || scale > MAX_SCALE) {
    const message = `A scale is a whole number from 0 to ${MAX_SCALE}, not ${describeValue(scale)}.`;
    throw new CrosshatchError('invalid', message);
  }
  const a = parse(dividend);
  const b = parse(divisor);
  if (isEmpty(dividend) || !b.units) return null;
  const doubled = shifted(2n * a.units, scale + b.scale) / shifted(b.units, a.scale);
  return unitsAsText((doubled + (doubled < 0 ? -1n : 1n)) / 2n, scale);
}

function sum(values: readonly Operand[] | null | undefined): string {
  return asText((values ?? []).map(parse).reduce(plus, parse(0)));
}

/**
 * Exact arithmetic on decimals, such as `'19.90'`. It also takes numbers, and throws `invalid` for any other text.
 * An empty value counts as zero in a sum or a difference, and makes any other result `null`.
 */
export const decimal = {
  add: (...terms: Operand[]): string => sum(terms),
  subtract: (from: Operand, term: Operand): string => asText(minus(parse(from), parse(term))),
  multiply: (...factors: Operand[]): string | null =>
    factors.some(isEmpty) ? null : asText(factors.map(parse).reduce(times, parse(1))),
  /** The quotient with `scale` decimal places, rounded like `round`. Dividing by zero gives `null`. */
  divide,
  /** The total of a list, which is `'0'` for none. */
  sum,
  /** The value with exactly `scale` decimal places. A half is rounded away from zero. */
  round: (value: Operand, scale = 0): string | null => divide(value, 1, scale),
  /** Returns -1, 0 or 1, as `a` is less than, equal to or greater than `b`. An empty value is less than any other. */
  compare(a: Operand, b: Operand): number {
    if (isEmpty(a) || isEmpty(b)) return Number(isEmpty(b)) - Number(isEmpty(a));
    return Math.sign(Number(minus(parse(a), parse(b)).units));
  },
};
