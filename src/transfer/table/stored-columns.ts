import type { Work } from '../../base/slices.js';
import type { FieldType } from '../../model/model.js';
import { toInstant } from './dates.js';
import type { TypedColumn } from './infer.js';
import { NO_VALUE } from './notation.js';
import { isBlank, isMissing, ROWS_PER_STEP, type Cell, type Finding, type RawColumn } from './table.js';

type Kind = 'number' | 'date' | 'time' | 'boolean' | 'text';

/** Text that loses nothing as a number. It counts as one only among real numbers. */
const WHOLE_NUMBER = /^(0|-?[1-9]\d{0,14})$/;

/** `undefined` for a cell that has no say in its column's type. */
function kindOf(cell: Cell): Kind | undefined {
  if (typeof cell === 'number') return 'number';
  if (typeof cell === 'string') return isBlank(cell) || NO_VALUE.test(cell.trim()) ? undefined : 'text';
  if (cell.type === 'missing') return undefined;
  if (cell.type === 'shown') return 'text';
  return cell.type === 'datetime' ? 'date' : cell.type;
}

const numberIn = (cell: Cell): number => (typeof cell === 'object' ? cell.number! : Number(cell));

const CONVERTERS = {
  integer: numberIn,
  number: numberIn,
  date: String,
  datetime: (cell: Cell) => toInstant(String(cell).replace(' ', 'T')),
  time: String,
  boolean: (cell: Cell) => String(cell) === 'true',
  text: String,
} satisfies Partial<Record<FieldType, (cell: Cell) => unknown>>;

interface Census {
  counts: Map<Kind, number>;
  /** The rows that hold something, but no value. */
  valueless: number[];
  hasWords: boolean;
  hasFractions: boolean;
  hasTimesOfDay: boolean;
}

function* takeCensus(cells: Cell[]): Work<Census> {
  const census: Census = {
    counts: new Map(),
    valueless: [],
    hasWords: false,
    hasFractions: false,
    hasTimesOfDay: false,
  };
  for (let row = 0; row < cells.length; row++) {
    if (row % ROWS_PER_STEP === 0) yield;
    const cell = cells[row];
    const kind = kindOf(cell);
    if (kind) census.counts.set(kind, (census.counts.get(kind) ?? 0) + 1);
    else if (!isBlank(cell)) census.valueless.push(row);
    if (kind === 'number') census.hasFractions ||= !Number.isSafeInteger(numberIn(cell));
    else if (kind === 'date') census.hasTimesOfDay ||= String(cell).length > 10;
    else if (kind === 'text') census.hasWords ||= typeof cell !== 'string' || !WHOLE_NUMBER.test(cell);
  }
  return census;
}

function typeOf({ counts, hasWords, hasFractions, hasTimesOfDay }: Census): keyof typeof CONVERTERS {
  const isNumeric = counts.has('number') && counts.size === (counts.has('text') && !hasWords ? 2 : 1);
  if (isNumeric) return hasFractions ? 'number' : 'integer';
  if (counts.size !== 1) return 'text';
  const [kind] = counts.keys();
  return kind === 'date' && hasTimesOfDay ? 'datetime' : kind;
}

/** The first row that keeps a column from having the type of nearly all its cells. */
function oddRow(cells: Cell[], { counts }: Census): number | undefined {
  const [[usual, count] = ['text', 0], ...others] = [...counts].sort((a, b) => b[1] - a[1]);
  const odd = others.reduce((sum, [, each]) => sum + each, 0);
  if (usual === 'text' || odd === 0 || count < odd * 4) return undefined;
  return cells.findIndex((cell) => (kindOf(cell) ?? usual) !== usual);
}

/**
 * Gives a workbook's column the type that its cells are stored as. It gives nothing where real dates or flags are
 * mixed with ones that were entered as text, which must be read.
 */
export function* storedColumn(
  { header: column, cells }: RawColumn,
  lines: number[],
  findings: Finding[],
): Work<TypedColumn | undefined> {
  const census = yield* takeCensus(cells);
  const { counts, valueless } = census;
  const type = typeOf(census);
  const emptied = new Set<number>();
  for (const row of valueless) {
    const cell = cells[row];
    if (type === 'text' && !isMissing(cell)) continue;
    const cause = isMissing(cell) ? cell.cause : undefined;
    findings.push({ line: lines[row], code: 'noValue', column, value: String(cell), cause });
    if (emptied.add(row).size % ROWS_PER_STEP === 0) yield;
  }
  if (counts.size === 2 && counts.has('text') && (counts.has('date') || counts.has('boolean'))) {
    for (const row of emptied) cells[row] = '';
    return undefined;
  }
  const odd = type === 'text' ? oddRow(cells, census) : undefined;
  if (odd !== undefined) findings.push({ line: lines[odd], code: 'mixed', column, value: String(cells[odd]) });

  const convert = CONVERTERS[type];
  function valueAt(row: number): unknown {
    const cell = cells[row];
    const isEmpty = type === 'text' ? cell === '' : isBlank(cell);
    return isEmpty || emptied.has(row) ? null : convert(cell);
  }
  return { type, valueAt };
}
