import { html, nothing, type TemplateResult } from 'lit';
import type { Key } from '../../../../base/keys.js';
import { Watch } from '../../../../base/watch.js';
import type { Row } from '../../../../data/rows/row-model.js';
import type { GridFeature, Place } from '../../contract/hooks.js';
import type { Cell } from '../../view/cell.js';
import type { RowView } from '../../view/row-view.js';
import { Batches } from './batches.js';
import type { CellEditor } from './cell-editor.js';
import { EditGestures } from './gestures.js';
import { rowTitle, type EditHost } from './host.js';
import { messages } from './messages.js';
import { findNear } from '../../shared/row-tracker.js';
import type { Session } from './session.js';
import { Sessions } from './sessions.js';
import { isTab } from '../../../../core/shortcuts.js';
import { editingStyles } from './styles.js';

/** Editing by cell and by row. It draws the open editors in the rows with their keys, wherever those rows go. */
export class Editing implements GridFeature {
  readonly styles = editingStyles;
  readonly batches: Batches;

  readonly #host: EditHost;
  readonly #sessions: Sessions;
  readonly #gestures: EditGestures;
  readonly #locale = new Watch();
  readonly #stranded = new Watch();
  readonly #listening = new AbortController();
  readonly #given = new Watch();
  #isEdited = false;
  #isDrawing = false;
  #focused?: { editor: CellEditor; restore(): void };

  constructor(host: EditHost) {
    this.#host = host;
    this.batches = new Batches(host);
    this.#sessions = new Sessions(host, this.batches);
    this.#gestures = new EditGestures(host, this.#sessions, this.batches);
    const on = (type: string, listener: (event: FocusEvent) => void): void =>
      host.shadowRoot!.addEventListener(type, listener as EventListener, { signal: this.#listening.signal });
    on('focusout', (event) => this.#isDrawing || this.#gestures.focusout(event));
    on('focusin', () => this.#isDrawing || this.#showMessage());
    // The grid's own `change` and `input` tell of its selection, not of a draft.
    on('input', (event) => (event.target as Element).closest('.editor') && event.stopPropagation());
  }

  get busy(): boolean {
    return this.batches.busy || this.#sessions.all.some(({ commits }) => commits > 0);
  }

  get #editors(): CellEditor[] {
    return this.#sessions.all.flatMap(({ editors }) => [...editors.values()]);
  }

  /** A draft whose row was filtered out, collapsed or removed, or whose column was hidden. */
  get #strandedSession(): Session | undefined {
    return this.#sessions.all.find((each) => each.find(({ element, hasDraft }) => !element.isConnected && hasDraft));
  }

  startAt(key: Key, columnKey?: string): boolean {
    const { data, view } = this.#host;
    const index = findNear(data.rows, key, view.range.from);
    return index >= 0 && this.#sessions.start(index, columnKey);
  }

  async commitAll(fromUser: boolean): Promise<boolean> {
    const outcomes = await Promise.all(this.#sessions.all.map((each) => this.#sessions.finish(each, fromUser)));
    return !outcomes.includes(false);
  }

  cancelAll(): void {
    for (const session of this.#sessions.all) this.#sessions.close(session);
  }

  update(): void {
    if (!this.batches.writer.isCurrent) {
      this.cancelAll();
      this.batches.reset();
    }
    const { origin, data } = this.#host;
    // The array from before the edits has come back. It is the one that the rows were made from, so nothing else notices.
    const isSameArray = !this.#given.changed(origin.given);
    if (this.#isEdited && isSameArray && origin.items === origin.given && !origin.file) data.refresh();
    this.#isEdited = origin.items !== origin.given;
    const isLocaleNew = this.#locale.changed(this.#host.locale);
    for (const editor of this.#editors) editor.update(isLocaleNew);
  }

  dispose(): void {
    this.cancelAll();
    this.batches.reset();
    for (const view of this.#host.view.body.views) this.batches.mark(view);
    this.#listening.abort();
  }

  below(): unknown {
    const host = this.#host;
    const stranded = this.#strandedSession;
    const session = stranded ?? (host.editBuffered ? this.#sessions.all.at(-1) : undefined);
    const { isInsisting } = this.#sessions;
    const message = isInsisting ? messages.finishFirst : stranded ? messages.hidden : messages.editing;
    return [
      this.busy ? html`<div class="saving-line"><div class="progress" part="progress"></div></div>` : nothing,
      this.batches.render(),
      session ? this.#renderBar(session, message, !!stranded) : nothing,
    ];
  }

  willDraw(): void {
    this.#isDrawing = true;
    if (this.#sessions.all.length === 0) return;
    const editor = this.#focusedEditor();
    this.#focused = editor && { editor, restore: editor.remember() };
  }

  keptRows(): number[] {
    return this.#sessions.all.map((session) => (session.follow(this.#host.data.rows), session.index));
  }

  keptColumns(): string[] {
    return this.#sessions.all.flatMap(({ editors }) => [...editors.keys()]);
  }

  fillCell(cell: Cell, row: Row, view: RowView): boolean {
    const session = this.#sessions.all.length > 0 && !row.synthetic && this.#sessions.at(row.key, cell.id);
    if (!session) return false;
    session.see(row.item, view.index);
    const editor = session.editors.get(cell.id)!;
    const holder = cell.showOwn(editor, () => document.createElement('div'));
    if (editor.element.parentNode !== holder) holder.append(editor.element);
    return true;
  }

  updateRow(view: RowView): void {
    this.batches.mark(view);
  }

  drawn(): void {
    const focused = this.#focused;
    this.#focused = undefined;
    if (focused && !this.#host.matches(':focus-within')) {
      if (focused.editor.element.isConnected) focused.restore();
      else this.#host.focus({ preventScroll: true });
    }
    this.#isDrawing = false;
    if (this.#sessions.all.length === 0) return;
    this.#showMessage();
    if (this.#stranded.changed(this.#strandedSession)) this.#host.requestUpdate();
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
    return this.#editors.find(({ element }) => element.contains(this.#host.shadowRoot!.activeElement));
  }

  /** One message shows at a time, so that none covers another: that of the focused editor, or else the latest. */
  #showMessage(): void {
    const focused = this.#focusedEditor();
    const shown = focused?.reason ? focused : this.#editors.findLast(({ reason }) => reason);
    for (const editor of this.#editors) editor.showMessage(editor === shown);
  }

  #renderBar(session: Session, message: string, isStranded: boolean): TemplateResult {
    const host = this.#host;
    const sessions = this.#sessions;
    const end = (save: boolean): void => {
      // The bar is about to go, and the focus must not go with it.
      host.focus({ preventScroll: true });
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
        ${host.t(message, { row: rowTitle(host, session.key, session.item) })} ${reason}
      </span>
      <button class="button primary" part="button" @click=${() => end(true)}>${host.t(messages.save)}</button>
      <button class="button" part="button" @click=${() => end(false)}>${host.t(messages.cancel)}</button>
    </div>`;
  }
}
