import { conditionsOf } from '../query/filter.js';
import { mapConditions } from '../query/map-conditions.js';
import { narrows } from '../query/narrows.js';
import type { Filter } from '../query/query.js';

const MAX_FILTERS = 8;
const MAX_BYTES = 16_000_000;
/** Comparing two filters takes the product of their sizes. */
const MAX_CONDITIONS = 200;

/** The application may change its own filter later. An object that is no date becomes something that equals nothing. */
function copyOfOperand(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOfOperand);
  if (value instanceof Date) return new Date(value);
  return typeof value === 'object' && value !== null ? Symbol() : value;
}

/** Remembers which items the last few filters have ruled out, so that a narrower one need not test those again. */
export class RecentFilters {
  readonly #length: number;
  /** The newest first. */
  readonly #recent: { filter: Filter; ruledOut: Uint8Array }[] = [];

  constructor(length: number) {
    this.#length = length;
  }

  /** By index: 1 for the items that are known to fail a filter. The caller marks the others that it finds to. */
  ruledOutBy(filter: Filter): Uint8Array | undefined {
    const room = Math.min(MAX_FILTERS, Math.floor(MAX_BYTES / this.#length));
    if (room === 0 || conditionsOf(filter).length > MAX_CONDITIONS) return undefined;
    const wider = this.#recent.find((recent) => narrows(filter, recent.filter));
    if (wider && narrows(wider.filter, filter)) return wider.ruledOut;
    const ruledOut = wider?.ruledOut.slice() ?? new Uint8Array(this.#length);
    const copy = mapConditions(filter, (condition) => ({ ...condition, value: copyOfOperand(condition.value) }));
    this.#recent.unshift({ filter: copy, ruledOut });
    this.#recent.splice(room);
    return ruledOut;
  }
}
