import { html, nothing, type TemplateResult } from 'lit';
import type { Key } from '../../../../base/keys.js';
import { isTab } from '../../../../core/keyboard.js';
import { UnsavedGuard } from '../../../../core/unsaved.js';
import type { Row } from '../../../../data/rows/row-model.js';
import type { Column } from '../../columns/column.js';
import type { EditingApi } from '../../contract/apis.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { CellDecoration } from '../../contract/decorations.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { Update } from '../../contract/update.js';
import type { Place } from '../../contract/view.js';
import type { RowEdit } from '../../shared/edits/row-edit.js';
import { findNear } from '../../shared/row-tracker.js';
import { Batches } from './batches.js';
import type { CellEditor } from './cell-editor.js';
import { renderConflict } from './conflict-bar.js';
import { EditGestures } from './gestures.js';
import type { Direction } from './history.js';
import { messages } from './messages.js';
import type { GridEditCause } from './options.js';
import { rowTitle } from './row-title.js';
import type { Session } from './session.js';
import { Sessions } from './sessions.js';
import { isInSight } from './sight.js';
import { editingStyles } from './styles.js';

/** Editing by cell and by row. It draws the open editors in the rows with their keys, wherever those rows go. */
class Editing implements BuiltInHooks, EditingApi {
  readonly styles = editingStyles;

  readonly #grid: BuiltInContext<'adding'>;
  readonly #sessions: Sessions;
  readonly #gestures: EditGestures;
  readonly #batches: Batches;
  readonly #guard: UnsavedGuard;
  readonly #listening = new AbortController();
  /** The stranded session that the bar was last drawn for. */
  #shownStranded?: Session;
  #isDrawing = false;
  #focused?: { editor: CellEditor; restore(): void };

  constructor(grid: BuiltInContext<'adding'>) {
    this.#grid = grid;
    this.#batches = new Batches(grid);
    this.#sessions = new Sessions(grid, this.#batches);
    this.#gestures = new EditGestures(grid, this.#sessions, this.#batches);
    this.#guard = new UnsavedGuard(grid.element, this);
    const on = (type: string, listener: (event: FocusEvent) => void): void =>
      grid.element.shadowRoot!.addEventListener(type, listener as EventListener, { signal: this.#listening.signal });
    on('focusout', (event) => this.#isDrawing || this.#gestures.focusout(event));
    on('focusin', () => this.#isDrawing || this.#showMessage());
    // The grid's own `change` and `input` tell of its selection, not of a draft.
    on('input', (event) => (event.target as Element).closest('.editor') && event.stopPropagation());
  }

  get busy(): boolean {
    return this.#batches.busy || this.#sessions.all.some(({ commits }) => commits > 0);
  }

  /** Whether leaving the page would lose a draft, or the outcome of a save. */
  get dirty(): boolean {
    return (this.busy && !!this.#grid.records.source) || this.#sessions.all.some(({ hasDraft }) => hasDraft);
  }

  get #editors(): CellEditor[] {
    return this.#sessions.all.flatMap(({ editors }) => [...editors.values()]);
  }

  /** A draft whose row was filtered out, collapsed or removed, whose column was hidden, or that was refused out of sight. */
  get #strandedSession(): Session | undefined {
    const isStranded = ({ element, hasDraft, reason }: CellEditor): boolean =>
      hasDraft && (!element.isConnected || (!!reason && !isInSight(this.#grid.view, element)));
    return this.#sessions.all.find((session) => session.find(isStranded));
  }

  startAt(key: Key, columnKey?: string): boolean {
    const { results, view } = this.#grid;
    const index = findNear(results.rows, key, view.range.from);
    return index >= 0 && this.#sessions.start(index, columnKey);
  }

  async commitAll(fromUser: boolean): Promise<boolean> {
    const outcomes = await Promise.all(this.#sessions.all.map((each) => this.#sessions.finish(each, fromUser)));
    return !outcomes.includes(false);
  }

  cancelAll(): void {
    for (const session of this.#sessions.all) this.#sessions.close(session);
  }

  cancelFocused(): void {
    const editor = this.#focusedEditor();
    const session = this.#sessions.all.find((each) => each.find((other) => other === editor));
    editor?.revert();
    if (session && !session.hasDraft && session.commits === 0) this.#sessions.close(session);
  }

  discard(): void {
    this.cancelAll();
  }

  async whenSaved(): Promise<void> {
    if (this.busy) await this.#grid.element.whenSettled();
  }

  apply(cause: GridEditCause, prepare: () => Promise<RowEdit[]>): Promise<boolean> {
    return this.#batches.apply(cause, prepare);
  }

  async write(edit: RowEdit): Promise<void> {
    await this.#batches.writer.write(() => [edit], 'edit', true);
  }

  canTravel(direction: Direction): boolean {
    return this.#batches.writer.history.steps[direction].length > 0;
  }

  travel(direction: Direction, fromUser: boolean): Promise<boolean> {
    return this.#batches.travel(direction, fromUser);
  }

  update(update: Update): void {
    if (!this.#batches.writer.isCurrent) {
      this.cancelAll();
      this.#batches.reset();
    }
    for (const session of this.#sessions.all) session.applyConditions();
    for (const editor of this.#editors) editor.update(update.locale);
  }

  destroy(): void {
    this.cancelAll();
    this.#batches.reset();
    this.#listening.abort();
    this.#guard.hostDisconnected();
    this.#grid.element.removeController(this.#guard);
  }

  below(): unknown {
    const grid = this.#grid;
    const stranded = this.#strandedSession;
    this.#shownStranded = stranded;
    const session = stranded ?? (grid.element.editBuffered ? this.#sessions.all.at(-1) : undefined);
    const { isInsisting } = this.#sessions;
    const message = isInsisting ? messages.finishFirst : stranded ? messages.hidden : messages.editing;
    return [
      this.busy ? html`<div class="saving-line"><div class="progress" part="progress"></div></div>` : nothing,
      this.#batches.render(),
      renderConflict(grid, this.#sessions),
      session && !session.hasClash ? this.#renderBar(session, message, !!stranded) : nothing,
    ];
  }

  willDraw(): void {
    this.#isDrawing = true;
    if (this.#sessions.all.length === 0) return;
    const editor = this.#focusedEditor();
    this.#focused = editor && { editor, restore: editor.remember() };
  }

  kept(): { rows: number[]; columns: string[] } {
    const sessions = this.#sessions.all;
    for (const session of sessions) session.follow(this.#grid.results.rows);
    return {
      rows: sessions.map(({ index }) => index),
      columns: sessions.flatMap(({ editors }) => [...editors.keys()]),
    };
  }

  decorateCell(row: Row | undefined, column: Column, index: number): CellDecoration | undefined {
    if (!row || row.synthetic) return undefined;
    const mark = this.#batches.markOf(row.key, column.key);
    const session = this.#sessions.at(row.key, column.key);
    if (!session) return mark;
    session.see(row.item, index);
    return { ...mark, widget: session.editors.get(column.key)!.widget };
  }

  drawn(): void {
    const focused = this.#focused;
    this.#focused = undefined;
    if (focused && !this.#grid.element.matches(':focus-within')) {
      if (focused.editor.element.isConnected) focused.restore();
      else this.#grid.element.focus({ preventScroll: true });
    }
    this.#isDrawing = false;
    if (this.#sessions.all.length === 0) return;
    this.#showMessage();
    if (this.#strandedSession !== this.#shownStranded) this.#grid.requestUpdate();
  }

  keydown(event: KeyboardEvent, place: Place): boolean {
    return this.#gestures.keydown(event, place);
  }

  pointerdown(event: PointerEvent, place: Place): boolean {
    this.#gestures.pointerdown(event, place);
    return false;
  }

  click(_event: MouseEvent, place: Place): boolean {
    this.#gestures.click(place);
    return !!this.#sessions.at(place.row?.key, place.column.key);
  }

  dblclick(_event: MouseEvent, { row, index, column, inControl }: Place): boolean {
    return !!row && !inControl && !column.builtIn && this.#sessions.start(index, column.key);
  }

  #focusedEditor(): CellEditor | undefined {
    return this.#editors.find(({ element }) => element.contains(this.#grid.element.shadowRoot!.activeElement));
  }

  /** One message shows at a time, so that none covers another: that of the focused editor, or else the latest. */
  #showMessage(): void {
    const focused = this.#focusedEditor();
    const shown = focused?.reason ? focused : this.#editors.findLast(({ reason }) => reason);
    for (const editor of this.#editors) editor.showMessage(editor === shown);
  }

  #renderBar(session: Session, message: string, isStranded: boolean): TemplateResult {
    const grid = this.#grid;
    const sessions = this.#sessions;
    const end = (save: boolean): void => {
      // The bar is about to go, and the focus must not go with it.
      grid.element.focus({ preventScroll: true });
      if (save) void sessions.finish(session);
      else sessions.close(session);
    };
    const onKeyDown = (event: KeyboardEvent): void => {
      const isBack = isTab(event) && event.shiftKey && (event.target as Element).matches('.primary');
      if (event.key === 'Escape') end(false);
      else if (isBack && !isStranded) sessions.enter(session, [...session.editors.values()].at(-1), true);
      else return;
      event.preventDefault();
    };
    const reason = isStranded ? session.find((editor) => editor.reason)?.reason!() : '';
    return html`<div class="bar edit-bar" part="edit-bar" @keydown=${onKeyDown}>
      <span role="status" class=${message === messages.editing ? '' : 'urgent'}>
        ${grid.t(message, { row: rowTitle(grid, session.key, session.item) })} ${reason}
      </span>
      <button class="button primary" part="button" @click=${() => end(true)}>${grid.t(messages.save)}</button>
      <button class="button" part="button" @click=${() => end(false)}>${grid.t(messages.cancel)}</button>
    </div>`;
  }
}

export const plugin: BuiltInPlugin = (grid) => new Editing(grid);
