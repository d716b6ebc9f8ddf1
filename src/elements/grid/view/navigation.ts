import { html, type TemplateResult } from 'lit';
import { clamp } from '../../../base/values.js';
import { inlineArrows, isTab } from '../../../core/keyboard.js';
import type { Uses } from '../contract/apis.js';
import type { BuiltInHooks } from '../contract/hooks.js';
import { LABEL_BAND, type CellAddress, type Extent, type Focus, type Place } from '../contract/view.js';
import type { Results } from '../results/results.js';
import { spanAt } from './bands.js';
import { controlsIn } from './places.js';
import type { Viewport } from './viewport.js';

interface NavigationHost extends Uses<'spans'> {
  readonly element: HTMLElement;
  readonly view: Viewport;
  readonly results: Results;
}

/**
 * The focus, as in the ARIA grid pattern: one active cell that the keys move. A gate on either side of the rows
 * makes the grid one tab stop, whatever links and buttons its cells hold.
 */
export class Navigation implements Focus, BuiltInHooks {
  readonly #host: NavigationHost;
  #address?: CellAddress;
  /** Where the active column was, for when it is hidden or removed. */
  #columnIndex = 0;
  #tabStop?: HTMLElement;
  #cellHadFocus = false;
  #passingGate = false;

  constructor(host: NavigationHost) {
    this.#host = host;
  }

  get active(): CellAddress {
    const address = this.#wanted;
    const spans = address.section === 'body' && this.#host.use('spans');
    if (!spans) return address;
    const { layout } = this.#host.view;
    const [first] = spans.extentAt(address.index, layout.indexOf(address.columnKey));
    return { ...address, columnKey: layout.columns[first]?.key };
  }

  /** The active row and column. The column may lie under a span, which the way up or down passes through. */
  get #wanted(): CellAddress {
    const { view, results } = this.#host;
    const { columns } = view.layout;
    const labels = {
      section: 'header',
      index: view.bands.header.findIndex(({ name }) => name === LABEL_BAND),
    } as const;
    const { section, index, columnKey } = this.#address ?? { ...labels, columnKey: '' };
    const column =
      columns.find(({ key }) => key === columnKey) ?? columns[Math.min(this.#columnIndex, columns.length - 1)];
    const { from, to } = section === 'body' ? view.scroll.span : { from: 0, to: view.bands[section].length };
    const end = section === 'body' ? Math.min(to, results.rows.count) : to;
    return { ...(end > from ? { section, index: clamp(index, from, end - 1) } : labels), columnKey: column?.key };
  }

  moveTo(address: CellAddress, focus = true): void {
    const { view } = this.#host;
    this.remember(address);
    if (address.section === 'body') view.reveal(address.index);
    view.revealColumn(address.columnKey);
    view.draw();
    if (focus) this.#activeElement()?.focus({ preventScroll: true });
  }

  focus(options?: FocusOptions): void {
    if (options?.preventScroll) this.#activeElement()?.focus(options);
    else this.#enter();
  }

  gate(): TemplateResult {
    return html`<div class="gate" tabindex="0" @focus=${this.#enter}></div>`;
  }

  readonly focusChanged = (event: FocusEvent): void => {
    const place = event.type === 'focusin' ? this.#host.view.placeOf(event) : undefined;
    // A click on a group's header keeps the active column if the group covers it.
    const isElsewhere = !this.#address || place?.element !== this.#activeElement();
    if (place && isElsewhere) this.remember({ ...place, columnKey: place.column.key });
    const isInside =
      event.type === 'focusin' || !!this.#host.view.elements?.scroller.contains(event.relatedTarget as Node | null);
    for (const gate of this.#gates()) gate.tabIndex = isInside ? -1 : 0;
    this.#moveTabStop(event.type === 'focusin' && event.composedPath()[0] !== place?.element);
  };

  willDraw(): void {
    const focused = this.#host.element.shadowRoot!.activeElement;
    this.#cellHadFocus = !!focused?.matches('.cell');
  }

  willReveal(index: number): void {
    // A new result starts at its top, and Tab must not lead back to where the old one was left.
    if (index === 0 && this.#address?.section === 'body' && !this.#host.view.busy) this.#address.index = 0;
  }

  kept(): { rows: number[]; columns: string[] } {
    const { section, index, columnKey } = this.active;
    return { rows: section === 'body' ? [index] : [], columns: [columnKey] };
  }

  drawn(): void {
    const { scroller } = this.#host.view.elements!;
    const isInside = scroller.matches(':focus-within');
    if (this.#cellHadFocus && (!isInside || this.#host.element.shadowRoot!.activeElement?.matches('.cell'))) {
      const element = this.#activeElement();
      if (element !== this.#host.element.shadowRoot!.activeElement) element?.focus({ preventScroll: true });
    } else if (!isInside) {
      // A focused node that is removed may leave without a word.
      for (const gate of this.#gates()) if (gate.tabIndex < 0) gate.tabIndex = 0;
    }
    this.#moveTabStop(isInside && !this.#cellHadFocus);
  }

  keydown(event: KeyboardEvent, place: Place): boolean {
    if (place.inControl) {
      if (event.key !== 'Escape' && event.key !== 'F2') return false;
      place.element.focus({ preventScroll: true });
      return true;
    }
    if (isTab(event)) return this.#leave(event.shiftKey);
    if (event.key === 'Enter' || event.key === 'F2') return this.#enterCell(place, event.key === 'Enter');
    const address = event.altKey ? undefined : this.destinationOf(event);
    if (address) this.moveTo(address);
    return !!address;
  }

  destinationOf({ key, ctrlKey, metaKey }: KeyboardEvent): CellAddress | undefined {
    const { view, results } = this.#host;
    const { layout, bands } = view;
    const active = this.#wanted;
    const { section, index } = active;
    const lastColumn = layout.columns.length - 1;
    const column = layout.indexOf(active.columnKey);
    const extentOf = (at: number): Extent =>
      section === 'body'
        ? (this.#host.use('spans')?.extentAt(index, at) ?? [at, at])
        : spanAt(bands[section][index], layout, at);
    const [first, last] = extentOf(column);
    const bodyStart = bands.header.length;
    const bodyEnd = bodyStart + results.rows.count;
    const line = index + (section === 'header' ? 0 : section === 'body' ? bodyStart : bodyEnd);
    const inBody = (wanted: number): number => (bodyEnd > bodyStart ? clamp(wanted, bodyStart, bodyEnd - 1) : line);
    const page = Math.max(1, view.scroll.rowsInView - 1);
    const toCorner = ctrlKey || metaKey;
    const [back, forward] = inlineArrows(this.#host.element);
    const moves: Partial<Record<string, [line: number, column: number]>> = {
      [back]: [line, section === 'body' ? extentOf(first - 1)[0] : first - 1],
      [forward]: [line, last + 1],
      ArrowUp: [line - 1, column],
      ArrowDown: [line + 1, column],
      PageUp: [section === 'header' ? line : inBody(line - page), column],
      PageDown: [section === 'footer' ? line : inBody(line + page), column],
      Home: [toCorner ? 0 : line, 0],
      End: [toCorner ? inBody(Infinity) : line, lastColumn],
    };
    const move = moves[key];
    if (!move) return undefined;
    const to = clamp(move[0], 0, bodyEnd + bands.footer.length - 1);
    const columnKey = layout.columns[clamp(move[1], 0, lastColumn)].key;
    if (to < bodyStart) return { section: 'header', index: to, columnKey };
    if (to >= bodyEnd) return { section: 'footer', index: to - bodyEnd, columnKey };
    // From the header, the way down leads to the rows in view rather than back to the first.
    const entersBody = section === 'header' && key === 'ArrowDown';
    return { section: 'body', index: entersBody ? view.scroll.firstVisible : to - bodyStart, columnKey };
  }

  remember({ section, index, columnKey }: CellAddress): void {
    this.#address = { section, index, columnKey };
    this.#columnIndex = Math.max(0, this.#host.view.layout.indexOf(columnKey));
  }

  #activeElement(): HTMLElement | undefined {
    const { section, index, columnKey } = this.active;
    return this.#host.view.cellAt(section, index, columnKey);
  }

  #gates(): HTMLElement[] {
    return [...this.#host.element.shadowRoot!.querySelectorAll<HTMLElement>('.gate')];
  }

  /** While a control in a cell has the focus, no cell is a tab stop, so that Tab goes from control to control. */
  #moveTabStop(inControl: boolean): void {
    const element = inControl ? undefined : this.#activeElement();
    if (element === this.#tabStop) return;
    if (this.#tabStop) this.#tabStop.tabIndex = -1;
    if (element) element.tabIndex = 0;
    this.#tabStop = element;
  }

  readonly #enter = (): void => {
    if (!this.#passingGate && this.#activeElement()) this.moveTo(this.active);
  };

  /** Puts the focus on a gate, from where the browser's own Tab goes on. */
  #leave(backwards: boolean): false {
    this.#passingGate = true;
    this.#gates()[backwards ? 0 : 1].focus({ preventScroll: true });
    this.#passingGate = false;
    return false;
  }

  /** Moves into a cell's controls. Enter presses a lone button or link at once. */
  #enterCell({ element }: Place, mayPress: boolean): boolean {
    const controls = controlsIn(element);
    if (mayPress && controls.length === 1 && controls[0].matches('a, button, [type="checkbox"]')) controls[0].click();
    else controls[0]?.focus();
    return controls.length > 0;
  }
}
