// A spreadsheet changes cells that nobody edited: it drops digits, seconds and leading zeros. So a value has several
// "marks", one for each form in which it may come back, and a cell that bears one of them counts as unedited.
import { isRecord, jsonText } from '../../base/values.js';
import { isBlankIn } from '../../model/built-in-rules.js';
import type { Field } from '../../model/model.js';
import { dateAsText, toDecimal } from '../../model/scalars.js';
import { secondsOf } from '../../model/time.js';
import { hasTrait } from '../../model/traits.js';
import type { ExportFormat } from '../export.js';

/** Spreadsheets keep this many digits of a number. */
const KEPT_DIGITS = 15;
/** Excel saves CSV as it is shown: a fraction with this many digits, and a huge number as `1.23457E+11`. */
const SHOWN_DIGITS = 10;
const SHOWN_MANTISSA = 6;
const HUGE = 1e11;

const NUMERIC_TEXT = /^\s*[-+]?\d+([.,]\d+)?(e[-+]?\d+)?\s*$/i;
const SPREADSHEET_NUMBER = /^-?(0|[1-9]\d*)([.,]\d*[1-9])?$|^-?\d([.,]\d+)?E[-+]\d+$/;

const plainDigits = (value: number | string): string => toDecimal(value).replace(/(\.\d*[1-9])0+$|\.0+$/, '$1');
const rounded = (value: number, digits: number): string => toDecimal(Number(value.toPrecision(digits)));
const numberIn = (text: string): number => Number(text.replace(',', '.'));
const instantOf = (value: unknown): number => new Date(value as string).getTime();
const onTheWall = (instant: number): number => instant - new Date(instant).getTimezoneOffset() * 60_000;

/** Databases give the members of JSON back in an order of their own. */
function withSortedMembers(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withSortedMembers);
  if (!isRecord(value) || value instanceof Date) return value;
  const names = Object.keys(value).sort();
  return Object.fromEntries(names.map((name) => [name, withSortedMembers(value[name])]));
}

/** A text that two values of a field share only if they are equal. It is `''` for an empty value. */
export function exactText(field: Field, value: unknown): string {
  const { type } = field;
  if (isBlankIn(field, value)) return '';
  if (hasTrait(type, 'keepsBlanks') || hasTrait(type, 'nested')) return jsonText(withSortedMembers(value));
  if (Array.isArray(value)) return JSON.stringify(value.map((entry) => exactText(field, entry)).sort());
  if (hasTrait(type, 'numeric')) return plainDigits(value as number | string);
  if (type === 'datetime') return String(instantOf(value));
  if (type === 'time') return String(secondsOf(value));
  return value instanceof Date ? (dateAsText(value, type) ?? '') : String(value);
}

export const exactMark = (field: Field, value: unknown): string => `=${exactText(field, value)}`;

function numberForms({ type }: Field, value: number, format: ExportFormat): string[] {
  const forms = [rounded(value, KEPT_DIGITS)];
  const wholeDigits = Math.trunc(Math.abs(value)).toFixed().length;
  if (format === 'csv' && type === 'number' && wholeDigits < SHOWN_DIGITS) {
    forms.push(plainDigits(value.toFixed(SHOWN_DIGITS - wholeDigits)));
  }
  return forms;
}

function clockForms(milliseconds: number, format: ExportFormat): number[] {
  const seconds = milliseconds / 1000;
  const forms = [milliseconds, Math.floor(seconds) * 1000, Math.round(seconds) * 1000];
  return format === 'csv' ? [...forms, Math.floor(seconds / 60) * 60_000] : forms;
}

/** Instants are marked by the time on the wall, so that a file may be imported in another zone than its own. */
function roundedMarks(field: Field, value: unknown, format: ExportFormat): string[] {
  if (isBlankIn(field, value)) return [];
  const exact = exactText(field, value);
  let forms: (string | number)[] = [];
  if (hasTrait(field.type, 'numeric')) forms = numberForms(field, Number(value), format);
  else if (field.type === 'datetime') forms = clockForms(onTheWall(instantOf(value)), format);
  else if (field.type === 'time') forms = clockForms(secondsOf(value) * 1000, format).map((form) => form / 1000);
  return forms.filter((form) => field.type === 'datetime' || String(form) !== exact).map((form) => `~${form}`);
}

function textMark(text: string): string {
  const kept = text.replace(/\r\n?/g, '\n').replace(/(?![\t\n])\p{Cc}/gu, '');
  return `"${kept.trim() ? kept : ''}`;
}

/** A spreadsheet that opens CSV takes `007`, `1.10` and `true` for what they look like. */
function misreadMarks(text: string): string[] {
  if (/^(true|false)$/i.test(text)) return [textMark(text.toUpperCase())];
  const number = NUMERIC_TEXT.test(text) ? numberIn(text) : NaN;
  if (!Number.isFinite(number)) return [];
  const digits = Math.abs(number) < HUGE ? [KEPT_DIGITS] : [KEPT_DIGITS, SHOWN_MANTISSA];
  return digits.map((count) => `#${rounded(number, count)}`);
}

/** The marks of a stored value. `written` is the text that stands for it in a file, such as a reference's title. */
export function marksOfValue(field: Field, value: unknown, format: ExportFormat, written?: string): Set<string> {
  const marks = new Set([exactMark(field, value), ...roundedMarks(field, value, format)]);
  const text = written ?? (field.type === 'text' && typeof value === 'string' ? value : undefined);
  if (text !== undefined && (field.type !== 'text' || field.customType || textMark(text) !== `"${String(value)}`)) {
    marks.add(textMark(text));
  }
  const isHuge = hasTrait(field.type, 'numeric') && Math.abs(Number(value)) >= HUGE;
  const misread = isHuge ? String(value) : text;
  if (format === 'csv' && misread) for (const mark of misreadMarks(misread)) marks.add(mark);
  return marks;
}

/** The marks of a cell. `value` is what it was read as, or `undefined` if that is not known. */
export function marksOfCell(field: Field, text: string, value: unknown): string[] {
  const marks = [textMark(text)];
  const mayBeMisread = hasTrait(field.type, 'numeric') ? text.includes('E') : true;
  if (mayBeMisread && SPREADSHEET_NUMBER.test(text)) marks.push(`#${toDecimal(numberIn(text))}`);
  if (value === undefined) return marks;
  const isInstant = field.type === 'datetime' && value !== null;
  return [exactMark(field, value), `~${isInstant ? onTheWall(instantOf(value)) : exactText(field, value)}`, ...marks];
}
