export type Comparator<T> = (a: T, b: T) => number;

/** The order of text in one locale: exactly that of `Intl.Collator`, with numbers in natural order. */
export interface Collation {
  compare: Comparator<string>;
  /** A text's first letters as a number, or `NaN`. Of two texts whose numbers differ, the smaller comes first. */
  abbreviate(text: string): number;
}

/** Languages where no run of Latin letters sorts as one, the way Czech "ch" and Danish "aa" do. */
const LETTER_BY_LETTER = /^(en|de|fr|es|it|nl|pt|fi|sv|pl|ro|tr|id|ar|he|ja|ru|uk|el)(-[A-Z]{2})?$/;
const ALPHABET = [...'abcdefghijklmnopqrstuvwxyz'];
const FIRST_COMBINING_MARK = 0x300;
const SPACE = 0x20;
const TILDE = 0x7e;
const UNRANKED = -1;
const ABBREVIATED_LETTERS = 4;

/** Gives a character's place in the alphabet, from 1, if it is a form of one of a to z in this locale. */
function letterRanks(locale: string): (code: number) => number {
  const { compare } = new Intl.Collator(locale, { sensitivity: 'base' });
  const alphabet = ALPHABET.toSorted(compare);
  const ranks = new Int8Array(FIRST_COMBINING_MARK);
  const findRank = (code: number): number => {
    ranks[code] = alphabet.findIndex((letter) => compare(letter, String.fromCharCode(code)) === 0) + 1 || UNRANKED;
    return ranks[code];
  };
  return (code) => (code < FIRST_COMBINING_MARK ? ranks[code] || findRank(code) : UNRANKED);
}

/** Whether no accent follows a letter, which could make it another. */
function endsLetter(text: string, at: number): boolean {
  return at + 1 >= text.length || text.charCodeAt(at + 1) < FIRST_COMBINING_MARK;
}

/** Printable ASCII other than letters: spaces, digits and punctuation come before every letter. */
function precedesLetters(code: number): boolean {
  const lowerCase = code | SPACE;
  return code >= SPACE && code <= TILDE && (lowerCase < 0x61 || lowerCase > 0x7a);
}

function makeCollation(locale: string | undefined): Collation {
  const collator = new Intl.Collator(locale, { numeric: true });
  const { compare } = collator;
  const resolved = collator.resolvedOptions().locale;
  if (!LETTER_BY_LETTER.test(resolved)) return { compare, abbreviate: () => NaN };
  const rankOf = letterRanks(resolved);

  return {
    // A call to the collator costs ten times as much as this loop, and most pairs differ in an early plain letter.
    compare(a, b) {
      if (a === b) return 0;
      for (let at = 0, end = Math.min(a.length, b.length); at < end; at++) {
        const codeA = a.charCodeAt(at);
        const codeB = b.charCodeAt(at);
        if (codeA === SPACE && codeB === SPACE) continue;
        const rankA = rankOf(codeA);
        const rankB = rankOf(codeB);
        if (rankA === UNRANKED || rankB === UNRANKED) break;
        if (rankA === rankB) continue;
        if (endsLetter(a, at) && endsLetter(b, at)) return rankA - rankB;
        break;
      }
      return compare(a, b);
    },

    abbreviate(text) {
      let digits = 0;
      let at = 0;
      for (const end = Math.min(text.length, ABBREVIATED_LETTERS); at < end; at++) {
        const code = text.charCodeAt(at);
        const rank = rankOf(code);
        if (rank !== UNRANKED) digits = digits * 27 + rank;
        else if (precedesLetters(code)) break;
        else return NaN;
      }
      if (!endsLetter(text, at - 1)) return NaN;
      for (; at < ABBREVIATED_LETTERS; at++) digits *= 27;
      return digits;
    },
  };
}

const collations = new Map<string | undefined, Collation>();

export function collationOf(locale?: string): Collation {
  let collation = collations.get(locale);
  if (!collation) {
    // A server meets whatever locales its callers name.
    if (collations.size > 50) collations.clear();
    collation = makeCollation(locale);
    collations.set(locale, collation);
  }
  return collation;
}

export function textComparator(locale?: string): Comparator<string> {
  return collationOf(locale).compare;
}
