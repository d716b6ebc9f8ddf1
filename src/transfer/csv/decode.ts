import { runInSlices } from '../../base/slices.js';
import { t } from '../../i18n/translate.js';
import { messages } from '../table/messages.js';
import type { TableDoubt } from '../table/reading.js';
import type { ParseTableOptions } from '../table/table.js';
import { bytesOf, countLines, PIECE_SIZE } from './bytes.js';
import { decodeWhole, guessEncoding } from './guess-encoding.js';
import { findOddWords, type OddWord } from './odd-words.js';

const HEAD_SIZE = 4096;
const LONGEST_CHARACTER = 4;
const BREAKS = new Set([...'\t\n\r,;|'].map((character) => character.charCodeAt(0)));

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

/** UTF-16 shows by the zero that it pairs with each ASCII character, if only with separators and line breaks. */
function wideEncoding(head: Uint8Array): string | undefined {
  const [big, little] = [0, 1].map((side) => {
    const partners = head.filter((_, index) => index % 2 !== side && head[index ^ 1] === 0);
    return { zeros: partners.length, breaks: partners.filter((byte) => BREAKS.has(byte)).length };
  });
  const fits = (own: typeof big, other: typeof big): boolean =>
    (own.zeros >= head.length / 4 && other.zeros <= head.length / 50) ||
    (own.breaks > Math.max(1, head.length / 100, other.breaks * 4) && other.zeros < own.zeros / 2);
  if (fits(little, big)) return 'utf-16le';
  return fits(big, little) ? 'utf-16be' : undefined;
}

function asUtf8(bytes: Uint8Array, isLast: boolean): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: !isLast });
  } catch {
    return undefined;
  }
}

/** A file's text, a piece at a time. It finds the encoding on the way, when the first byte outside ASCII comes. */
export class FileText {
  /** Unknown while all is ASCII. */
  encoding?: string;
  doubt?: TableDoubt;
  hasByteOrderMark = false;
  readonly #blob: Blob;
  readonly #options: ParseTableOptions<unknown>;

  constructor(blob: Blob, options: ParseTableOptions<unknown>) {
    this.#blob = blob;
    this.#options = options;
    this.encoding = options.encoding;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<string> {
    const blob = this.#blob;
    const head = await bytesOf(blob, 0, HEAD_SIZE);
    this.hasByteOrderMark = markedEncoding(head) !== undefined;
    this.encoding ??= markedEncoding(head) ?? wideEncoding(head);
    let decoder: TextDecoder | undefined;
    // Each piece overlaps the next, so that a character on the edge can be judged whole.
    const read = (start: number): Promise<Uint8Array> => bytesOf(blob, start, PIECE_SIZE + LONGEST_CHARACTER);
    let next = read(0);
    for (let start = 0; start < blob.size; start += PIECE_SIZE) {
      const bytes = await next;
      next = read(start + PIECE_SIZE);
      next.catch(() => {});
      if (!this.encoding) {
        const text = asUtf8(bytes, start + bytes.length === blob.size);
        if (text !== undefined && !/[\x80-\uffff]/.test(text)) {
          yield text.slice(0, PIECE_SIZE);
          continue;
        }
        this.encoding = text === undefined ? await this.#guess(start) : 'utf-8';
      }
      decoder ??= new TextDecoder(this.encoding);
      yield decoder.decode(bytes.subarray(0, PIECE_SIZE), { stream: true });
    }
    if (decoder) yield decoder.decode();
  }

  async #guess(start: number): Promise<string> {
    const { locale, signal } = this.#options;
    const words = await findOddWords(this.#blob, start, signal);
    const { encodings, telling } = await runInSlices(guessEncoding(words, locale), signal);
    if (telling) this.doubt = await this.#doubtAbout(telling, encodings);
    return encodings[0];
  }

  async #doubtAbout({ bytes, offset }: OddWord, encodings: string[]): Promise<TableDoubt> {
    const { locale, signal } = this.#options;
    const choices = encodings.map((encoding) => ({ options: { encoding }, example: decodeWhole(bytes, encoding) }));
    const [value, other] = choices.map(({ example }) => example);
    const line = await countLines(this.#blob.slice(0, offset), signal);
    return { option: 'encoding', line, message: t(messages.whichEncoding, { value, other }, locale), value, choices };
  }
}
