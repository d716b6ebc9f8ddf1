import { html, nothing, type ReactiveController, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { clamp } from '../../base/values.js';
import { assignToSlot } from '../../core/children.js';
import type { CrosshatchElement } from '../../core/element.js';
import { emit } from '../../core/events.js';
import { isElement } from '../../core/windows.js';
import { drawnTracks, marginSides, placeItems, trackTemplate, type LayoutAlignment } from './appearance.js';
import type { LayoutArea } from './area.js';
import { shownIn, type EditingController } from './editing.js';
import type { Placement } from './placement.js';
import { measureTracks, offsetIn } from './track-geometry.js';
import type { LayoutClickDetail } from './types.js';

interface ViewHost extends CrosshatchElement {
  readonly columnExpand: number[];
  readonly rowExpand: number[];
  readonly spacing: boolean;
  readonly margin: boolean | string;
  readonly collapseEmpty: boolean;
  readonly stackBelow: number;
  readonly editable: boolean;
}

/**
 * Draws a layout. Each child has a cell with a slot of its own, and the cells are in reading order, so the Tab key
 * and screen readers follow what is seen although no child is moved.
 */
export class LayoutView implements ReactiveController {
  readonly #host: ViewHost;
  readonly #placement: Placement;
  readonly #editing: EditingController;
  #observer?: ResizeObserver;
  #width = Infinity;
  #children: Element[] = [];
  #columns: number[] = [];
  #rows: number[] = [];

  constructor(host: ViewHost, placement: Placement, editing: EditingController) {
    this.#host = host;
    this.#placement = placement;
    this.#editing = editing;
    host.addController(this);
  }

  get stacked(): boolean {
    return this.#width < this.#host.stackBelow;
  }

  render(): TemplateResult {
    const host = this.#host;
    const { preview } = this.#editing;
    const grid = preview?.grid ?? this.#placement.grid;
    const editing = host.editable;
    this.#children = shownIn(this.#placement.grid);
    const filled = host.collapseEmpty && !editing ? this.#children.map((child) => grid.areaOf(child)!) : undefined;
    this.#columns = drawnTracks('column', grid.columns, filled);
    this.#rows = drawnTracks('row', grid.rows, filled);
    const rows = trackTemplate(this.#rows, host.rowExpand, 'var(--_row-height)', 'auto');
    const columns = trackTemplate(this.#columns, host.columnExpand, 'auto', '1fr');
    const modes = Object.entries({ spacing: host.spacing, stacked: this.stacked, editing, dragging: preview });

    const renderCell = (child: Element): TemplateResult =>
      html`<div
        part="cell"
        class=${child === preview?.child ? 'dragged' : nothing}
        .style=${this.#cellStyle(grid.areaOf(child)!, this.#placement.alignmentOf(child)!)}
      >
        ${editing ? this.#editing.renderHandles(child) : nothing}<slot></slot>
      </div>`;
    return html`<div class="ruler"></div>
      <div class="frame ${marginSides(host.margin)}" @click=${this.#clickListener}>
        <div
          part="grid"
          class=${modes.flatMap(([name, isOn]) => (isOn ? name : [])).join(' ')}
          .style=${this.stacked ? '' : `grid-template: ${rows} / ${columns}`}
        >
          ${repeat(this.#children, (child) => child, renderCell)}
        </div>
      </div>
      <span id="keys" hidden>${editing ? this.#editing.hint : nothing}</span>`;
  }

  hostUpdated(): void {
    const root = this.#host.renderRoot;
    root.querySelectorAll('slot').forEach((slot, index) => assignToSlot(slot, [this.#children[index]]));
    if (this.#observer || !this.#host.isConnected || !this.#host.stackBelow) return;
    this.#observer = new ResizeObserver(([{ contentRect }]) => {
      const wasStacked = this.stacked;
      // A layout that is not displayed has no width, and nothing to learn from it.
      this.#width = contentRect.width || this.#width;
      if (this.stacked !== wasStacked) this.#host.requestUpdate();
    });
    // Stacking changes the host's height, which would have the observer report a loop. The ruler has none.
    this.#observer.observe(root.querySelector('.ruler')!);
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
    this.#observer = undefined;
  }

  #cellStyle({ column, row, lastColumn, lastRow }: LayoutArea, alignment: LayoutAlignment): string {
    const places = `place-items: ${placeItems(alignment)}`;
    // A drag leaves the cells in their order, so the stack shows its outcome by `order`.
    if (this.stacked) return `${places}; order: ${row * this.#placement.grid.columns + column}`;
    const [top, start] = [this.#rows.indexOf(row) + 1, this.#columns.indexOf(column) + 1];
    const expands = this.#host.rowExpand.slice(row, lastRow + 1).some(Boolean);
    return [
      places,
      `grid-area: ${top} / ${start} / span ${lastRow - row + 1} / span ${lastColumn - column + 1}`,
      // A stretched child takes the size that it is given, where any other makes its track fit it.
      alignment.endsWith('stretch') ? 'min-width: 0; grid-template-columns: minmax(0, 1fr)' : '',
      alignment.startsWith('stretch') && expands ? 'min-height: 0; grid-template-rows: minmax(0, 1fr)' : '',
    ].join(';');
  }

  // It captures, so that a child that stops its clicks is still reported.
  readonly #clickListener = { capture: true, handleEvent: (event: MouseEvent): void => this.#onClick(event) };

  #onClick(event: MouseEvent): void {
    const host = this.#host;
    const path = event.composedPath();
    const own = path.filter((node): node is Element => isElement(node) && node.getRootNode() === host.renderRoot);
    if (own.some((node) => node.matches('[part$=handle]'))) return;
    const element = this.#children.find((child) => path.includes(child)) ?? null;

    const box = host.renderRoot.querySelector('[part=grid]')!;
    const { columns, rows } = measureTracks(box);
    const { across, down } = offsetIn(box, event);
    const [columnIndex, rowIndex] = [columns.indexAt(across), rows.indexAt(down)];
    let [column, row] = [this.#columns.at(columnIndex) ?? 0, this.#rows.at(rowIndex) ?? 0];
    const owner = element ?? (this.stacked ? this.#children.at(rowIndex) : undefined);
    const area = owner && this.#placement.grid.areaOf(owner);
    if (area) {
      // A click made by a key has no position, and a stack has no columns.
      const hasPosition = event.detail > 0 && !this.stacked;
      column = hasPosition ? clamp(column, area.column, area.lastColumn) : area.column;
      row = hasPosition ? clamp(row, area.row, area.lastRow) : area.row;
    }
    emit<LayoutClickDetail>(host, 'x-layout-click', { column, row, element, event, fromUser: event.isTrusted });
  }
}
