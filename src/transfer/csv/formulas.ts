/**
 * Where a spreadsheet could start a formula: at the start of a cell, and where one that expects another separator
 * would start a cell. Apostrophes already there count as part of it, so that guarding can be undone exactly.
 */
const PLACES: [before: string, formula: string][] = [
  ['^', `'*(?:[\\t\\r\\n]|[^\\S\\t\\r\\n]*[=+\\-@＝＋－＠])`],
  ['(?<=[,;\\t])', `'*[=+\\-@]`],
  ['(?<=[\\r\\n])', `'*(?:[=@]|[+-][^ ])`],
];

const UNGUARDED = new RegExp(PLACES.map(([before, formula]) => `${before}(?=${formula})`).join('|'), 'g');
const GUARDED = new RegExp(PLACES.map(([before, formula]) => `${before}'(?=${formula})`).join('|'), 'g');

/** A quick test for text in which `unguard` may have something to do. */
export function mayHaveGuards(text: string): boolean {
  for (let at = text.indexOf("'"); at >= 0; at = text.indexOf("'", at + 1)) {
    if (/[\s=+\-@＝＋－＠]/.test(text.charAt(at + 1))) return true;
  }
  return text.includes('="');
}

/** Puts an apostrophe before whatever a spreadsheet would run. */
export const guard = (text: string): string => text.replace(UNGUARDED, "'");

/** Undoes `guard`, and also `="007"`, which is how some programs protect leading zeros. */
export const unguard = (text: string): string => /^="([^"]*)"$/.exec(text)?.[1] ?? text.replace(GUARDED, '');
