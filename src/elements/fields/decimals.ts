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
