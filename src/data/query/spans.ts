import { looseSpelling, MARKS, patternOf, withoutLigatures } from './letters.js';
import { fitsSearch, wordsOf } from './words.js';

type Span = [start: number, end: number];

/** A longer text is cut off in its cell anyway. */
const MAX_READ = 1000;
const BETWEEN_THOUSANDS = "[.,'’\\u00a0\\u202f]?";

function patternFor(word: string): RegExp {
  const isDigits = /^\d+$/.test(word);
  const source = isDigits ? [...word].join(BETWEEN_THOUSANDS) : `${patternOf(looseSpelling(word))}[${MARKS}]*`;
  return new RegExp(source, 'gu');
}

/** Makes the function that says where in a text the words of a search are. */
export function spansOf(search: string): (text: string) => Span[] {
  const patterns = fitsSearch(search) ? wordsOf(search).map(patternFor) : [];
  return (whole) => {
    const text = whole.slice(0, MAX_READ);
    const plain = withoutLigatures(text);
    const origins =
      plain === text
        ? undefined
        : text.split('').flatMap((unit, at) => (withoutLigatures(unit) === unit ? at : [at, at]));
    const originOf = (at: number): number => origins?.[at] ?? at;
    const found = patterns.flatMap((pattern) => [...plain.matchAll(pattern)]);
    return found.map(({ index, 0: match }) => [originOf(index), originOf(index + match.length - 1) + 1]);
  };
}
