import { bytesOf, PIECE_SIZE } from './bytes.js';

/** A word that has bytes outside ASCII. */
export interface OddWord {
  bytes: Uint8Array;
  /** Where in the file it starts. */
  offset: number;
}

const MAX_WORDS = 300;
const MAX_WORD_LENGTH = 96;
const MAX_ASCII_BEFORE = 16;
/** A byte that has been met this often has nothing more to tell, so the search goes on for those that have. */
const MEETINGS_PER_BYTE = 40;

/** No character of several bytes has one of these in it. */
const endsWord = (byte: number): boolean => byte < 0x30 || (byte > 0x39 && byte < 0x40);

function wordAround(bytes: Uint8Array, at: number): [start: number, end: number] {
  let start = at;
  while (start > 0 && !endsWord(bytes[start - 1]) && (bytes[start - 1] > 0x7f || at - start < MAX_ASCII_BEFORE)) {
    start--;
  }
  let end = at;
  while (end < bytes.length && !endsWord(bytes[end])) end++;
  return [start, end];
}

/** Different words that show a file's encoding, from `from` to as far as it takes to find enough. */
export async function findOddWords(blob: Blob, from: number, signal?: AbortSignal): Promise<OddWord[]> {
  const words = new Map<string, OddWord>();
  const meetings = new Uint8Array(256).fill(MEETINGS_PER_BYTE, 0, 0x80);
  let offset = from;
  while (offset < blob.size && words.size < MAX_WORDS) {
    signal?.throwIfAborted();
    const piece = await bytesOf(blob, offset, PIECE_SIZE);
    const isLast = offset + piece.length === blob.size;
    const bytes = isLast ? piece : piece.subarray(0, piece.findLastIndex(endsWord) + 1 || piece.length);
    for (let at = 0; at < bytes.length && words.size < MAX_WORDS; at++) {
      if (meetings[bytes[at]] === MEETINGS_PER_BYTE) continue;
      meetings[bytes[at]]++;
      const [start, end] = wordAround(bytes, at);
      const word = bytes.slice(start, Math.min(end, start + MAX_WORD_LENGTH));
      if (!words.has(word.join())) words.set(word.join(), { bytes: word, offset: offset + start });
      at = end;
    }
    offset += bytes.length;
  }
  return [...words.values()];
}
