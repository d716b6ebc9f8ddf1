// Which sources have the operator `matches`.
import type { Source } from './source.js';

type AnySource = Partial<Source<unknown>>;

const QUERIES = ['fetch', 'groups', 'totals', 'distinct'] as const;

/** By method, so that `{ ...source, fetch }` is not sent an operator that its own `fetch` has never heard of. */
const matching = new WeakMap<object, () => boolean>();

/** Notes that the methods which a source has now take `matches`, whenever `isAble` says so. */
export function markMatching<S extends AnySource>(source: S, isAble = (): boolean => true): S {
  for (const name of QUERIES) if (source[name]) matching.set(source[name], isAble);
  return source;
}

export function canMatch(source: AnySource): boolean {
  return source.canMatch ?? QUERIES.every((name) => !source[name] || !!matching.get(source[name])?.());
}
