const MOST_ENTRIES = 100_000;

/** A map of bounded size. Entries all live equally long, so the first is always the next to expire. */
export class ExpiringMap<Value> {
  readonly #entries = new Map<string, { value: Value; expires: number }>();
  readonly #lifetime: number;

  constructor(seconds: number) {
    this.#lifetime = seconds * 1000;
  }

  get(key: string): Value | undefined {
    return this.secondsLeft(key) > 0 ? this.#entries.get(key)?.value : undefined;
  }

  secondsLeft(key: string): number {
    return Math.ceil(((this.#entries.get(key)?.expires ?? 0) - Date.now()) / 1000);
  }

  set(key: string, value: Value): void {
    this.#entries.delete(key);
    for (const [oldest, { expires }] of this.#entries) {
      if (expires > Date.now() && this.#entries.size < MOST_ENTRIES) break;
      this.#entries.delete(oldest);
    }
    this.#entries.set(key, { value, expires: Date.now() + this.#lifetime });
  }

  delete(key: string): void {
    this.#entries.delete(key);
  }
}
