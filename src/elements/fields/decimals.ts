import { isEmpty } from '../../base/values.js';
import { toDecimal, typeTests } from '../../model/scalars.js';

/** Plain digits, or `undefined` for what is not a number. */
export function decimalOf(given: unknown): string | undefined {
  const text = isEmpty(given) ? '' : toDecimal(given as number | string);
  return typeTests.decimal(text) ? text : undefined;
}

/** A decimal with zeros added or dropped to reach `scale` places. No other digit is dropped. */
export function withScale(decimal: string, scale: number): string {
  const [whole, fraction = ''] = decimal.split('.');
  const places = fraction.replace(/0+$/, '').padEnd(scale, '0');
  return places ? `${whole}.${places}` : whole;
}

/** `a + factor × b`, exactly. */
export function addDecimals(a: string, b: string, factor = 1n): string {
  const scale = Math.max(...[a, b].map((decimal) => decimal.split('.')[1]?.length ?? 0));
  const [x, y] = [a, b].map((decimal) => BigInt(withScale(decimal, scale).replace('.', '')));
  const sum = x + factor * y;
  const digits = String(sum < 0 ? -sum : sum).padStart(scale + 1, '0');
  return (sum < 0 ? '-' : '') + (scale ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
}
