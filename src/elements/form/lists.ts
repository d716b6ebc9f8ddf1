import { readPath } from '../../base/paths.js';
import { createField } from './field-binding.js';
import { chosenElement } from './field-elements.js';
import { pathAfterMove, pathAfterRemoval, positionIn } from './form-paths.js';
import { ListTable, type ListHost } from './list-table.js';

/** The lists that a form shows, by path. */
export class Lists {
  readonly #host: ListHost;
  #tables: ListTable[] = [];
  #earlier: ListTable[] = [];

  constructor(host: ListHost) {
    this.#host = host;
  }

  /** Starts a render. A list that it does not ask for is forgotten by the next. */
  begin(): void {
    this.#earlier = this.#tables;
    this.#tables = [];
  }

  /** During a render: the list at a path. */
  at(path: string): ListTable {
    const isFree = (table: ListTable): boolean => table.path === path && !this.#tables.includes(table);
    const table = this.#earlier.find(isFree) ?? new ListTable(this.#host, path);
    this.#tables.push(table);
    table.sync();
    return table;
  }

  rowRemoved(path: string, index: number): void {
    this.#tables = this.#tables.filter((table) => {
      if (table.path === path) table.window.remove(index);
      const moved = table.path === path ? path : pathAfterRemoval(table.path, path, index);
      table.path = moved ?? table.path;
      return moved !== undefined;
    });
  }

  rowMoved(path: string, from: number, to: number): void {
    for (const table of this.#tables) {
      table.path = pathAfterMove(table.path, path, from, to);
      if (table.path !== path) continue;
      table.sync();
      table.window.move(from, to);
    }
  }

  isInLongList(path: string): boolean {
    return this.#tables.some((table) => table.window.isLong && positionIn(path, table.path) !== undefined);
  }

  /** A list without rows has only its button to take the focus. Returns whether one of `paths` is a list. */
  focusEmpty(paths: readonly string[]): boolean {
    const table = this.#tables.find(({ path }) => paths.includes(path));
    table?.focusAddButton();
    return !!table;
  }

  /** Draws the row that `path` leads into, and keeps it drawn for the code that wants its element. */
  keep(path: string): void {
    for (const table of this.#tables) {
      const index = positionIn(path, table.path);
      if (index === undefined || !table.window.keep(index)) continue;
      this.#host.form.requestUpdate();
      this.#host.flush();
      // The row may hold a long list itself.
      return this.keep(path);
    }
  }

  /**
   * Draws the rows that their elements would object to, by a constraint that the model does not have. One spare
   * element for each such column is asked about every row.
   */
  drawDoubtfulRows(): void {
    for (const { window, columns, rows } of this.#tables) {
      if (!window.isLong) continue;
      for (const { options, field, setup } of columns) {
        const isOwn = options.properties ?? options.onCreate ?? chosenElement(field, setup);
        if (!isOwn || (field.target && field.type !== 'reference')) continue;
        const spare = createField(setup);
        rows.forEach((row, index) => {
          spare.write(readPath(row, options.path) ?? null);
          if (spare.problem() && window.keep(index)) this.#host.form.requestUpdate();
        });
      }
    }
    this.#host.flush();
  }
}
