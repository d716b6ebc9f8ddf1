import { CrosshatchError, describeValue } from '../../base/errors.js';
import { readPath } from '../../base/paths.js';
import { accumulatorMaker } from '../../data/memory/accumulators.js';
import { MEASURE_OPERATORS } from '../../data/query/aggregates.js';
import { formatValue } from '../../i18n/formats.js';
import type { Field, FieldType } from '../../model/model.js';
import { hasTrait } from '../../model/traits.js';
import type { FieldSetup, FormFieldOptions } from './field-elements.js';

export interface ListColumn {
  readonly options: FormFieldOptions;
  readonly field: Field;
  readonly label: string;
  /** That of its field in the first row. */
  readonly setup: FieldSetup;
}

/** Widths are in `em`. */
export interface ColumnSize {
  /** Below this, the column is of no use. */
  readonly least: number;
  /** Its track in a CSS grid. */
  readonly track: string;
  /** Whether it holds text of any length. */
  readonly isWide: boolean;
}

const LEAST_WIDTHS: Record<FieldType, number> = {
  text: 8,
  password: 8,
  integer: 5,
  number: 6,
  decimal: 7,
  boolean: 3,
  date: 10.5,
  datetime: 15,
  time: 8.5,
  enum: 8,
  reference: 11,
  file: 14,
  object: 16,
  list: 20,
  json: 12,
};

const WIDE_TYPES: readonly FieldType[] = ['text', 'reference', 'file', 'object', 'list', 'json'];
const EMS_PER_UNIT: Partial<Record<string, number>> = { em: 1, rem: 1.15, ch: 0.6, px: 1 / 14 };
const CHARACTER = 0.6;
/** The padding of a cell, and of the field in it. */
const PADDING = 2;
const MOST_HEADING_WIDTH = 12;
const MOST_TEXT_WIDTH = 30;

/** A field's own `format` is about text, and means something else to a formatter. */
const textOf = (value: unknown, field: Field, locale: string): string =>
  formatValue(value, { ...field, format: undefined }, locale);

function longestText({ options, field }: ListColumn, rows: readonly unknown[], locale: string): number {
  const values = rows.map((row) => readPath(row, options.path));
  const texts = [...values, ...(field.values ?? [])].map((value) =>
    typeof value === 'string' || typeof value === 'number' ? String(value) : '',
  );
  const longest = texts.reduce((best, text) => (text.length > best.length ? text : best), '');
  return hasTrait(field.type, 'numeric') && longest ? textOf(Number(longest), field, locale).length : longest.length;
}

function givenSize(width: string | number, usual: ColumnSize): ColumnSize {
  const track = Number.isFinite(Number(width)) ? `${width}px` : String(width);
  const [, amount, unit] = /^([\d.]+)([a-z]+)$/.exec(track) ?? [];
  const ems = EMS_PER_UNIT[unit];
  return { ...usual, track, least: ems ? ems * Number(amount) : usual.least };
}

/** Numbers and dates get the room that they need, and texts share the rest by their length. */
export function sizeColumns(columns: readonly ListColumn[], rows: readonly unknown[], locale: string): ColumnSize[] {
  const isWideColumn = ({ field }: ListColumn): boolean => WIDE_TYPES.includes(field.type) || !!field.multiple;
  const hasStretch = columns.some((column) => isWideColumn(column) && column.options.width == null);
  return columns.map((column) => {
    const { options, field, label } = column;
    const isWide = isWideColumn(column);
    const length = Math.max(longestText(column, rows, locale), totalText(column, rows, locale).length);
    const content = Math.min(length * CHARACTER + PADDING, MOST_TEXT_WIDTH);
    const longestWord = Math.max(...label.split(/\s/).map((word) => word.length));
    const heading = Math.min((longestWord + (field.required ? 2 : 1)) * CHARACTER + PADDING / 2, MOST_HEADING_WIDTH);
    const mustShowWhole = hasTrait(field.type, 'numeric');
    const least = Math.max(LEAST_WIDTHS[field.type] * (options.endPath ? 2 : 1), heading, mustShowWhole ? content : 0);
    const stretches = isWide || field.type === 'enum' || !hasStretch;
    const track = stretches ? `minmax(${least}em, ${Math.max(least, content)}fr)` : `${least}em`;
    const size = { least, track, isWide };
    return options.width == null ? size : givenSize(options.width, size);
  });
}

/** What the totals row shows under a column. */
export function totalText({ options, field }: ListColumn, rows: readonly unknown[], locale: string): string {
  const { path, aggregate } = options;
  if (!aggregate) return '';
  const values = rows.map((row) => readPath(row, path));
  if (typeof aggregate === 'function') return textOf(aggregate(values as never[], rows as never[]), field, locale);
  if (!MEASURE_OPERATORS.includes(aggregate)) {
    const known = MEASURE_OPERATORS.join(', ');
    throw new CrosshatchError('invalid', `"${path}" has no aggregate ${describeValue(aggregate)}. Use ${known}.`);
  }
  const total = accumulatorMaker(aggregate, { type: field.type, scale: field.scale, locale })();
  for (const value of values) total.add(value);
  const isBetweenIntegers = (aggregate === 'avg' || aggregate === 'median') && field.type === 'integer';
  const isPlainNumber = aggregate === 'count' || aggregate === 'distinct' || isBetweenIntegers;
  return isPlainNumber
    ? formatValue(total.result(), { type: 'number' }, locale)
    : textOf(total.result(), field, locale);
}
