import { toError } from '../../../../base/errors.js';
import { OnDemand } from '../../../../base/on-demand.js';

/** Conditions in words, for chips and operators. */
export const conditions = new OnDemand(() => import('./conditions.js'));
export const choices = new OnDemand(() => import('./choices.js'));

const values = new OnDemand(() => import('./values.js'));
const clauses = new OnDemand(() => import('./clause-filters.js'));
const everyFilter = new OnDemand(() => import('../../filters/index.js'));

const PART_BY_TAG: Record<string, OnDemand<unknown>> = {
  'x-value-filter': values,
  'x-clause-filter': clauses,
  'x-text-clause-filter': clauses,
};

/** Loads the code that only some filter rows need. */
export class Parts {
  error?: Error;

  readonly #onSettled: () => void;
  readonly #loading = new Set<OnDemand<unknown>>();

  constructor(onSettled: () => void) {
    this.#onSettled = onSettled;
  }

  get busy(): boolean {
    return this.#loading.size > 0;
  }

  /** Gives a part if it is here, and otherwise sends for it. */
  get<Module>(part: OnDemand<Module>): Module | undefined {
    if (!part.current && !this.error && !this.#loading.has(part)) void this.#load(part);
    return part.current;
  }

  /** Whether one of our filters can be made now. */
  hasFilter(tag: string): boolean {
    return !!customElements.get(tag) || !!this.get(PART_BY_TAG[tag]);
  }

  /** An application's own filter may be made of any of ours and of our fields, and may give any condition. */
  hasAll(): boolean {
    return [this.get(everyFilter), this.get(conditions)].every(Boolean);
  }

  async #load(part: OnDemand<unknown>): Promise<void> {
    this.#loading.add(part);
    try {
      await part.load();
    } catch (error) {
      this.error = toError(error);
    }
    this.#loading.delete(part);
    this.#onSettled();
  }
}
