// The currency, unit or percent sign beside a number that is typed or imported.
import type { NumberStyle } from '../model/model.js';
import { markOptions, numberFormat } from './formats.js';
import { parseNumber } from './parse-number.js';

const MARK_PARTS = ['currency', 'unit', 'percentSign'];
/** One of each plural form that a language may have. */
const SAMPLES = [0, 1, 1.5, 2, 5, 11, 100];

/** `decimal × 10^places`, exactly. */
export function movePoint(decimal: string, places: number): string {
  const [whole, fraction = ''] = decimal.replace('-', '').split('.');
  const padding = '0'.repeat(Math.abs(places));
  const digits = places < 0 ? padding + whole + fraction : whole + fraction.padEnd(places, '0');
  const point = whole.length + Math.max(places, 0);
  const before = digits.slice(0, point).replace(/^0+(?=\d)/, '');
  const after = digits.slice(point);
  return (decimal.startsWith('-') ? '-' : '') + before + (after && `.${after}`);
}

/** The digits that users see for a value. */
export const shownDecimal = (decimal: string, { percent }: NumberStyle): string =>
  percent ? movePoint(decimal, 2) : decimal;

/** The sign that stands beside an amount, and whether it comes first. */
export function markOf(style: NumberStyle, locale: string, amount = 5): { symbol: string; leads: boolean } {
  const options = markOptions(style);
  if (!options) return { symbol: style.unit ?? '', leads: false };
  const parts = numberFormat(locale, options).formatToParts(amount);
  const marks = parts.filter(({ type }) => MARK_PARTS.includes(type));
  const digitsAt = parts.findIndex(({ type }) => type === 'integer');
  return { symbol: marks.map(({ value }) => value).join(' '), leads: parts.indexOf(marks.at(-1)!) < digitsAt };
}

/** Text without direction marks or odd spaces. Case is kept: `mW` is not `MW`. */
const plain = (text: string): string =>
  text
    .replace(/\p{Cf}/gu, '')
    .replace(/\s/g, ' ')
    .trim();

/** Makes a function that takes the sign off a text, and returns `undefined` if the text does not have it. */
export function markRemover(style: NumberStyle, locale: string): (text: string) => string | undefined {
  const written = [locale, 'en'].flatMap((tag) => SAMPLES.map((amount) => markOf(style, tag, amount).symbol));
  const marks = [...new Set([...written, style.currency ?? '', style.unit ?? ''].map(plain))].filter(Boolean);
  marks.sort((a, b) => b.length - a.length);
  return (text) => {
    const whole = plain(text);
    const trailing = marks.find((mark) => whole.endsWith(mark));
    if (trailing) return whole.slice(0, -trailing.length).trim();
    const sign = /^[-−+]?/.exec(whole)![0];
    const leading = marks.find((mark) => whole.startsWith(mark, sign.length));
    return leading && sign + whole.slice(sign.length + leading.length).trim();
  };
}

/** Reads a typed number, with or without its sign, as an exact decimal. For a percentage, `15` gives `0.15`. */
export function parseStyled(text: string, style: NumberStyle, locale: string): string | undefined {
  const { currency, unit, percent } = style;
  if (currency || !(unit || percent)) return parseNumber(text, locale, currency);
  const digits = parseNumber(markRemover(style, locale)(text) ?? text, locale);
  return digits && percent ? movePoint(digits, -2) : digits;
}
