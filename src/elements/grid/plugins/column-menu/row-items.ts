// The items of a column's menu that order, group and total the rows.
import { AGGREGATE_OPERATORS, MEASURE_OPERATORS, type MeasureOperator } from '../../../../data/query/aggregates.js';
import type { Sort } from '../../../../data/query/query.js';
import type { MenuItem } from '../../../context-menu/index.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext } from '../../contract/context.js';
import { isSortable } from '../../results/query.js';
import { columnBucketItems } from '../../shared/groups/bucket-items.js';
import { messages as groupMessages } from '../../shared/groups/messages.js';
import { groupPathsOf, isGroupable } from '../../shared/groups/plan.js';
import { levelLabel, nameInGroupBy, placeLevel } from '../../shared/groups/regroup.js';
import { keepsOtherTerms, priorityOf, sortPathOf, termsOf } from '../../shared/sort-terms.js';
import { messages } from './messages.js';

/** Choosing the direction that is checked takes the column out of the sort. */
export function sortItems(grid: BuiltInContext, column: Column): MenuItem[] {
  if (!isSortable(column, grid.records)) return [];
  const terms = termsOf(grid);
  const at = priorityOf(grid, column);
  const sortWith = (term: Sort): Sort[] => {
    if (terms[at]?.direction === term.direction) return terms.toSpliced(at, 1);
    if (at >= 0) return terms.with(at, term);
    return keepsOtherTerms(grid, false) ? [...terms, term] : [term];
  };
  const itemFor = (direction: 'asc' | 'desc', message: string): MenuItem => ({
    label: grid.t(message),
    checked: terms[at]?.direction === direction,
    action() {
      grid.element.sort = sortWith({ path: sortPathOf(grid, column), direction });
      grid.state.announce(true);
    },
  });
  return [itemFor('asc', messages.ascending), itemFor('desc', messages.descending)];
}

export function groupItems(grid: BuiltInContext, column: Column): MenuItem[] {
  if (!isGroupable(column, grid.records)) return [];
  const path = nameInGroupBy(grid, column);
  const isGrouped = groupPathsOf(grid).includes(path);
  const label = grid.t(isGrouped ? groupMessages.ungroup : groupMessages.groupBy, { column: levelLabel(grid, path) });
  return [
    { label, action: () => placeLevel(grid, path, isGrouped ? undefined : Infinity) },
    ...columnBucketItems(grid, column),
  ];
}

/** A source works totals out itself, and so only for what it stores. */
function hasTotals({ records: { source, model } }: BuiltInContext, { options, field }: Column): boolean {
  return !source || !!(source.totals && !options.value && (field ?? !model));
}

export function totalItems(grid: BuiltInContext, column: Column): MenuItem[] {
  const { columnSet, state } = grid;
  const { source } = grid.records;
  const known: readonly MeasureOperator[] = source && !source.pivot ? AGGREGATE_OPERATORS : MEASURE_OPERATORS;
  const operators = known.filter((op) => column.canAggregate(op));
  const { aggregate = false } = column.options;
  if (operators.length === 0 || typeof aggregate === 'function' || !hasTotals(grid, column)) return [];
  const itemFor = (choice: MeasureOperator | false): MenuItem => ({
    label: grid.t(choice ? groupMessages[choice] : messages.noTotal),
    radio: true,
    checked: choice === aggregate,
    action() {
      columnSet.rearrange({ aggregates: new Map(columnSet.arrangement.aggregates).set(column.key, choice) });
      state.announce(true);
    },
  });
  return [{ label: grid.t(messages.total), children: [...operators, false as const].map(itemFor) }];
}
