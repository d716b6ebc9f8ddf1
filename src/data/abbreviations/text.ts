// A text's abbreviation is a fraction whose digits are the ranks of its first letters, after a prefix that most share.
import { patternOf } from '../query/letters.js';
import { Alphabet, DEPENDS_ON_NEIGHBOURS, isBetweenLetters, isDigit, UNRANKED } from './alphabet.js';
import { contractionsOf } from './contractions.js';

/**
 * Gives a number from 0 to 1, or `NaN`. Of two texts whose numbers differ, the smaller comes first. If `bound` is not
 * `NaN`, it reads only far enough to give a number on the right side of that.
 */
export type TextAbbreviator = (text: string, bound: number) => number;

/** A double has room for one more letter after this. */
const FINEST_STEP = 2 ** -38;
const LONGEST_PREFIX = 500;
const SAMPLED_LETTERS = 6;

/** Numbers of this many digits, or more, all tie. */
const LONG_NUMBER = 15;
/** By a count of digits: what one unit of such a number is worth, as a share of all that numbers take. */
const UNIT_SHARES = Float64Array.from({ length: LONG_NUMBER + 1 }, (_, digits) =>
  digits < LONG_NUMBER ? 2 ** -Math.ceil(digits * Math.log2(10)) / 16 : 0,
);

/** What three quarters of the texts start with, up to a place where what follows cannot change how it sorts. */
function sharedPrefix(sample: readonly string[], hasContractions: boolean): string {
  const sorted = sample.toSorted();
  const outliers = sorted.length >> 3;
  const [first, last] = [sorted[outliers], sorted[sorted.length - 1 - outliers]];
  const mayJoinNext = (character: string): boolean =>
    DEPENDS_ON_NEIGHBOURS.test(character) || (hasContractions && /\p{L}/u.test(character));
  let length = 0;
  while (length < Math.min(first.length, LONGEST_PREFIX) && first[length] === last[length]) length++;
  while (length > 0 && mayJoinNext(first[length - 1])) length--;
  return first.slice(0, length);
}

/** Suits itself to a sample that is not empty. There is none for a locale whose contractions are not known. */
export function textAbbreviator(sample: readonly string[], wanted?: string): TextAbbreviator | undefined {
  const { locale } = new Intl.Collator(wanted).resolvedOptions();
  const contractions = contractionsOf(locale);
  if (contractions === undefined) return undefined;
  const prefix = sharedPrefix(sample, !!contractions);
  const start = prefix.length;
  // Twice as fast as `startsWith` for the prefix of a link.
  const hasPrefix = new RegExp(patternOf({ places: prefix.split(''), isAtStart: true }));
  const alphabet = new Alphabet(sample.map((text) => text.slice(start, start + SAMPLED_LETTERS)).join(''), locale);
  const plan: Plan = { alphabet, start, letterShare: 1 / alphabet.radix };

  return (text, bound) => {
    if (start > 0 && !hasPrefix.test(text)) return NaN;
    const found = contractions ? text.slice(start).search(contractions) : -1;
    return abbreviate(plan, text, found < 0 ? -1 : start + found, bound);
  };
}

interface Plan {
  alphabet: Alphabet;
  start: number;
  letterShare: number;
}

/** Each letter or number narrows the stretch from `position` to `position + step`, in which the text lies. */
function abbreviate(
  { alphabet, start, letterShare }: Plan,
  text: string,
  contractionAt: number,
  bound: number,
): number {
  const { length } = text;
  let position = 0;
  let step = 1;
  for (let at = start; at < length;) {
    let code = text.charCodeAt(at);
    const rank = alphabet.rankOf(code);
    // Tested before stopping, since such a character may change the one before it.
    if (rank === UNRANKED) return NaN;
    if (step < FINEST_STEP || position > bound || position + step <= bound) break;
    if (at === contractionAt) return NaN;
    step *= letterShare;
    position += rank * step;
    if (!isDigit(code)) {
      if (isBetweenLetters(rank)) step = 0;
      at++;
      continue;
    }
    // Numbers go by their count of digits, without leading zeros, and then by value.
    let value = 0;
    let digits = 0;
    while (isDigit(code)) {
      value = value * 10 + (code - 0x30);
      if (value > 0 && digits < LONG_NUMBER) digits++;
      code = ++at < length ? text.charCodeAt(at) : 0;
    }
    position += step * (digits / 16 + (digits < LONG_NUMBER ? value * UNIT_SHARES[digits] : 0));
    step *= UNIT_SHARES[digits];
  }
  return position;
}
