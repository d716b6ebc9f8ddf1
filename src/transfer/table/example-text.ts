import { formatValue, numberFormat } from '../../i18n/formats.js';

/** The example of a doubt's choice, written so that it cannot be misread in its turn: `45`, or `1 February 2026`. */
export function exampleText(option: string, example: string, locale?: string): string {
  if (option === 'decimalMark') {
    return numberFormat(locale, { useGrouping: false, maximumFractionDigits: 20 }).format(Number(example));
  }
  if (option !== 'dateOrder') return example;
  // In many languages, only the long form names the month.
  return formatValue(example.slice(0, 10), { type: 'date', format: { dateStyle: 'long' } }, locale);
}
