import { CrosshatchError } from '../../base/errors.js';
import { pathReader, type Reader } from '../../base/paths.js';
import { readMany } from '../../base/read-many.js';
import type { Work } from '../../base/slices.js';
import { isEmpty } from '../../base/values.js';
import type { FieldType } from '../../model/model.js';
import { accumulatorMaker } from '../memory/accumulators.js';
import { Branches } from '../memory/branches.js';
import { DECIMAL_TEXT, type ValueContext } from '../query/compare.js';
import { compileFilter, type Predicate } from '../query/filter.js';
import { inferType } from '../query/infer-type.js';
import { gather, ROWS_AT_ONCE } from '../rows/gather.js';
import { bucketsOf, type Buckets } from './buckets.js';
import { checkPivotTypes, refuseSeveral } from './check.js';
import type { TypeReader } from './crosstab.js';
import { pivotPaths, type CheckedPivotQuery, type PivotResult } from './query.js';
import { Tallies, type Tally } from './tallies.js';

export interface PivotContext extends ValueContext<unknown> {
  scaleOf?(path: string): number | undefined;
  /** For the paths that only the filter reads. */
  filterTypeOf?: TypeReader;
  /** Leaves records out, as well as the query's filter. */
  test?: Predicate<unknown>;
}

interface Level {
  path: string;
  read: Reader;
  buckets: Buckets | undefined;
}

const SAMPLE_SIZE = 200;

const isDecimalText = (value: unknown): boolean => typeof value === 'string' && DECIMAL_TEXT.test(value);

/** The first values that are not empty, however far down they begin. */
function* sampleOf(items: readonly unknown[], read: Reader): Work<unknown[]> {
  const sample: unknown[] = [];
  for (let index = 0; index < items.length && sample.length < SAMPLE_SIZE; index++) {
    const value = read(items[index]);
    if (!isEmpty(value)) sample.push(value);
    if (index % ROWS_AT_ONCE === 0) yield;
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

/** Puts each record into its cell, for a stretch of records and one field at a time. */
class Counter {
  readonly tallies: Tallies;
  readonly #levels: readonly Level[];
  readonly #rowLevels: number;
  readonly #readers: readonly Reader[];
  readonly #test: Predicate<unknown> | undefined;
  readonly #indexes = new Uint32Array(ROWS_AT_ONCE);
  readonly #nodes = new Int32Array(ROWS_AT_ONCE);
  readonly #values: unknown[] = [];
  /** By node: the cell that the values of a record, as it spells them, have led to. */
  readonly #cells: (Tally | undefined)[] = [undefined];
  readonly #branches = new Branches(() => this.#cells.push(undefined) - 1);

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

  count(items: readonly unknown[], from: number, to: number): void {
    const values = this.#values;
    const indexes = this.#indexes.subarray(0, gather(items, { test: this.#test }, from, to, this.#indexes, 0));
    const nodes = this.#nodes.subarray(0, indexes.length).fill(0);
    for (const level of this.#levels) {
      readMany(items, indexes, level.read, values);
      if (level.buckets) this.#encode(level.buckets, indexes.length);
      this.#branches.descend(nodes, values);
    }
    this.#enrol(nodes, items, indexes);
    for (const [at, read] of this.#readers.entries()) {
      readMany(items, indexes, read, values);
      this.#addUp(nodes, at);
    }
  }

  #encode({ codeOf }: Buckets, count: number): void {
    const values = this.#values;
    for (let place = 0; place < count; place++) values[place] = codeOf(values[place]);
  }

  #enrol(nodes: Int32Array, items: readonly unknown[], indexes: Uint32Array): void {
    const cells = this.#cells;
    for (let place = 0; place < nodes.length; place++) {
      const node = nodes[place];
      cells[node] ??= this.#findTally(items[indexes[place]]);
      cells[node].count++;
    }
  }

  #addUp(nodes: Int32Array, measure: number): void {
    const [cells, values] = [this.#cells, this.#values];
    for (let place = 0; place < nodes.length; place++) cells[nodes[place]]!.figures[measure].add(values[place]);
  }

  #findTally(item: unknown): Tally {
    const codes = this.#levels.map((level) => codeOf(level, level.read(item)));
    const values = codes.map((code, at) =>
      code === null ? null : (this.#levels[at].buckets?.startOf(code as number) ?? code),
    );
    return this.tallies.at(values.slice(0, this.#rowLevels), values.slice(this.#rowLevels));
  }
}

const readerOf = (context: PivotContext, path: string): Reader => context.readerOf?.(path) ?? pathReader(path);

function codeOf({ path, buckets }: Level, value: unknown): unknown {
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
    const sample = yield* sampleOf(items, readerOf(context, path));
    if (sample.some(Array.isArray)) refuseSeveral(path);
    inferred.set(path, typeShown(sample, path, query));
  }
  const typeOf: TypeReader = (path) => context.typeOf?.(path) ?? inferred.get(path) ?? context.filterTypeOf?.(path);
  checkPivotTypes(query, typeOf);

  const counter = new Counter(query, context, typeOf);
  const { length } = items;
  for (let from = 0; from < length; from += ROWS_AT_ONCE) {
    yield counter.count(items, from, Math.min(length, from + ROWS_AT_ONCE));
  }
  return yield* counter.tallies.finish();
}
