import { CrosshatchError } from '../../base/errors.js';
import { pathReader, type Reader } from '../../base/paths.js';
import type { Work } from '../../base/slices.js';
import { isEmpty } from '../../base/values.js';
import type { FieldType } from '../../model/model.js';
import { accumulatorMaker } from '../memory/accumulators.js';
import { DECIMAL_TEXT, type ValueContext } from '../query/compare.js';
import { compileFilter, type Predicate } from '../query/filter.js';
import { inferType } from '../query/infer-type.js';
import { bucketsOf, type Buckets } from './buckets.js';
import { checkPivotTypes } from './check.js';
import type { TypeReader } from './crosstab.js';
import { pivotPaths, type CheckedPivotQuery, type PivotResult } from './query.js';
import { Tallies, type Tally } from './tallies.js';

export interface PivotContext extends ValueContext<unknown> {
  scaleOf?(path: string): number | undefined;
  /** Leaves records out, as well as the query's filter. */
  test?: Predicate<unknown>;
}

interface Level {
  path: string;
  read: Reader;
  buckets: Buckets | undefined;
}

/** Leads from the values of a record, as it spells them, to its cell. */
type Route = Map<unknown, Route | Tally>;

const ROWS_BETWEEN_PAUSES = 512;
const SAMPLE_SIZE = 200;

const isDecimalText = (value: unknown): boolean => typeof value === 'string' && DECIMAL_TEXT.test(value);

/** The first values that are not empty, however far down they begin. */
function* sampleOf(items: readonly unknown[], read: Reader): Work<unknown[]> {
  const sample: unknown[] = [];
  for (let index = 0; index < items.length && sample.length < SAMPLE_SIZE; index++) {
    const value = read(items[index]);
    if (!isEmpty(value)) sample.push(value);
    if (index % ROWS_BETWEEN_PAUSES === 0) yield;
  }
  return sample;
}

/** The type that most values show, of those that the query could use. A stray "n/a" does not make numbers text. */
function typeShown(
  sample: unknown[],
  path: string,
  { rows, columns, values }: CheckedPivotQuery,
): FieldType | undefined {
  const buckets = [...rows, ...columns].filter((dimension) => dimension.path === path).map(({ by }) => typeof by);
  const isAdded = values.some((measure) => measure.path === path && ['sum', 'avg', 'median'].includes(measure.op));
  if (isAdded || buckets.includes('number')) {
    if (sample.some(isDecimalText)) return 'decimal';
    if (sample.some((value) => typeof value === 'number')) return 'number';
  }
  if (buckets.includes('string')) {
    const types = sample.map((value) => inferType([value]));
    if (types.includes('datetime')) return 'datetime';
    if (types.includes('date')) return 'date';
  }
  return inferType(sample);
}

/** Puts each record into its cell. Most need only one look-up for each dimension. */
class Counter {
  readonly tallies: Tallies;
  readonly #levels: readonly Level[];
  readonly #rowLevels: number;
  readonly #readers: readonly Reader[];
  readonly #test: Predicate<unknown> | undefined;
  readonly #routes: Route = new Map();

  constructor(query: CheckedPivotQuery, context: PivotContext, typeOf: TypeReader) {
    const { rows, columns, values, filter, timeZone, locale } = query;
    const makers = values.map(({ path, op }) =>
      accumulatorMaker(op, { type: typeOf(path), scale: context.scaleOf?.(path), locale }),
    );
    this.tallies = new Tallies(query, typeOf, makers);
    this.#levels = [...rows, ...columns].map((dimension) => ({
      path: dimension.path,
      read: readerOf(context, dimension.path),
      buckets: bucketsOf(dimension, typeOf(dimension.path), timeZone),
    }));
    this.#rowLevels = rows.length;
    this.#readers = values.map(({ path }) => readerOf(context, path));
    const { test } = context;
    const matches = filter && compileFilter(filter, { ...context, locale, typeOf });
    this.#test = test && matches ? (item) => test(item) && matches(item) : (test ?? matches);
  }

  /** A plain method, because engines optimize those sooner than generators. */
  count(items: readonly unknown[], from: number, to: number): void {
    const levels = this.#levels;
    const readers = this.#readers;
    const test = this.#test;
    const start = levels.length ? this.#routes : this.tallies.at([], []);
    for (let index = from; index < to; index++) {
      const item = items[index];
      if (test && !test(item)) continue;
      let found: Route | Tally | undefined = start;
      for (let depth = 0; found && depth < levels.length; depth++) {
        const { read, buckets } = levels[depth];
        found = (found as Route).get(buckets ? buckets.codeOf(read(item)) : read(item));
      }
      const tally = (found as Tally | undefined) ?? this.#findTally(item);
      tally.count++;
      for (let at = 0; at < readers.length; at++) tally.figures[at].add(readers[at](item));
    }
  }

  #findTally(item: unknown): Tally {
    const codes = this.#levels.map((level) => codeOf(level, item));
    const values = codes.map((code, at) =>
      code === null ? null : (this.#levels[at].buckets?.startOf(code as number) ?? code),
    );
    const tally = this.tallies.at(values.slice(0, this.#rowLevels), values.slice(this.#rowLevels));
    // Each record has a `Date` of its own, so a route by one would never be taken again.
    if (codes.some((code) => code instanceof Date)) return tally;
    let route = this.#routes;
    for (const code of codes.slice(0, -1)) {
      if (!route.has(code)) route.set(code, new Map());
      route = route.get(code) as Route;
    }
    route.set(codes.at(-1), tally);
    return tally;
  }
}

const readerOf = (context: PivotContext, path: string): Reader => context.readerOf?.(path) ?? pathReader(path);

function codeOf({ path, read, buckets }: Level, item: unknown): unknown {
  const value = read(item);
  if (buckets) return buckets.codeOf(value);
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  const held = Array.isArray(value) ? 'several values' : 'objects';
  throw new CrosshatchError('invalid', `Rows cannot be grouped by "${path}", which holds ${held}.`);
}

/** Filters, groups and totals an array in one pass. Types that the context does not know are inferred. */
export function* pivotItems(
  items: readonly unknown[],
  query: CheckedPivotQuery,
  context: PivotContext,
): Work<PivotResult> {
  const inferred = new Map<string, FieldType | undefined>();
  for (const path of pivotPaths(query)) {
    if (context.typeOf?.(path)) continue;
    inferred.set(path, typeShown(yield* sampleOf(items, readerOf(context, path)), path, query));
  }
  const typeOf: TypeReader = (path) => context.typeOf?.(path) ?? inferred.get(path);
  checkPivotTypes(query, typeOf);

  const counter = new Counter(query, context, typeOf);
  const { length } = items;
  for (let from = 0; from < length; from += ROWS_BETWEEN_PAUSES) {
    yield counter.count(items, from, Math.min(length, from + ROWS_BETWEEN_PAUSES));
  }
  return yield* counter.tallies.finish();
}
