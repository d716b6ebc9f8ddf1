/** A module that is fetched when it is first needed, and from then on can be used without waiting. */
export class OnDemand<Module> {
  /** The module, once it is here. An entry that imports it anyway sets this. */
  current?: Module;

  readonly #fetch: () => Promise<Module>;

  constructor(fetch: () => Promise<Module>) {
    this.#fetch = fetch;
  }

  /** After a failure, the next call tries again. */
  async load(): Promise<Module> {
    this.current ??= await this.#fetch();
    return this.current;
  }
}
