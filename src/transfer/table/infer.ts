import type { Work } from '../../base/slices.js';
import type { FieldType } from '../../model/model.js';
import { booleanNotation } from './booleans.js';
import { dateNotation, hasTimeOfDay, toInstant } from './dates.js';
import { NO_VALUE, readColumn, type ColumnReading, type Notation } from './notation.js';
import { IDENTIFIER, numberNotation } from './numbers.js';
import { ROWS_PER_STEP, type Cell, type Finding, type RawColumn } from './table.js';

export interface TypedColumn {
  type: FieldType;
  valueAt(row: number): unknown;
}

interface Kind {
  notation: Notation;
  /** The narrower type, and the wider one that a single value can call for. */
  types: [FieldType, FieldType];
  needsWiderType(value: string): boolean;
  convert(value: string, type: FieldType): unknown;
}

const kindsFor = (locale?: string): Kind[] => [
  {
    notation: numberNotation(true),
    types: ['integer', 'number'],
    needsWiderType: (value) => value.length > 16 || value.includes('.'),
    convert: Number,
  },
  {
    notation: dateNotation(locale),
    types: ['date', 'datetime'],
    needsWiderType: hasTimeOfDay,
    convert: (value, type) => (type === 'date' ? value.slice(0, 10) : toInstant(value)),
  },
  {
    notation: booleanNotation(),
    types: ['boolean', 'boolean'],
    needsWiderType: () => false,
    convert: (value) => value === 'true',
  },
];

/** Why a column that is nearly of one kind stays text, if its reader would want to know. */
function objection(cells: Cell[], reading: ColumnReading): { row: number; code: Finding['code'] } | undefined {
  const { values, successes, failures, isInconsistent, ambiguous } = reading;
  if (failures === 0) return { row: ambiguous[0], code: 'ambiguous' };
  if (!isInconsistent && successes < Math.max(2, failures * 4)) return undefined;
  const row = values.findIndex((value, at) => value === undefined && !NO_VALUE.test(String(cells[at]).trim()));
  return IDENTIFIER.test(String(cells[row]).trim()) ? undefined : { row, code: 'mixed' };
}

/** Finds the type that all of a column's cells have. A column with none stays text, so nothing is lost. */
export function* inferColumn(
  { header: column, cells }: RawColumn,
  lines: number[],
  findings: Finding[],
  locale?: string,
): Work<TypedColumn> {
  const report = (row: number, code: Finding['code']): void =>
    void findings.push({ line: lines[row], code, column, value: String(cells[row]) });
  for (const kind of kindsFor(locale)) {
    const reading = yield* readColumn(cells, kind.notation, locale, true);
    const { values, successes, failures, ambiguous } = reading;
    if (successes === 0) continue;
    if (failures > 0 || ambiguous.length > 0) {
      const found = objection(cells, reading);
      if (!found) continue;
      report(found.row, found.code);
      break;
    }
    let type = kind.types[0];
    for (let row = 0; row < values.length; row++) {
      if (row % ROWS_PER_STEP === 0) yield;
      const value = values[row];
      if (value === undefined) report(row, 'noValue');
      else if (value && kind.needsWiderType(value)) type = kind.types[1];
    }
    return { type, valueAt: (row) => (values[row] ? kind.convert(values[row], type) : null) };
  }
  return { type: 'text', valueAt: (row) => (cells[row] === '' ? null : String(cells[row])) };
}
