import { withPath } from '../../../../base/paths.js';
import { groupFormatter } from '../../../../i18n/figures/labels.js';
import type { BuiltInContext } from '../../contract/context.js';
import type { Group, Level } from './group.js';
import { messages } from './messages.js';

export function groupLabel(grid: BuiltInContext, levels: readonly Level[], { level, value, sample }: Group): string {
  const { path, by, type } = levels[level];
  const column = grid.columnSet.at(path);
  if (value === null) return column?.options.emptyText || grid.t(messages.blank);
  if (by) return groupFormatter({ by }, { ...column?.numberStyle, type }, column?.options.locale ?? grid.locale)(value);
  if (!column) return `${value as string}`;
  const { format } = column.options;
  if (!sample && typeof format === 'function' && format.length > 1) return column.format(value);
  return grid.textOf(column, sample ?? withPath({}, column.path, value));
}
