export type Comparator<T> = (a: T, b: T) => number;

/** Languages where no run of Latin letters sorts as one, the way Czech "ch" and Danish "aa" do. */
const LETTER_BY_LETTER = /^(en|de|fr|es|it|nl|pt|fi|sv|pl|ro|tr|id|ar|he|ja|ru|uk|el)(-[A-Z]{2})?$/;
const ALPHABET = [...'abcdefghijklmnopqrstuvwxyz'];
const FIRST_COMBINING_MARK = 0x300;
const SPACE = 0x20;
const UNRANKED = -1;

/** Gives a character's place in the alphabet, from 1, if it is a form of one of a to z in this locale. */
function letterRanks(locale: string): (code: number) => number {
  const { compare } = new Intl.Collator(locale, { sensitivity: 'base' });
  const alphabet = ALPHABET.toSorted(compare);
  const ranks = new Int8Array(FIRST_COMBINING_MARK);
  const findRank = (code: number): number =>
    alphabet.findIndex((letter) => compare(letter, String.fromCharCode(code)) === 0) + 1 || UNRANKED;
  return (code) => (code < FIRST_COMBINING_MARK ? (ranks[code] ||= findRank(code)) : UNRANKED);
}

function makeComparator(locale: string | undefined): Comparator<string> {
  const collator = new Intl.Collator(locale, { numeric: true });
  const { compare } = collator;
  const resolved = collator.resolvedOptions().locale;
  if (!LETTER_BY_LETTER.test(resolved)) return compare;
  const rankOf = letterRanks(resolved);
  const endsLetter = (text: string, at: number): boolean =>
    at + 1 === text.length || text.charCodeAt(at + 1) < FIRST_COMBINING_MARK;

  // A call to the collator costs ten times as much as this loop, and most pairs differ in an early plain letter.
  return (a, b) => {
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
  };
}

const comparators = new Map<string | undefined, Comparator<string>>();

/** Orders text exactly as `Intl.Collator` does, with numbers in natural order. */
export function textComparator(locale?: string): Comparator<string> {
  let comparator = comparators.get(locale);
  if (!comparator) {
    // A server meets whatever locales its callers name.
    if (comparators.size > 50) comparators.clear();
    comparators.set(locale, (comparator = makeComparator(locale)));
  }
  return comparator;
}
