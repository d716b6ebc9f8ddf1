// Which characters count as the same letter. Memory and every database make their patterns from this, so they agree.

/** Accents that are characters of their own, and the vowel signs of Hebrew and Arabic, as the inside of a `[…]`. */
export const MARKS = '\u0300-\u036f\u05b0-\u05bd\u064b-\u065f';
const ANY_MARK = new RegExp(`[${MARKS}]`, 'g');

/** By two letters: the characters that stand for both. */
const LIGATURES = Object.entries({ ss: 'ßẞ', ae: 'æÆ', oe: 'œŒ' });

/** The letters that Unicode does not take apart, and under each what it is searched as. */
const UNUSUAL = 'øłđðħıς’٠١٢٣٤٥٦٧٨٩';
const USUAL = "olddhiσ'0123456789";

/** The blocks that have other forms of letters and digits. */
const BLOCKS = [
  [0x30, 0x6ff],
  [0x1e00, 0x212b],
  [0xff10, 0xff5a],
];

/** By a small letter: the cases that changing its case does not lead to. */
const FURTHER_CASES: Record<string, string | undefined> = { i: 'İ', k: '\u212a', σ: 'ς', ς: 'σ', ß: 'ẞ' };

let formsByLetter: Map<string, string> | undefined;

/** A character in each of its cases. Turkish pairs İ with i, and ı with I. */
export function casesOf(character: string): string {
  const lower = character === 'İ' ? 'i' : character.toLowerCase();
  const cases = new Set([character, lower, lower.toUpperCase(), FURTHER_CASES[lower] ?? '']);
  return [...cases].filter((each) => [...each].length === 1).join('');
}

/** A character without case or accents. */
function letterOf(character: string): string {
  const bare = character.normalize('NFKD').replace(ANY_MARK, '');
  const letter = (/^[\p{L}\d]$/u.test(bare) ? bare : character).toLowerCase();
  return USUAL[UNUSUAL.indexOf(letter)] ?? letter;
}

/** A character in each of its cases, with any accent or none. */
export function formsOf(character: string): string {
  if (!formsByLetter) {
    formsByLetter = new Map();
    for (const [first, last] of BLOCKS) {
      for (let code = first; code <= last; code++) {
        const form = String.fromCharCode(code);
        const letter = letterOf(form);
        formsByLetter.set(letter, (formsByLetter.get(letter) ?? '') + form);
      }
    }
  }
  const letter = letterOf(character);
  return [...new Set(casesOf(character) + casesOf(letter) + (formsByLetter.get(letter) ?? ''))].join('');
}

export const withoutLigatures = (text: string): string =>
  text.replace(/[ßẞæÆœŒ]/g, (ligature) => LIGATURES.find(([, forms]) => forms.includes(ligature))![0]);

/** The letters of a word, without case or accents. */
export const lettersOf = (word: string): string[] => [...withoutLigatures(word).replace(ANY_MARK, '')].map(letterOf);

/** What to look for in a text. */
export interface Spelling {
  /** For each place, the characters that may stand there. */
  places: string[];
  isAtStart?: boolean;
  /** Whether any of `MARKS` may follow each place. */
  skipsMarks?: boolean;
  /** What must be written out in the text first. */
  ligatures?: [letters: string, forms: string][];
}

/** Finds a word in any case and with any accents. */
export function looseSpelling(word: string): Spelling {
  const plain = lettersOf(word).join('');
  const mayHold = (pair: string): boolean => `${pair[0]}${plain}${pair[1]}`.includes(pair);
  return {
    places: [...withoutLigatures(word).replace(ANY_MARK, '')].map(formsOf),
    skipsMarks: true,
    ligatures: LIGATURES.filter(([pair]) => mayHold(pair)),
  };
}

/** A regular expression that JavaScript and the databases read alike. It leaves ligatures to the caller. */
export function patternOf({ places, isAtStart, skipsMarks }: Spelling): string {
  const classes = places.map((forms) =>
    forms.length > 1 ? `[${forms}]` : forms.replace(/[\\^$.*+?()[\]{}|]/, '\\$&'),
  );
  return (isAtStart ? '^' : '') + classes.join(skipsMarks ? `[${MARKS}]*` : '');
}
