import type { RowModel } from '../../../../data/rows/row-model.js';
import { SourceRows } from '../../../../data/rows/source-rows.js';
import type { SourceApi } from '../../contract/apis.js';
import type { BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks, RowsRequest } from '../../contract/hooks.js';

/** Reads a source as a flat list. It is a plugin so that a grid over an array does not load the page cache. */
class SourceReader implements BuiltInHooks, SourceApi {
  // Arriving late, after a failed download, calls for new rows.
  rowsDependOn(): unknown[] {
    return [true];
  }

  open(request: RowsRequest): RowModel {
    return new SourceRows(request.source!, request.query, request);
  }
}

export const plugin: BuiltInPlugin = () => new SourceReader();
