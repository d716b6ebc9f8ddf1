import { html, render } from 'lit';
import type { Key } from '../../../../base/keys.js';
import { deepActiveElement } from '../../../../core/composed-tree.js';
import type { CrosshatchElement } from '../../../../core/element.js';
import { emit } from '../../../../core/events.js';
import { chevronDownIcon } from '../../../../core/icons.js';
import type { Renderer } from '../../../../core/renderer.js';
import type { Row } from '../../../../data/rows/row-model.js';
import type { Column } from '../../columns/column.js';
import type { GridColumn } from '../../columns/options.js';
import { isTab } from '../../../../core/shortcuts.js';
import type { GridDetailsDetail } from '../../events.js';
import type { GridFeature, Place } from '../../contract/hooks.js';
import type { Navigation } from '../../view/navigation.js';
import type { Cell } from '../../view/cell.js';
import type { RowView } from '../../view/row-view.js';
import type { Viewport } from '../../view/viewport.js';
import { messages } from './messages.js';
import { Panel } from './panel.js';
import { detailsStyles } from './styles.js';

interface DetailsHost extends CrosshatchElement {
  readonly detailsRenderer?: Renderer<[unknown]> | null;
  readonly detailsToggle: 'row' | 'button' | 'none';
  detailsKeys: readonly Key[];
  readonly view: Viewport;
  readonly navigation: Navigation;
}

const TOGGLE_COLUMN = { key: 'x-details', width: 36, frozen: true, align: 'center' } satisfies GridColumn;

function createToggle(): HTMLButtonElement {
  const button = Object.assign(document.createElement('button'), { className: 'details-toggle', tabIndex: -1 });
  button.part.value = 'details-toggle';
  render(chevronDownIcon(), button);
  return button;
}

/** Shows a panel under each row whose details are open. */
export class RowDetails implements GridFeature {
  readonly styles = detailsStyles;
  readonly #host: DetailsHost;
  /** Only of the rows that are drawn. */
  readonly #panels = new Map<Key, Panel>();
  #open: ReadonlySet<Key>;
  #viewWidth = 0;
  /** The panel that had the focus when a draw began. */
  #focused?: { panel: Panel; element: HTMLElement };

  constructor(host: DetailsHost) {
    this.#host = host;
    this.#open = new Set(host.detailsKeys);
  }

  update(): void {
    this.#announce(false);
  }

  dispose(): void {
    for (const view of this.#host.view.body.views) this.releaseRow(view);
    for (const panel of this.#panels.values()) panel.release();
  }

  builtInColumns(): GridColumn[] {
    return this.#host.detailsToggle === 'none' ? [] : [TOGGLE_COLUMN];
  }

  headerExtras({ key }: Column): unknown {
    return key === TOGGLE_COLUMN.key ? html`<span class="visually-hidden">${this.#label}</span>` : undefined;
  }

  fillCell(cell: Cell, row: Row): boolean {
    if (cell.id !== TOGGLE_COLUMN.key || row.synthetic) return false;
    const button = cell.showOwn(createToggle, createToggle);
    button.ariaLabel = this.#label;
    button.ariaExpanded = String(this.#open.has(row.key));
    return true;
  }

  willDraw(): void {
    const { scroller, body } = this.#host.view.elements!;
    const width = scroller.clientWidth;
    if (width && width !== this.#viewWidth) body.style.setProperty('--_view-width', `${(this.#viewWidth = width)}px`);
    const panel = [...this.#panels.values()].find(({ hasFocus }) => hasFocus);
    this.#focused = panel && { panel, element: deepActiveElement()! };
  }

  updateRow(view: RowView): void {
    const { row } = view;
    const host = this.#host;
    const isOpen = row && !row.synthetic && row.item != null && this.#open.has(row.key);
    if (!isOpen || !host.detailsRenderer) return this.releaseRow(view);
    const panel = this.#panels.get(row.key) ?? this.#createPanel(row.key);
    const { element } = panel;
    if (element.parentNode !== view.element) {
      this.releaseRow(view);
      for (const other of host.view.body.views) if (other.panel === element) other.panel = null;
      view.element.append((view.panel = element));
    }
    element.ariaColSpan = String(host.view.layout.columns.length);
    panel.render(host.detailsRenderer, row.item, host.locale, host.view.body.revisionOf(row.key));
  }

  releaseRow(view: RowView): void {
    view.panel?.remove();
    view.panel = null;
  }

  drawn(): void {
    for (const [key, panel] of this.#panels) {
      if (!panel.element.parentNode && this.#panels.delete(key)) panel.release();
    }
    const { panel, element } = this.#focused ?? {};
    if (!panel || (panel.element.isConnected && panel.hasFocus)) return;
    // The panel went to another row, or closed.
    (panel.element.isConnected ? element! : this.#host).focus({ preventScroll: true });
  }

  click(event: MouseEvent, { row, index, column, inControl, element }: Place): boolean {
    if (!row || row.synthetic) return false;
    const onToggle = column.key === TOGGLE_COLUMN.key;
    // Neither the second click of a double click nor one that extends a selection is meant for the details.
    const isPlain = event.detail < 2 && !event.shiftKey && !event.ctrlKey && !event.metaKey;
    if (onToggle) element.focus({ preventScroll: true });
    if (onToggle || (this.#host.detailsToggle === 'row' && isPlain && !inControl && !column.builtIn)) {
      this.#toggle(row.key, index);
    }
    return onToggle;
  }

  keydown({ key, shiftKey }: KeyboardEvent, { row, index, column, inControl }: Place): boolean {
    if (!row || row.synthetic || inControl || shiftKey) return false;
    if (key === ' ' && column.key === TOGGLE_COLUMN.key) return this.#toggle(row.key, index);
    const panel = key === 'Tab' ? this.#panels.get(row.key) : undefined;
    panel?.element.focus({ preventScroll: true });
    return !!panel;
  }

  get #label(): string {
    return this.#host.t(messages.details);
  }

  #toggle(key: Key, index: number): true {
    const host = this.#host;
    const opens = !this.#open.has(key);
    const others = opens && host.detailsToggle === 'row' ? [] : [...this.#open].filter((other) => other !== key);
    host.detailsKeys = opens ? [...others, key] : others;
    if (opens) host.view.reveal(index);
    this.#announce(true);
    return true;
  }

  #announce(fromUser: boolean): void {
    const before = this.#open;
    const now = (this.#open = new Set(this.#host.detailsKeys));
    const keys = [...now];
    const opened = keys.filter((key) => !before.has(key));
    const closed = [...before].filter((key) => !now.has(key));
    if (opened.length + closed.length === 0) return;
    emit<GridDetailsDetail>(this.#host, 'x-details-change', { keys, opened, closed, fromUser });
  }

  #createPanel(key: Key): Panel {
    const { navigation, view } = this.#host;
    const panel = new Panel(this.#host);
    const { element } = panel;
    // The active row stays in the DOM when it is scrolled away, and its panel with it.
    element.addEventListener('focusin', () => {
      const index = view.body.views.find((each) => each.panel === element)?.index;
      if (index !== undefined) navigation.remember({ ...navigation.active, section: 'body', index });
    });
    element.addEventListener('keydown', (event) => {
      const goesBack = isTab(event) ? event.shiftKey && event.target === element : event.key === 'Escape';
      if (!goesBack || event.defaultPrevented || event.isComposing) return;
      event.preventDefault();
      navigation.focus();
    });
    this.#panels.set(key, panel);
    return panel;
  }
}
