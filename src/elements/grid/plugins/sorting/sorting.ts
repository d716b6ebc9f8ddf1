import { html } from 'lit';
import type { Sort } from '../../../../data/query/query.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import { LABEL_BAND, type Place } from '../../contract/view.js';
import { isSortable } from '../../results/query.js';
import { keepsOtherTerms, priorityOf, sortPathOf, termsOf } from '../../shared/sort-terms.js';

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

  #stateOf(column: Column): 'ascending' | 'descending' | 'none' | undefined {
    const term = termsOf(this.#grid)[priorityOf(this.#grid, column)];
    if (term) return term.direction === 'desc' ? 'descending' : 'ascending';
    return isSortable(column, this.#grid.records) ? 'none' : undefined;
  }

  headerExtras(column: Column): unknown {
    const priority = termsOf(this.#grid).length > 1 && priorityOf(this.#grid, column) + 1;
    if (!this.#stateOf(column)) return undefined;
    return html`<span class="sort" part="sort-indicator" aria-hidden="true">${priority || ''}</span>`;
  }

  click(event: MouseEvent, place: Place): boolean {
    return this.#sortBy(place, event.shiftKey);
  }

  keydown(event: KeyboardEvent, place: Place): boolean {
    return (event.key === 'Enter' || event.key === ' ') && this.#sortBy(place, event.shiftKey);
  }

  #sortBy({ band, column, inControl }: Place, adds: boolean): boolean {
    const grid = this.#grid;
    if (band?.name !== LABEL_BAND || inControl || !isSortable(column, grid.records)) return false;
    grid.element.sort = cycleSort(termsOf(grid), sortPathOf(grid, column), keepsOtherTerms(grid, adds));
    grid.state.announce(true);
    return true;
  }
}

export const plugin: BuiltInPlugin = (grid) => new Sorting(grid);
