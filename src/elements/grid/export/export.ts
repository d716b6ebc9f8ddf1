import { compileSort } from '../../../data/query/order.js';
import type { FieldTypeName } from '../../../model/model.js';
import { exportRows } from '../../../transfer/export.js';
import { matchingBatches, selectedBatches, type AllRowsHost } from '../results/all-rows.js';
import { valueContextOf } from '../results/query.js';
import { SharedTitles } from './shared-titles.js';
import { fetchSheetValues, type SheetHost } from '../shared/sheet-values.js';

export interface GridExportOptions {
  /** Writes only the selected rows. */
  selected?: boolean;
  signal?: AbortSignal;
  onProgress?: (progress: { done: number; total?: number }) => void;
}

type ExportHost = AllRowsHost & SheetHost;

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

export async function exportGrid(host: ExportHost, format: 'csv' | 'xlsx', options: GridExportOptions): Promise<Blob> {
  if (host.isConnected) await host.whenSettled();
  const { locale, data, selector } = host;
  const columns = host.columnSet.visible.filter(
    ({ type, options: { path, value } }) => (path ?? value) && type !== 'password',
  );

  async function* rows(): AsyncGenerator<unknown[][]> {
    const sharedTitles = new SharedTitles(host.origin, columns);
    for await (const items of itemBatches(host, options)) {
      let done = 0;
      for await (const part of fetchSheetValues(host, columns, items)) {
        await sharedTitles.tellApart(part, items.slice(done, (done += part.length)), options.signal);
        yield part;
      }
    }
  }

  const matching = data.rows.counted && data.isFlat ? data.rowCount : undefined;
  const { scope, keys } = selector.current;
  const selected = !scope ? keys.size : selector.coversQuery && matching ? matching - keys.size : undefined;
  return exportRows<unknown[]>(format, {
    columns: columns.map(({ label, type, customType, field }, at) => ({
      header: label,
      type: (customType?.name as FieldTypeName | undefined) ?? type,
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
