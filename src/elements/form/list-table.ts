import { readPath } from '../../base/paths.js';
import { clamp, isEmpty } from '../../base/values.js';
import { announce } from '../../core/announce.js';
import type { CrosshatchElement } from '../../core/element.js';
import { joinPath } from '../../model/custom-rules.js';
import type { BindingsController } from './bindings-controller.js';
import type { FormState } from './form-state.js';
import { sizeColumns, type ColumnSize, type ListColumn } from './list-columns.js';
import { followScroller } from './list-geometry.js';
import { ListWindow } from './list-window.js';
import { messages } from './messages.js';

/** What a list needs from its form. */
export interface ListHost {
  readonly form: CrosshatchElement & {
    addRow(path: string): void;
    removeRow(path: string, index: number): void;
    moveRow(path: string, from: number, to: number): void;
  };
  readonly state: FormState;
  readonly bindings: BindingsController;
  /** Draws at once whatever is waiting to be drawn. */
  flush(): void;
}

const PRINT_EVENTS = ['beforeprint', 'afterprint'];

/** One list in a form, from one render to the next: what is drawn of it, and what the user's gestures do to it. */
export class ListTable {
  readonly window = new ListWindow();
  path: string;
  columns: readonly ListColumn[] = [];
  hasQuickEntry = false;
  /** What holds the table and its button. */
  element?: Element;

  readonly #host: ListHost;
  #stopWatching?: () => void;
  #sized?: { basis: string; sizes: ColumnSize[] };
  #generation?: number;
  /** The id of the row that Enter added, until something is typed into it. */
  #offered?: number;

  constructor(host: ListHost, path: string) {
    this.#host = host;
    this.path = path;
  }

  get rows(): unknown[] {
    return this.#host.state.rowsAt(this.path);
  }

  get isFull(): boolean {
    return this.rows.length >= (this.#host.state.fieldAt(this.path)?.maxLength ?? Infinity);
  }

  /** They are not measured again for each edit, which would move the field that is being typed in. */
  get sizes(): ColumnSize[] {
    const { form, state } = this.#host;
    const headings = this.columns.map(({ label, options }) => [label, options.path, options.width]);
    const basis = JSON.stringify([state.generation, form.locale, this.rows.length, headings]);
    if (this.#sized?.basis !== basis) this.#sized = { basis, sizes: sizeColumns(this.columns, this.rows, form.locale) };
    return this.#sized.sizes;
  }

  /** Catches up with the draft. */
  sync(): void {
    const { generation } = this.#host.state;
    if (generation !== this.#generation) {
      this.window.release();
      this.#offered = undefined;
    }
    this.#generation = generation;
    this.window.fit(this.rows.length);
  }

  readonly setElement = (element?: Element): void => {
    this.element = element;
  };

  /** Is given a long list's scroller when that enters the page, and nothing when it leaves. */
  readonly watchScroller = (scroller?: Element): void => {
    this.#stopWatching?.();
    if (!scroller) return;
    const resizes = new ResizeObserver(() => requestAnimationFrame(() => this.follow(scroller)));
    resizes.observe(scroller);
    for (const type of PRINT_EVENTS) addEventListener(type, this.#printChanged);
    this.#stopWatching = () => {
      resizes.disconnect();
      for (const type of PRINT_EVENTS) removeEventListener(type, this.#printChanged);
    };
  };

  readonly #printChanged = ({ type }: Event): void => {
    this.window.drawsAll = type === 'beforeprint';
    this.#host.form.requestUpdate();
    this.#host.flush();
  };

  follow(scroller: Element): void {
    if (!followScroller(scroller, this.window)) return;
    this.#host.form.requestUpdate();
    // Rows of another height than was guessed bring other rows into view.
    requestAnimationFrame(() => this.follow(scroller));
  }

  rowFocused(index: number): void {
    if (this.window.focusOn(index) && this.window.isLong) this.#host.form.requestUpdate();
  }

  /** Tab can only go to a field that has been made. */
  prepareForTab(): void {
    if (this.window.isLong) this.#host.flush();
  }

  rowEdited(index: number): void {
    if (this.#offered === this.window.idAt(index)) this.#offered = undefined;
  }

  add(): void {
    this.#host.state.asUser(() => this.#host.form.addRow(this.path));
    this.#focusRow(this.rows.length - 1);
    this.#reportEdit();
  }

  remove(index: number): void {
    this.#host.state.asUser(() => this.#host.form.removeRow(this.path, index));
    if (this.rows.length > 0) this.#focusRow(Math.min(index, this.rows.length - 1));
    else this.focusAddButton();
    this.#reportEdit();
  }

  move(from: number, wanted: number): void {
    const { form } = this.#host;
    const count = this.rows.length;
    const to = clamp(wanted, 0, count - 1);
    if (to === from) return;
    this.#host.state.asUser(() => form.moveRow(this.path, from, to));
    this.#draw(to);
    const handle = this.#body?.querySelector<HTMLElement>(`:scope > [data-index="${to}"] > td > .handle`);
    handle?.focus();
    handle?.scrollIntoView({ block: 'nearest' });
    announce(form, form.t(messages.rowMoved, { row: to + 1, count }));
    this.#reportEdit();
  }

  focusCell(index: number, column: number): void {
    if (!(index in this.rows)) return;
    this.#draw(index);
    this.#host.bindings.focusInside(this.#cellPath(index, column));
  }

  focusAddButton(): void {
    this.#host.flush();
    this.element?.querySelector<HTMLElement>(':scope > .add')?.focus();
  }

  /** Goes to the next field that can be edited. Past the last it adds a row, and a row left empty ends the entry. */
  advance(index: number, column: number): void {
    const { form, state, bindings } = this.#host;
    this.#draw(index);
    const later = [...this.columns.keys()].slice(column + 1);
    const next = later.map((at) => bindings.firstEditable(this.#cellPath(index, at))).find(Boolean);
    const isMissing =
      this.columns[column].field.required && isEmpty(readPath(state.draft, this.#cellPath(index, column)));
    if (this.#offered === this.window.idAt(index) && (isMissing || !next)) {
      this.#host.state.asUser(() => form.removeRow(this.path, index));
      this.focusAddButton();
      this.#reportEdit();
    } else if (next) next.focus();
    else if (index + 1 in this.rows) this.#focusRow(index + 1);
    else if (!this.isFull) {
      this.add();
      this.#offered = this.window.idAt(index + 1);
    }
  }

  get #body(): Element | null | undefined {
    return this.element?.querySelector('tbody');
  }

  #cellPath(index: number, column: number): string {
    return joinPath(this.path, index, this.columns[column].options.path);
  }

  #draw(index: number): void {
    this.sync();
    this.rowFocused(index);
    this.#host.flush();
  }

  #focusRow(index: number): void {
    this.#draw(index);
    this.#host.bindings.focusInside(joinPath(this.path, index));
  }

  #reportEdit(): void {
    this.#host.form.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  }
}
