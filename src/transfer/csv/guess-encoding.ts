import type { Work } from '../../base/slices.js';
import { LANGUAGES, type Language } from './languages.js';
import type { OddWord } from './odd-words.js';
import { textCost } from './text-cost.js';

export interface EncodingGuess {
  /** The likeliest first. There are several only if the words and the locale leave a doubt. */
  encodings: string[];
  /** A word that the first two read differently. */
  telling?: OddWord;
}

interface Candidate {
  encoding: string;
  words: string[];
  cost: number;
}

// In bits, as `textCost` counts.
const OWN_LANGUAGE = -6;
const OWN_ENCODING = 0;
const UNUSUAL_ENCODING = 5;
const CLEAR_LEAD = 6;
const CLEAR_LEAD_PER_WORD = 0.5;
/** Text that costs more than this for each byte is in no encoding that is known here. */
const NONSENSE = 11;
const MAX_CHOICES = 4;

/** Without `stream`, Node takes Windows-1252 for Latin-1, which has no `€`. */
export function decodeWhole(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function languageOf(locale = 'en'): Language {
  const { language, script } = new Intl.Locale(locale).maximize();
  const named = (tag: string): Language | undefined => LANGUAGES.find(({ tags }) => tags.includes(tag));
  return named(`${language}-${script}`) ?? named(language) ?? LANGUAGES[0];
}

/** How unlikely a language and an encoding are before the file is seen. */
function priorCost(language: Language, encoding: string, own: Language): number {
  const unusual = encoding === language.encodings[0] ? 0 : UNUSUAL_ENCODING;
  // Pages in English are read everywhere, and so say little about their files.
  if (own === LANGUAGES[0]) return language.rarity + unusual;
  if (language === own) return OWN_LANGUAGE + unusual;
  return (encoding === own.encodings[0] ? OWN_ENCODING : language.rarity + 3) + unusual;
}

/** Other encodings seldom happen to be valid UTF-8. A replacement mark that the file itself holds is valid. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = decodeWhole(bytes, 'utf-8');
  const ownMarks = bytes.filter((byte, at) => byte === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd).length;
  const damaged = (text.match(/\ufffd/g)?.length ?? 0) - ownMarks;
  return damaged <= (text.match(/[\x80-\ufffc]/g)?.length ?? 0) + ownMarks;
}

function* rank(bytes: Uint8Array, own: Language): Work<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const encoding of new Set(LANGUAGES.flatMap(({ encodings }) => encodings))) {
    const text = decodeWhole(bytes, encoding);
    let cost = Infinity;
    for (const language of LANGUAGES.filter(({ encodings }) => encodings.includes(encoding))) {
      cost = Math.min(cost, textCost(text, language) + priorCost(language, encoding, own));
      yield;
    }
    candidates.push({ encoding, words: text.split(/ *\n/), cost });
  }
  const ranked = candidates.sort((a, b) => a.cost - b.cost);
  const texts = ranked.map(({ words }) => words.join());
  return ranked.filter((_, index) => texts.indexOf(texts[index]) === index);
}

/** Finds the encoding in which the words are most like some language, and above all like that of `locale`. */
export function* guessEncoding(words: OddWord[], locale?: string): Work<EncodingGuess> {
  // The space is there for a decoder to swallow after half a character.
  const bytes = Uint8Array.from(words.flatMap((word) => [...word.bytes, 0x20, 0x0a]));
  if (isMostlyUtf8(bytes)) return { encodings: ['utf-8'] };
  const [best, ...others] = yield* rank(bytes, languageOf(locale));
  const differing = (other: Candidate): OddWord[] => words.filter((_, at) => other.words[at] !== best.words[at]);
  const isNonsense = best.cost > NONSENSE * bytes.filter((byte) => byte > 0x7f).length;
  const rivals = others.filter(
    (other) => isNonsense || other.cost - best.cost < CLEAR_LEAD + CLEAR_LEAD_PER_WORD * (differing(other).length - 1),
  );
  return {
    encodings: [best, ...rivals].slice(0, MAX_CHOICES).map(({ encoding }) => encoding),
    telling: rivals[0] && differing(rivals[0])[0],
  };
}
