import { css, html } from 'lit';
import { clamp } from '../../../../base/values.js';
import { announce } from '../../../../core/announce.js';
import { followPointer } from '../../../../core/pointer-drag.js';
import { movableAt, orderAfterMove, type Movable } from '../../columns/move.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import { LABEL_BAND, type Place } from '../../contract/view.js';
import { ghostStyles, raiseDragMarks, renderGhost } from '../../shared/column-ghost.js';
import { messages } from '../../shared/messages.js';

interface Drag {
  movable: Movable;
  label: string;
  pointer: PointerEvent;
  /** Where among its siblings the run would land now. */
  position: number;
  /** Where that is on screen, if it is a change. */
  marker?: string;
}

const SCROLL_ZONE = 48;
const MAX_SCROLL_STEP = 40;

const styles = css`
  ${ghostStyles}

  :is(.header, .group-header) .cell {
    touch-action: pan-y;
  }

  .drag-mark.column-marker {
    border-left: 2px solid var(--_accent);
  }
`;

/** Moves a column or a group among its siblings, by a drag of its header or by Shift and an arrow key. */
class ColumnReorder implements BuiltInHooks {
  readonly styles = styles;
  readonly #grid: BuiltInContext;
  #drag?: Drag;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
  }

  kept(): { columns: string[] } | undefined {
    return this.#drag && { columns: [this.#drag.movable.run[0].key] };
  }

  below(): unknown {
    if (!this.#drag) return undefined;
    const { label, pointer, marker } = this.#drag;
    return html`<div class="drag-mark column-marker" popover="manual" .style=${marker ?? 'visibility:hidden'}></div>
      ${renderGhost(label, pointer)}`;
  }

  drawn(): void {
    if (this.#drag) raiseDragMarks(this.#grid.element);
  }

  pointerdown(event: PointerEvent, place: Place): boolean {
    const depth = depthOf(place);
    const movable = depth === undefined ? undefined : movableAt(this.#grid.columnSet.visible, place.column.key, depth);
    if (!movable || depth === undefined) return false;
    const finish = (): void => {
      this.#drag = undefined;
      this.#grid.requestUpdate();
    };
    followPointer(event, {
      threshold: 6,
      start: (pointer) => {
        this.#drag = { movable, label: labelOf(place), pointer, position: movable.siblings.indexOf(movable.run) };
        this.#scrollEachFrame(this.#drag);
      },
      move: (pointer) => this.#aim(Object.assign(this.#drag!, { pointer })),
      end: (pointer) => {
        const drag = Object.assign(this.#drag!, { pointer });
        this.#aim(drag);
        finish();
        this.#move(movable, depth, drag.position);
      },
      cancel: finish,
    });
    return false;
  }

  keydown({ key, shiftKey }: KeyboardEvent, place: Place): boolean {
    const grid = this.#grid;
    const depth = depthOf(place);
    if (!shiftKey || depth === undefined || (key !== 'ArrowLeft' && key !== 'ArrowRight')) return false;
    const movable = movableAt(grid.columnSet.visible, place.column.key, depth);
    if (!movable) return true;
    const step = (key === 'ArrowRight') === grid.element.matches(':dir(rtl)') ? -1 : 1;
    const position = clamp(movable.siblings.indexOf(movable.run) + step, 0, movable.siblings.length - 1);
    this.#move(movable, depth, position);
    grid.view.revealColumn(place.column.key);
    announce(grid.element, grid.t(messages.moved, { column: labelOf(place), position: position + 1 }));
    return true;
  }

  #move(movable: Movable, depth: number, position: number): void {
    const { columnSet, state } = this.#grid;
    if (movable.siblings[position] === movable.run) return;
    columnSet.rearrange({ order: orderAfterMove(columnSet.all, movable, depth, position) });
    state.announce(true);
  }

  /** How far a pointer is from the start edge of the scrolling area. */
  #inlinePositionOf({ clientX }: PointerEvent): number {
    const { left, right } = this.#grid.view.elements!.scroller.getBoundingClientRect();
    return this.#grid.element.matches(':dir(rtl)') ? right - clientX : clientX - left;
  }

  /** Works from the layout and not from the cells, since the columns aimed at may not be drawn. */
  #aim(drag: Drag): void {
    const { layout, elements } = this.#grid.view;
    const { scroller } = elements!;
    const { run, siblings } = drag.movable;
    const side = layout.sideOf(layout.indexOf(run[0].key));
    const shift =
      side === 'start'
        ? 0
        : side === 'end'
          ? Math.max(0, layout.width - scroller.clientWidth)
          : Math.abs(scroller.scrollLeft);
    const edgeOf = (position: number, isEnd: boolean): number =>
      layout.offsets[layout.indexOf(siblings[position].at(isEnd ? -1 : 0)!.key) + Number(isEnd)] - shift;
    const x = this.#inlinePositionOf(drag.pointer);
    const under = siblings.findIndex((_, position) => x < edgeOf(position, true));
    drag.position = under < 0 ? siblings.length - 1 : under;

    const from = siblings.indexOf(run);
    const edge = clamp(edgeOf(drag.position, drag.position > from), 1, scroller.clientWidth - 1);
    const { left, right, top, height } = scroller.getBoundingClientRect();
    // Above the header is the grouping bar, where a drop means something else.
    if (this.#grid.element.groupable && drag.pointer.clientY < top) drag.position = from;
    const markerX = this.#grid.element.matches(':dir(rtl)') ? right - edge : left + edge;
    drag.marker = drag.position === from ? undefined : `left:${markerX - 1}px;top:${top}px;height:${height}px`;
    this.#grid.requestUpdate();
  }

  #scrollEachFrame(drag: Drag): void {
    if (this.#drag !== drag || drag.movable.run[0].frozen) return;
    const { layout, elements } = this.#grid.view;
    const { scroller } = elements!;
    const frozenWidth = (side: string): number =>
      layout.columns.reduce((sum, _, index) => sum + (layout.sideOf(index) === side ? layout.widthOf(index) : 0), 0);
    const x = this.#inlinePositionOf(drag.pointer);
    const intoStart = Math.max(0, frozenWidth('start') + SCROLL_ZONE - x);
    const intoEnd = Math.max(0, x - (scroller.clientWidth - frozenWidth('end') - SCROLL_ZONE));
    const step = clamp(intoEnd - intoStart, -MAX_SCROLL_STEP, MAX_SCROLL_STEP);
    if (step) {
      scroller.scrollLeft += this.#grid.element.matches(':dir(rtl)') ? -step : step;
      this.#aim(drag);
    }
    requestAnimationFrame(() => this.#scrollEachFrame(drag));
  }
}

/** The depth of grouping at which a header cell's columns move, if it is one that moves them. */
function depthOf({ section, band, column, inControl }: Place): number | undefined {
  if (section !== 'header' || inControl) return undefined;
  const group = band?.groupOf?.(column);
  return group ? column.groups.indexOf(group) : band?.name === LABEL_BAND ? column.groups.length : undefined;
}

function labelOf({ band, column, element }: Place): string {
  return band?.groupOf ? element.textContent.trim() : column.label;
}

export const plugin: BuiltInPlugin = (grid) => new ColumnReorder(grid);
