import type { RowModel } from '../../../../data/rows/row-model.js';
import { SourceRows } from '../../../../data/rows/source-rows.js';
import type { GridFeature, RowsRequest } from '../../contract/hooks.js';

/** Reads a source as a flat list. It is a feature so that a grid over an array does not load the page cache. */
export class SourceReader implements GridFeature {
  // Arriving late, after a failed download, calls for new rows.
  rowsDependOn(): unknown[] {
    return [true];
  }

  open(request: RowsRequest): RowModel {
    return new SourceRows(request.source!, request.query, request);
  }
}
