import { compileSort } from '../../../data/query/order.js';
import type { FieldTypeName } from '../../../model/model.js';
import { exportRows } from '../../../transfer/export.js';
import type { OutputColumn } from '../../../transfer/table/output.js';
import type { BuiltInContext } from '../contract/context.js';
import { matchingBatches, selectedBatches } from '../results/all-rows.js';
import { valueContextOf } from '../results/query.js';
import { fetchSheetValues } from '../shared/sheet-values.js';
import { SharedTitles } from './shared-titles.js';

export interface GridExportOptions {
  /** Writes only the selected rows. */
  selected?: boolean;
  /** Adds a column that lets an import find each record again, and write only the cells that were edited. */
  stamped?: boolean;
  signal?: AbortSignal;
  onProgress?: (progress: { done: number; total?: number }) => void;
}

type ExportHost = BuiltInContext<'references'>;

async function* itemBatches(grid: ExportHost, { selected, signal }: GridExportOptions): AsyncGenerator<unknown[]> {
  if (!selected) {
    yield* matchingBatches(grid, signal);
    return;
  }
  const { compare } = compileSort(grid.results.query.sort, valueContextOf(grid));
  // What a source sent is in its order already, and what was picked by hand is in the order of the clicks.
  const isInOrder = grid.records.source && grid.selector.current.scope;
  for await (const items of selectedBatches(grid, signal)) yield isInOrder ? items : items.toSorted(compare);
}

export async function exportGrid(grid: ExportHost, format: 'csv' | 'xlsx', options: GridExportOptions): Promise<Blob> {
  if (grid.element.isConnected) await grid.element.whenSettled();
  const { locale, results, selector } = grid;
  const columns = grid.columnSet.visible.filter(
    ({ type, options: { path, value } }) => (path ?? value) && type !== 'password',
  );

  async function* rows(): AsyncGenerator<unknown[][]> {
    const sharedTitles = new SharedTitles(grid.records, columns);
    for await (const items of itemBatches(grid, options)) {
      let done = 0;
      for await (const part of fetchSheetValues(grid, columns, items)) {
        await sharedTitles.tellApart(part, items.slice(done, done + part.length), options.signal);
        if (options.stamped) part.forEach((cells, at) => cells.push(items[done + at]));
        done += part.length;
        yield part;
      }
    }
  }

  const matching = results.rows.counted && results.isFlat ? results.rowCount : undefined;
  const { scope, keys } = selector.current;
  const selected = !scope ? keys.size : selector.coversQuery && matching ? matching - keys.size : undefined;
  const outputs = columns.map(({ label, type, customType, field, numberStyle }, at): OutputColumn<unknown[]> => ({
    header: label,
    type: (customType?.name as FieldTypeName | undefined) ?? type,
    scale: field?.scale,
    percent: numberStyle.percent,
    value: (values) => values[at],
  }));
  if (options.stamped) {
    const { stampColumn } = await import('./stamps.js');
    outputs.push(stampColumn(grid.records.model, columns, outputs, format, locale));
  }
  return exportRows(format, {
    columns: outputs,
    rows: rows(),
    total: options.selected ? selected : matching,
    locale,
    signal: options.signal,
    onProgress: options.onProgress,
  });
}
