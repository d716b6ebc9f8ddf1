import { CrosshatchError, describeValue } from '../../base/errors.js';
import { isEmpty, isRecord } from '../../base/values.js';
import type { FieldType } from '../../model/model.js';
import { isNumericType, magnitudeReader, readerIn, valueComparator, type ValueContext } from './compare.js';
import { casesOf } from './letters.js';
import { OPERATORS, type Condition, type Filter } from './query.js';
import { textFinder } from './text-finder.js';
import { checkSearch, MATCHES, numberTest, textTest, wordsOf } from './words.js';

export type Predicate<T> = (item: T) => boolean;

/** Tests one value that is not empty. */
interface ValueTest extends Predicate<unknown> {
  /** A shorter way to the same answer for a string. */
  ofText?: Predicate<string>;
}

const MAX_DEPTH = 100;
export const MAX_PATTERN = 200;
const KNOWN_OPERATORS: unknown[] = [...OPERATORS, MATCHES];

function refuse(message: string): never {
  throw new CrosshatchError('invalid', message);
}

/** Throws an error that names the first thing wrong with a filter. */
export function checkFilter(filter: unknown, depth = 0): asserts filter is Filter {
  if (depth > MAX_DEPTH) throw new CrosshatchError('limit', `A filter can be at most ${MAX_DEPTH} levels deep.`);
  if (!isRecord(filter))
    refuse(`A filter is { path, op, value }, { and }, { or } or { not }, not ${describeValue(filter)}.`);
  const forms = ['and', 'or', 'not', 'path'].filter((name) => name in filter);
  if (forms.length > 1) refuse(`A filter cannot have both "${forms[0]}" and "${forms[1]}". Join them with { and }.`);
  const [form] = forms;
  if (form === 'not') return checkFilter(filter.not, depth + 1);
  if (form === 'and' || form === 'or') {
    const parts = filter[form];
    if (!Array.isArray(parts)) refuse(`"${form}" takes a list of filters, not ${describeValue(parts)}.`);
    for (const part of parts) checkFilter(part, depth + 1);
    return;
  }
  const { path, op, value } = filter;
  if (typeof path !== 'string' || !path) refuse(`A filter's path is the name of a field, not ${describeValue(path)}.`);
  if (!KNOWN_OPERATORS.includes(op)) {
    refuse(
      `The filter on "${path}" has the unknown operator ${describeValue(op)}. Use one of ${KNOWN_OPERATORS.join(', ')}.`,
    );
  }
  if (op === 'in' && !Array.isArray(value)) refuse(`"in" on "${path}" takes a list, not ${describeValue(value)}.`);
  try {
    // JSON can hold an object that has no text, such as { "toString": null }.
    for (const operand of [value].flat()) String(operand);
  } catch {
    refuse(`The filter on "${path}" has a value that cannot be compared.`);
  }
  if (op === MATCHES) checkSearch(value);
}

/** Every condition in a filter, however deep. */
export function conditionsOf(filter: Filter): Condition[] {
  if ('path' in filter) return [filter];
  return ('not' in filter ? [filter.not] : 'and' in filter ? filter.and : filter.or).flatMap(conditionsOf);
}

function isAmong(operands: unknown[], type: FieldType | undefined): Predicate<unknown> {
  const magnitudeOf = magnitudeReader(type);
  const compare = valueComparator(type);
  const texts = new Set<string>();
  const byMagnitude = new Map<number, unknown[]>();
  for (const operand of operands.filter((each) => !isEmpty(each))) {
    const magnitude = magnitudeOf(operand);
    if (Number.isNaN(magnitude)) texts.add(String(operand));
    else if (!byMagnitude.get(magnitude)?.push(operand)) byMagnitude.set(magnitude, [operand]);
  }
  return (value) => {
    const magnitude = magnitudeOf(value);
    if (Number.isNaN(magnitude)) return texts.has(String(value));
    return !!byMagnitude.get(magnitude)?.some((operand) => compare(value, operand) === 0);
  };
}

const ACCEPTED_SIGNS = { lt: [-1], le: [-1, 0], gt: [1], ge: [0, 1] };

function isBeyond(
  op: keyof typeof ACCEPTED_SIGNS,
  bound: unknown,
  type?: FieldType,
  locale?: string,
): Predicate<unknown> {
  if (isEmpty(bound)) return () => false;
  const magnitudeOf = magnitudeReader(type);
  const compare = valueComparator(type, locale);
  const boundIsText = Number.isNaN(magnitudeOf(bound));
  const signs = ACCEPTED_SIGNS[op];
  // "n/a" among numbers is neither above nor below a number.
  return (value) =>
    Number.isNaN(magnitudeOf(value)) === boundIsText && signs.includes(Math.sign(compare(value, bound)));
}

function typeShownBy(value: unknown): FieldType | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return 'number';
  if (typeof value === 'boolean') return 'boolean';
  return value instanceof Date ? 'datetime' : undefined;
}

/** Where no type is declared, a number or date on either side says how to read the other, so that 7 equals '7'. */
function byShownType(operand: unknown, makeTest: (type: FieldType) => Predicate<unknown>): Predicate<unknown> {
  const fallback = typeShownBy(operand) ?? 'text';
  const tests: Partial<Record<FieldType, Predicate<unknown>>> = {};
  return (value) => {
    const type = typeShownBy(value) ?? fallback;
    tests[type] ??= makeTest(type);
    return tests[type](value);
  };
}

/** Looks for text in any case. A pattern does so without making a lower-case copy of each value. */
function containing(text: string, isAtStart: boolean): ValueTest {
  if (text.length > MAX_PATTERN) {
    const lower = text.toLowerCase();
    return (value) => String(value).toLowerCase()[isAtStart ? 'startsWith' : 'includes'](lower);
  }
  const ofText = textFinder({ places: [...text].map(casesOf), isAtStart });
  return Object.assign((value: unknown) => ofText(String(value)), { ofText });
}

function havingWord(word: string, type?: FieldType): ValueTest {
  const inNumber = numberTest(word);
  if (isNumericType(type)) return inNumber;
  const ofText = textTest(word);
  const test: ValueTest = (value) => (typeof value === 'number' ? inNumber(value) : ofText(String(value)));
  return Object.assign(test, { ofText });
}

function valueTest({ op, value: operand }: Condition, type?: FieldType, locale?: string): ValueTest {
  if (op === MATCHES) return havingWord(operand as string, type);
  if (op === 'contains' || op === 'startsWith')
    return containing(String((operand as string | null) ?? ''), op === 'startsWith');
  if (op === 'empty') return () => true;
  const operands = op === 'in' ? (operand as unknown[]) : [operand];
  const makeTest = (as: FieldType): Predicate<unknown> =>
    op === 'in' || op === 'eq' || op === 'ne' ? isAmong(operands, as) : isBeyond(op, operand, as, locale);
  return type && type !== 'reference' ? makeTest(type) : byShownType(operands[0], makeTest);
}

function compileCondition<T>(condition: Condition, context: ValueContext<T>): Predicate<T> {
  const read = readerIn(context, condition.path);
  const test = valueTest(condition, context.typeOf?.(condition.path), context.locale);
  const passes: Predicate<unknown> = (value) => !isEmpty(value) && test(value);
  // `ne` is "has no such value", and `empty` is "has no value at all".
  const wanted = condition.op !== 'ne' && condition.op !== 'empty';
  const { ofText = test } = test;
  return (item) => {
    const value = read(item);
    if (typeof value === 'string') return (value.length > 0 && ofText(value)) === wanted;
    return (Array.isArray(value) ? value.some(passes) : passes(value)) === wanted;
  };
}

/** The first test that gives the `decisive` answer decides: true for an `or`, and false for an `and`. */
function joined<T>(tests: Predicate<T>[], decisive: boolean): Predicate<T> {
  if (tests.length === 1) return tests[0];
  return (item) => {
    for (let at = 0; at < tests.length; at++) if (tests[at](item) === decisive) return decisive;
    return !decisive;
  };
}

/** Turns a checked filter into a test of an item. */
export function compileFilter<T>(filter: Filter, context: ValueContext<T> = {}): Predicate<T> {
  if ('path' in filter) {
    if (filter.op !== MATCHES) return compileCondition(filter, context);
    const byWord = wordsOf(filter.value).map((value) => compileCondition({ ...filter, value }, context));
    return joined(byWord, false);
  }
  if ('not' in filter) {
    const test = compileFilter(filter.not, context);
    return (item) => !test(item);
  }
  const tests = ('and' in filter ? filter.and : filter.or).map((part) => compileFilter(part, context));
  return joined(tests, 'or' in filter);
}
