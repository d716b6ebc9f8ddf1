/** A binary heap. `pop` gives the item that `comesFirst` puts before all others. */
export class Heap<T> {
  readonly #items: T[] = [];
  readonly #comesFirst: (a: T, b: T) => boolean;

  constructor(comesFirst: (a: T, b: T) => boolean) {
    this.#comesFirst = comesFirst;
  }

  push(item: T): void {
    let at = this.#items.push(item) - 1;
    while (at > 0 && this.#raise(at)) at = (at - 1) >> 1;
  }

  pop(): T | undefined {
    const items = this.#items;
    if (items.length < 2) return items.pop();
    const [first] = items;
    items[0] = items.pop()!;
    for (let child = 1; child < items.length; child = child * 2 + 1) {
      if (child + 1 < items.length && this.#comesFirst(items[child + 1], items[child])) child++;
      if (!this.#raise(child)) break;
    }
    return first;
  }

  /** Swaps an item with its parent if it comes first, and says whether it did. */
  #raise(child: number): boolean {
    const items = this.#items;
    const parent = (child - 1) >> 1;
    if (!this.#comesFirst(items[child], items[parent])) return false;
    [items[child], items[parent]] = [items[parent], items[child]];
    return true;
  }
}
