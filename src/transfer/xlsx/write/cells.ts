import { CrosshatchError } from '../../../base/errors.js';
import type { FieldType } from '../../../model/model.js';
import { secondsOf } from '../../../model/time.js';
import { DAY_MS, UNIX_EPOCH_SERIAL } from '../../table/dates.js';
import type { OutputCell } from '../../table/output.js';
import { DAY_SECONDS } from '../../table/times.js';
import { escapeXml } from '../workbook-parts.js';
import type { FormatPicker } from './number-formats.js';
import { FORMATS } from './styles.js';

/** A value as a workbook holds it. */
export interface StoredCell {
  /** The rest of the cell's start tag, and its content. */
  xml: string;
  format?: number | string;
  isQuoted?: boolean;
  /** About how many characters it takes. */
  width: number;
  isText?: boolean;
}

export interface NumberKind {
  type?: FieldType;
  formatOf: FormatPicker;
}

const MAX_TEXT_LENGTH = 32_767;
/** Spreadsheets keep this many digits of a number. */
const MAX_DIGITS = 15;
/** Excel counts a 29 February 1900 that never was, and no days before that year. */
const FIRST_SAFE_DAY = '1900-03-01';
const MOMENT_WIDTHS = { date: 10, datetime: 19 };

export const tooBig = (what: string): CrosshatchError =>
  new CrosshatchError('limit', `A workbook holds at most ${what}. Export as CSV instead.`);

export function storedText(text: string): StoredCell {
  if (text.length > MAX_TEXT_LENGTH) throw tooBig(`${MAX_TEXT_LENGTH} characters in a cell`);
  // What XML cannot hold is written as _x000D_, and so is the underscore of text that looks like that.
  const printable = text.replace(
    /_(?=x[\da-f]{4})|(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/giu,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
  return {
    xml: ` t="inlineStr"><is><t xml:space="preserve">${escapeXml(printable)}</t></is>`,
    isQuoted: /^\s*[-=+@'\d]/.test(text),
    width: text.length,
    isText: true,
  };
}

/** A value that a workbook would change is stored as text. */
export function storedCell({ kind, text }: OutputCell, { type, formatOf }: NumberKind): StoredCell {
  if (kind === 'empty') return { xml: '>', width: 0 };
  if (kind === 'boolean') return { xml: ` t="b"><v>${Number(text === 'true')}</v>`, width: text.length };
  if (kind === 'number') {
    const isExact = type === 'decimal' || !text.includes('.');
    if (!isExact || text.replace(/\D/g, '').replace(/^0+|0+$/g, '').length <= MAX_DIGITS) {
      return { xml: `><v>${text}</v>`, ...formatOf(text) };
    }
  }
  if (kind === 'time') {
    const seconds = secondsOf(text);
    const format = seconds % 60 ? FORMATS.seconds : FORMATS.minutes;
    return { xml: `><v>${seconds / DAY_SECONDS}</v>`, format, width: text.length };
  }
  if ((kind === 'date' || kind === 'datetime') && text >= FIRST_SAFE_DAY && !text.endsWith('.999')) {
    // A tenth of a millisecond more keeps a reader that rounds down from losing a whole one.
    const time = kind === 'date' ? Date.parse(text) : Date.parse(`${text}Z`) + (text.endsWith('.000') ? 0 : 0.1);
    return { xml: `><v>${time / DAY_MS + UNIX_EPOCH_SERIAL}</v>`, format: FORMATS[kind], width: MOMENT_WIDTHS[kind] };
  }
  return storedText(text);
}
