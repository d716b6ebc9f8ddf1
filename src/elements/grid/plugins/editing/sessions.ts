import type { Key } from '../../../../base/keys.js';
import type { Row } from '../../../../data/rows/row-model.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext } from '../../contract/context.js';
import { isEditable, mayBeEditable } from '../../shared/edits/column-field.js';
import type { Batches } from './batches.js';
import type { CellEditor } from './cell-editor.js';
import { Session } from './session.js';

/**
 * Opens and closes editors. Several sessions can be open at once: one that is being saved, or was refused, stays in
 * its cell while the user works on.
 */
export class Sessions {
  all: readonly Session[] = [];
  /** Whether the user tried to leave a buffered draft behind. */
  isInsisting = false;

  readonly #grid: BuiltInContext;
  readonly #batches: Batches;

  constructor(grid: BuiltInContext, batches: Batches) {
    this.#grid = grid;
    this.#batches = batches;
  }

  /** The session whose conflict is on show. */
  get conflicted(): Session | undefined {
    return this.all.findLast(({ hasClash }) => hasClash);
  }

  at(key: Key | undefined, columnKey: string): Session | undefined {
    return this.all.find((session) => session.key === key && session.editors.has(columnKey));
  }

  editableColumns(row: Row | undefined): Column[] {
    const grid = this.#grid;
    return !row || row.synthetic ? [] : grid.columnSet.visible.filter((column) => isEditable(grid, column, row.item));
  }

  /** Opens a cell's editor, or returns to it, and says whether the cell has one. A row opens from any of its cells. */
  start(index: number, columnKey: string | undefined, select = true): boolean {
    const grid = this.#grid;
    const row = grid.results.rows.rowAt(index);
    const columns = this.editableColumns(row);
    const isByRow = grid.element.editMode === 'row';
    const column = columns.find(({ key }) => key === columnKey) ?? (isByRow || !columnKey ? columns[0] : undefined);
    if (!row || !column) return false;
    let session = this.at(row.key, column.key);
    const others = this.all.filter((other) => other !== session);
    const unsaved = grid.element.editBuffered && others.find(({ hasDraft }) => hasDraft);
    if (unsaved) {
      this.isInsisting = true;
      this.enter(unsaved);
      return false;
    }
    for (const other of others) this.leave(other);
    if (!session) {
      // In a row, what is typed in one editor may open another.
      const opened = isByRow ? grid.columnSet.visible.filter((each) => mayBeEditable(grid, each, row.item)) : [column];
      session = new Session(grid, this.#batches, row, index, opened);
      this.all = [...this.all, session];
      this.#batches.writer.recheck(row.key);
    }
    this.enter(session, session.editors.get(column.key), select);
    return true;
  }

  /** Scrolls to an editor and focuses it, at once: the key that is being pressed may be meant for it. */
  enter(session: Session, editor?: CellEditor, select = false): void {
    const { view, navigation, results } = this.#grid;
    const { index } = session;
    editor ??= session.find(({ reason }) => reason) ?? session.find(() => true)!;
    session.isEnding = false;
    this.#grid.requestUpdate();
    if (index < 0) return;
    const address = { section: 'body', index, columnKey: editor.field.column.key } as const;
    // A scroll would wait for the rows that are on their way, among which this index is another record's.
    if (results.stale) navigation.remember(address);
    else navigation.moveTo(address, false);
    view.draw(true);
    editor.focus(select);
    // The bar that comes with the next render may cover the row.
    if (!results.stale) view.reveal(index);
  }

  /** The user went elsewhere. That saves a session, but is no decision to overwrite someone else's value. */
  leave(session: Session): void {
    if (!session.isEnding && !session.hasClash) void this.finish(session);
  }

  /** Saves a session and closes it. What is refused stays open, and takes the focus unless the user has moved on. */
  async finish(session: Session, fromUser = true, onValid?: () => void): Promise<boolean> {
    session.isEnding = true;
    // A field may settle its value only as it loses the focus.
    this.#focusCellOf(session);
    const isAccepted = await session.commit(fromUser, onValid);
    if (!session.isEnding || session.isCancelled) return isAccepted;
    if (isAccepted) this.close(session);
    else if (this.#focusedCellOf(session)) this.enter(session, session.openLacking());
    return isAccepted;
  }

  close(session: Session): void {
    session.isEnding = true;
    session.isCancelled = true;
    this.#focusCellOf(session);
    this.all = this.all.filter((other) => other !== session);
    this.isInsisting = false;
    this.#batches.writer.recheck(session.key);
    this.#grid.requestUpdate();
  }

  #focusedCellOf({ index, editors }: Session): HTMLElement | undefined {
    const { view, element } = this.#grid;
    return [...editors.keys()]
      .map((key) => view.cellAt('body', index, key))
      .find((cell) => cell?.contains(element.shadowRoot!.activeElement));
  }

  #focusCellOf(session: Session): void {
    this.#focusedCellOf(session)?.focus({ preventScroll: true });
  }
}
