import { msg } from '../../../../i18n/built-in.js';
import { figureMessages } from '../../../../i18n/figures/messages.js';

export const messages = {
  ...figureMessages,
  bar: msg('Grouped by', { id: 'grid.grouping.bar' }),
  hint: msg('Drag a column here to group by it', { id: 'grid.grouping.hint' }),
  add: msg('Group by…', { id: 'grid.grouping.add' }),
  groupBy: msg('Group by {column}', { id: 'grid.grouping.groupBy' }),
  ungroup: msg('Stop grouping by {column}', { id: 'grid.grouping.ungroup' }),
  groupInto: msg('Group by interval', { id: 'grid.grouping.groupInto' }),
  singleValues: msg('Single values', { id: 'grid.grouping.singleValues' }),
  rangesOf: msg('Ranges of {size}', { id: 'grid.grouping.rangesOf' }),
  columnMenu: msg('Menu of {column}', { id: 'grid.grouping.columnMenu' }),
  moveOut: msg('Move up a level', { id: 'grid.grouping.moveOut' }),
  moveIn: msg('Move down a level', { id: 'grid.grouping.moveIn' }),
  expandAll: msg('Expand all groups', { id: 'grid.grouping.expandAll' }),
  collapseAll: msg('Collapse all groups', { id: 'grid.grouping.collapseAll' }),
  grouped: msg('Grouped by {columns}', { id: 'grid.grouping.grouped' }),
  ungrouped: msg('Not grouped', { id: 'grid.grouping.ungrouped' }),
  unsupported: msg('These rows cannot be grouped', { id: 'grid.grouping.unsupported' }),
  select: msg('Select {group}', { id: 'grid.grouping.select' }),
  unavailable: msg('No total available', { id: 'grid.totals.unavailable' }),
};
