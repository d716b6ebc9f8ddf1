import { toDecimal } from '../../model/scalars.js';
import type { Notation, Reading } from './notation.js';

/** What a number would not give back: a leading zero, a telephone number, more than a double holds, or the code `12E3`. */
export const IDENTIFIER = /^-?0\d|^\+[\d ]{7,}$|^-?\d{14}(\d\d|\d?[.,]\d)|^-?(\d{1,3}[ ,.']){5}|^\d+E\d+$|^\d\d+e\d+$/;

/** The commonest fraction. Its mark cannot be one that groups thousands, so one look settles both readings. */
const PLAIN_FRACTION = /^-?(0|[1-9]\d{0,12})[.,](\d\d?|\d{4,})$/;

const SIGNED =
  /^(?<before>[-+(]?) ?(?<lead>\p{Sc}?) ?(?<inner>-?)(?<body>[\d.,].*?) ?(?<trail>\p{Sc}?)(?<after>[-)]?)$/u;

export function usesDecimalComma(locale?: string): boolean {
  return (0.5).toLocaleString(locale).includes(',');
}

/** What a locale's spreadsheets put between cells. The Swiss have a decimal point, yet use semicolons. */
export function listSeparator(locale?: string): string {
  return usesDecimalComma(locale) || /-(CH|LI)\b/i.test(locale ?? '') ? ';' : ',';
}

const withPoint = (text: string, mark: string): string => (mark === '.' ? text : text.replace(mark, '.'));

function digitsReading(point: string, group: string): Reading {
  const bare = new RegExp(`^-?(0|[1-9]\\d{0,14})[${point}]\\d+$`);
  // Groups have three digits, or in India two and then three.
  const grouped = `[1-9]\\d{0,2}(?<mark>[${group} '’])(?:(?:\\d{3}\\k<mark>)*|(?<=,)(?:\\d{2},)*)\\d{3}`;
  const full = new RegExp(`^(?=.?\\d)(\\d*|${grouped})(?:[${point}](\\d+))?(e[-+]?\\d{1,3})?$`, 'i');
  return (text) => {
    if (bare.test(text)) return withPoint(text, point);
    const [match, whole, mark, fraction, exponent] = full.exec(text) ?? [];
    if (!match || (mark && exponent)) return undefined;
    const digits = (whole.replace(/\D/g, '').replace(/^0+/, '') || '0') + (fraction ? `.${fraction}` : '');
    if (!exponent) return digits;
    return Number.isFinite(Number(digits + exponent)) ? toDecimal(Number(digits + exponent)) : undefined;
  };
}

const DIGITS_READINGS = { '.': digitsReading('.', ','), ',': digitsReading(',', '.') };

/** The notation of one column's numbers. Its standard spelling is `-1234.5`. */
export function numberNotation(keepsIdentifiers = false): Notation {
  let currency = '';
  const reading =
    (point: '.' | ','): Reading =>
    (text) => {
      if (PLAIN_FRACTION.test(text)) return text.includes(point) ? withPoint(text, point) : undefined;
      const readDigits = DIGITS_READINGS[point];
      if (keepsIdentifiers && IDENTIFIER.test(text)) return undefined;
      if (!/[^\d.,]/.test(text)) return readDigits(text);
      const parts = SIGNED.exec(text.normalize('NFKC').replace(/[−–]/g, '-'))?.groups;
      if (!parts || (keepsIdentifiers && IDENTIFIER.test(parts.body))) return undefined;
      const sign = parts.before + parts.inner + parts.after;
      const digits = /^(|[-+]|\(\))$/.test(sign) ? readDigits(parts.body) : undefined;
      const symbol = parts.lead + parts.trail;
      if (!digits) return undefined;
      currency ||= symbol;
      // Amounts in different currencies are not numbers of one kind.
      if (symbol && symbol !== currency) return undefined;
      return sign && sign !== '+' ? `-${digits}` : digits;
    };
  return {
    plain: /^(0|-?[1-9]\d{0,14})$/,
    readings: [reading('.'), reading(',')],
    readingOf: (locale) => (usesDecimalComma(locale) ? 1 : 0),
    choice: { option: 'decimalMark', conventions: ['.', ','] },
    spellNumber: toDecimal,
  };
}

/** Where numbers are known to be whole, `1,200` can only be twelve hundred. */
export function wholeNumberNotation(): Notation {
  const notation = numberNotation();
  const [first, second] = notation.readings.map((read): Reading => (text) => {
    const value = read(text);
    return Number.isInteger(Number(value)) ? value : undefined;
  });
  return { ...notation, readings: [first, second] };
}
