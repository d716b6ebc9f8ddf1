import { CrosshatchError } from '../../base/errors.js';
import type { RowsQuery } from '../query/query.js';
import { PagedReading, type ReadOptions } from './paged-reading.js';

import { readAhead } from './read-ahead.js';
import type { Source } from './source.js';

/**
 * Every record that matches, in arrays. A record that nobody writes meanwhile comes exactly once; where that cannot
 * be had, it throws `conflict`.
 */
export async function* readAll<T>(
  source: Source<T>,
  query: RowsQuery = {},
  options: ReadOptions = {},
): AsyncGenerator<T[]> {
  const { signal } = options;
  signal?.throwIfAborted();
  const stop = new AbortController();
  const either = signal ? AbortSignal.any([signal, stop.signal]) : stop.signal;
  let hasBegun = false;
  try {
    const reading = typeof source.all === 'function' ? source.all(query, { signal: either }) : undefined;
    // An application's source may have an `all` of its own that means something else.
    if (reading?.[Symbol.asyncIterator]) {
      for await (const items of readAhead(reading, () => stop.abort())) {
        signal?.throwIfAborted();
        hasBegun = true;
        yield items;
      }
      return;
    }
  } catch (error) {
    const isUnsupported = error instanceof CrosshatchError && error.code === 'unsupported';
    if (hasBegun || !isUnsupported) throw error;
  }
  yield* new PagedReading(source, query, options).read();
}
