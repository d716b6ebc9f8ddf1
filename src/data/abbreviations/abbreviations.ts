import type { Reader } from '../../base/paths.js';
import { readMany, readMembers } from '../../base/read-many.js';
import type { Work } from '../../base/slices.js';
import { clamp, isEmpty } from '../../base/values.js';
import { digitsOfDate } from '../pivot/calendar.js';
import { comparisonOf, isNumericType } from '../query/compare.js';
import { leadingNumberOf } from '../query/mixed-order.js';
import type { SortedValues } from '../query/order.js';
import type { Abbreviations } from '../rows/progressive-order.js';
import { sideFinder } from './instant.js';
import { textAbbreviator, type TextAbbreviator } from './text.js';

const SAMPLE_SIZE = 256;
const ROWS_BETWEEN_PAUSES = 2048;
/** Empty values come last in both directions, so nothing else may be infinite. */
const EMPTY = Infinity;
const LARGEST = 2 ** 127;

function sampleOf<T>(items: readonly T[], read: Reader<T>): unknown[] {
  const size = Math.min(SAMPLE_SIZE, items.length);
  const values = Array.from({ length: size }, (_, at) => {
    try {
      return read(items[Math.floor(((at + Math.random()) * items.length) / size)]);
    } catch {
      return undefined; // It may be an item that the filter keeps from the sort.
    }
  });
  return values.filter((value) => !isEmpty(value));
}

const directed = (abbreviation: number, sign: number): number => (abbreviation === EMPTY ? EMPTY : sign * abbreviation);

/** The values of one column as numbers, which serve both directions. */
export class AbbreviatedColumn<T> {
  readonly #items: readonly T[];
  readonly #read: Reader<T>;
  readonly #magnitudeOf: (value: unknown) => number;
  readonly #isNumeric: boolean;
  readonly #isText: boolean;
  readonly #isInstant: boolean;
  /** Set if the column is abbreviated by its letters, and not by its magnitudes. */
  readonly #ofText?: TextAbbreviator;
  readonly #values: unknown[] = [];
  /** By index, once all are read. Even to touch this much memory takes a while, so a first screen does without. */
  #known?: Float32Array | Float64Array;
  #learning?: Work;

  constructor(items: readonly T[], { read, type, locale }: SortedValues<T>) {
    const { magnitudeOf, isText = false } = comparisonOf(type);
    this.#items = items;
    this.#read = read;
    this.#magnitudeOf = type === 'date' ? digitsOfDate : type ? magnitudeOf : leadingNumberOf;
    this.#isNumeric = isNumericType(type);
    this.#isText = isText;
    this.#isInstant = type === 'datetime';
    const sample = this.#isNumeric ? [] : sampleOf(items, read);
    const texts = sample.filter((value) => this.#sortsAsText(value));
    if (texts.length > sample.length / 2) this.#ofText = textAbbreviator(texts, locale);
  }

  get isLearned(): boolean {
    return !!this.#known;
  }

  /** Whether an item would now get another number than the one that was learned. */
  readonly hasChanged = (index: number): boolean => {
    const known = this.#known?.[index] ?? NaN;
    return !Number.isNaN(known) && known !== this.#abbreviate(this.#read(this.#items[index]), NaN);
  };

  /** For an ascending order if `sign` is 1, and a descending one if it is -1. */
  inDirection(sign: number): Abbreviations {
    return {
      at: (index) => directed(this.#known?.[index] ?? this.#abbreviate(this.#read(this.#items[index]), NaN), sign),
      write: (indexes, into, bound) => {
        if (this.#known) return recall(this.#known, indexes, into, sign);
        this.#write(indexes, into, bound === EMPTY ? bound : sign * bound);
        if (sign < 0) reverse(into, indexes.length);
      },
      learn: () => this.#learn(),
    };
  }

  /** Goes on from where the last caller left off. */
  *#learn(): Work {
    this.#learning ??= this.#readAll();
    while (!this.#learning.next().done) yield;
  }

  *#readAll(): Work {
    const { length } = this.#items;
    const known = this.#isNumeric ? new Float32Array(length) : new Float64Array(length);
    const stretch = new Float64Array(ROWS_BETWEEN_PAUSES);
    const indexes = new Uint32Array(ROWS_BETWEEN_PAUSES);
    for (let start = 0; start < length; start += ROWS_BETWEEN_PAUSES) {
      const count = Math.min(ROWS_BETWEEN_PAUSES, length - start);
      for (let at = 0; at < count; at++) indexes[at] = start + at;
      try {
        this.#write(indexes.subarray(0, count), stretch, NaN);
      } catch {
        stretch.fill(NaN); // The item that fails may be one that the filter keeps from the sort.
      }
      known.set(stretch.subarray(0, count), start);
      yield;
    }
    this.#known = known;
  }

  #write(indexes: Uint32Array, into: Float64Array, bound: number): void {
    if (this.#isNumeric && readMembers(this.#items, indexes, this.#read, into)) return this.#mendNumbers(indexes, into);
    const values = this.#values;
    readMany(this.#items, indexes, this.#read, values);
    if (this.#isInstant && !this.#ofText) return this.#writeInstants(indexes.length, into, bound);
    for (let at = 0; at < indexes.length; at++) into[at] = this.#abbreviate(values[at], bound);
  }

  #writeInstants(count: number, into: Float64Array, bound: number): void {
    const values = this.#values;
    const sideOf = sideFinder(bound);
    for (let at = 0; at < count; at++) {
      const side = sideOf(values[at]);
      into[at] = side === 0 ? this.#abbreviate(values[at], bound) : bound + side;
    }
  }

  /** A typed array makes a number of whatever it is given. An empty value becomes 0 or `NaN`, so those are read again. */
  #mendNumbers(indexes: Uint32Array, numbers: Float64Array): void {
    for (let at = 0; at < indexes.length; at++) {
      const size = Math.abs(numbers[at]);
      if (size > 0 && size < LARGEST) numbers[at] = Math.fround(numbers[at]);
      else numbers[at] = this.#abbreviate(this.#read(this.#items[indexes[at]]), NaN);
    }
  }

  #abbreviate(value: unknown, bound: number): number {
    if (isEmpty(value)) return EMPTY;
    if (this.#ofText) return this.#sortsAsText(value) ? this.#ofText(value, bound) : NaN;
    const magnitude = clamp(this.#magnitudeOf(value), -LARGEST, LARGEST);
    return this.#isNumeric ? Math.fround(magnitude) : magnitude;
  }

  #sortsAsText(value: unknown): value is string {
    return typeof value === 'string' && (this.#isText || Number.isNaN(this.#magnitudeOf(value)));
  }
}

function recall(known: Float32Array | Float64Array, indexes: Uint32Array, into: Float64Array, sign: number): void {
  for (let at = 0; at < indexes.length; at++) into[at] = directed(known[indexes[at]], sign);
}

function reverse(abbreviations: Float64Array, count: number): void {
  for (let at = 0; at < count; at++) abbreviations[at] = directed(abbreviations[at], -1);
}
