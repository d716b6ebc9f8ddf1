import { html } from 'lit';
import type { Sort } from '../../../../data/query/query.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import { LABEL_BAND, type Place } from '../../contract/view.js';
import { isSortable } from '../../results/query.js';

/** The sort after a click on a path: ascending, then descending, then none. */
function cycleSort(sort: readonly Sort[], path: string, keepOthers: boolean): Sort[] {
  const current = sort.find((term) => term.path === path);
  const next: Sort[] = current?.direction === 'desc' ? [] : [{ path, direction: current ? 'desc' : 'asc' }];
  if (!keepOthers) return next;
  return current ? sort.flatMap((term) => (term === current ? next : term)) : [...sort, ...next];
}

/** Sorts by a column when its header is pressed, and shows the sort there. */
class Sorting implements BuiltInHooks {
  readonly bands = { sortOf: (column: Column) => this.#stateOf(column) };

  readonly #grid: BuiltInContext;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
  }

  /** The grid's `sort`, without whatever is malformed: the results report that. */
  get #terms(): readonly Sort[] {
    const { sort } = this.#grid.element;
    return Array.isArray(sort) ? (sort as Sort[]).filter(Boolean) : [];
  }

  #stateOf(column: Column): 'ascending' | 'descending' | 'none' | undefined {
    const term = this.#terms[this.#priorityOf(column)];
    if (term) return term.direction === 'desc' ? 'descending' : 'ascending';
    return isSortable(column, this.#grid.records) ? 'none' : undefined;
  }

  headerExtras(column: Column): unknown {
    const priority = this.#terms.length > 1 && this.#priorityOf(column) + 1;
    if (!this.#stateOf(column)) return undefined;
    return html`<span class="sort" part="sort-indicator" aria-hidden="true">${priority || ''}</span>`;
  }

  click(event: MouseEvent, place: Place): boolean {
    return this.#sortBy(place, event.shiftKey);
  }

  keydown(event: KeyboardEvent, place: Place): boolean {
    return (event.key === 'Enter' || event.key === ' ') && this.#sortBy(place, event.shiftKey);
  }

  #priorityOf({ key, path }: Column): number {
    return this.#terms.findIndex((term) => term.path === path || term.path === key);
  }

  #sortBy({ band, column, inControl }: Place, adds: boolean): boolean {
    const grid = this.#grid;
    if (band?.name !== LABEL_BAND || inControl || !isSortable(column, grid.records)) return false;
    const path =
      this.#terms[this.#priorityOf(column)]?.path ??
      (column.options.value && !grid.records.source ? column.key : column.path);
    const supports = grid.records.source?.supports;
    const keepsOthers = (adds || grid.element.multiSort) && (!supports || !!supports.multiSort);
    grid.element.sort = cycleSort(this.#terms, path, keepsOthers);
    grid.state.announce(true);
    return true;
  }
}

export const plugin: BuiltInPlugin = (grid) => new Sorting(grid);
