// Figures that need all the values of a group, and cannot be worked out from those of its subgroups.
import type { Work } from '../../base/slices.js';
import { isEmpty } from '../../base/values.js';
import { decimal } from '../../model/decimal.js';
import type { FieldType } from '../../model/model.js';
import { scaleOf } from '../../model/scalars.js';
import { DECIMAL_TEXT, magnitudeReader } from '../query/compare.js';
import { identityReader } from '../query/value-identity.js';
import type { Accumulator } from './accumulator.js';

const VALUES_BETWEEN_PAUSES = 4096;
/** A double tells apart all decimals of up to this many digits. */
const EXACT_DIGITS = 15;

/** Keeps what it is given, and looks through that and what its subgroups keep when the result is wanted. */
abstract class WholeSet implements Accumulator {
  readonly #parts: this[] = [this];
  #result: unknown;

  abstract add(value: unknown): void;

  protected abstract workOut(parts: readonly this[]): Work<unknown>;

  merge(other: this): void {
    for (const part of other.#parts) this.#parts.push(part);
  }

  *settle(): Work {
    if (this.#result === undefined) this.#result = yield* this.workOut(this.#parts);
  }

  result(): unknown {
    Array.from(this.settle());
    return this.#result;
  }
}

export class DistinctCount extends WholeSet {
  readonly #identify: (value: unknown) => unknown;
  readonly #spellings = new Set<unknown>();

  constructor(type: FieldType | undefined) {
    super();
    this.#identify = identityReader(type);
  }

  add(value: unknown): void {
    if (!isEmpty(value)) this.#spellings.add(value);
  }

  protected *workOut(parts: readonly this[]): Work<number> {
    const identities = new Set<unknown>();
    let steps = 0;
    for (const part of parts) {
      for (const value of part.#spellings) {
        identities.add(this.#identify(value));
        if (++steps % VALUES_BETWEEN_PAUSES === 0) yield;
      }
    }
    return identities.size;
  }
}

/** Moves the number that a sort would put at a place to that place. */
function* select(numbers: Float64Array, place: number): Work<number> {
  let [low, high] = [0, numbers.length - 1];
  while (low < high) {
    const pivot = numbers[low + Math.floor(Math.random() * (high - low + 1))];
    let [left, right] = [low, high];
    for (let steps = 1; left <= right; steps++) {
      while (numbers[left] < pivot) left++;
      while (numbers[right] > pivot) right--;
      if (left > right) break;
      const moved = numbers[left];
      numbers[left++] = numbers[right];
      numbers[right--] = moved;
      if (steps % VALUES_BETWEEN_PAUSES === 0) yield;
    }
    if (place <= right) high = right;
    else if (place >= left) low = left;
    else break;
  }
  return numbers[place];
}

/** The figure between the two middle values. That of decimals is exact, with a further place only if it needs one. */
export function midway(
  [lower, upper]: (string | number)[],
  { type, scale = 0 }: { type?: FieldType; scale?: number },
): string | number {
  if (type !== 'decimal') return Number(lower) / 2 + Number(upper) / 2;
  const middle = decimal.multiply(decimal.add(lower, upper), '0.5')!;
  return decimal.round(middle, Math.max(scale, scaleOf(middle)))!;
}

const numberOf = magnitudeReader('number');

export class Median extends WholeSet {
  readonly #kind: { type?: FieldType; scale?: number };
  readonly #numbers: number[] = [];
  /** The decimals with more digits than their numbers have kept. */
  readonly #long: string[] = [];

  constructor(kind: { type?: FieldType; scale?: number }) {
    super();
    this.#kind = kind;
  }

  add(value: unknown): void {
    const number = isEmpty(value) ? NaN : numberOf(value);
    if (!Number.isFinite(number)) return;
    if (this.#kind.type === 'decimal' && typeof value === 'string') {
      if (!DECIMAL_TEXT.test(value)) return;
      if (value.length > EXACT_DIGITS) this.#long.push(value);
    }
    this.#numbers.push(number);
  }

  protected *workOut(parts: readonly this[]): Work<unknown> {
    const numbers = new Float64Array(parts.reduce((count, part) => count + part.#numbers.length, 0));
    if (numbers.length === 0) return null;
    let filled = 0;
    for (const part of parts) {
      numbers.set(part.#numbers, filled);
      filled += part.#numbers.length;
      yield;
    }
    const long = parts.map((part) => part.#long).filter(({ length }) => length > 0);
    const middles: (string | number)[] = [];
    for (const place of [(numbers.length - 1) >> 1, numbers.length >> 1]) {
      const number = yield* select(numbers, place);
      middles.push(long.length ? yield* exactAt(numbers, place, long) : number);
    }
    return midway(middles, this.#kind);
  }
}

/** The decimal at a place, among those that have the same number as the one that was selected for it. */
function* exactAt(numbers: Float64Array, place: number, long: string[][]): Work<string | number> {
  const number = numbers[place];
  const tied: (string | number)[] = [];
  for (const texts of long) {
    for (let at = 0; at < texts.length; at++) {
      if (Number(texts[at]) === number) tied.push(texts[at]);
      if (at % VALUES_BETWEEN_PAUSES === 0) yield;
    }
  }
  let [below, equal] = [0, 0];
  for (const other of numbers) {
    if (other < number) below++;
    else if (other === number) equal++;
  }
  while (tied.length < equal) tied.push(number);
  return tied.sort((a, b) => (a === b ? 0 : decimal.compare(a, b)))[place - below];
}
