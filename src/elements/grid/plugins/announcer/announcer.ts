import { announce } from '../../../../core/announce.js';
import type { EventDetail } from '../../../../core/events.js';
import type { GridCellEditDetail } from '../../contract/apis.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import { messages as filterMessages } from '../../filters/messages.js';
import { termsOf } from '../../shared/sort-terms.js';
import { messages } from './messages.js';

const MAX_VALUE_LENGTH = 100;

/** Has a screen reader say what came of sorting, filtering, selecting and editing, none of which moves the focus. */
class Announcer implements BuiltInHooks {
  readonly #grid: BuiltInContext;
  readonly #listening = new AbortController();
  /** What is to be said once the rows have settled, by topic. Only the last word on each counts. */
  readonly #pending = new Map<string, () => string | undefined>();

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    this.#on('x-sort-change', ({ fromUser }) => fromUser && this.#say('sort', () => this.#describeSort()));
    this.#on('x-selection-change', ({ fromUser }) => fromUser && this.#say('selection', () => this.#countSelected()));
    // A search box is the application's, so what a user types there arrives as a change by code.
    this.#on('x-filter-change', () => this.#say('filter', () => this.#countMatches()));
    this.#on<GridCellEditDetail>('x-cell-edit', (edit) => {
      // A paste, a fill and an undo give their own account.
      if (edit.fromUser && edit.cause === 'edit') this.#say(`edit ${edit.column}`, () => this.#describeEdit(edit));
    });
  }

  destroy(): void {
    this.#listening.abort();
  }

  #on<Detail = EventDetail>(type: string, listener: (detail: Detail) => unknown): void {
    const { signal } = this.#listening;
    this.#grid.element.addEventListener(type, (event) => listener((event as CustomEvent<Detail>).detail), { signal });
  }

  #say(topic: string, describe: () => string | undefined): void {
    if (this.#pending.size === 0) void this.#speakWhenSettled();
    this.#pending.set(topic, describe);
  }

  async #speakWhenSettled(): Promise<void> {
    const { element, results } = this.#grid;
    await element.whenSettled();
    const pending = [...this.#pending.values()];
    this.#pending.clear();
    // A failure has its own alert.
    if (results.error || !element.checkVisibility()) return;
    const sentences = pending.flatMap((describe) => describe() ?? []);
    if (sentences.length > 0) announce(element, sentences.join('. '));
  }

  #describeSort(): string {
    const grid = this.#grid;
    const terms = termsOf(grid).map(({ path, direction }) =>
      grid.t(direction === 'desc' ? messages.desc : messages.asc, { column: grid.columnSet.at(path)?.label ?? path }),
    );
    return terms.length > 0 ? grid.t(messages.sorted, { columns: terms.join('; ') }) : grid.t(messages.unsorted);
  }

  #countSelected(): string {
    const { count } = this.#grid.selector;
    return this.#grid.t(count === undefined ? messages.selectionChanged : messages.selected, { count: count ?? 0 });
  }

  #countMatches(): string | undefined {
    const grid = this.#grid;
    const { filter, search, rowCount: count, rowCountExact, shadowRoot } = grid.element;
    // These two are live regions themselves.
    const isSaid = count === 0 || shadowRoot!.querySelector('[part~="match-count"]')?.checkVisibility();
    if (isSaid) return undefined;
    if (!rowCountExact) return grid.t(filterMessages.rowsSoFar, { count });
    return grid.t(filter || search?.trim() ? filterMessages.matches : filterMessages.rows, { count });
  }

  #describeEdit({ column: key, item }: GridCellEditDetail): string | undefined {
    const grid = this.#grid;
    const column = grid.columnSet.find(key);
    if (!column) return undefined;
    const value = grid.textOf(column, item).slice(0, MAX_VALUE_LENGTH);
    return grid.t(value ? messages.changed : messages.cleared, { column: column.label, value });
  }
}

export const plugin: BuiltInPlugin = (grid) => new Announcer(grid);
