import { html, type ReactiveController, type TemplateResult } from 'lit';
import { shortcutOf } from '../../../../core/keyboard.js';
import type { Row } from '../../../../data/rows/row-model.js';
import type { Column } from '../../columns/column.js';
import type { RangesApi } from '../../contract/apis.js';
import type { BuiltInPlugin } from '../../contract/context.js';
import type { CellDecoration } from '../../contract/decorations.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { Update } from '../../contract/update.js';
import type { Place } from '../../contract/view.js';
import type { GridDecoration } from '../../plugin.js';
import type { RowEdit } from '../../shared/edits/row-edit.js';
import { edgesOf, type Area, type RangeContext } from './area.js';
import { isBlock } from './clipboard-text.js';
import { Commands, type Command } from './commands.js';
import { messages } from './messages.js';
import { dragRange } from './range-drag.js';
import { RangeSelection, type Corner } from './range-selection.js';
import { StatusLine } from './status-line.js';
import { rangeStyles } from './styles.js';

const CLIPBOARD_EVENTS = ['copy', 'cut', 'paste'];
const HAS_RANGES = { attributes: { 'aria-multiselectable': 'true', 'data-ranges': '' } };
const EDITING_COMMANDS = ['paste', 'fill', 'clear', 'undo', 'redo'] as const;

/** A range of cells as in a spreadsheet: selected by drag or keys, summed up, copied, pasted into and filled. */
class Ranges implements BuiltInHooks, RangesApi, ReactiveController {
  readonly styles = rangeStyles;

  readonly #grid: RangeContext;
  readonly #selection: RangeSelection;
  readonly #status: StatusLine;
  readonly #commands: Commands;
  /** The range that is marked in this draw. */
  #marked?: Area;
  /** Whether the bar was drawn for a range, or for none. */
  #barHasArea = false;
  #listening?: AbortController;
  #cancelDrag?: () => void;
  #isDragging = false;

  constructor(grid: RangeContext) {
    this.#grid = grid;
    this.#selection = new RangeSelection(grid);
    this.#status = new StatusLine(grid);
    this.#commands = new Commands(grid);
    grid.element.addController(this);
  }

  get busy(): boolean {
    return this.#status.busy || this.#commands.busy;
  }

  get area(): Area | undefined {
    return this.#selection.area;
  }

  select({ from, to, columns }: Area): void {
    this.#selection.select(
      { index: from, columnKey: columns[0].key },
      { index: to - 1, columnKey: columns.at(-1)!.key },
    );
  }

  fill(prepare: () => Promise<RowEdit[]>): void {
    void this.#commands.attempt(() => this.#grid.use('editing')?.apply('fill', prepare));
    this.#grid.requestUpdate();
  }

  /** A browser sends clipboard events to the text selection, wherever that is, and not to the focused cell. */
  hostConnected(): void {
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    const page = this.#grid.element.ownerDocument;
    for (const type of CLIPBOARD_EVENTS) {
      page.addEventListener(type, this.#onClipboard, { signal });
      // Safari offers these commands outside a text field only if this event is prevented.
      page.addEventListener(`before${type}`, (event) => this.#hasFocus && event.preventDefault(), { signal });
    }
    const onFocus = ({ target }: Event): void => {
      if ((target as Element).closest('.editor')) this.#selection.collapse();
      this.#grid.requestUpdate();
    };
    this.#grid.element.shadowRoot!.addEventListener('focusin', onFocus, { signal });
  }

  hostDisconnected(): void {
    this.#listening?.abort();
    this.#cancelDrag?.();
  }

  destroy(): void {
    this.hostDisconnected();
    this.#grid.element.removeController(this);
    this.#status.stop();
  }

  update(update: Update): void {
    const selection = this.#selection;
    selection.follow(update);
    this.#marked = selection.isExtended ? selection.area : undefined;
    this.#status.update(this.#marked, this.#isDragging, update.recordsDid('edit', 'batch'));
  }

  decorateGrid(): GridDecoration {
    return HAS_RANGES;
  }

  /** Marks the cells of the range, and tells each which of its edges it has. */
  decorateCell(row: Row | undefined, column: Column, index: number): CellDecoration | undefined {
    const edges = this.#marked && edgesOf(this.#marked, column, index);
    if (edges === undefined) return undefined;
    const { columns } = this.#marked!;
    const after = columns.slice(columns.indexOf(column) + 1);
    const spansToEnd = after.length > 0 && after.every((each) => this.#grid.isCovered(each, row?.item));
    const attributes = { 'aria-selected': 'true', 'data-edges': spansToEnd ? `${edges} end` : edges };
    return { parts: ['range-cell'], attributes };
  }

  below(): TemplateResult {
    const grid = this.#grid;
    const editing = grid.use('editing');
    this.#barHasArea = !!this.#selection.area;
    const button = (command: Exclude<Command, 'cut'>): TemplateResult => {
      const isPossible =
        command === 'undo' || command === 'redo' ? editing!.canTravel(command) : this.#areaFor(command);
      const run = (): void => {
        // The keys go on working, and a button that is about to be disabled does not take the focus with it.
        grid.element.focus({ preventScroll: true });
        this.#run(command);
      };
      return html`<button class="button quiet" part="button" ?disabled=${!isPossible} @click=${run}>
        ${grid.t(messages[command])}
      </button>`;
    };
    return html`<div class="bar range-bar" part="range-bar">
      <div class="commands" role="group" aria-label=${grid.t(messages.actions)}>
        ${button('copy')}${editing && EDITING_COMMANDS.map(button)}
      </div>
      ${this.#status.render(this.#commands.notice)}
    </div>`;
  }

  drawn(): void {
    const selection = this.#selection;
    if (!this.#grid.results.stale) selection.noteKeys();
    if (!!selection.area !== this.#barHasArea) this.#grid.requestUpdate();
  }

  keydown(event: KeyboardEvent, { section, inControl }: Place): boolean {
    const { element, navigation, results } = this.#grid;
    const selection = this.#selection;
    const { key, shiftKey } = event;
    const shortcut = shortcutOf(event);
    if (inControl || section !== 'body') return false;
    if (shortcut === 'a' && element.selectionMode !== 'multi') selection.selectAll();
    else if (shortcut === 'd' && this.#canEdit) this.#run('fill');
    else if ((key === 'Delete' || key === 'Backspace') && !shiftKey && this.#canEdit) this.#run('clear');
    else if (key === 'Escape' && selection.isExtended) selection.collapse();
    else {
      const to = event.altKey ? undefined : navigation.destinationOf(event);
      if (to) this.#commands.notice = undefined;
      if (to && !shiftKey) selection.collapse();
      if (!to || !shiftKey) return false;
      const { active } = navigation;
      // With Ctrl, the up and down keys reach the end of the column.
      const isFar = (event.ctrlKey || event.metaKey) && /^Arrow(Up|Down)$/.test(key);
      const end = to.section === 'header' || key === 'ArrowUp' ? 0 : results.rows.count - 1;
      const reach = { ...to, section: active.section, index: isFar || to.section !== 'body' ? end : to.index };
      selection.select(selection.anchor, reach);
      navigation.moveTo(reach);
    }
    return true;
  }

  pointerdown(event: PointerEvent, { section, index, column, inControl, element }: Place): boolean {
    const grid = this.#grid;
    const selection = this.#selection;
    if (section !== 'body' || column.builtIn || event.button !== 0) return false;
    const here = { index, columnKey: column.key };
    // A finger scrolls, unless it starts on the focused cell.
    const scrolls = event.pointerType === 'touch' && !element.matches(':focus');
    const extend = event.shiftKey && !inControl && grid.navigation.active.section === 'body';
    const continues = event.pointerType === 'touch' && selection.isExtended;
    const anchor = extend || continues ? selection.anchor : here;
    if (scrolls) return false;
    this.#commands.notice = undefined;
    if (extend) selection.select(anchor, here);
    else if (!continues) selection.collapse();
    if (inControl) return false;
    let reached: Corner = here;
    const reach = (corner: Corner): void => {
      this.#isDragging = true;
      reached = corner;
      selection.select(anchor, corner);
    };
    this.#cancelDrag = dragRange(grid, event, reach, () => {
      this.#isDragging = false;
      grid.navigation.moveTo({ ...reached, section });
      grid.requestUpdate();
    });
    return false;
  }

  click({ shiftKey, detail }: MouseEvent, { section, column, inControl }: Place): boolean {
    const isOnCell = section === 'body' && !column.builtIn && !inControl;
    if (isOnCell && !shiftKey && detail > 0) this.#selection.collapse();
    return isOnCell && shiftKey;
  }

  get #canEdit(): boolean {
    return !!this.#grid.use('editing');
  }

  get #hasFocus(): boolean {
    return !!this.#grid.element.shadowRoot!.activeElement?.matches(':is(.body > .row, .row.new) > .cell:focus');
  }

  /** A paste into the new row starts after the last record. */
  #areaFor(command: Command): Area | undefined {
    return (command === 'paste' ? this.#grid.use('adding')?.area : undefined) ?? this.#selection.area;
  }

  #isBlockForEditor(event: ClipboardEvent): boolean {
    if (event.type !== 'paste' || !this.#grid.element.shadowRoot!.activeElement?.closest('.editor')) return false;
    const takesLines = (event.composedPath()[0] as Element).localName === 'textarea';
    return isBlock(event.clipboardData?.getData('text/plain') ?? '', takesLines);
  }

  readonly #onClipboard = (event: Event): void => {
    if (event.defaultPrevented || (event.type === 'paste' && !this.#canEdit)) return;
    if (this.#isBlockForEditor(event as ClipboardEvent)) this.#grid.use('editing')!.cancelFocused();
    else if (!this.#hasFocus) return;
    event.preventDefault();
    this.#run(event.type as Command, (event as ClipboardEvent).clipboardData);
  };

  #run(command: Command, transfer?: DataTransfer | null): void {
    void this.#commands.run(command, this.#areaFor(command), transfer);
    this.#grid.requestUpdate();
  }
}

export const plugin: BuiltInPlugin = (grid) => new Ranges(grid);
