import type { Work } from '../../base/slices.js';
import type { Order } from '../query/order.js';

/**
 * A number for each index. Of two items whose numbers differ, the smaller comes first, so most comparisons need not
 * touch the items, which lie scattered in memory. Equal numbers and `NaN` say nothing.
 */
export interface Abbreviations {
  at(index: number): number;
  /** For each of some indexes, writes a number that is on the same side of `bound` as its own. */
  write(indexes: Uint32Array, into: Float64Array, bound: number): void;
  /** Reads all the items once, so that the others need not. */
  learn(): Work;
}

/** It is asked until it has an answer, so a sort can begin while the code that abbreviates is on its way. */
export type Abbreviate = () => Abbreviations | undefined;

/** A stretch of places that holds the right rows, but not yet in order. */
interface Segment {
  from: number;
  to: number;
}

const SORT_WHOLE_UP_TO = 100;
const ROWS_BETWEEN_PAUSES = 2048;
const FIRST_SCREEN_UP_TO = 1000;
const MAX_SAMPLE = 255;

/**
 * Sorts indexes into `items` only where it is asked to. Each step cuts an unsorted segment at a pivot drawn from a
 * sample, so one pass over the data brings any window within a small segment. Ties go by index: no two rows are
 * equal, and the result is that of a stable sort whatever the order of the steps.
 */
export class ProgressiveOrder<T> {
  readonly #items: readonly T[];
  readonly #indexes: Uint32Array;
  readonly #order: Order<T>;
  /** In ascending order. */
  readonly #unsorted: Segment[];
  readonly #abbreviate?: Abbreviate;
  #abbreviations?: Abbreviations;
  /** The abbreviations of the stretch that is being swept. */
  readonly #stretch: Float64Array;

  /** `indexes` is rearranged in place. */
  constructor(items: readonly T[], indexes: Uint32Array, order: Order<T>, abbreviate?: Abbreviate) {
    this.#abbreviate = abbreviate;
    this.#stretch = new Float64Array(Math.min(indexes.length, ROWS_BETWEEN_PAUSES));
    this.#items = items;
    this.#indexes = indexes;
    this.#order = order;
    this.#unsorted = [{ from: 0, to: indexes.length }];
  }

  isSorted(from: number, to: number): boolean {
    return !this.#segmentIn(from, to);
  }

  /** One step towards order in a range, or nothing if it is in order. Finish a step before asking for another. */
  stepTowards(from: number, to: number): Work | undefined {
    const segment = this.#segmentIn(from, to);
    return segment && this.#step(segment, from, to);
  }

  /** One step towards segments so small that any window can be ordered within a frame. */
  stepAhead(largest: number): Work | undefined {
    const segment = this.#unsorted.find(({ from, to }) => to - from > largest);
    return segment && this.#step(segment, segment.from, segment.to);
  }

  #segmentIn(from: number, to: number): Segment | undefined {
    let low = 0;
    for (let high = this.#unsorted.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.#unsorted[middle].to > from) high = middle;
      else low = middle + 1;
    }
    const segment = this.#unsorted.at(low);
    return segment && Math.max(segment.from, from) < Math.min(segment.to, to) ? segment : undefined;
  }

  *#step(segment: Segment, wantedFrom: number, wantedTo: number): Work {
    const { from, to } = segment;
    let rest: Segment[] = [];
    if (to - from <= SORT_WHOLE_UP_TO) {
      this.#indexes.subarray(from, to).sort(this.#compare);
    } else {
      this.#abbreviations ??= this.#abbreviate?.();
      if (this.#abbreviations && this.#hasManyPassesAhead(segment, wantedTo)) yield* this.#abbreviations.learn();
      const cut = yield* this.#partition(segment, this.#choosePivot(segment, wantedFrom, wantedTo));
      rest = [
        { from, to: cut },
        { from: cut + 1, to },
      ];
    }
    this.#unsorted.splice(this.#unsorted.indexOf(segment), 1, ...rest.filter((part) => part.to - part.from > 1));
  }

  /** The first screen takes one long pass. Any other window of a long segment takes several. */
  #hasManyPassesAhead({ from, to }: Segment, wantedTo: number): boolean {
    const isFirstScreen = from === 0 && wantedTo <= FIRST_SCREEN_UP_TO && wantedTo < to;
    return !isFirstScreen && to - from > this.#items.length / 16;
  }

  readonly #compare = (a: number, b: number): number =>
    (this.#abbreviations && this.#abbreviations.at(a) - this.#abbreviations.at(b)) ||
    this.#order.compare(this.#items[a], this.#items[b]) ||
    a - b;

  /** The place of a row that very likely belongs just past the wanted range, seen from the nearer end. */
  #choosePivot({ from, to }: Segment, wantedFrom: number, wantedTo: number): number {
    const length = to - from;
    const size = Math.min(MAX_SAMPLE, Math.ceil(Math.sqrt(length)));
    const sample = Array.from({ length: size }, (_, i) => from + Math.floor(((i + Math.random()) * length) / size));
    sample.sort((a, b) => this.#compare(this.#indexes[a], this.#indexes[b]));
    const expectedRank = (Math.min(wantedTo - from, to - wantedFrom) * size) / length;
    const rank = Math.min(size >> 1, Math.ceil(expectedRank + 2 * Math.sqrt(expectedRank) + 1));
    if (wantedTo - from > to - wantedFrom) sample.reverse();
    // Against a row without an abbreviation, every other would be compared in full.
    const isAbbreviated = (place: number): boolean => !Number.isNaN(this.#abbreviations?.at(this.#indexes[place]));
    return sample.slice(rank, rank + (size >> 2)).find(isAbbreviated) ?? sample[rank];
  }

  /** Moves the rows that come before the pivot to its left, and gives its final place. */
  *#partition({ from, to }: Segment, pivotPlace: number): Work<number> {
    const indexes = this.#indexes;
    const items = this.#items;
    const last = to - 1;
    const pivot = indexes[pivotPlace];
    const compareToPivot = this.#order.against(items[pivot]);
    const isBefore = (index: number): boolean => (compareToPivot(items[index]) || index - pivot) < 0;
    swap(indexes, pivotPlace, last);

    let cut = from;
    for (let start = from; start < last; start += ROWS_BETWEEN_PAUSES) {
      yield;
      const end = Math.min(last, start + ROWS_BETWEEN_PAUSES);
      this.#abbreviations ??= this.#abbreviate?.();
      const bound = this.#abbreviations?.at(pivot) ?? NaN;
      this.#abbreviations?.write(indexes.subarray(start, end), this.#stretch, bound);
      cut = sweep(indexes, start, end, cut, this.#stretch, bound, isBefore);
    }
    swap(indexes, cut, last);
    return cut;
  }
}

/** One stretch of a partition. Engines optimize a small function of its own far sooner than a closure or generator. */
function sweep(
  indexes: Uint32Array,
  start: number,
  end: number,
  cut: number,
  abbreviations: Float64Array,
  bound: number,
  isBefore: (index: number) => boolean,
): number {
  for (let place = start; place < end; place++) {
    const abbreviation = abbreviations[place - start];
    if (abbreviation > bound) continue;
    if (abbreviation < bound || isBefore(indexes[place])) swap(indexes, place, cut++);
  }
  return cut;
}

function swap(indexes: Uint32Array, a: number, b: number): void {
  const index = indexes[a];
  indexes[a] = indexes[b];
  indexes[b] = index;
}
