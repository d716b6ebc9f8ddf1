import { CrosshatchError } from '../../base/errors.js';
import { t } from '../../i18n/translate.js';
import { messages } from '../table/messages.js';

export const PIECE_SIZE = 1 << 20;
const SAMPLE_SIZE = 4096;
const LONGEST_CHARACTER = 4;

const bytesOf = async (blob: Blob, start: number, length: number): Promise<Uint8Array> =>
  new Uint8Array(await blob.slice(start, start + length).arrayBuffer());

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** UTF-16 shows by its mark, or by the zero that it pairs with each ASCII character. */
function wideEncoding(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const [even, odd] = [0, 1].map((side) => head.filter((byte, index) => byte === 0 && index % 2 === side).length);
  if (Math.max(even, odd) < head.length / 4 || Math.min(even, odd) > head.length / 50) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Undecided while all is ASCII. Other letters in Windows-1252 are seldom valid UTF-8. */
function narrowEncoding(bytes: Uint8Array, isLast: boolean): string | undefined {
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes, { stream: !isLast });
  const start = text.search(/[\x80-\uffff]/);
  if (start < 0) return undefined;
  const sample = text.slice(start, start + 16 * SAMPLE_SIZE);
  const isWindows = !sample.startsWith('\ufeff') && count(sample, /\ufffd/g) > count(sample, /[\x80-\ufffc]/g);
  return isWindows ? 'windows-1252' : 'utf-8';
}

export function refuseBinary(text: string, locale?: string): void {
  const head = text.slice(0, SAMPLE_SIZE);
  /* eslint-disable no-control-regex -- Control characters are what is looked for. */
  const isWorkbook = /^PK\x03\x04|^.{1,2}\x11.{1,3}\x1a/.test(head);
  const isBinary = head.startsWith('%PDF-') || count(head, /[\0-\x08\x0e-\x19]/g) > 1 + head.length / 50;
  /* eslint-enable no-control-regex */
  if (isWorkbook || isBinary) {
    throw new CrosshatchError('unsupported', t(isWorkbook ? messages.workbook : messages.binary, {}, locale));
  }
}

/** A file's text, a piece at a time, from UTF-8, UTF-16 or Windows-1252. */
export async function* decode(blob: Blob): AsyncGenerator<string> {
  let encoding = wideEncoding(await bytesOf(blob, 0, SAMPLE_SIZE));
  let decoder: TextDecoder | undefined;
  // Each piece overlaps the next, so that a character on the edge can be judged whole.
  const read = (start: number): Promise<Uint8Array> => bytesOf(blob, start, PIECE_SIZE + LONGEST_CHARACTER);
  let next = read(0);
  for (let start = 0; start < blob.size; start += PIECE_SIZE) {
    const bytes = await next;
    next = read(start + PIECE_SIZE);
    next.catch(() => {});
    encoding ??= narrowEncoding(bytes, start + bytes.length === blob.size);
    if (encoding) decoder ??= new TextDecoder(encoding);
    yield (decoder ?? new TextDecoder()).decode(bytes.subarray(0, PIECE_SIZE), { stream: true });
  }
  if (decoder) yield decoder.decode();
}
