import { announce } from '../../../../core/announce.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext } from '../../contract/context.js';
import { messages } from './messages.js';
import { groupPathOf, groupPathsOf } from './plan.js';

/** A column's name in `groupBy`, where it may be listed by its key or by its path. */
export function nameInGroupBy(grid: BuiltInContext, column: Column): string {
  return groupPathsOf(grid).find((path) => grid.columnSet.at(path)?.key === column.key) ?? groupPathOf(column);
}

/** A user makes a path the level at a position or, without one, stops grouping by it. */
export function placeLevel(grid: BuiltInContext, path: string, position: number | undefined): void {
  const paths = groupPathsOf(grid).filter((other) => other !== path);
  if (position !== undefined) paths.splice(position, 0, path);
  grid.element.groupBy = paths;
  grid.state.announce(true);
  const columns = paths.map((each) => grid.columnSet.at(each)?.label ?? each).join(', ');
  announce(grid.element, grid.t(columns ? messages.grouped : messages.ungrouped, { columns }));
}
