import { NumberParser } from '@internationalized/number';
import { numberFormat } from './formats.js';

const MAX_LENGTH = 300;

/** Replaces the digits of any script that the locale can read with 0 to 9. */
export function latinDigits(text: string, locale: string): string {
  return text.replace(/(?![0-9])\p{Nd}/gu, (digit) => String(new NumberParser(locale).parse(digit)));
}

/** Whether digits are grouped as the locale groups them, or not at all. */
function isWellGrouped(groups: string[], locale: string): boolean {
  if (groups.length < 2) return true;
  const expected = numberFormat(locale, { useGrouping: true, numberingSystem: 'latn' })
    .formatToParts(BigInt(groups.join('')))
    .filter((part) => part.type === 'integer');
  return expected.map((part) => part.value).join() === groups.join();
}

/**
 * Reads a number as it is written in a locale, and gives it as an exact decimal such as `-1234.50`. Text that could be
 * a slip gives `undefined`: in German, `1.5` is neither 15 nor one and a half.
 */
export function parseNumber(text: string, locale: string, currency?: string): string | undefined {
  if (text.length > MAX_LENGTH) return;
  const signed = text.replace('−', '-');
  const rounded = new NumberParser(locale, currency ? { style: 'currency', currency } : {}).parse(signed);
  const written = /[.,٫٬'’]?\d(.*\d)?/.exec(latinDigits(text, locale))?.[0];
  if (!written || !Number.isFinite(rounded) || /\p{L}/u.test(written)) return;

  // The parser gives a double and overlooks stray separators. The digits are therefore taken from the text: its last
  // run of them is a fraction or is not, and the double tells which.
  const runs = written.split(/\D/);
  const readings: [string[], string?][] = [[runs.slice(0, -1), runs.at(-1)], [runs]];
  for (const [groups, fraction] of runs.length > 1 ? readings : readings.slice(1)) {
    const exact = BigInt(groups.join('')) + (fraction ? `.${fraction}` : '');
    if (Number(exact) !== Math.abs(rounded)) continue;
    return isWellGrouped(groups, locale) ? (rounded < 0 ? '-' : '') + exact : undefined;
  }
}

/** Writes an exact decimal in a locale, with every digit that it has, so that `parseNumber` reads it back. */
export function numberText(decimal: string, locale: string, useGrouping = true): string {
  const [whole, fraction = ''] = decimal.split('.');
  const format = numberFormat(locale, { useGrouping, minimumFractionDigits: fraction ? 1 : 0 });
  // `Intl` stops at 20 decimal places in some engines, so it is given one, and the real ones are put in its place.
  return format
    .formatToParts(`${whole}${fraction && '.1'}` as `${number}`)
    .map(({ type, value }) =>
      type === 'fraction' ? fraction.replace(/\d/g, (digit) => numberFormat(locale).format(+digit)) : value,
    )
    .join('');
}
