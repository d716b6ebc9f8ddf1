import type { MeasureOperator } from '../../../../data/query/aggregates.js';
import { conditionsOf } from '../../../../data/query/filter.js';
import { knownPartOf } from '../../../../data/query/known-paths.js';
import type { GridState } from '../../state/saved-state.js';

/** What a grid has to offer a state. */
export interface Offer {
  hasColumn(key: string): boolean;
  canAggregate(key: string, op: MeasureOperator): boolean;
  canSort(path: string): boolean;
  canFilter(path: string): boolean;
  canGroup(term: string): boolean;
}

/** The keys and paths that each part of a state has lost. */
export type Dropped = Record<'column' | 'total' | 'sort' | 'filter' | 'group', string[]>;

/** As much of a state as a grid can show, and what that leaves out. */
export function fitState(state: GridState, offer: Offer): { state: GridState; dropped: Dropped } {
  const { order, widths, hidden, frozen = {}, aggregates = {}, sort, filter, groupBy = [] } = state;
  const ofColumns = <Value>(byKey: Record<string, Value>): [string, Value][] =>
    Object.entries(byKey).filter(([key]) => offer.hasColumn(key));
  const isPossible = ([key, op]: [string, MeasureOperator | false]): boolean => !op || offer.canAggregate(key, op);
  const totals = ofColumns(aggregates);
  const fittedFilter = knownPartOf(filter, (path) => offer.canFilter(path));
  const keptConditions = new Set(fittedFilter && conditionsOf(fittedFilter));
  const lostConditions = (filter ? conditionsOf(filter) : []).filter((condition) => !keptConditions.has(condition));
  const namedColumns = new Set([...order, ...Object.keys({ ...widths, ...hidden, ...frozen, ...aggregates })]);
  return {
    state: {
      ...state,
      order: order.filter((key) => offer.hasColumn(key)),
      widths: Object.fromEntries(ofColumns(widths)),
      hidden: Object.fromEntries(ofColumns(hidden)),
      frozen: Object.fromEntries(ofColumns(frozen)),
      aggregates: Object.fromEntries(totals.filter(isPossible)),
      sort: sort.filter(({ path }) => offer.canSort(path)),
      filter: fittedFilter,
      groupBy: groupBy.filter((term) => offer.canGroup(term)),
    },
    dropped: {
      column: [...namedColumns].filter((key) => !offer.hasColumn(key)),
      total: totals.filter((total) => !isPossible(total)).map(([key]) => key),
      sort: sort.map(({ path }) => path).filter((path) => !offer.canSort(path)),
      filter: [...new Set(lostConditions.map(({ path }) => path))],
      group: groupBy.filter((term) => !offer.canGroup(term)),
    },
  };
}
