/** The questions to sources whose answers may yet change a form's draft, and the fields that they are about. */
export class Lookups {
  readonly #running = new Set<Promise<void>>();
  readonly #watches = new Set<{ path?: string }>();

  get isBusy(): boolean {
    return this.#running.size > 0;
  }

  add(lookup: Promise<void>): void {
    const done: Promise<void> = lookup.finally(() => this.#running.delete(done));
    this.#running.add(done);
  }

  /** One answer may lead to another question. */
  async whenDone(): Promise<void> {
    while (this.isBusy) await Promise.all(this.#running);
  }

  /** Follows a field as rows move. The function that it returns ends that, and gives its path if it was not changed. */
  watch(path: string): () => string | undefined {
    const watch = { path };
    this.#watches.add(watch);
    return () => (this.#watches.delete(watch) ? watch.path : undefined);
  }

  movePaths(move: (path: string) => string | undefined): void {
    for (const watch of this.#watches) watch.path &&= move(watch.path);
  }

  /** The answers that are still to come will change nothing. */
  abandon(): void {
    this.#watches.clear();
    this.#running.clear();
  }
}
