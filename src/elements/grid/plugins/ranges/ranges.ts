import { html, type ReactiveController, type TemplateResult } from 'lit';
import { Watch } from '../../../../base/watch.js';
import { shortcutOf } from '../../../../core/shortcuts.js';
import type { GridFeature, Place } from '../../contract/hooks.js';
import type { Area, RangeHost } from './area.js';
import { Commands, type Command } from './commands.js';
import { messages } from './messages.js';
import { dragRange } from './range-drag.js';
import { RangeSelection, type Corner } from './range-selection.js';
import { StatusLine } from './status-line.js';
import { rangeStyles } from './styles.js';

const CLIPBOARD_EVENTS = ['copy', 'cut', 'paste'];
const EDITING_COMMANDS = ['paste', 'fill', 'clear', 'undo', 'redo'] as const;

/** A range of cells as in a spreadsheet: selected by drag or keys, summed up, copied, pasted into and filled. */
export class Ranges implements GridFeature, ReactiveController {
  readonly styles = rangeStyles;

  readonly #host: RangeHost;
  readonly #selection: RangeSelection;
  readonly #status: StatusLine;
  readonly #commands: Commands;
  readonly #place = new Watch();
  #listening?: AbortController;
  #cancelDrag?: () => void;
  #isDragging = false;

  constructor(host: RangeHost) {
    this.#host = host;
    this.#selection = new RangeSelection(host);
    this.#status = new StatusLine(host);
    this.#commands = new Commands(host);
    host.addController(this);
  }

  get busy(): boolean {
    return this.#status.busy || this.#commands.busy;
  }

  /** A browser sends clipboard events to the text selection, wherever that is, and not to the focused cell. */
  hostConnected(): void {
    const { signal } = (this.#listening = new AbortController());
    for (const type of CLIPBOARD_EVENTS) {
      document.addEventListener(type, this.#onClipboard, { signal });
      // Safari offers these commands outside a text field only if this event is prevented.
      document.addEventListener(`before${type}`, (event) => this.#hasFocus && event.preventDefault(), { signal });
    }
    const onFocus = ({ target }: Event): void => {
      if ((target as Element).closest('.editor')) this.#selection.collapse();
      this.#host.requestUpdate();
    };
    this.#host.shadowRoot!.addEventListener('focusin', onFocus, { signal });
  }

  hostDisconnected(): void {
    this.#listening?.abort();
    this.#cancelDrag?.();
  }

  dispose(): void {
    this.hostDisconnected();
    this.#host.removeController(this);
    this.#status.stop();
    this.#paint(undefined);
    const { view, selectionMode } = this.#host;
    view.elements?.body.classList.remove('ranges');
    if (selectionMode !== 'multi') view.elements?.scroller.removeAttribute('aria-multiselectable');
  }

  update(): void {
    const selection = this.#selection;
    this.#status.update(selection.isExtended ? selection.area : undefined, this.#isDragging);
  }

  below(): TemplateResult {
    const host = this.#host;
    const history = host.features.get('editing')?.batches.writer.history;
    const { area } = this.#selection;
    const button = (command: Exclude<Command, 'cut'>): TemplateResult => {
      const isPossible = command === 'undo' || command === 'redo' ? history!.steps[command].length > 0 : area;
      const run = (): void => {
        // The keys go on working, and a button that is about to be disabled does not take the focus with it.
        host.focus({ preventScroll: true });
        this.#run(command);
      };
      return html`<button class="button quiet" part="button" ?disabled=${!isPossible} @click=${run}>
        ${host.t(messages[command])}
      </button>`;
    };
    return html`<div class="bar range-bar" part="range-bar">
      <div class="commands" role="group" aria-label=${host.t(messages.actions)}>
        ${button('copy')}${history && EDITING_COMMANDS.map(button)}
      </div>
      ${this.#status.render(this.#commands.notice)}
    </div>`;
  }

  drawn(): void {
    const { data, view } = this.#host;
    this.#selection.follow();
    const { area, isExtended } = this.#selection;
    view.elements!.body.classList.add('ranges');
    view.elements!.scroller.ariaMultiSelectable = 'true';
    this.#paint(isExtended ? area : undefined);
    if (this.#place.changed(!!area, isExtended && data.rows)) this.#host.requestUpdate();
  }

  keydown(event: KeyboardEvent, { section, inControl }: Place): boolean {
    const { navigation, selectionMode, data } = this.#host;
    const selection = this.#selection;
    const { key, shiftKey } = event;
    const shortcut = shortcutOf(event);
    if (inControl || section !== 'body') return false;
    if (shortcut === 'a' && selectionMode !== 'multi') selection.selectAll();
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
      const end = to.section === 'header' || key === 'ArrowUp' ? 0 : data.rows.count - 1;
      const reach = { ...to, section: active.section, index: isFar || to.section !== 'body' ? end : to.index };
      selection.select(selection.anchor, reach);
      navigation.moveTo(reach);
    }
    return true;
  }

  pointerdown(event: PointerEvent, { section, index, column, inControl, element }: Place): boolean {
    const host = this.#host;
    const selection = this.#selection;
    if (section !== 'body' || column.builtIn || event.button !== 0) return false;
    const here = { index, columnKey: column.key };
    // A finger scrolls, unless it starts on the focused cell.
    const scrolls = event.pointerType === 'touch' && !element.matches(':focus');
    const extend = event.shiftKey && !inControl && host.navigation.active.section === 'body';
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
      selection.select(anchor, (reached = corner));
    };
    this.#cancelDrag = dragRange(host, event, reach, () => {
      this.#isDragging = false;
      host.navigation.moveTo({ ...reached, section });
      host.requestUpdate();
    });
    return false;
  }

  click({ shiftKey, detail }: MouseEvent, { section, column, inControl }: Place): boolean {
    const isOnCell = section === 'body' && !column.builtIn && !inControl;
    if (isOnCell && !shiftKey && detail > 0) this.#selection.collapse();
    return isOnCell && shiftKey;
  }

  get #canEdit(): boolean {
    return !!this.#host.features.get('editing');
  }

  get #hasFocus(): boolean {
    return !!this.#host.shadowRoot!.activeElement?.matches('.body > .row > .cell:focus');
  }

  readonly #onClipboard = (event: Event): void => {
    if (!this.#hasFocus || event.defaultPrevented || (event.type === 'paste' && !this.#canEdit)) return;
    event.preventDefault();
    this.#run(event.type as Command, (event as ClipboardEvent).clipboardData);
  };

  #run(command: Command, transfer?: DataTransfer | null): void {
    void this.#commands.run(command, this.#selection.area, transfer);
    this.#host.requestUpdate();
  }

  /** Marks the cells of an area, and tells each which of the area's edges it has. */
  #paint(area: Area | undefined): void {
    const { from = 0, to = 0, columns = [] } = area ?? {};
    for (const { index, cells } of this.#host.view.body.views) {
      for (const { element, column } of cells) {
        const at = index >= from && index < to ? columns.indexOf(column) : -1;
        const sides = at >= 0 && [
          index === from && 'top',
          index === to - 1 && 'bottom',
          !at && 'start',
          at === columns.length - 1 && 'end',
        ];
        const edges = sides ? sides.filter(Boolean).join(' ') : undefined;
        if (edges === element.dataset.edges) continue;
        if (sides) element.dataset.edges = edges;
        else delete element.dataset.edges;
        element.ariaSelected = sides ? 'true' : null;
        element.part.toggle('range-cell', !!sides);
      }
    }
  }
}
