import type { Work } from '../../base/slices.js';
import type { FieldType } from '../../model/model.js';
import { booleanNotation } from './booleans.js';
import { codeSignInDates, codeSignInNumbers, type CodeSign } from './codes.js';
import { dateNotation, hasTimeOfDay, toInstant } from './dates.js';
import {
  NO_VALUE,
  readColumn,
  type ColumnReading,
  type Notation,
  type NotationOptions,
  type Verdict,
} from './notation.js';
import { IDENTIFIER, numberNotation } from './numbers.js';
import { ROWS_PER_STEP, type Cell, type Finding, type RawColumn } from './table.js';

/** What a reader would want to know about a cell. */
export interface Remark {
  row: number;
  code: Finding['code'] | 'maybeCode';
}

export interface TypedColumn {
  type: FieldType;
  valueAt(row: number): unknown;
  remarks?: Remark[];
  verdict?: Verdict;
}

interface Kind {
  notation: Notation;
  /** The narrower type, and the wider one that a single value can call for. */
  types: [FieldType, FieldType];
  needsWiderType(value: string): boolean;
  convert(value: string, type: FieldType): unknown;
  codeSign?(column: RawColumn): CodeSign | undefined;
}

const kindsFor = (cells: Cell[], options: NotationOptions): Kind[] => [
  {
    notation: numberNotation(true),
    types: ['integer', 'number'],
    needsWiderType: (value) => value.length > 16 || value.includes('.'),
    convert: Number,
    codeSign: codeSignInNumbers,
  },
  {
    notation: dateNotation(cells, options),
    types: ['date', 'datetime'],
    needsWiderType: hasTimeOfDay,
    convert: (value, type) => (type === 'date' ? value.slice(0, 10) : toInstant(value)),
    codeSign: codeSignInDates,
  },
  {
    notation: booleanNotation(),
    types: ['boolean', 'boolean'],
    needsWiderType: () => false,
    convert: (value) => value === 'true',
  },
];

/** Why a column that is nearly of one kind stays text, if its reader would want to know. */
function objection(cells: Cell[], reading: ColumnReading): Remark | undefined {
  const { values, successes, failures, isInconsistent, ambiguous } = reading;
  if (failures === 0) return { row: ambiguous[0], code: 'ambiguous' };
  if (!isInconsistent && successes < Math.max(2, failures * 4)) return undefined;
  const row = values.findIndex((value, at) => value === undefined && !NO_VALUE.test(String(cells[at]).trim()));
  return IDENTIFIER.test(String(cells[row]).trim()) ? undefined : { row, code: 'mixed' };
}

function textColumn(cells: Cell[], remarks: Remark[] = [], verdict?: Verdict): TypedColumn {
  return { type: 'text', valueAt: (row) => (cells[row] === '' ? null : String(cells[row])), remarks, verdict };
}

/** Finds the type that all of a column's cells have. A column with none stays text, so nothing is lost. */
export function* inferColumn(column: RawColumn, options: NotationOptions): Work<TypedColumn> {
  const { cells, isText } = column;
  if (isText) return textColumn(cells);
  for (const kind of kindsFor(cells, options)) {
    const reading = yield* readColumn(cells, kind.notation, options, true);
    const { values, successes, failures, ambiguous, verdict } = reading;
    if (successes === 0) continue;
    const sign = failures === 0 ? kind.codeSign?.(column) : undefined;
    const remarks: Remark[] = sign?.doubtfulRow === undefined ? [] : [{ row: sign.doubtfulRow, code: 'maybeCode' }];
    if (sign?.isText) return textColumn(cells, remarks);
    if (failures > 0 || ambiguous.length > 0) {
      const found = objection(cells, reading);
      if (found) return textColumn(cells, [found], failures === 0 ? verdict : undefined);
      continue;
    }
    let type = kind.types[0];
    for (let row = 0; row < values.length; row++) {
      if (row % ROWS_PER_STEP === 0) yield;
      const value = values[row];
      if (value === undefined) remarks.push({ row, code: 'noValue' });
      else if (value && kind.needsWiderType(value)) type = kind.types[1];
    }
    return { type, valueAt: (row) => (values[row] ? kind.convert(values[row], type) : null), remarks, verdict };
  }
  return textColumn(cells);
}
