import { CrosshatchError, describeValue } from '../base/errors.js';

const ESCAPES: Partial<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };
/**
 * A key runs to the first separator that is not escaped. A line break stands for a continuation. A no-break
 * space, which comes with pasted text, is no part of a key; it may start a value, as in French punctuation.
 */
const KEY_AND_SEPARATOR = /^((?:\\[^]|[^\\=: \t\f\xa0])*)[ \t\f\n\xa0]*[=:]?[ \t\f\n]*/;

/** Java reads these files as UTF-8, and as Latin-1 if they are not that. Windows tools also write UTF-16. */
function decode(bytes: ArrayBuffer | Uint8Array): string {
  const [first, second] = ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes);
  if (first === 0xff && second === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (first === 0xfe && second === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('latin1').decode(bytes);
  }
}

function isContinued(line: string): boolean {
  let backslashes = 0;
  while (line.at(-1 - backslashes) === '\\') backslashes++;
  return backslashes % 2 === 1;
}

/** Gives each entry with the number of its first line. Continued lines are joined by a break, to be counted later. */
function* entriesOf(text: string): Generator<[entry: string, line: number]> {
  const lines = text.split(/\r\n?|\n/).map((line) => line.replace(/^[ \t\f\xa0]+/, ''));
  for (let index = 0; index < lines.length; index++) {
    if (/^([#!]|\\?$)/.test(lines[index])) continue;
    const firstLine = index + 1;
    let entry = '';
    while (isContinued(lines[index] ?? '')) entry += `${lines[index++].slice(0, -1)}\n`;
    yield [entry + (lines[index] ?? ''), firstLine];
  }
}

const countBreaks = (text: string): number => text.split('\n').length - 1;

function unescape(text: string, firstLine: number): string {
  return text.replace(/\n|\\(u(?:\n*.){0,4}|[^])/g, (_, escape: string | undefined, offset: number) => {
    if (escape?.[0] !== 'u') return escape ? (ESCAPES[escape] ?? escape) : '';
    const digits = escape.slice(1).replaceAll('\n', '');
    if (/^[\da-f]{4}$/i.test(digits)) return String.fromCharCode(parseInt(digits, 16));
    const line = firstLine + countBreaks(text.slice(0, offset));
    const problem = `"\\u${digits}" is not an escape. Write four hexadecimal digits after \\u, or \\\\ for a backslash.`;
    throw new CrosshatchError('invalid', `The .properties file is malformed on line ${line}: ${problem}`);
  });
}

/** Reads a Java `.properties` file, from its text or its bytes. Of two entries with one key, the later wins. */
export function parseProperties(file: string | ArrayBuffer | Uint8Array): Record<string, string> {
  if (typeof file !== 'string' && !(file instanceof ArrayBuffer) && !ArrayBuffer.isView(file)) {
    throw new CrosshatchError('invalid', `parseProperties() needs a file's text or bytes, not ${describeValue(file)}.`);
  }
  const text = typeof file === 'string' ? file.replace(/^\uFEFF/, '') : decode(file);
  return Object.fromEntries(
    Array.from(entriesOf(text), ([entry, line]) => {
      const [head, key] = KEY_AND_SEPARATOR.exec(entry)!;
      return [unescape(key, line), unescape(entry.slice(head.length), line + countBreaks(head))];
    }),
  );
}
