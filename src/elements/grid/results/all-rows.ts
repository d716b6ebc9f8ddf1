import { allOf, type Filter } from '../../../data/query/query.js';
import type { RowModel } from '../../../data/rows/row-model.js';
import { readAll } from '../../../data/sources/read-all.js';
import type { Selector } from '../selection/selector.js';
import { resolved, type QueryHost, type QueryProperties } from './query.js';
import type { Results } from './results.js';

export interface AllRowsHost extends QueryHost {
  readonly results: Results;
  readonly selector: Selector;
  readonly element: QueryProperties & { readonly isConnected: boolean; whenSettled(): Promise<void> };
}

const BATCH_SIZE = 1000;
const KEYS_PER_QUERY = 100;

async function* batchesOfModel(rows: RowModel, signal?: AbortSignal): AsyncGenerator<unknown[]> {
  for (let from = 0; ; from += BATCH_SIZE) {
    signal?.throwIfAborted();
    const batch = await rows.read(from, from + BATCH_SIZE, signal);
    yield batch.filter(({ synthetic }) => !synthetic).map(({ item }) => item);
    if (batch.length < BATCH_SIZE) return;
  }
}

function batchesOfSource(
  host: AllRowsHost,
  filter: Filter | undefined,
  signal?: AbortSignal,
): AsyncGenerator<unknown[]> {
  const { records, results, locale } = host;
  const query = { sort: results.query.sort, ...(filter && { filter }), locale };
  return readAll(records.source!, query, { signal, keyPath: records.keyPath });
}

/** Every record that matches the grid's filters, in its order, whether loaded, collapsed or on another page. */
export async function* matchingBatches(host: AllRowsHost, signal?: AbortSignal): AsyncGenerator<unknown[]> {
  if (host.element.isConnected) await host.element.whenSettled();
  const { error } = host.results;
  if (error && !host.results.rows.error) throw error;
  if (host.records.source) yield* batchesOfSource(host, host.results.query.filter, signal);
  else yield* batchesOfModel(host.results.flatRows(), signal);
}

/** Every selected item. Those that are not in memory are fetched. */
export async function* selectedBatches(host: AllRowsHost, signal?: AbortSignal): AsyncGenerator<unknown[]> {
  if (host.element.isConnected) await host.element.whenSettled();
  const { selector, records } = host;
  const { scope, keys } = selector.current;
  const { source, keyOf, keyPath } = records;
  const loaded = selector.items;
  if (!source) {
    yield loaded;
    return;
  }

  if (scope) {
    let index = 0;
    for await (const items of batchesOfSource(host, scope.filter, signal))
      yield items.filter((item) => !keys.has(keyOf(item, index++)));
    return;
  }
  yield loaded;
  if (loaded.length === keys.size) return;
  const loadedKeys = new Set(loaded.map((item) => keyOf(item, NaN)));
  const missing = [...keys].filter((key) => !loadedKeys.has(key));
  while (missing.length > 0) {
    const value = missing.splice(0, KEYS_PER_QUERY);
    const wanted = new Set(value);
    const filter = allOf(resolved(host, host.element.baseFilter), { path: keyPath, op: 'in', value });
    for await (const items of batchesOfSource(host, filter, signal))
      yield items.filter((item) => wanted.has(keyOf(item, NaN)));
  }
}
