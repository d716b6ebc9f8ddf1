import { isEmpty } from '../../../base/values.js';
import { compileSort } from '../../../data/order.js';
import { exportRows } from '../../../transfer/export.js';
import type { Column } from '../columns/column.js';
import { matchingBatches, selectedBatches, type AllRowsHost } from '../data/all-rows.js';
import { valueContextOf } from '../data/query.js';
import type { ReferenceTitles } from './reference-titles.js';

export interface GridExportOptions {
  /** Writes only the selected rows. */
  selected?: boolean;
  signal?: AbortSignal;
  onProgress?: (progress: { done: number; total?: number }) => void;
}

interface ExportHost extends AllRowsHost {
  readonly features: { get(name: 'references'): ReferenceTitles | undefined };
}

async function* itemBatches(host: ExportHost, { selected, signal }: GridExportOptions): AsyncGenerator<unknown[]> {
  if (!selected) {
    for await (const rows of matchingBatches(host, signal)) yield rows.map(({ item }) => item);
    return;
  }
  const { compare } = compileSort(host.data.query.sort, valueContextOf(host));
  // What a source sent is in its order already, and what was picked by hand is in the order of the clicks.
  const isInOrder = host.origin.source && host.selector.current.scope;
  for await (const items of selectedBatches(host, signal)) yield isInOrder ? items : items.toSorted(compare);
}

/** A value as a spreadsheet should have it: numbers and dates raw, and keys and codes as what they stand for. */
function exportedValue(column: Column, item: unknown, references: ReferenceTitles | undefined): unknown {
  const titles = references?.titlesOf(column, item);
  if (titles) return titles.length > 1 ? titles : titles[0];
  const value = column.read(item);
  if (isEmpty(value) || (column.type !== 'enum' && column.type !== 'file')) return value;
  return Array.isArray(value) ? value.map((each) => column.format(each)) : column.format(value);
}

export async function exportGrid(host: ExportHost, format: 'csv' | 'xlsx', options: GridExportOptions): Promise<Blob> {
  if (host.isConnected) await host.whenSettled();
  const { locale, data, selector } = host;
  const references = host.features.get('references');
  const columns = host.columnSet.visible.filter(
    ({ type, options: { path, value } }) => (path ?? value) && type !== 'password',
  );

  async function* rows(): AsyncGenerator<unknown[][]> {
    for await (const items of itemBatches(host, options)) {
      // In parts, so that the titles of one fit in the cache together.
      for (let from = 0; from < items.length; from += 1000) {
        const part = items.slice(from, from + 1000);
        const read = (): unknown[][] =>
          part.map((item) => columns.map((column) => exportedValue(column, item, references)));
        if (references) {
          read();
          await references.whenLoaded();
        }
        yield read();
      }
    }
  }

  const matching = data.rows.counted && data.isFlat ? data.rowCount : undefined;
  const { scope, keys } = selector.current;
  const selected = !scope ? keys.size : selector.coversQuery && matching ? matching - keys.size : undefined;
  return exportRows<unknown[]>(format, {
    columns: columns.map(({ label, type, field }, at) => ({
      header: label,
      type,
      scale: field?.scale,
      value: (values) => values[at],
    })),
    rows: rows(),
    total: options.selected ? selected : matching,
    locale,
    signal: options.signal,
    onProgress: options.onProgress,
  });
}
