// The operator `matches`: every word is found, in any order, case or accents.
import { CrosshatchError } from '../../base/errors.js';
import { lettersOf, looseSpelling } from './letters.js';
import { allOf, type Condition, type Filter, type Operator } from './query.js';
import { textFinder } from './text-finder.js';

/** It is not among the `Operator`s, since a source that handles each of those need not have it. */
export const MATCHES = 'matches' as Operator;

const MAX_WORDS = 16;
const MAX_LENGTH = 200;

/** The longest first, since those leave the fewest rows. The comma of "Smith, John" is no part of a word. */
export function wordsOf(text: unknown): string[] {
  const words = String((text as string | null) ?? '').match(/[^\s\p{Cc}]+/gu) ?? [];
  const distinct = new Set(words.map((word) => word.replace(/(?<=[^,;])[,;]$/, '')));
  return [...distinct].filter((word) => lettersOf(word).length > 0).sort((a, b) => b.length - a.length);
}

export const fitsSearch = (text: string): boolean => text.length <= MAX_LENGTH && wordsOf(text).length <= MAX_WORDS;

export function checkSearch(text: unknown): void {
  if (fitsSearch(String(text))) return;
  throw new CrosshatchError('limit', `"matches" takes at most ${MAX_WORDS} words and ${MAX_LENGTH} characters.`);
}

/** What a word finds among numbers. Only if it has a minus does the sign count. */
export interface NumberWord {
  isNegative: boolean;
  /** Found anywhere before the decimal point. */
  digits?: string;
  /** The magnitudes that start with a word that has a fraction: 12.5 is from 12.5 to below 12.6. */
  range?: [from: number, below: number];
}

/** Reads a word in the notation of any locale, so `1,234` stands both for 1234 and for 1.234. */
export function numberWordOf(word: string): NumberWord | undefined {
  const typed = /^([-−]?)[#\p{Sc}]?(\d[\d.,']*?)[.,]?\p{Sc}?$/u.exec(lettersOf(word).join(''));
  if (!typed) return undefined;
  const [, minus, number] = typed;
  const ungrouped = (text: string): string | undefined =>
    /^\d+$|^[1-9]\d{0,2}([.,'])(\d\d\d?\1)*\d{3}$/.test(text) ? text.replace(/\D/g, '') : undefined;
  const [, before = '', fraction] = /^(.+)[.,](\d+)$/.exec(number) ?? [];
  const whole = ungrouped(before);
  const scaled = (step: number): number => Number(`${Number(whole + fraction) + step}e-${fraction.length}`);
  const hasRange = whole && (whole + fraction).length <= 15;
  return { isNegative: !!minus, digits: ungrouped(number), range: hasRange ? [scaled(0), scaled(1)] : undefined };
}

/** Looks before the decimal point. Arithmetic does so several times faster than making a text of each number. */
function digitsTest(digits: string): (value: unknown) => boolean {
  const wanted = Number(digits);
  const modulus = 10 ** digits.length;
  return (value) => {
    const isPlain = typeof value === 'number' && Math.abs(value) < 1e15;
    if (!isPlain) return Number.isFinite(Number(value)) && String(value).split('.')[0].includes(digits);
    let rest = Math.floor(Math.abs(value));
    for (; rest * 10 >= modulus; rest = Math.floor(rest / 10))
      if (rest - Math.floor(rest / modulus) * modulus === wanted) return true;
    return digits === '0' && Math.abs(value) < 1;
  };
}

export function numberTest(word: string): (value: unknown) => boolean {
  const { isNegative, digits, range } = numberWordOf(word) ?? {};
  const hasDigits = digits ? digitsTest(digits) : () => false;
  const isInRange = (size: number): boolean => !!range && size >= range[0] && size < range[1];
  return (value) => (!isNegative || Number(value) < 0) && (hasDigits(value) || isInRange(Math.abs(Number(value))));
}

export const textTest = (word: string): ((text: string) => boolean) => textFinder(looseSpelling(word));

/** The filter that finds each word at one of the paths that `pathsFor` gives for it. */
export function wordsFilter(text: string, pathsFor: (word: string) => readonly string[]): Filter {
  const anywhere = (value: string): Filter => ({
    or: pathsFor(value).map((path): Condition => ({ path, op: MATCHES, value })),
  });
  return allOf(...wordsOf(text).map(anywhere)) ?? { and: [] };
}

/**
 * Returns the filter that finds every word of a text at any of the paths, in any order, case or accents.
 *
 * @remarks
 * - In a number, `248` finds 10248, and `12.5` or `12,5` finds 12.5 to 12.59. A number that SQL converts with `read` is
 *   not searched. In SQL, a search reads every row that the other filters leave.
 * - Elements fall back to `contains` past the limits of `matches`, and over a source that lacks it. If your own `fetch`
 *   passes its filter to a built-in source, set `canMatch`.
 */
export function searchFilter<Path extends string>(paths: readonly Path[], text: string): Filter<Path> {
  checkSearch(text);
  return wordsFilter(text, () => paths) as Filter<Path>;
}
