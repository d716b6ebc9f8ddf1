import { announce } from '../../../../core/announce.js';
import { dimensionLabel } from '../../../../i18n/figures/labels.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext } from '../../contract/context.js';
import { messages } from './messages.js';
import { dimensionOf, groupPathOf, groupPathsOf } from './plan.js';

/** A column's term in `groupBy`, where it may be listed by its key or by its path, and with a period or a size. */
export function nameInGroupBy(grid: BuiltInContext, column: Column): string {
  const isOfColumn = (term: string): boolean => grid.columnSet.at(dimensionOf(grid, term).path)?.key === column.key;
  return groupPathsOf(grid).find(isOfColumn) ?? groupPathOf(column);
}

export function levelLabel(grid: BuiltInContext, term: string): string {
  const dimension = dimensionOf(grid, term);
  return dimensionLabel(dimension, grid.columnSet.at(dimension.path)?.label ?? String(dimension.path), grid.locale);
}

/** A user makes a path the level at a position or, without one, stops grouping by it. */
export function placeLevel(grid: BuiltInContext, path: string, position: number | undefined): void {
  const paths = groupPathsOf(grid).filter((other) => other !== path);
  if (position !== undefined) paths.splice(position, 0, path);
  regroup(grid, paths);
}

export function replaceLevel(grid: BuiltInContext, term: string, replacement: string): void {
  regroup(grid, [...new Set(groupPathsOf(grid).map((each) => (each === term ? replacement : each)))]);
}

function regroup(grid: BuiltInContext, paths: string[]): void {
  grid.element.groupBy = paths;
  grid.state.announce(true);
  const columns = paths.map((each) => levelLabel(grid, each)).join(', ');
  announce(grid.element, grid.t(columns ? messages.grouped : messages.ungrouped, { columns }));
}
