/** How long a view that jumped must rest before its rows are asked for. */
const REST_MS = 100;

/** Holds requests back while a view jumps, as it does in every frame of a scrollbar drag. */
export class JumpPause {
  readonly #onRest: () => void;
  #last?: { from: number; to: number };
  #timer?: ReturnType<typeof setTimeout>;

  constructor(onRest: () => void) {
    this.#onRest = onRest;
  }

  get isWaiting(): boolean {
    return this.#timer !== undefined;
  }

  /** Takes note of the range in view, and says whether its requests must wait. */
  holds(from: number, to: number): boolean {
    const last = this.#last;
    if (last && (from >= last.to || to <= last.from)) {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => {
        this.#timer = undefined;
        this.#onRest();
      }, REST_MS);
    }
    this.#last = from < to ? { from, to } : undefined;
    return this.isWaiting;
  }

  /** Lets the next range through, wherever it is. */
  forget(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#last = undefined;
  }
}
