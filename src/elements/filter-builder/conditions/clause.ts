import { fromDate, getLocalTimeZone, parseDate, toCalendarDate } from '@internationalized/date';
import { isEmpty, isSame } from '../../../base/values.js';
import { valueComparator } from '../../../data/query/compare.js';
import { conditionsOf } from '../../../data/query/filter.js';
import { isRelative, type Condition, type Filter, type Operator } from '../../../data/query/query.js';
import { boundsOfDays, isRelativeDate, type RelativeDate } from '../../../data/query/relative-dates.js';
import { fitsSearch, MATCHES } from '../../../data/query/words.js';
import type { FieldType } from '../../../model/model.js';
import { typeTests } from '../../../model/scalars.js';

/** What a user enters after an operator. */
export type Operand = 'none' | 'text' | 'value' | 'values' | 'range' | 'span' | 'period';

/** What a clause needs to know of its field. */
export interface Subject {
  path: string;
  type?: FieldType;
  /** The stored texts that a typed one may stand for. */
  textsToFind?(typed: string): string[];
}

interface Test {
  operand: Operand;
  write(subject: Subject, value: unknown): Filter;
}

const TODAY: RelativeDate = { offset: 0, unit: 'day' };

const plain = (operand: Operand, op: Operator): Test => ({
  operand,
  write: ({ path }, value) => ({ path, op, value }),
});

const fixed = (op: Operator, value?: unknown): Test => ({
  operand: 'none',
  write: ({ path }) => (value === undefined ? { path, op } : { path, op, value }),
});

const negated = ({ operand, write }: Test): Test => ({ operand, write: (...given) => ({ not: write(...given) }) });

const searching = (op: Operator): Test => ({
  operand: 'text',
  write({ path, textsToFind }, typed) {
    const conditions = (textsToFind?.(typed as string) ?? [typed]).map((value) => ({ path, op, value }));
    return conditions.length > 1 ? { or: conditions } : conditions[0];
  },
});

const isWholeDay = ({ type }: Subject, value: unknown): boolean => type === 'datetime' && typeTests.date(value);

function range(subject: Subject, from: unknown, to: unknown): Filter {
  const { path, type } = subject;
  if (isWholeDay(subject, from) && isWholeDay(subject, to)) {
    return { and: boundsOfDays(path, type, { first: parseDate(from as string), last: parseDate(to as string) }) };
  }
  const lower: Condition = { path, op: 'ge', value: from };
  return { and: [lower, { path, op: 'le', value: to }] };
}

const equality = (op: 'eq' | 'ne'): Test => ({
  operand: 'value',
  write(subject, value) {
    if (!isWholeDay(subject, value)) return { path: subject.path, op, value };
    const onDay = range(subject, value, value);
    return op === 'eq' ? onDay : { not: onDay };
  },
});

/** The operators as users know them. Where two write the same filter, it is read as the earlier. */
const TESTS = {
  yes: fixed('eq', true),
  no: fixed('eq', false),
  empty: fixed('empty'),
  filled: negated(fixed('empty')),
  beforeToday: fixed('lt', TODAY),
  afterToday: fixed('gt', TODAY),
  last: plain('span', 'eq'),
  next: plain('span', 'eq'),
  during: plain('period', 'eq'),
  is: equality('eq'),
  isNot: equality('ne'),
  contains: searching('contains'),
  lacks: negated(searching('contains')),
  startsWith: searching('startsWith'),
  matches: plain('text', MATCHES),
  above: plain('value', 'gt'),
  atLeast: plain('value', 'ge'),
  below: plain('value', 'lt'),
  atMost: plain('value', 'le'),
  between: { operand: 'range', write: (subject, ends) => range(subject, ...(ends as [unknown, unknown])) },
  oneOf: plain('values', 'in'),
  noneOf: negated(plain('values', 'in')),
} satisfies Record<string, Test>;

export type TestName = keyof typeof TESTS;

/** One condition as a user sees it, finished or not. Its filter may be made of several. */
export interface Clause {
  test: TestName;
  value?: unknown;
}

export const operandOf = (test: TestName): Operand => TESTS[test].operand;

const isScalar = (value: unknown): boolean => !isEmpty(value) && !isRelative(value) && !Array.isArray(value);

export function isReversed({ type }: Subject, { test, value }: Clause): boolean {
  if (test !== 'between' || !Array.isArray(value) || !value.every(isScalar)) return false;
  return valueComparator(type)(value[0], value[1]) > 0;
}

function isFinished({ test, value }: Clause): boolean {
  const checks: Record<Operand, () => boolean> = {
    none: () => true,
    text: () => typeof value === 'string' && value !== '' && (test !== 'matches' || fitsSearch(value)),
    value: () => isScalar(value),
    values: () => Array.isArray(value) && value.some(isScalar),
    range: () => Array.isArray(value) && value.length === 2 && value.every(isScalar),
    span: () => isRelativeDate(value) && test in value,
    period: () => isRelativeDate(value) && 'offset' in value,
  };
  return checks[operandOf(test)]();
}

/** The filter that a clause stands for. An unfinished one has none. */
export function writeClause(subject: Subject, clause: Clause): Filter | undefined {
  if (!isFinished(clause) || isReversed(subject, clause)) return undefined;
  const { operand, write } = TESTS[clause.test];
  return write(subject, operand === 'values' ? (clause.value as unknown[]).filter(isScalar) : clause.value);
}

/** The day of an instant, or one some days from it. */
function dayOf(instant: unknown, days = 0): string | undefined {
  if (!typeTests.datetime(instant)) return undefined;
  return toCalendarDate(fromDate(new Date(instant as string), getLocalTimeZone()))
    .add({ days })
    .toString();
}

/** The clause that writes exactly this filter, if there is one. The filter names the subject's path alone. */
export function readClause(subject: Subject, filter: Filter): Clause | undefined {
  const [first, second] = conditionsOf(filter).map(({ value }) => value);
  const days = [dayOf(first), dayOf(second, -1)];
  const guesses = [first, [first, second], days[0], days];
  const writes = (clause: Clause): boolean => isSame(writeClause(subject, clause), filter);
  for (const test of Object.keys(TESTS) as TestName[]) {
    const clauses = operandOf(test) === 'none' ? [{ test }] : guesses.map((value) => ({ test, value }));
    const found = clauses.find(writes);
    if (found) return found;
  }
  return undefined;
}

/** A clause with another operator. It keeps what was entered, as far as that still fits. */
export function withTest(test: TestName, before?: Clause): Clause {
  const [operand, operandBefore] = [operandOf(test), before && operandOf(before.test)];
  if (operand === 'none') return { test };
  if (operand === 'period') return { test, value: { offset: 0, unit: 'month' } };
  if (operand === 'span') {
    const { unit, ...amount } = operandBefore === 'span' ? (before!.value as RelativeDate) : { last: 30, unit: 'day' };
    return { test, value: { [test]: Object.values(amount)[0], unit } };
  }
  const entered = [before?.value].flat().filter(isScalar);
  if (operand === 'values') return { test, value: entered };
  return { test, value: operand === 'range' ? [entered[0], undefined] : entered[0] };
}

/** A finished clause of each kind, by which to ask a source whether it has the operator. */
export function exampleOf(test: TestName): Clause {
  const day = '2000-01-01';
  return test === 'between' ? { test, value: [day, day] } : withTest(test, { test: 'is', value: day });
}
