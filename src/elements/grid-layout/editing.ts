import { html, type ReactiveController, type TemplateResult } from 'lit';
import { isSame } from '../../base/values.js';
import { announce } from '../../core/announce.js';
import type { CrosshatchElement } from '../../core/element.js';
import { gripIcon, icon } from '../../core/icons.js';
import { followPointer } from '../../core/pointer-drag.js';
import { EdgeScroller } from '../../dnd/edge-scroll.js';
import type { CellGrid } from './cell-grid.js';
import { messages } from './messages.js';
import { nudged, rearranged, type EditKind } from './rearrange.js';
import { measureTracks, offsetIn } from './track-geometry.js';

type Grid = CellGrid<Element>;

/** What editing needs from its layout. */
export interface Editable {
  current(): Grid;
  commit(grid: Grid): void;
}

const ARROWS = new Map([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
]);

const fingerprint = (grid: Grid): unknown => [grid.columns, grid.rows, grid.entries];

/**
 * Lets users move and resize children. Every step is worked out from the layout as it was when the gesture began,
 * so a child that was only passed over returns to its place.
 */
export class EditingController implements ReactiveController {
  /** What a drag would make of the layout if it ended now. */
  preview?: { child: Element; grid: Grid };

  readonly #host: CrosshatchElement;
  readonly #layout: Editable;
  #drag?: { cancel(): void; began: unknown };
  /** A run of key presses on one handle. */
  #run?: { child: Element; origin: Grid; left: unknown };

  constructor(host: CrosshatchElement, layout: Editable) {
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

  renderHandles(child: Element): TemplateResult {
    return html`<button
        part="move-handle"
        aria-label=${this.#host.t(messages.move, { label: this.#labelOf(child) })}
        aria-describedby="keys"
        title=${this.#host.t(messages.keys)}
        @pointerdown=${(event: PointerEvent) => this.#onPress(event, child, 'move')}
        @keydown=${(event: KeyboardEvent) => this.#onKey(event, child)}
        @focus=${(event: FocusEvent) => {
          if (event.relatedTarget) this.#run = undefined;
        }}
      >
        ${gripIcon()}
      </button>
      <span part="resize-handle" @pointerdown=${(event: PointerEvent) => this.#onPress(event, child, 'resize')}>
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
    let pointer = down;

    const follow = (): void => {
      const now = offsetIn(box, pointer);
      const across = columns.steps(columnLine, now.across - pressed.across);
      const target = nudged(area, kind, across, rows.steps(rowLine, now.down - pressed.down), origin.columns);
      if (isSame(target, this.preview?.grid.areaOf(child))) return;
      const grid = rearranged(origin, child, target);
      if (grid) this.preview = { child, grid };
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
        if (grid) this.#commit(grid, child);
      },
      cancel: stop,
    });
  }

  #onKey(event: KeyboardEvent, child: Element): void {
    const current = this.#layout.current();
    if (this.#drag || event.altKey || event.ctrlKey || event.metaKey) return;
    const continues = this.#run?.child === child && isSame(this.#run.left, fingerprint(current));
    if (!continues || event.key === 'Enter') this.#run = undefined;
    const origin = this.#run?.origin ?? current;
    const [across, down] = ARROWS.get(event.key) ?? [];

    let grid: Grid | undefined;
    if (across !== undefined) {
      const sign = this.#host.matches(':dir(rtl)') ? -1 : 1;
      const kind = event.shiftKey ? 'resize' : 'move';
      grid = rearranged(origin, child, nudged(current.areaOf(child)!, kind, across * sign, down, current.columns));
      if (grid) this.#run = { child, origin, left: fingerprint(grid) };
    } else if (event.key === 'Escape' && this.#run) {
      grid = origin;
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

  #commit(grid: Grid, child: Element): void {
    const { column, row, lastColumn, lastRow } = grid.areaOf(child)!;
    const place = { column: column + 1, row: row + 1, width: lastColumn - column + 1, height: lastRow - row + 1 };
    announce(this.#host, this.#host.t(messages.placed, { label: this.#labelOf(child), ...place }));
    this.#layout.commit(grid);
  }
}
