import type { RowModel } from '../../../../data/rows/row-model.js';
import { SourceRows } from '../../../../data/rows/source-rows.js';
import { relatedSource } from '../../../../data/sources/related.js';
import { announceRecords } from '../../../../data/sources/title-news.js';
import type { SourceApi } from '../../contract/apis.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks, RowsRequest } from '../../contract/hooks.js';
import type { RecordChange } from '../../records/record-change.js';
import { SourceChanges } from './source-changes.js';
import { searchSourcesWith } from '../../results/query.js';
import { sourceSearch } from './source-search.js';

/** Reads a source as a flat list. It is a plugin so that a grid over an array does not load the page cache. */
class SourceReader implements BuiltInHooks, SourceApi {
  readonly #grid: BuiltInContext;
  readonly #changes: SourceChanges;
  readonly #unsubscribe: () => void;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    this.#changes = new SourceChanges(grid);
    this.#unsubscribe = grid.records.subscribe((change) => {
      this.#changes.follow(change);
      this.#announce(change);
    });
  }

  destroy(): void {
    this.#unsubscribe();
    this.#changes.destroy();
  }

  // Arriving late, after a failed download, calls for new rows.
  rowsDependOn(): unknown[] {
    return [true];
  }

  open(request: RowsRequest): RowModel {
    return new SourceRows(request.source!, request.query, request);
  }

  /** Other rows, grids and forms may show these records by their titles. */
  #announce(change: RecordChange): void {
    const { source, model } = this.#grid.records;
    if (!source) return;
    if (change.kind === 'page') announceRecords(source, change.items);
    if (change.kind === 'edit' || change.kind === 'batch') announceRecords(source, [...change.changes.update.values()]);
    if (change.kind !== 'refresh') return;
    const references = Object.values(model?.fields ?? {}).filter(({ type }) => type === 'reference');
    const related = references.flatMap(({ name }) => relatedSource(source, name) ?? []);
    for (const each of [source, ...related]) announceRecords(each);
  }
}

export const plugin: BuiltInPlugin = (grid) => {
  searchSourcesWith(sourceSearch);
  return new SourceReader(grid);
};
