import { html, nothing, type ReactiveController, type TemplateResult } from 'lit';
import { clamp, isSame } from '../../base/values.js';
import { announce } from '../../core/announce.js';
import type { CrosshatchElement } from '../../core/element.js';
import { gripIcon, icon } from '../../core/icons.js';
import { followPointer } from '../../core/pointer-drag.js';
import { EdgeScroller } from '../../dnd/edge-scroll.js';
import type { LayoutArea } from './area.js';
import type { CellGrid } from './cell-grid.js';
import { messages } from './messages.js';
import { compacted, nudged, rearranged, reordered, trimmed, type EditKind } from './rearrange.js';
import { measureTracks, offsetIn } from './track-geometry.js';

type Grid = CellGrid<Element>;

/** What editing needs from its layout. */
export interface Editable {
  current(): Grid;
  /** Whether the children are stacked, so that only their order can be edited. */
  isStacked(): boolean;
  commit(grid: Grid): void;
}

type EditingHost = CrosshatchElement & { readonly collapseEmpty: boolean };

/** A run of key presses on one handle. */
interface Run {
  child: Element;
  origin: Grid;
  /** Where the keys have taken the child, before empty rows were closed. */
  area: LayoutArea;
  left: unknown;
}

const ARROWS = new Map([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
]);

const fingerprint = (grid: Grid): unknown => [grid.columns, grid.rows, grid.entries];

/** The children that are drawn, in reading order. */
export function shownIn(grid: Grid): Element[] {
  return grid.entries.map(([child]) => child).filter((child) => !child.hasAttribute('hidden'));
}

/** `origin`, with a child some places further down the stack than it is in `from`. */
function restacked(origin: Grid, child: Element, steps: number, from = origin): Grid | undefined {
  const stack = shownIn(origin);
  const index = clamp(shownIn(from).indexOf(child) + steps, 0, stack.length - 1);
  return reordered(origin, child, stack[index]);
}

/**
 * Lets users move and resize children. Every step is worked out from the layout as it was when the gesture began,
 * so a child that was only passed over returns to its place.
 */
export class EditingController implements ReactiveController {
  /** What a drag would make of the layout if it ended now. */
  preview?: { child: Element; grid: Grid };

  readonly #host: EditingHost;
  readonly #layout: Editable;
  #drag?: { cancel(): void; began: unknown };
  #run?: Run;
  /** How many rows at the end are there only because a gesture needed them. */
  #addedRows = 0;

  constructor(host: EditingHost, layout: Editable) {
    this.#host = host;
    this.#layout = layout;
    host.addController(this);
  }

  hostUpdate(): void {
    // Code has changed the layout under the pointer.
    if (this.#drag && !isSame(this.#drag.began, fingerprint(this.#layout.current()))) this.#drag.cancel();
  }

  hostDisconnected(): void {
    this.#drag?.cancel();
  }

  /** Says which keys work on a handle. */
  get hint(): string {
    return this.#host.t(this.#layout.isStacked() ? messages.reorderKeys : messages.keys);
  }

  renderHandles(child: Element): TemplateResult {
    const isStacked = this.#layout.isStacked();
    return html`<button
        part="move-handle"
        aria-label=${this.#host.t(isStacked ? messages.reorder : messages.move, { label: this.#labelOf(child) })}
        aria-describedby="keys"
        title=${this.hint}
        @pointerdown=${(event: PointerEvent) => this.#onPress(event, child, 'move')}
        @keydown=${(event: KeyboardEvent) => this.#onKey(event, child)}
        @focus=${(event: FocusEvent) => {
          if (event.relatedTarget) this.#run = undefined;
        }}
      >
        ${gripIcon()}
      </button>
      ${isStacked ? nothing : this.#renderResizeHandle(child)}`;
  }

  #renderResizeHandle(child: Element): TemplateResult {
    return html`<span
      part="resize-handle"
      @pointerdown=${(event: PointerEvent) => this.#onPress(event, child, 'resize')}
    >
      ${icon('M12 6l-6 6M12 10l-2 2', true)}
    </span>`;
  }

  #labelOf(child: Element): string {
    const own = child.getAttribute('aria-label') ?? child.querySelector('h1, h2, h3, h4, h5, h6')?.textContent;
    return own?.trim() || this.#host.t(messages.item, { number: [...this.#host.children].indexOf(child) + 1 });
  }

  #onPress(down: PointerEvent, child: Element, kind: EditKind): void {
    const box = (down.currentTarget as Element).closest('[part=grid]')!;
    const origin = this.#layout.current();
    const area = origin.areaOf(child)!;
    const { columns, rows } = measureTracks(box);
    const pressed = offsetIn(box, down);
    const [columnLine, rowLine] = kind === 'move' ? [area.column, area.row] : [area.lastColumn + 1, area.lastRow + 1];
    const isStacked = this.#layout.isStacked();
    let pointer = down;

    const arrangement = (): Grid | undefined => {
      const now = offsetIn(box, pointer);
      const distance = now.down - pressed.down;
      if (isStacked) return restacked(origin, child, rows.steps(shownIn(origin).indexOf(child), distance));
      const across = columns.steps(columnLine, now.across - pressed.across);
      return rearranged(origin, child, nudged(area, kind, across, rows.steps(rowLine, distance), origin.columns));
    };
    const follow = (): void => {
      const grid = arrangement();
      if (!grid || (this.preview && isSame(fingerprint(grid), fingerprint(this.preview.grid)))) return;
      this.preview = { child, grid };
      this.#host.requestUpdate();
    };
    const scroller = new EdgeScroller(follow);
    const stop = (): void => {
      scroller.stop();
      this.preview = undefined;
      this.#drag = undefined;
      this.#run = undefined;
      this.#host.requestUpdate();
    };
    const cancel = followPointer(down, {
      threshold: 3,
      start: () => {
        this.#drag = { cancel, began: fingerprint(origin) };
      },
      move: (event) => {
        pointer = event;
        scroller.follow(event);
        follow();
      },
      end: () => {
        const grid = this.preview?.grid;
        stop();
        if (grid) this.#commit(this.#tidied(grid), child);
      },
      cancel: stop,
    });
  }

  #onKey(event: KeyboardEvent, child: Element): void {
    const current = this.#layout.current();
    if (this.#drag || event.altKey || event.ctrlKey || event.metaKey) return;
    const continues = this.#run?.child === child && isSame(this.#run.left, fingerprint(current));
    if (!continues || event.key === 'Enter') this.#run = undefined;

    let grid: Grid | undefined;
    if (ARROWS.has(event.key)) {
      grid = this.#step(event, child, current);
    } else if (event.key === 'Escape' && this.#run) {
      grid = this.#run.origin;
      this.#run = undefined;
    }
    if (!grid) return;
    event.preventDefault();
    const handle = event.currentTarget as HTMLElement;
    this.#commit(grid, child);
    // Cells are kept in reading order, and one that changes its turn loses the focus.
    handle.focus();
    handle.parentElement!.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  /** Goes on with the run by an arrow key, and returns the layout that it has reached. */
  #step({ key, shiftKey }: KeyboardEvent, child: Element, current: Grid): Grid | undefined {
    const origin = this.#run?.origin ?? current;
    const [across, down] = ARROWS.get(key)!;
    const sign = this.#host.matches(':dir(rtl)') ? -1 : 1;
    const from = this.#run?.area ?? current.areaOf(child)!;
    const area = nudged(from, shiftKey ? 'resize' : 'move', across * sign, down, current.columns);
    const isStacked = this.#layout.isStacked();
    // Further down there are only rows that would be closed again.
    const isPastEnd = !isStacked && this.#host.collapseEmpty && area.row > origin.rows;
    const moved = isStacked
      ? restacked(origin, child, down, current)
      : rearranged(origin, child, isPastEnd ? from : area);
    if (!moved) return undefined;
    const grid = this.#tidied(moved);
    this.#run = { child, origin, area: moved.areaOf(child)!, left: fingerprint(grid) };
    return grid;
  }

  /** Takes out the empty rows that gestures have added, or under `collapse-empty` all of them. */
  #tidied(grid: Grid): Grid {
    if (this.#host.collapseEmpty) return compacted(grid);
    return trimmed(grid, Math.max(1, this.#layout.current().rows - this.#addedRows));
  }

  #commit(grid: Grid, child: Element): void {
    this.#addedRows = Math.max(0, this.#addedRows + grid.rows - this.#layout.current().rows);
    announce(this.#host, this.#placeOf(child, grid));
    this.#layout.commit(grid);
  }

  #placeOf(child: Element, grid: Grid): string {
    const label = this.#labelOf(child);
    if (this.#layout.isStacked()) {
      const stack = shownIn(grid);
      return this.#host.t(messages.reordered, { label, position: stack.indexOf(child) + 1, count: stack.length });
    }
    const { column, row, lastColumn, lastRow } = grid.areaOf(child)!;
    const place = { column: column + 1, row: row + 1, width: lastColumn - column + 1, height: lastRow - row + 1 };
    return this.#host.t(messages.placed, { label, ...place });
  }
}
