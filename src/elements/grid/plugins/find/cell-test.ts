import { spansOf } from '../../../../data/query/spans.js';
import { fitsSearch, textTest, wordsOf } from '../../../../data/query/words.js';

export type TextTest = (text: string) => boolean;

/** Digits are found across the separators between thousands. */
function wordTest(word: string): TextTest {
  if (!/^\d+$/.test(word)) return textTest(word);
  const findSpans = spansOf(word);
  return (text) => text.includes(word) || (text.includes(word[0]) && findSpans(text).length > 0);
}

/** Whether a cell's text has all the words, in any order, case or accents. Nothing, if there are none or too many. */
export function cellTestFor(search: string): TextTest | undefined {
  const tests = fitsSearch(search) ? wordsOf(search).map(wordTest) : [];
  return tests.length > 0 ? (text) => tests.every((test) => test(text)) : undefined;
}
