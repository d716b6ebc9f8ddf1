const CAPACITY = 2 ** 30;

/**
 * Where each row starts, when most have the usual height. The differences of the others are summed in a Fenwick
 * tree that stores only the nodes in use, so its size follows the rows measured and not the rows there are.
 */
export class RowHeights {
  readonly usual: number;
  readonly #extras = new Map<number, number>();
  readonly #sums = new Map<number, number>();

  constructor(usual: number) {
    this.usual = usual;
  }

  heightOf(index: number): number {
    return this.usual + (this.#extras.get(index) ?? 0);
  }

  /** Records a measured height, and says whether it is news. */
  set(index: number, height: number): boolean {
    const change = height - this.heightOf(index);
    // Layout rounds, and a scaled page rounds more.
    if (Math.abs(change) < 0.5) return false;
    this.#extras.set(index, height - this.usual);
    for (let node = index + 1; node <= CAPACITY; node += node & -node) {
      this.#sums.set(node, (this.#sums.get(node) ?? 0) + change);
    }
    return true;
  }

  offsetOf(index: number): number {
    let offset = index * this.usual;
    if (this.#sums.size > 0) for (let node = index; node > 0; node -= node & -node) offset += this.#sums.get(node) ?? 0;
    return offset;
  }

  /** The row that covers an offset. */
  indexAt(offset: number): number {
    let index = 0;
    let remaining = offset;
    for (let step = CAPACITY / 2; step >= 1; step /= 2) {
      const span = step * this.usual + (this.#sums.get(index + step) ?? 0);
      if (span > remaining) continue;
      index += step;
      remaining -= span;
    }
    return index;
  }
}
