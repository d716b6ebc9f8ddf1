import { isTab, isTyping, shortcutOf } from '../../../../core/keyboard.js';
import type { BuiltInContext } from '../../contract/context.js';
import type { Place } from '../../contract/view.js';
import type { Batches } from './batches.js';
import type { Session } from './session.js';
import type { Sessions } from './sessions.js';

/** How many rows Tab looks through for an editable cell. */
const TAB_REACH = 200;
/** Safari ends a composition before it reports the key that ended it, and tells so only by this code. */
export const COMPOSING = 229;

/** What keys, clicks and the focus mean to editors. */
export class EditGestures {
  readonly #grid: BuiltInContext;
  readonly #sessions: Sessions;
  readonly #batches: Batches;
  #isSecondTap = false;

  constructor(grid: BuiltInContext, sessions: Sessions, batches: Batches) {
    this.#grid = grid;
    this.#sessions = sessions;
    this.#batches = batches;
  }

  keydown(event: KeyboardEvent, place: Place): boolean {
    const { row, index, column, inControl } = place;
    const { key, shiftKey } = event;
    const sessions = this.#sessions;
    const session = sessions.at(row?.key, column.key);
    if (session && inControl) return event.keyCode === COMPOSING || this.#keyInEditor(event, session, place);
    if (inControl) return false;
    const shortcut = shortcutOf(event);
    if (shortcut === 'z' || shortcut === 'y') {
      void this.#batches.travel(shortcut === 'y' || shiftKey ? 'redo' : 'undo', true);
      return true;
    }
    if (!row) return false;
    if (key === 'Escape') {
      const open = session ?? sessions.all.find((each) => each.key === row.key);
      if (open) sessions.close(open);
      return !!open;
    }
    if (key === 'Enter' || key === 'F2') {
      // In a row that opens from any cell, a button or link keeps its Enter.
      const isOwn = sessions.editableColumns(row).includes(column) || !place.element.querySelector('a, button, input');
      return isOwn && sessions.start(index, column.key, key === 'Enter');
    }
    // The key is not taken, so the browser types it into the editor that now has the focus.
    if (isTyping(event) && sessions.editableColumns(row).includes(column)) sessions.start(index, column.key);
    return false;
  }

  pointerdown({ pointerType }: PointerEvent, { element, inControl }: Place): void {
    this.#isSecondTap = pointerType === 'touch' && !inControl && element.matches(':focus');
  }

  /** A tap on the focused cell opens it, and a click on another row ends an edit that is not buffered. */
  click({ row, index, column }: Place): void {
    if (this.#isSecondTap && !column.builtIn) this.#sessions.start(index, column.key);
    this.#isSecondTap = false;
    if (this.#grid.element.editBuffered || !row) return;
    for (const session of this.#sessions.all) {
      if (session.key !== row.key) this.#sessions.leave(session);
    }
  }

  /** Writes a field as it is left. */
  focusout({ target, relatedTarget }: FocusEvent): void {
    const { editBuffered, editMode, shadowRoot } = this.#grid.element;
    const cell = (target as Element).closest('.cell');
    // When it is the window that loses the focus, the field stays the active element.
    if (editBuffered || !cell || cell.contains(relatedTarget as Node) || shadowRoot!.activeElement === target) return;
    const session = this.#sessions.all.find((each) => each.find(({ element }) => cell.contains(element)));
    if (!session || session.isEnding || session.hasClash) return;
    if (editMode === 'row' || session.editors.size > 1) void session.commit(true);
    else void this.#sessions.finish(session);
  }

  #keyInEditor(event: KeyboardEvent, session: Session, { column }: Place): boolean {
    const { key, shiftKey } = event;
    const grid = this.#grid;
    const sessions = this.#sessions;
    const step = shiftKey ? -1 : 1;
    if (key === 'Escape') sessions.close(session);
    else if (key === 'Enter') {
      const stepDown = (): void => this.#moveTo(session.index + step, column.key);
      void sessions.finish(
        session,
        true,
        (grid.element.rangeSelection || grid.element.fillHandle) && grid.element.editMode !== 'row'
          ? stepDown
          : undefined,
      );
    } else if (isTab(event)) {
      const editors = grid.columnSet.visible.flatMap((each) => session.editors.get(each.key) ?? []);
      const next = editors[editors.indexOf(session.editors.get(column.key)!) + step];
      if (next) sessions.enter(session, next, true);
      else if (session.hasClash)
        grid.element.shadowRoot!.querySelector<HTMLElement>('.conflict :is(input:checked, .button)')?.focus();
      else if (!grid.element.editBuffered)
        void sessions.finish(session, true, () => this.#tabOn(session, column.key, step));
      else
        grid.element
          .shadowRoot!.querySelector<HTMLElement>(`.edit-bar .button${shiftKey ? ':last-child' : ''}`)
          ?.focus();
    } else return false;
    return true;
  }

  #moveTo(index: number, columnKey: string): void {
    const { navigation, results } = this.#grid;
    const isThere = index >= 0 && index < results.rows.count;
    if (isThere && this.#grid.element.matches(':focus-within'))
      navigation.moveTo({ section: 'body', index, columnKey });
  }

  /** Opens the next editable cell, in this row or a later one. */
  #tabOn({ index: from }: Session, columnKey: string, step: number): void {
    const { results, view } = this.#grid;
    if (!this.#grid.element.matches(':focus-within')) return;
    const isBeyond = (key: string): boolean => (view.layout.indexOf(key) - view.layout.indexOf(columnKey)) * step > 0;
    for (
      let index = from;
      index >= 0 && index < results.rows.count && Math.abs(index - from) < TAB_REACH;
      index += step
    ) {
      const row = results.rows.rowAt(index);
      if (!row) return this.#moveTo(index, columnKey);
      const columns = this.#sessions.editableColumns(row).filter(({ key }) => index !== from || isBeyond(key));
      const next = columns.at(step > 0 ? 0 : -1);
      if (next) return void this.#sessions.start(index, next.key);
    }
  }
}
