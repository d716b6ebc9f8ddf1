/** Says whether any of some values differs from the last time it was asked, so that derived work is done once. */
export class Watch {
  readonly #isSame: (a: unknown, b: unknown) => boolean;
  #last?: unknown[];

  constructor(isSame: (a: unknown, b: unknown) => boolean = Object.is) {
    this.#isSame = isSame;
  }

  changed(...values: unknown[]): boolean {
    const last = this.#last;
    this.#last = values;
    return last?.length !== values.length || values.some((value, index) => !this.#isSame(value, last[index]));
  }

  forget(): void {
    this.#last = undefined;
  }
}
