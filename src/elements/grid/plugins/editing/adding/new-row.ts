import { html, nothing, type TemplateResult } from 'lit';
import { announce } from '../../../../../core/announce.js';
import { plusIcon } from '../../../../../core/icons.js';
import { isTab, isTyping } from '../../../../../core/keyboard.js';
import type { Column } from '../../../columns/column.js';
import type { BuiltInContext } from '../../../contract/context.js';
import type { Band, Place } from '../../../contract/view.js';
import type { RowEdit } from '../../../shared/edits/row-edit.js';
import type { CellEditor } from '../cell-editor.js';
import { COMPOSING } from '../gestures.js';
import { messages as editingMessages } from '../messages.js';
import { rowTitle } from '../row-title.js';
import { Draft } from './draft.js';
import { messages } from './messages.js';
import { checkNewRow } from './new-record.js';

/** The row under the records in which the next one is typed. It stays in sight, whatever the sort, group or page. */
export class NewRow {
  readonly band: Band = { name: 'new', content: (column) => this.#content(column) };
  draft?: Draft;
  isSaving = false;

  readonly #grid: BuiltInContext<'editing'>;
  /** The title of the row that was added last, if the grid does not show it. */
  #unseen?: string;

  constructor(grid: BuiltInContext<'editing'>) {
    this.#grid = grid;
  }

  /** Its place among the footer's rows, or -1 while it is not drawn. */
  get index(): number {
    const rows = [...(this.#grid.view.elements?.foot.children ?? [])];
    return rows.findIndex(({ part }) => part.contains('new-row'));
  }

  keydown(event: KeyboardEvent, { column, inControl }: Place): boolean {
    const { key } = event;
    if (event.keyCode === COMPOSING) return false;
    if (key === 'Escape' && this.draft && !this.isSaving) this.cancel();
    else if (inControl && this.draft) return this.#keyInEditor(event, this.draft, column);
    else if (key === 'Enter' || key === 'F2' || key === ' ') this.open(column);
    else {
      // The key is not taken, so the browser types it into the editor that now has the focus.
      if (isTyping(event)) this.open(column);
      return false;
    }
    return true;
  }

  /** Opens the editors, and focuses that of a column or else the first. */
  open(column?: Column): void {
    if (this.isSaving) return;
    this.draft ??= new Draft(this.#grid);
    this.#enter((column && this.draft.editorIn(column)) ?? this.draft.shownEditors[0]);
  }

  cancel(): void {
    this.#focusCell();
    this.close();
  }

  close(): void {
    this.draft = undefined;
    this.#unseen = undefined;
    this.#grid.requestUpdate();
  }

  renderBar(): TemplateResult | typeof nothing {
    const grid = this.#grid;
    const { draft, isSaving } = this;
    if (!draft) return nothing;
    const { faults } = draft;
    const note = this.#unseen === undefined ? grid.t(messages.newRow) : grid.t(messages.unseen, { row: this.#unseen });
    return html`<div class="bar edit-bar new-row-bar" part="edit-bar new-row-bar" @keydown=${this.#keyInBar}>
      <span role="status" class=${faults.length > 0 ? 'urgent' : ''}>${faults.join(' ') || note}</span>
      <button class="button primary" part="button" ?disabled=${isSaving} @click=${() => this.#save()}>
        ${grid.t(messages.add)}
      </button>
      <button class="button" part="button" ?disabled=${isSaving} @click=${() => this.cancel()}>
        ${grid.t(editingMessages.cancel)}
      </button>
    </div>`;
  }

  #content(column: Column): unknown {
    const grid = this.#grid;
    if (this.draft) {
      const editor = this.draft.editorIn(column);
      return editor && html`<span class="new-label" aria-hidden="true">${column.label}</span>${editor.element}`;
    }
    if (column !== grid.columns[0]) return undefined;
    return html`<button class="button quiet add-row" part="button add-row" tabindex="-1">
      ${plusIcon()}${grid.t(messages.addRow)}
    </button>`;
  }

  #keyInEditor(event: KeyboardEvent, draft: Draft, column: Column): boolean {
    if (event.key === 'Enter') {
      void this.#save();
      return true;
    }
    if (!isTab(event)) return false;
    const editors = draft.shownEditors;
    const next = editors[editors.indexOf(draft.editorIn(column)!) + (event.shiftKey ? -1 : 1)];
    if (next) this.#enter(next);
    else if (event.shiftKey) this.#focusCell();
    else this.#grid.element.shadowRoot!.querySelector<HTMLElement>('.new-row-bar .primary')?.focus();
    return true;
  }

  readonly #keyInBar = (event: KeyboardEvent): void => {
    const isBack = isTab(event) && event.shiftKey && (event.target as Element).matches('.primary');
    if (event.key === 'Escape') this.cancel();
    else if (isBack) this.#enter(this.draft!.shownEditors.at(-1));
    else return;
    event.preventDefault();
  };

  /** At once: the key that is being pressed may be meant for the editor. */
  #enter(editor: CellEditor | undefined): void {
    const { navigation, view } = this.#grid;
    this.#grid.requestUpdate();
    if (!editor) return;
    navigation.moveTo({ section: 'footer', index: this.index, columnKey: editor.field.column.key }, false);
    view.draw(true);
    editor.focus(true);
    // Among cards the editors stand under each other, in a row that scrolls.
    if (editor.element.closest('[data-cards]')) editor.element.scrollIntoView({ block: 'nearest' });
  }

  #focusCell(): void {
    const { navigation } = this.#grid;
    navigation.moveTo({ ...navigation.active, section: 'footer', index: this.index });
  }

  async #save(): Promise<void> {
    const grid = this.#grid;
    const draft = this.draft!;
    // A field may settle its value only as it loses the focus.
    this.#focusCell();
    if (!draft.isDirty) return this.close();
    const edit = draft.toEdit();
    this.#setSaving(draft, true);
    try {
      await checkNewRow(grid, edit);
      if (edit.refusals.size === 0 && draft === this.draft) await grid.use('editing')!.write(edit);
    } finally {
      this.#setSaving(draft, false);
    }
    if (draft !== this.draft) return;
    const hasFocus = !!grid.element.shadowRoot!.activeElement?.closest('.row.new');
    if (edit.refusals.size > 0) draft.showRefusals(edit);
    else {
      this.draft = hasFocus ? new Draft(grid) : undefined;
      void this.#showAdded(edit);
    }
    const editors = this.draft?.shownEditors ?? [];
    if (hasFocus) this.#enter(editors.find(({ reason }) => reason) ?? editors[0]);
  }

  /** What was typed during a save would be lost when the editors are cleared. */
  #setSaving(draft: Draft, isSaving: boolean): void {
    this.isSaving = isSaving;
    this.#unseen = undefined;
    for (const { element } of draft.editors.values()) element.inert = isSaving;
    this.#grid.requestUpdate();
  }

  async #showAdded({ key, item }: RowEdit): Promise<void> {
    const grid = this.#grid;
    const row = rowTitle(grid, key, item);
    announce(grid.element, grid.t(messages.added, { row }));
    // The row is stored either way, so a source that cannot say where it is has not failed the user.
    const isShown = await grid.element.scrollToKey(key).catch(() => false);
    if (!isShown && !this.isSaving) this.#unseen = row;
    grid.requestUpdate();
  }
}
