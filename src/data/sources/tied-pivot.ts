import { CrosshatchError } from '../../base/errors.js';
import type { PivotQuery, PivotResult } from '../pivot/query.js';
import type { FetchOptions, Source } from './source.js';

/**
 * An application may replace or remove `groups` and `totals` to hide figures, and `{ ...source, totals }` copies `pivot`
 * without knowing it. So this `pivot` looks at the object that it is called on, and refuses if that has others.
 */
export function withPivotTiedToTotals<S extends Source<unknown>>(source: S): S {
  const { groups, totals, pivot } = source;
  if (!pivot) return source;
  async function tied(this: S | undefined, query: PivotQuery, options?: FetchOptions): Promise<PivotResult> {
    if (!this || (this.groups === groups && this.totals === totals)) return pivot!.call(source, query, options);
    throw new CrosshatchError(
      'unsupported',
      'This source cannot aggregate its records: its groups or totals are replaced, so it needs a pivot method of its own.',
    );
  }
  return { ...source, pivot: tied };
}
