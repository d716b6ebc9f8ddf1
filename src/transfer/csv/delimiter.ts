import Papa from 'papaparse';
import { commonest, looksLikeData } from '../table/header.js';
import { isBlank } from '../table/table.js';

/** Those that a user is offered. */
export const SEPARATORS = [',', ';', '\t', '|'];
/** In order of preference. A space after the separator counts as part of it where it hides a quotation mark. */
const DELIMITERS = ['\t', ';', '|', ',', '; ', ', '];
/** A character that text does not have, for files with one column. */
export const NONE = '\x1f';

function fitOf(sample: string, delimiter: string): number {
  if (!sample.includes(delimiter)) return 0;
  const parser = new Papa.Parser({ delimiter, newline: '\n', preview: 100 });
  const { data } = parser.parse(sample, 0, false) as Papa.ParseResult<string[]>;
  const rows = data.filter((cells) => !cells.every(isBlank));
  const width = commonest(rows.map(({ length }) => length).filter((length) => length > 1));
  const fitting = rows.filter(({ length }) => length === width);
  if (fitting.length === 0) return 0;
  // Below a lone word, a few commas or nothing but decimal commas do not make a second column.
  const isUnderOneName = rows[0].length === 1 && (fitting.length < rows.length / 3 || fitting[0].every(looksLikeData));
  if (isUnderOneName) return 0;
  const strayQuotes = rows.filter((cells) => cells.some((cell) => cell.startsWith(' "'))).length;
  const hasHeader = rows[0].length === width;
  // Of two that fit as many rows, the one that makes more columns is the separator, and the other is in the text.
  return Math.max(fitting.length - strayQuotes, 0.1) + (hasHeader ? 0.5 : 0) - 0.05 / width!;
}

/** The separator that gives the most rows of one width, and then any that give as many. It is `''` for one column. */
export function detectDelimiters(sample: string): string[] {
  const ranked = DELIMITERS.map((delimiter) => ({ delimiter, fit: fitOf(sample, delimiter) })).sort(
    (a, b) => b.fit - a.fit,
  );
  const [best] = ranked;
  if (best.fit <= 0) return [''];
  const rivals = ranked.filter(
    ({ delimiter, fit }) => best.fit - fit < 0.05 && SEPARATORS.includes(delimiter) && delimiter !== best.delimiter[0],
  );
  return [best, ...rivals].map(({ delimiter }) => delimiter);
}
