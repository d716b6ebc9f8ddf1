import type { Language } from './languages.js';

// All costs are in bits: each one halves the likelihood that a text was meant.
const FOREIGN_LETTER = 11;
const FOREIGN_LETTER_AGAIN = 7;
const COMMON_SIGN = 6;
const RARE_SIGN = 14;
const MISPLACED = 8;
const IMPOSSIBLE = 28;

const NO_CHARACTER = /[\p{Cc}\p{Co}\p{Cn}\ufffd]/u;
const LETTER = /[\p{L}\p{M}]/u;
const COMMON_SIGNS = /[€£¥°§©®™«»„“”‘’–—…•·×²³½µºª±¿¡№₪฿،؟\u00a0]/;
const WIDE_SIGNS = /[\u3000-\u301f・\uff01-\uff5e]/;
const KANA = /[ぁ-んァ-ヶー]/;
const NARROW_KANA = /[\uff66-\uff9f]/;

/** What is seldom written in any language. */
const MISPLACEMENTS = [
  /\p{Ll}(?![A-Z])\p{Lu}|(?![a-z])\p{Ll}[A-Z](?<!ß.)/gu,
  /\p{Lu}(?![A-Z])\p{Lu}\p{Ll}{2}/gu,
  // A sign inside a word.
  /\p{L}(?![\0-\x7f\u00a0’´–—·\u3000-\u30ff\uff01-\uff5e])[^\p{L}\p{M}](?=\p{L})/gu,
  // A letter that only ends words, and a mark with nothing to sit on.
  /[ςךםןףץة]\p{L}|(?<![\p{L}\p{M}])[\p{M}ьыъЬЫςךםןףץةะาำﾞﾟ]/gu,
  // A sign that starts a word.
  /(?<!\S)[’¶¦±¹³®]\p{Ll}/gu,
  // What the letters of Western languages become in Central European encodings.
  /[ńś][aeou]|(?<!\p{L})[ěůń]|ř[rn]|ŕ(?!\p{L})|ăo|[kgtbf]r?ć|[lrn][čě]r/gu,
  // And the other way round, with Baltic and Turkish.
  /ñ(?![aeiouáéíóú])|ã(?![oei])|œ(?![uil])|[^aeiou\s]ë|\p{L}þ|õ(?!\p{L})|[áé]\p{L}*õ[^e]|[aeoáí]è|è[aeiouáí]/gu,
];
const SCRIPT_MISPLACEMENTS: Record<Language['script'], RegExp> = {
  latin: /(?<=[À-ž]{2})[À-ž]|(?<!\p{L})[À-ž]{2}(?!\p{L})/gu,
  alphabet: /[a-zA-Z](?=[\u0370-\u0e7f])|[\u0370-\u0e7f](?=[a-zA-Z])|(?<!\S)[\u0370-\u0e7f](?!\S)/gu,
  ideographs: /[a-zA-Z](?=[\u4e00-\ud7ff\uff66-\uff9f])|[\u4e00-\ud7ff\uff66-\uff9f](?=[a-z])/gu,
};

const everydayByLanguage = new Map<Language, Set<string>>();

/** The national standards put the characters of everyday use in one block, so a decoder can list them. */
function everydayCharacters(language: Language): Set<string> {
  if (!everydayByLanguage.has(language)) {
    const [encoding] = language.encodings;
    const [first, last] = language.everyday!;
    const firstTrail = encoding === 'shift_jis' || encoding === 'big5' ? 0x40 : 0xa1;
    const bytes: number[] = [];
    for (let lead = first; lead <= last; lead++) {
      for (let trail = firstTrail; trail < 0xff; trail++) bytes.push(lead, trail, 0x20);
    }
    everydayByLanguage.set(language, new Set(new TextDecoder(encoding).decode(new Uint8Array(bytes))));
  }
  return everydayByLanguage.get(language)!;
}

function ideographCost(character: string, language: Language): number {
  const isJapanese = language.tags.includes('ja');
  if (language.letters.includes(character) || WIDE_SIGNS.test(character)) return 7.5;
  if (KANA.test(character)) return isJapanese ? 6.5 : 18;
  if (NARROW_KANA.test(character)) return 7;
  return everydayCharacters(language).has(character) ? 12 : 19;
}

function characterCost(character: string, language: Language): number {
  const { script, letters } = language;
  if (NO_CHARACTER.test(character)) return IMPOSSIBLE;
  if (COMMON_SIGNS.test(character)) return script === 'ideographs' ? RARE_SIGN : COMMON_SIGN;
  if (script === 'ideographs') return ideographCost(character, language);
  if (!LETTER.test(character)) return RARE_SIGN;
  const lower = character === 'İ' ? character : character.toLowerCase();
  const rank = letters.indexOf(lower);
  const capital = lower === character ? 0 : 1;
  if (rank < 0) return FOREIGN_LETTER + capital;
  if (script === 'latin') return 1.5 + Math.log2(rank + 1) + capital;
  return 3.3 + (5.5 * rank) / letters.length + capital;
}

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** How unlikely it is that someone wrote these words in a language, in bits. ASCII is free. */
export function textCost(text: string, language: Language): number {
  const counts = new Map<string, number>();
  for (const character of text) {
    if (character > '\x7f') counts.set(character, (counts.get(character) ?? 0) + 1);
  }
  let cost = 0;
  for (const [character, times] of counts) {
    const first = characterCost(character, language);
    // A table that has one foreign name is likely to have more.
    const isForeign = language.script === 'latin' && LETTER.test(character) && first >= FOREIGN_LETTER;
    cost += first + (times - 1) * (isForeign ? FOREIGN_LETTER_AGAIN : first);
  }
  for (const pattern of [...MISPLACEMENTS, SCRIPT_MISPLACEMENTS[language.script]]) {
    cost += MISPLACED * count(text, pattern);
  }
  return cost;
}
