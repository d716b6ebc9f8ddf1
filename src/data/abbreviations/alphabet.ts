import type { Comparator } from '../query/collation.js';

/** The rank of a character whose place depends on its neighbours, or which sorts as several or none. */
export const UNRANKED = -1;

/** Accents, halves of pairs, signs that repeat a sound, other digits, vowels that are written early, and Korean jamo. */
export const DEPENDS_ON_NEIGHBOURS = /[\p{M}\p{Cs}\p{Lm}\p{N}\p{Logical_Order_Exception}·\u0387\u1100-\u11ff]/u;

/** By the rules of collation, it follows everything that a text can go on with. */
const HIGHEST = '\uffff';

export const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

/** Whether a rank is shared by all the characters that lie between two letters. */
export const isBetweenLetters = (rank: number): boolean => (rank & 1) === 1;

/**
 * Ranks characters of any script, whatever their case and accents, by asking the collator once about each. Its letters
 * are those of a sample, and have the even ranks from 2. All digits have one rank.
 */
export class Alphabet {
  /** All ranks are below this power of two. */
  readonly radix: number;

  readonly #compare: Comparator<string>;
  readonly #letters: string[] = [];
  readonly #ranks = new Int16Array(0x10000);

  constructor(sample: string, locale: string) {
    this.#compare = new Intl.Collator(locale, { sensitivity: 'base', numeric: true }).compare;
    const characters = [...new Set(`0${sample}`)].filter((character) => this.#standsAlone(character));
    for (const character of characters.sort(this.#compare)) {
      if (this.#isWhollyBefore(this.#letters.at(-1), character)) this.#letters.push(character);
    }
    this.radix = 2 ** Math.ceil(Math.log2(2 * this.#letters.length + 2));
  }

  rankOf(code: number): number {
    return this.#ranks[code] || this.#learn(code);
  }

  #learn(code: number): number {
    const character = isDigit(code) ? '0' : String.fromCharCode(code);
    this.#ranks[code] = this.#standsAlone(character) ? this.#find(character) : UNRANKED;
    return this.#ranks[code];
  }

  #find(character: string): number {
    const letters = this.#letters;
    let low = 0;
    for (let high = letters.length; low < high;) {
      const middle = (low + high) >> 1;
      const order = this.#compare(letters[middle], character);
      if (order === 0) return 2 * middle + 2;
      if (order > 0) high = middle;
      else low = middle + 1;
    }
    const fits = this.#isWhollyBefore(letters[low - 1], character) && this.#isWhollyBefore(character, letters[low]);
    return fits ? 2 * low + 1 : UNRANKED;
  }

  #standsAlone(character: string): boolean {
    if (character === '0') return true;
    return character !== HIGHEST && !DEPENDS_ON_NEIGHBOURS.test(character) && this.#compare(character, '') !== 0;
  }

  /** Whether all texts that start with `a` come before `b`. Those with "s" do not come before "ß", which sorts as "ss". */
  #isWhollyBefore(a: string | undefined, b: string | undefined): boolean {
    return a === undefined || b === undefined || this.#compare(a + HIGHEST, b) < 0;
  }
}
