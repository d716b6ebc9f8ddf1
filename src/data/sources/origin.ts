import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { Source } from './source.js';

/** Where an element's records come from. At most one of the members is set. */
export interface RecordOrigin {
  source?: Source<unknown>;
  items?: readonly unknown[];
  src?: string;
  /** Why what was given is neither an array nor a source. */
  mistake?: string;
}

export interface OriginProperties {
  readonly source?: unknown;
  readonly items?: unknown;
  readonly src?: string | null;
}

/** `source` outranks `items`, and that `src`. Either of the first two may hold an array or a source. */
export function originOf({ source, items, src }: OriginProperties): RecordOrigin {
  const given = source ?? items;
  if (given == null) return { src: src || undefined };
  if (Array.isArray(given)) return { items: given };
  if (typeof (given as Source<unknown>).fetch === 'function') return { source: given as Source<unknown> };
  const value = describeValue(given);
  if (source == null) return { mistake: `items must be an array, not ${value}.` };
  return { mistake: `source must have a fetch method; ${value} has none.` };
}

export function errorOf({ mistake }: RecordOrigin): Error | undefined {
  return mistake === undefined ? undefined : new CrosshatchError('invalid', mistake);
}
