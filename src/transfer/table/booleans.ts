import type { Notation } from './notation.js';

/** As spreadsheets write them in English, German, French, Spanish and Finnish. */
const TRUE = /^(true|wahr|vrai|verdadero|tosi)$/i;
const FALSE = /^(false|falsch|faux|falso|epätosi)$/i;
/** As people write them. These could as well be codes, so they count only where a column is known to hold flags. */
const YES = /^(y|yes|ja|oui|s[ií]|kyllä|はい|نعم|x|✓|1|1e\+0)$/i;
const NO = /^(n|no|nein|non|ei|いいえ|لا|0|0e\+0)$/i;

/** Its standard spellings are `true` and `false`. */
export function booleanNotation(readsYesAndNo = false): Notation {
  const read = (text: string): string | undefined => {
    if (TRUE.test(text) || (readsYesAndNo && YES.test(text))) return 'true';
    return FALSE.test(text) || (readsYesAndNo && NO.test(text)) ? 'false' : undefined;
  };
  return { plain: /^(true|false)$/, readings: [read, read], readingOf: () => 0 };
}
