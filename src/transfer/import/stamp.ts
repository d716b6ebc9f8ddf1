// A stamp is one cell of an exported row. It names the record, and has a short hash of each exported value, so that an
// import can tell the cells that were edited from the values that someone else changed. It says nothing of the fields
// that were not exported. Files are kept, so this format and the marks that it hashes never change under this prefix:
//
//   xh1:KEY:VERSION:ENTRIES+CHECK
//
// KEY is JSON. An entry is the hash of a field's name, then that of one mark. CHECK covers the rest and the model's name.
import { isKey, type Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import { parseJson } from '../../model/json.js';
import type { Field, Model } from '../../model/model.js';
import type { ExportFormat } from '../export.js';
import { exactMark, marksOfValue } from './marks.js';

const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const NAME_LENGTH = 3;
const MARK_LENGTH = 5;
const ENTRY_LENGTH = NAME_LENGTH + MARK_LENGTH;
const CHECK_LENGTH = 4;
const STAMP = /^xh1:(.+):(-?\d*):(\w*)$/s;

/** FNV-1a, with a last mix so that every digit depends on every bit. */
function hash(text: string, length: number): string {
  let state = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) state = Math.imul(state ^ text.charCodeAt(at), 0x01000193);
  state = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
  let rest = (state ^ (state >>> 13)) >>> 0;
  let digits = '';
  while (digits.length < length) {
    digits += DIGITS[rest % DIGITS.length];
    rest = Math.floor(rest / DIGITS.length);
  }
  return digits;
}

const entryOf = ({ name }: Field, mark: string): string => hash(name, NAME_LENGTH) + hash(name + mark, MARK_LENGTH);
const checkOf = (model: Model<unknown>, body: string): string => hash(model.name + body, CHECK_LENGTH);

/** Whether a cell is meant as a stamp, of any release. */
export const looksLikeStamp = (text: string): boolean => /^xh\d+:.+:-?\d*:\w+$/s.test(text);

/** A field that a row has a cell for, and that cell's text if it is written as text. */
export interface StampedCell {
  field: Field;
  text?: string;
}

export function writeStamp(model: Model<unknown>, record: unknown, cells: StampedCell[], format: ExportFormat): string {
  const key = model.keyOf(record);
  if (!isKey(key)) return '';
  const version = model.version && readPath(record, model.version);
  const entries = cells.flatMap(({ field, text }) => {
    const marks = marksOfValue(field, readPath(record, field.name), format, text);
    return [...marks].map((mark) => entryOf(field, mark));
  });
  const body = `xh1:${JSON.stringify(key)}:${Number.isSafeInteger(version) ? String(version) : ''}:${entries.join('')}`;
  return body + checkOf(model, body);
}

/** What a record was when it was exported. */
export class Stamp {
  readonly key: Key;
  readonly version?: number;
  readonly #entries: string;

  private constructor(key: Key, version: string, entries: string) {
    this.key = key;
    this.version = version ? Number(version) : undefined;
    this.#entries = entries;
  }

  /** Returns nothing for a stamp that is damaged, or that is another model's. */
  static read(model: Model<unknown>, text: string): Stamp | undefined {
    const body = text.slice(0, -CHECK_LENGTH);
    const parts = STAMP.exec(body);
    if (!parts || body + checkOf(model, body) !== text) return undefined;
    const key = parseJson(parts[1]);
    return isKey(key) ? new Stamp(key, parts[2], parts[3]) : undefined;
  }

  /** Whether the field was exported. */
  covers(field: Field): boolean {
    return this.#has(hash(field.name, NAME_LENGTH));
  }

  /** Whether the exported cell had one of these marks. */
  bears(field: Field, marks: string[]): boolean {
    return marks.some((mark) => this.#has(entryOf(field, mark)));
  }

  /** Whether the field had exactly this value. */
  held(field: Field, value: unknown): boolean {
    return this.bears(field, [exactMark(field, value)]);
  }

  #has(start: string): boolean {
    for (let at = 0; at < this.#entries.length; at += ENTRY_LENGTH) {
      if (this.#entries.startsWith(start, at)) return true;
    }
    return false;
  }
}
