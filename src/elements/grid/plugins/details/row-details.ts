import { html, render } from 'lit';
import type { Key } from '../../../../base/keys.js';
import { deepActiveElement } from '../../../../core/composed-tree.js';
import { emit } from '../../../../core/events.js';
import { chevronDownIcon } from '../../../../core/icons.js';
import { isTab } from '../../../../core/keyboard.js';
import { isRecordRow, type Row } from '../../../../data/rows/row-model.js';
import type { Column } from '../../columns/column.js';
import type { GridColumn } from '../../columns/options.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import { widget, type CellDecoration, type RowDecoration } from '../../contract/decorations.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { Update } from '../../contract/update.js';
import type { Place } from '../../contract/view.js';
import type { GridDetailsDetail } from '../../events.js';
import type { GridDecoration } from '../../plugin.js';
import { messages } from './messages.js';
import { Panel } from './panel.js';
import { detailsStyles } from './styles.js';

const TOGGLE_COLUMN = { key: 'x-details', width: 36, frozen: true, align: 'center' } satisfies GridColumn;

function createToggle(): HTMLButtonElement {
  const button = Object.assign(document.createElement('button'), { className: 'details-toggle', tabIndex: -1 });
  button.part.value = 'details-toggle';
  render(chevronDownIcon(), button);
  return button;
}

/** Shows a panel under each row whose details are open. */
class RowDetails implements BuiltInHooks {
  readonly styles = detailsStyles;
  readonly #grid: BuiltInContext;
  /** Only of the rows that are drawn. */
  readonly #panels = new Map<Key, Panel>();
  #open: ReadonlySet<Key>;
  /** The panel that had the focus when a draw began. */
  #focused?: { panel: Panel; element: HTMLElement };

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    this.#open = new Set(grid.element.detailsKeys);
  }

  update(update: Update): void {
    if (update.touched('detailsKeys')) this.#announce(false);
  }

  destroy(): void {
    for (const panel of this.#panels.values()) panel.release();
  }

  get columns(): GridColumn[] {
    return this.#grid.element.detailsToggle === 'none' ? [] : [TOGGLE_COLUMN];
  }

  headerExtras({ key }: Column): unknown {
    return key === TOGGLE_COLUMN.key ? html`<span class="visually-hidden">${this.#label}</span>` : undefined;
  }

  decorateCell(row: Row | undefined, column: Column): CellDecoration | undefined {
    if (column.key !== TOGGLE_COLUMN.key || !row || row.synthetic) return undefined;
    const toggle = widget(createToggle, (button) => {
      button.ariaLabel = this.#label;
      button.ariaExpanded = String(this.#open.has(row.key));
    });
    return { widget: toggle };
  }

  decorateGrid(): GridDecoration {
    return { style: { '--_view-width': `${this.#grid.view.width}px` } };
  }

  willDraw(): void {
    const panel = [...this.#panels.values()].find(({ hasFocus }) => hasFocus);
    this.#focused = panel && { panel, element: deepActiveElement(this.#grid.element.ownerDocument)! };
  }

  decorateRow(row: Row | undefined): RowDecoration | undefined {
    const { element, view, locale } = this.#grid;
    const { detailsRenderer } = element;
    if (!isRecordRow(row) || !this.#open.has(row.key) || !detailsRenderer) return undefined;
    const panel = this.#panels.get(row.key) ?? this.#createPanel(row.key);
    panel.element.ariaColSpan = String(view.layout.columns.length);
    const fill = (): void => panel.render(detailsRenderer, row.item, locale, view.revisionOf(row.key));
    return { panel: { element: panel.element, fill } };
  }

  drawn(): void {
    for (const [key, panel] of this.#panels) {
      if (!panel.element.parentNode && this.#panels.delete(key)) panel.release();
    }
    const { panel, element } = this.#focused ?? {};
    if (!panel || (panel.element.isConnected && panel.hasFocus)) return;
    // The panel went to another row, or closed.
    (panel.element.isConnected ? element! : this.#grid.element).focus({ preventScroll: true });
  }

  click(event: MouseEvent, { row, index, column, inControl, element }: Place): boolean {
    if (!row || row.synthetic) return false;
    const onToggle = column.key === TOGGLE_COLUMN.key;
    // Neither the second click of a double click nor one that extends a selection is meant for the details.
    const isPlain = event.detail < 2 && !event.shiftKey && !event.ctrlKey && !event.metaKey;
    if (onToggle) element.focus({ preventScroll: true });
    if (onToggle || (this.#grid.element.detailsToggle === 'row' && isPlain && !inControl && !column.builtIn)) {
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
    return this.#grid.t(messages.details);
  }

  #toggle(key: Key, index: number): true {
    const grid = this.#grid;
    const opens = !this.#open.has(key);
    const others =
      opens && grid.element.detailsToggle === 'row' ? [] : [...this.#open].filter((other) => other !== key);
    grid.element.detailsKeys = opens ? [...others, key] : others;
    if (opens) grid.view.reveal(index);
    this.#announce(true);
    return true;
  }

  #announce(fromUser: boolean): void {
    const before = this.#open;
    const now = new Set(this.#grid.element.detailsKeys);
    this.#open = now;
    const keys = [...now];
    const opened = keys.filter((key) => !before.has(key));
    const closed = [...before].filter((key) => !now.has(key));
    if (opened.length + closed.length === 0) return;
    emit<GridDetailsDetail>(this.#grid.element, 'x-details-change', { keys, opened, closed, fromUser });
  }

  #createPanel(key: Key): Panel {
    const { navigation, view } = this.#grid;
    const panel = new Panel(this.#grid.element);
    const { element } = panel;
    // The active row stays in the DOM when it is scrolled away, and its panel with it.
    element.addEventListener('focusin', () => {
      const index = view.rows.find((row) => row.element === element.parentNode)?.index;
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

export const plugin: BuiltInPlugin = (grid) => new RowDetails(grid);
