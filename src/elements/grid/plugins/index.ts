import type { Column } from '../columns/column.js';
import type { BuiltInContext, PluginEntry } from '../contract/context.js';
import { hasRelativeDates } from '../results/query.js';
import { plugin as field } from './form-field/form-field.js';
import { plugin as itemEvents } from './item-events/item-events.js';
import { plugin as selection } from './selection/gestures.js';
import { plugin as sorting } from './sorting/sorting.js';
import { plugin as standby } from './standby/standby.js';

type Test = (grid: BuiltInContext<'menu' | 'standby'>) => unknown;

const anyColumn =
  (test: (column: Column) => unknown): Test =>
  ({ columnSet }) =>
    columnSet.all.some(test);

/** Whether the grid has a property, or a column the option of that name. */
const anywhere =
  (name: 'editable' | 'resizable'): Test =>
  ({ element, columnSet }) =>
    element[name] || columnSet.all.some(({ options }) => options[name]);

const has =
  (name: keyof BuiltInContext['element']): Test =>
  ({ element }) =>
    element[name] as unknown;

const isGrouped: Test = ({ element }) => element.groupable || element.groupBy?.length;
const hasRanges: Test = ({ element }) => element.rangeSelection || element.fillHandle;
const isEdited: Test = (grid) => grid.element.rowsAddable || anywhere('editable')(grid);
const isPaged: Test = ({ element }) => element.pageSize! >= 1;
const isMulti: Test = ({ element }) => element.selectionMode === 'multi';
const hasCaption: Test = ({ element }) => element.captionKey || element.caption;
const hasFilterRow: Test = ({ element, use }) => element.filterRow || (element.columnMenu && use('menu')?.showsFilters);
const hasDates: Test = ({ element }) => [element.filter, element.baseFilter, element.selectable].some(hasRelativeDates);
const hasFilterBar: Test = ({ element }) => element.filterBuilder || element.filterChips;
const isLarge: Test = ({ records }) => records.isLarge;
const hasSource: Test = ({ records }) => records.source;
const hasPermissions: Test = ({ records }) => !!records.source?.permissions;
const hasDoubts: Test = ({ records }) => records.fileDoubts.length;
const hasUser: Test = ({ use }) => use('standby')?.hasUser;
/** Grids that are read like a document, or on a phone, are often printed from a menu before anyone touches them. */
const isDocument: Test = ({ element }) => element.printLimit || element.pageScroll || element.cardsBelow;
const mayBePrinted: Test = (grid) => hasUser(grid) || isDocument(grid);
const hasTotals = anyColumn(({ options }) => options.aggregate);
const hasSpans = anyColumn(({ options }) => options.colSpan ?? options.mergeRows);
const hasFitColumn = anyColumn(({ options }) => options.width === 'fit');
const hasReadyCells = anyColumn(
  ({ options, type }) =>
    options.link ||
    options.badge ||
    options.button ||
    options.thumbnail ||
    options.sparkline ||
    options.bar ||
    type === 'file',
);
const hasReferences = anyColumn(({ field, path }) => field?.type === 'reference' || (field && path.includes('.')));

const isTree: Test = ({ element, records }) => {
  const path = element.childrenPath ?? element.parentPath ?? element.hasChildrenPath ?? records.model?.parent;
  return path && !element.flat && !element.groupBy?.length && records.limits?.canQuery(path) !== false;
};

/** The priority of the keys that move the focus. It is the view's, and not in the table. */
export const NAVIGATION_PRIORITY = -250;

/** The grid's own plugins. A plain grid loads only those that are given whole. */
// prettier-ignore
export const builtInPlugins: Record<string, PluginEntry> = {
  caption:     { priority:   -3, when: hasCaption,             load: () => import('./caption/caption.js') },
  views:       { priority:   -4, when: has('views'),           load: () => import('./views/views.js') },
  find:        { priority:   -5, when: has('findBar'),         load: () => import('./find/find.js') },
  rowNumbers:  { priority:   -6, when: has('rowNumbers'),      load: () => import('./row-numbers/row-numbers.js') },
  fillHandle:  { priority:   -8, when: has('fillHandle'),      load: () => import('./ranges/fill-handle.js') },
  adding:      { priority:   -9, when: has('rowsAddable'),     load: () => import('./editing/adding/adding.js') },
  editing:     { priority:  -10, when: isEdited,               load: () => import('./editing/editing.js') },
  ranges:      { priority:  -20, when: hasRanges,              load: () => import('./ranges/ranges.js') },
  resize:      { priority:  -30, when: anywhere('resizable'),  load: () => import('./column-resize/column-resize.js') },
  tree:        { priority:  -40, when: isTree,                 load: () => import('./tree/tree-rows.js') },
  details:     { priority:  -50, when: has('detailsRenderer'), load: () => import('./details/row-details.js') },
  rowDrag:     { priority:  -60, when: has('rowsDraggable'),   load: () => import('./row-drag/row-drag.js') },
  rowDrop:     { priority:  -70, when: has('dropMode'),        load: () => import('./row-drag/row-drop.js') },
  grouping:    { priority:  -80, when: isGrouped,              load: () => import('./grouping/grouping.js') },
  // After grouping, whose stuck headings it must know of.
  spans:       { priority:  -85, when: hasSpans,               load: () => import('./spans/spans.js') },
  groupingBar: { priority:  -90, when: has('groupable'),       load: () => import('./grouping-bar/grouping-bar.js') },
  pinBottom:   { priority:  -95, when: has('pinnedBottom'),    load: () => import('./pinned-rows/bottom.js') },
  totals:      { priority: -100, when: hasTotals,              load: () => import('./totals/totals-row.js') },
  fit:         { priority: -110, when: hasFitColumn,           load: () => import('./column-fit/column-fit.js') },
  reorder:     { priority: -120, when: has('reorderable'),     load: () => import('./column-reorder/column-reorder.js') },
  chooser:     { priority: -130, when: has('columnChooser'),   load: () => import('./column-chooser/column-chooser.js') },
  menu:        { priority: -135, when: has('columnMenu'),      load: () => import('./column-menu/column-menu.js') },
  filters:     { priority: -140, when: hasFilterRow,           load: () => import('./filter-row/filter-row.js') },
  filterBar:   { priority: -143, when: hasFilterBar,           load: () => import('./filter-bar/filter-bar.js') },
  dates:       { priority: -146, when: hasDates,               load: () => import('./relative-dates/relative-dates.js') },
  pinTop:      { priority: -148, when: has('pinnedTop'),       load: () => import('./pinned-rows/top.js') },
  pager:       { priority: -150, when: isPaged,                load: () => import('./pager/pager.js') },
  fileDoubts:  { priority: -155, when: hasDoubts,              load: () => import('./file-doubts/file-doubts.js') },
  readyCells:  { priority: -160, when: hasReadyCells,          load: () => import('./ready-cells/ready-cells.js') },
  references:  { priority: -170, when: hasReferences,          load: () => import('./reference-titles/reference-titles.js') },
  source:      { priority: -180, when: hasSource,              load: () => import('./source-reader/source-reader.js') },
  permissions: { priority: -185, when: hasPermissions,         load: () => import('./permissions/permissions.js') },
  multiSelect: { priority: -190, when: isMulti,                load: () => import('./selection/multi-select.js') },
  // After every plugin that shapes the rows, since it offers only flat ones.
  live:        { priority: -200, when: has('flashChanges'),    load: () => import('./live/live-data.js') },
  highlights:  { priority: -205, when: has('search'), optional: true, load: () => import('./highlights/highlights.js') },
  largeArray:  { priority: -207, when: isLarge, optional: true, load: () => import('./large-array/large-array.js') },
  tooltips:    { priority: -210, optional: true,               load: () => import('./tooltips/tooltips.js') },
  pageScroll:  { priority: -215, when: has('pageScroll'),      load: () => import('./page-scroll/page-scroll.js') },
  field:       { priority: -220, plugin: field },
  selection:   { priority: -230, plugin: selection },
  sorting:     { priority: -240, plugin: sorting },
  itemEvents:  { priority: -260, plugin: itemEvents },
  standby:     { priority: -270, plugin: standby },
  cards:       { priority: -280, when: has('cardsBelow'),      load: () => import('./cards/cards.js') },
  printing:    { priority: -290, when: mayBePrinted, optional: true, load: () => import('./printing/printing.js') },
  announcer:   { priority: -300, when: hasUser, optional: true, load: () => import('./announcer/announcer.js') },
};
