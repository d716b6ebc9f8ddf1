import type { ColumnSet } from '../columns/column-set.js';
import type { Column } from '../columns/column.js';
import type { SourceReader } from './source-reader/source-reader.js';
import type { RowDetails } from './details/row-details.js';
import type { Editing } from './editing/editing.js';
import type { LazyFeatures } from '../plugin-set.js';
import type { ColumnChooser } from './column-chooser/column-chooser.js';
import type { ColumnFit } from './column-fit/column-fit.js';
import type { ColumnReorder } from './column-reorder/column-reorder.js';
import type { ColumnResize } from './column-resize/column-resize.js';
import type { FormField } from './form-field/form-field.js';
import type { Pager } from './pager/pager.js';
import type { ReadyCells } from './ready-cells/ready-cells.js';
import type { ReferenceTitles } from './reference-titles/reference-titles.js';
import type { FilterRow } from './filter-row/filter-row.js';
import type { GroupingBar } from './grouping-bar/grouping-bar.js';
import type { Grouping } from './grouping/grouping.js';
import type { TotalsRow } from './totals/totals-row.js';
import type { LiveData } from './live/live-data.js';
import type { Ranges } from './ranges/ranges.js';
import type { RowDrag } from './row-drag/row-drag.js';
import type { RowDrop } from './row-drag/row-drop.js';
import type { MultiSelect } from './selection/multi-select.js';
import type { TreeRows } from './tree/tree-rows.js';

interface FeatureClasses {
  source: typeof SourceReader;
  multiSelect: typeof MultiSelect;
  editing: typeof Editing;
  ranges: typeof Ranges;
  resize: typeof ColumnResize;
  tree: typeof TreeRows;
  details: typeof RowDetails;
  rowDrag: typeof RowDrag;
  rowDrop: typeof RowDrop;
  fit: typeof ColumnFit;
  reorder: typeof ColumnReorder;
  chooser: typeof ColumnChooser;
  filters: typeof FilterRow;
  pager: typeof Pager;
  readyCells: typeof ReadyCells;
  references: typeof ReferenceTitles;
  field: typeof FormField;
  grouping: typeof Grouping;
  groupingBar: typeof GroupingBar;
  totals: typeof TotalsRow;
  live: typeof LiveData;
}

export type FeatureKinds = { [Name in keyof FeatureClasses]: InstanceType<FeatureClasses[Name]> };

/** A grid, as all of its features together need it: parameters that are inferred from a union intersect. */
export type FeatureHost = FeatureClasses[keyof FeatureClasses] extends new (host: infer Host) => unknown ? Host : never;

function anyColumn({ columnSet }: { columnSet: ColumnSet }, test: (column: Column) => unknown): boolean {
  return columnSet.all.some(test);
}

/** What a plain grid does not load, and what calls for each. The order is that in which they are offered events. */
export const lazyFeatures: LazyFeatures<FeatureHost, FeatureKinds> = {
  editing: {
    wanted: (grid) => grid.editable || anyColumn(grid, ({ options }) => options.editable),
    load: async () => (await import('./editing/editing.js')).Editing,
  },
  ranges: {
    wanted: (grid) => grid.rangeSelection,
    load: async () => (await import('./ranges/ranges.js')).Ranges,
  },
  resize: {
    wanted: (grid) => grid.resizable || anyColumn(grid, ({ options }) => options.resizable),
    load: async () => (await import('./column-resize/column-resize.js')).ColumnResize,
  },
  tree: {
    wanted: (grid) =>
      !grid.flat &&
      !grid.groupBy?.length &&
      (grid.childrenPath ?? grid.parentPath ?? grid.hasChildrenPath ?? grid.origin.model?.parent),
    load: async () => (await import('./tree/tree-rows.js')).TreeRows,
  },
  details: {
    wanted: (grid) => grid.detailsRenderer,
    load: async () => (await import('./details/row-details.js')).RowDetails,
  },
  rowDrag: {
    wanted: (grid) => grid.rowsDraggable,
    load: async () => (await import('./row-drag/row-drag.js')).RowDrag,
  },
  rowDrop: {
    wanted: (grid) => grid.dropMode,
    load: async () => (await import('./row-drag/row-drop.js')).RowDrop,
  },
  grouping: {
    wanted: (grid) => grid.groupable || [grid.groupBy || []].flat().length,
    load: async () => (await import('./grouping/grouping.js')).Grouping,
  },
  groupingBar: {
    wanted: (grid) => grid.groupable,
    load: async () => (await import('./grouping-bar/grouping-bar.js')).GroupingBar,
  },
  totals: {
    wanted: (grid) => anyColumn(grid, ({ options }) => options.aggregate),
    load: async () => (await import('./totals/totals-row.js')).TotalsRow,
  },
  fit: {
    wanted: (grid) => anyColumn(grid, ({ options }) => options.width === 'fit'),
    load: async () => (await import('./column-fit/column-fit.js')).ColumnFit,
  },
  reorder: {
    wanted: (grid) => grid.reorderable,
    load: async () => (await import('./column-reorder/column-reorder.js')).ColumnReorder,
  },
  chooser: {
    wanted: (grid) => grid.columnChooser,
    load: async () => (await import('./column-chooser/column-chooser.js')).ColumnChooser,
  },
  filters: {
    wanted: (grid) => grid.filterRow,
    load: async () => (await import('./filter-row/filter-row.js')).FilterRow,
  },
  pager: {
    wanted: (grid) => grid.pageSize! >= 1,
    load: async () => (await import('./pager/pager.js')).Pager,
  },
  readyCells: {
    wanted: (grid) =>
      anyColumn(grid, ({ options, type }) => options.link || options.badge || options.button || type === 'file'),
    load: async () => (await import('./ready-cells/ready-cells.js')).ReadyCells,
  },
  references: {
    wanted: (grid) =>
      grid.origin.model &&
      anyColumn(grid, ({ field, path }) => field?.type === 'reference' || (field && path.includes('.'))),
    load: async () => (await import('./reference-titles/reference-titles.js')).ReferenceTitles,
  },
  field: {
    wanted: (grid) => grid.name,
    load: async () => (await import('./form-field/form-field.js')).FormField,
  },
  source: {
    wanted: (grid) => grid.origin.source,
    load: async () => (await import('./source-reader/source-reader.js')).SourceReader,
  },
  multiSelect: {
    wanted: (grid) => grid.selectionMode === 'multi',
    load: async () => (await import('./selection/multi-select.js')).MultiSelect,
  },
  // After every feature that shapes the rows, since it offers only flat ones.
  live: {
    wanted: (grid) => grid.flashChanges,
    load: async () => (await import('./live/live-data.js')).LiveData,
  },
};
