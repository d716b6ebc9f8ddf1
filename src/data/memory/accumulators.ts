import { isEmpty } from '../../base/values.js';
import type { MeasureOperator } from '../query/aggregates.js';
import type { Comparator } from '../query/collation.js';
import { valueComparator } from '../query/compare.js';
import type { Accumulator } from './accumulator.js';
import { DecimalSum } from './decimal-sum.js';
import { DistinctCount, Median } from './whole-set-figures.js';
import type { FieldType } from '../../model/model.js';

export type { Accumulator };

class Count implements Accumulator {
  #count = 0;

  add(value: unknown): void {
    if (!isEmpty(value)) this.#count++;
  }

  merge(other: this): void {
    this.#count += other.#count;
  }

  result(): number {
    return this.#count;
  }
}

class NumberTotal implements Accumulator {
  readonly #averages: boolean;
  #sum = 0;
  #count = 0;

  constructor(averages: boolean) {
    this.#averages = averages;
  }

  add(value: unknown): void {
    const number = typeof value === 'number' ? value : isEmpty(value) ? NaN : Number(value);
    if (Number.isNaN(number)) return;
    this.#sum += number;
    this.#count++;
  }

  merge(other: this): void {
    this.#sum += other.#sum;
    this.#count += other.#count;
  }

  result(): number | null {
    return this.#count ? this.#sum / (this.#averages ? this.#count : 1) : null;
  }
}

class DecimalTotal implements Accumulator {
  readonly #averages: boolean;
  readonly #sum: DecimalSum;
  #count = 0;

  constructor(averages: boolean, scale?: number) {
    this.#averages = averages;
    this.#sum = new DecimalSum(scale);
  }

  add(value: unknown): void {
    if (this.#sum.tryAdd(value)) this.#count++;
  }

  merge(other: this): void {
    this.#sum.merge(other.#sum);
    this.#count += other.#count;
  }

  result(): string | null {
    if (!this.#count) return null;
    return this.#averages ? this.#sum.average(this.#count) : this.#sum.toString();
  }
}

class Greatest implements Accumulator {
  readonly #compare: Comparator<unknown>;
  #best: unknown = null;

  constructor(compare: Comparator<unknown>) {
    this.#compare = compare;
  }

  add(value: unknown): void {
    if (!isEmpty(value) && (this.#best === null || this.#compare(value, this.#best) > 0)) this.#best = value;
  }

  merge(other: this): void {
    this.add(other.#best);
  }

  result(): unknown {
    return this.#best;
  }
}

export function accumulatorMaker(
  op: MeasureOperator,
  { type, scale, locale }: { type?: FieldType; scale?: number; locale?: string },
): () => Accumulator {
  if (op === 'count') return () => new Count();
  if (op === 'distinct') return () => new DistinctCount(type);
  if (op === 'median') return () => new Median({ type, scale });
  if (op === 'sum' || op === 'avg')
    return () => (type === 'decimal' ? new DecimalTotal(op === 'avg', scale) : new NumberTotal(op === 'avg'));
  const ascending = valueComparator(type, locale);
  const compare: Comparator<unknown> = op === 'max' ? ascending : (a, b) => ascending(b, a);
  return () => new Greatest(compare);
}
