/**
 * Hands things to one reader, who takes all that have gathered. The reader goes on in its own asynchronous context,
 * and so never works under the database session or the user of whoever wrote.
 */
export class Mailbox<Item> {
  #items: Item[] = [];
  #wake?: () => void;
  #isClosed = false;

  get size(): number {
    return this.#items.length;
  }

  put(items: readonly Item[]): void {
    for (const item of items) this.#items.push(item);
    if (this.#items.length > 0) this.#wake?.();
  }

  clear(): void {
    this.#items = [];
  }

  close(): void {
    this.#isClosed = true;
    this.#wake?.();
  }

  /** Waits for something to take. Returns nothing once the mailbox is closed. */
  async take(): Promise<Item[] | undefined> {
    if (this.#items.length === 0 && !this.#isClosed) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
    return this.#isClosed ? undefined : this.#items.splice(0);
  }
}
