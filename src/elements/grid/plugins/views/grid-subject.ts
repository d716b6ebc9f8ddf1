import { canSort } from '../../../../data/query/can-sort.js';
import { fieldLabel } from '../../../../i18n/labels.js';
import type { ViewSubject } from '../../../views/index.js';
import { isHidden } from '../../columns/arrangement.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext } from '../../contract/context.js';
import { isSortable } from '../../results/query.js';
import { join, split } from '../../shared/split-filter.js';
import { readState, type GridState } from '../../state/saved-state.js';
import { pathOfTerm } from '../../state/group-terms.js';
import { fitState, type Offer } from './fit-state.js';
import { messages } from './messages.js';

/** A grid's state, as views save and apply it. */
export class GridSubject implements ViewSubject {
  readonly kind = 'grid';
  readonly #grid: BuiltInContext;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
  }

  /** The grid's own leaves out the user's conditions while they are joined with an application's function. */
  get state(): GridState {
    const { element } = this.#grid;
    const { filter } = split(element.filter);
    return { ...element.state, ...(filter && { filter }) };
  }

  get replacedState(): GridState | undefined {
    return this.#grid.state.replaced;
  }

  /** Without a model, only the first rows tell which fields there are. */
  get isReady(): boolean {
    const { model, items, sample, awaitsLimits } = this.#grid.records;
    return this.#columns.length > 0 && !awaitsLimits && !!(model ?? items ?? sample.length);
  }

  get #columns(): Column[] {
    return this.#grid.columnSet.all.filter(({ builtIn }) => !builtIn);
  }

  apply(saved: unknown): (() => string)[] | undefined {
    const grid = this.#grid;
    const whole = readState(saved);
    if (!whole) return undefined;
    const { state, dropped } = fitState(whole, this.#offer());
    // A view whose only visible columns have vanished would leave no header to bring others back from.
    const arrangement = { ...grid.columnSet.arrangement, hidden: new Map(Object.entries(state.hidden)) };
    const hidesAll = this.#columns.every((column) => isHidden(column, arrangement));
    const { predicate } = split(grid.element.filter);
    grid.element.state = hidesAll ? { ...state, hidden: {} } : state;
    // An application's function is no part of a view, and goes on filtering under each.
    if (predicate) grid.element.filter = join(grid, { filter: state.filter, predicate });
    const labelOf = (path: string): string =>
      grid.columnSet.at(path)?.label || fieldLabel(grid.records.model, path, grid.locale);
    return Object.entries(dropped).flatMap(([part, paths]) =>
      paths.map((path) => () => grid.t(messages[part as keyof typeof dropped], { name: labelOf(path) })),
    );
  }

  announce(): void {
    this.#grid.state.announce(true);
  }

  #offer(): Offer {
    const { columnSet, records, state } = this.#grid;
    const isAllowed = (path: string): boolean => records.limits?.canQuery(path) !== false;
    const canQuery = (path: string): boolean => state.knowsPath(path) && isAllowed(path);
    const hasOrder = (path: string): boolean => {
      const column = columnSet.at(path);
      return canSort(records.source, path) || (!!column && isSortable(column, records));
    };
    return {
      // The grid's own columns come and go with its options.
      hasColumn: (key) => key.startsWith('x-') || this.#columns.some((column) => column.key === key),
      canAggregate: (key, op) => !!columnSet.at(key)?.canAggregate(op),
      canSort: (path) => canQuery(path) && hasOrder(path),
      canFilter: canQuery,
      canGroup: (term) => canQuery(term) || canQuery(pathOfTerm(term)),
    };
  }
}
