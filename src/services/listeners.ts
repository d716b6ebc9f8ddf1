/** Listeners that are told of events in order. One that throws is reported, and does not stop the others. */
export class Listeners<Event> {
  readonly #listeners = new Set<(event: Event) => unknown>();
  readonly #undelivered: Event[] = [];

  /** Gives the function that removes the listener. So does an abort of the signal. */
  add(listener: (event: Event) => unknown, signal?: AbortSignal): () => void {
    // The wrapper keeps two subscriptions of one function apart, and catches a throw and a rejection alike.
    const guarded = (event: Event): unknown => new Promise((resolve) => resolve(listener(event))).catch(console.error);
    const remove = (): void => {
      this.#listeners.delete(guarded);
      signal?.removeEventListener('abort', remove);
    };
    if (!signal?.aborted) this.#listeners.add(guarded);
    signal?.addEventListener('abort', remove);
    return remove;
  }

  /** An event that a listener causes waits until all have heard the present one. */
  emit(event: Event): void {
    if (this.#undelivered.push(event) > 1) return;
    for (const next of this.#undelivered) {
      for (const listener of [...this.#listeners]) if (this.#listeners.has(listener)) listener(next);
    }
    this.#undelivered.length = 0;
  }
}
