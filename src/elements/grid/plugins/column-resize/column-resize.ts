import { css, html } from 'lit';
import { clamp } from '../../../../base/values.js';
import { announce } from '../../../../core/announce.js';
import { followPointer } from '../../../../core/pointer-drag.js';
import { screenScaleOf } from '../../../../core/screen-scale.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import { LABEL_BAND, type Place } from '../../contract/view.js';
import { measureColumn } from '../../shared/measure-column.js';
import { messages } from '../../shared/messages.js';
import { MAX_COLUMN_WIDTH, MIN_COLUMN_WIDTH } from '../../state/saved-state.js';

const KEY_STEP = 10;

const styles = css`
  .resize-handle {
    position: absolute;
    inset-block: 0;
    inset-inline-end: 0;
    width: 9px;
    cursor: col-resize;
    touch-action: none;
  }

  .resize-handle::after {
    content: '';
    position: absolute;
    inset-block: 25%;
    inset-inline-end: 0;
    border-inline-end: 1px solid var(--_border);
  }

  .resize-handle:is(:hover, :active)::after {
    inset-block: 0;
    border-inline-end: 2px solid var(--_accent);
  }

  .frozen.end-edge > .resize-handle {
    inset-inline: 0 auto;
    scale: -1 1;
  }

  @media (pointer: coarse) {
    .resize-handle {
      width: 20px;
    }
  }
`;

const isOnHandle = (event: Event): boolean => (event.composedPath()[0] as Element).matches('.resize-handle');

/** Turns a drag on a header's edge, a double click there, or Alt and an arrow key into a column width. */
class ColumnResize implements BuiltInHooks {
  readonly styles = styles;
  readonly #grid: BuiltInContext;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
  }

  headerExtras(column: Column): unknown {
    return this.#canResize(column) ? html`<div class="resize-handle" part="resize-handle"></div>` : undefined;
  }

  pointerdown(event: PointerEvent, { column, element }: Place): boolean {
    if (!isOnHandle(event)) return false;
    const { columnSet, state } = this.#grid;
    const { widths } = columnSet.arrangement;
    const start = this.#widthOf(column);
    // The first of the columns frozen at the end grows from its other edge.
    const sign = this.#direction * (element.matches('.end-edge') ? -1 : 1);
    const scale = screenScaleOf(this.#grid.element);
    let release = (): void => {};
    followPointer(event, {
      start: () => {
        release = state.hold();
      },
      move: (_, { x }) => this.#resize(column, start + (sign * x) / scale),
      end: () => release(),
      cancel: () => {
        columnSet.rearrange({ widths });
        release();
      },
    });
    return true;
  }

  click(event: MouseEvent): boolean {
    return isOnHandle(event);
  }

  dblclick(event: MouseEvent, { column }: Place): boolean {
    if (isOnHandle(event)) this.#fit(column);
    return isOnHandle(event);
  }

  keydown({ key, altKey }: KeyboardEvent, { band, column, inControl }: Place): boolean {
    if (!altKey || inControl || band?.name !== LABEL_BAND || !this.#canResize(column)) return false;
    const step = key === 'ArrowRight' ? KEY_STEP : key === 'ArrowLeft' ? -KEY_STEP : 0;
    if (step) this.#resize(column, this.#widthOf(column) + this.#direction * step);
    else if (key === 'Enter') this.#fit(column);
    else return false;
    const grid = this.#grid;
    grid.state.announce(true);
    announce(grid.element, grid.t(messages.resized, { column: column.label, width: this.#widthOf(column) }));
    return true;
  }

  get #direction(): number {
    return this.#grid.element.matches(':dir(rtl)') ? -1 : 1;
  }

  #canResize(column: Column): boolean {
    return !column.builtIn && (column.options.resizable ?? this.#grid.element.resizable);
  }

  #widthOf(column: Column): number {
    const { view, columnSet } = this.#grid;
    const asked = columnSet.arrangement.widths.get(column.key);
    return asked === undefined ? view.layout.widthOf(view.layout.indexOf(column.key)) : column.limitWidth(asked);
  }

  #fit(column: Column): void {
    this.#resize(column, measureColumn(this.#grid.view, column.key) ?? this.#widthOf(column));
    this.#grid.state.announce(true);
  }

  #resize(column: Column, width: number): void {
    const { columnSet, view } = this.#grid;
    const widths = new Map(columnSet.arrangement.widths);
    // Flexible columns before this one would give way, and its edge would lag behind the pointer.
    for (const earlier of view.layout.columns.slice(0, view.layout.indexOf(column.key))) {
      const { width: own, flex } = earlier.options;
      if (column.frozen !== 'end' && (flex ?? own == null)) widths.set(earlier.key, this.#widthOf(earlier));
    }
    widths.set(column.key, column.limitWidth(clamp(Math.round(width), MIN_COLUMN_WIDTH, MAX_COLUMN_WIDTH)));
    columnSet.rearrange({ widths });
  }
}

export const plugin: BuiltInPlugin = (grid) => new ColumnResize(grid);
