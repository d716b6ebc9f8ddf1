import { MARKS, patternOf, withoutLigatures, type Spelling } from './letters.js';

/** Characters share the table's entries by their last bits. That only lets more texts through. */
const TABLE_SIZE = 2048;

function tableOf(characters: string, withMarks?: boolean): Uint8Array {
  const table = new Uint8Array(TABLE_SIZE);
  for (const [first, , last] of withMarks ? MARKS.match(/.-./g)! : []) {
    table.fill(1, first.charCodeAt(0), last.charCodeAt(0) + 1);
  }
  for (let at = 0; at < characters.length; at++) table[characters.charCodeAt(at) % TABLE_SIZE] = 1;
  return table;
}

/** Whether a text has `length` characters in a row that are in a table. Looking from a run's end skips most of it. */
function hasRun(text: string, length: number, table: Uint8Array): boolean {
  let start = 0;
  for (let at = length - 1; at >= start;) {
    if (at >= text.length) return false;
    if (table[text.charCodeAt(at) % TABLE_SIZE]) at--;
    else {
      start = at + 1;
      at += length;
    }
  }
  return true;
}

/** Looks for a spelling. A regular expression costs as much as reading a dozen characters, so few texts get that far. */
export function textFinder(spelling: Spelling): (text: string) => boolean {
  const { places, skipsMarks, ligatures = [] } = spelling;
  const pattern = new RegExp(patternOf(spelling), 'u');
  const joined = ligatures.map(([, forms]) => forms).join('');
  const table = tableOf(places.join('') + joined, skipsMarks);
  // Any two neighbours that could be a ligature may be one character in the text.
  const mayJoin = (forms: string, at: number): boolean =>
    ligatures.some(([[first, second]]) => forms.includes(first) && places[at + 1]?.includes(second));
  const shortest = places.length - places.filter(mayJoin).length;
  if (!joined) return (text) => hasRun(text, shortest, table) && pattern.test(text);
  // One pass rules out most texts, and makes no copy of them.
  const likely = new RegExp(`${pattern.source}|[${joined}]`, 'u');
  return (text) => hasRun(text, shortest, table) && likely.test(text) && pattern.test(withoutLigatures(text));
}
