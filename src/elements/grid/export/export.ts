import { compileSort } from '../../../data/query/order.js';
import type { FieldTypeName } from '../../../model/model.js';
import { exportRows } from '../../../transfer/export.js';
import type { OutputColumn } from '../../../transfer/table/output.js';
import { matchingBatches, selectedBatches } from '../results/all-rows.js';
import { valueContextOf } from '../results/query.js';
import type { GroupedRows } from '../shared/groups/grouped-rows.js';
import { sheetLayoutOf } from './layout.js';
import { LineReader, type ExportHost, type Line } from './lines.js';

export interface GridExportOptions {
  /** Writes only the selected rows. A workbook's subtotals are then theirs. */
  selected?: boolean;
  /** Adds a column that lets an import find each record again, and write only the cells that were edited. */
  stamped?: boolean;
  signal?: AbortSignal;
  onProgress?: (progress: { done: number; total?: number }) => void;
}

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

/** The grid's groups, unless it has none or cannot make them. */
function groupsOf({ results: { latest } }: ExportHost): GroupedRows | undefined {
  const groups = latest.shape === 'groups' ? (latest as GroupedRows) : undefined;
  return groups?.levels.length ? groups : undefined;
}

function expectedCount({ results, selector }: ExportHost, { selected }: GridExportOptions): number | undefined {
  const matching = results.rows.counted && results.isFlat ? results.rowCount : undefined;
  if (!selected) return matching;
  const { scope, keys } = selector.current;
  return !scope ? keys.size : selector.coversQuery && matching ? matching - keys.size : undefined;
}

export async function exportGrid(grid: ExportHost, format: 'csv' | 'xlsx', options: GridExportOptions): Promise<Blob> {
  if (grid.element.isConnected) await grid.element.whenSettled();
  const { locale } = grid;
  const { signal, onProgress } = options;
  const columns = grid.columnSet.visible.filter(
    ({ type, options: { path, value } }) => (path ?? value) && type !== 'password',
  );
  const outputs = columns.map(({ label, type, customType, field, numberStyle }, at): OutputColumn<Line> => ({
    header: label,
    type: (customType?.name as FieldTypeName | undefined) ?? type,
    scale: field?.scale,
    percent: numberStyle.percent,
    value: ({ values }) => values[at],
  }));
  const layout = sheetLayoutOf(grid, columns);
  if (options.stamped) {
    const { stampColumn } = await import('./stamps.js');
    outputs.push(stampColumn(grid.records.model, columns, outputs, format, locale));
    layout.columns.push({});
  }

  const reader = new LineReader(grid, columns, signal);
  const batches = itemBatches(grid, options);
  const job = { columns: outputs, layout, locale, signal, onProgress };
  const groups = format === 'xlsx' ? groupsOf(grid) : undefined;
  if (!groups)
    return exportRows(format, { ...job, rows: reader.readAll(batches), total: expectedCount(grid, options) });

  const { outlinedJob } = await import('./outline.js');
  return exportRows(format, await outlinedJob({ grid, groups, reader, batches, isSelection: options.selected }, job));
}
