import { css, html, nothing } from 'lit';
import { announce } from '../../../../core/announce.js';
import { shortcutOf } from '../../../../core/keyboard.js';
import type { Row } from '../../../../data/rows/row-model.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { CellDecoration } from '../../contract/decorations.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { Update } from '../../contract/update.js';
import type { Place } from '../../contract/view.js';
import { edgesOf, type Area } from './area.js';
import { continuing, stretched } from './extension.js';
import { messages } from './messages.js';
import { dragRange } from './range-drag.js';
import type { Corner } from './range-selection.js';

type Context = BuiltInContext<'editing' | 'references' | 'ranges'>;

/** How far from its cell's corner the handle can be taken, in pixels. */
const REACH = { fine: 12, touch: 24 };
const MODIFIERS = ['Control', 'Meta', 'Shift', 'Alt'];
const HANDLE: CellDecoration = { attributes: { 'data-fill-handle': '' } };

const styles = css`
  .cell:is([data-fill-handle], [data-fill-edges]) {
    position: relative;
  }

  .cell[data-fill-handle]:not(:has(.editor)) {
    touch-action: none;

    /* In a card, ::before is the value's label. */
    [data-cards] & {
      background-image: linear-gradient(var(--_accent) 0 0);
      background-position: right bottom;
      background-size: 9px 9px;
      background-repeat: no-repeat;

      &:dir(rtl) {
        background-position: left bottom;
      }
    }

    &:not([data-cards] *)::before {
      content: '';
      position: absolute;
      inset-block-end: 0;
      inset-inline-end: 0;
      z-index: 1;
      width: 10px;
      height: 10px;
      border: solid var(--_surface);
      border-width: 1px 0 0;
      border-inline-start-width: 1px;
      background: var(--_accent);
      cursor: crosshair;
      forced-color-adjust: none;
    }
  }

  .cell[data-fill-edges]::after {
    content: '';
    position: absolute;
    inset: 0;
    border: 0 dashed var(--_accent);
    pointer-events: none;
  }

  .cell[data-fill-edges~='top']::after {
    border-top-width: 2px;
  }

  .cell[data-fill-edges~='bottom']::after {
    border-bottom-width: 2px;
  }

  .cell[data-fill-edges~='start']::after {
    border-inline-start-width: 2px;
  }

  .cell[data-fill-edges~='end']::after {
    border-inline-end-width: 2px;
  }
`;

function isOnHandle({ clientX, clientY, pointerType }: PointerEvent, cell: HTMLElement): boolean {
  const { left, right, bottom } = cell.getBoundingClientRect();
  const fromEnd = cell.matches(':dir(rtl)') ? clientX - left : right - clientX;
  const reach = pointerType === 'touch' ? REACH.touch : REACH.fine;
  return cell.hasAttribute('data-fill-handle') && Math.max(fromEnd, bottom - clientY) <= reach;
}

const cellCount = ({ from, to, columns }: Area): number => (to - from) * columns.length;

/** The square at a range's corner, which stretches the range and continues its values. */
class FillHandle implements BuiltInHooks {
  readonly styles = styles;

  readonly #grid: Context;
  /** The range whose corner has the handle in this draw. */
  #area?: Area;
  /** While the handle is held: the range that it was taken from, and how far that is stretched. */
  #held?: { seeds: Area; whole: Area; byKeys: boolean };
  #cancelDrag?: () => void;

  constructor(grid: Context) {
    this.#grid = grid;
  }

  update(update: Update): void {
    const { element, use } = this.#grid;
    const hasLeft = this.#held?.byKeys && !update.viewport && !element.matches(':focus-within');
    if (hasLeft || update.query || update.recordsDid('origin')) this.#drop();
    this.#area = this.#held?.seeds ?? (use('editing') && use('ranges')?.area);
  }

  destroy(): void {
    this.#drop();
  }

  decorateCell(row: Row | undefined, column: Column, index: number): CellDecoration | undefined {
    if (this.#held) {
      const edges = edgesOf(this.#held.whole, column, index);
      return edges ? { attributes: { 'data-fill-edges': edges } } : undefined;
    }
    const area = this.#area;
    return row && area && index === area.to - 1 && column === area.columns.at(-1) ? HANDLE : undefined;
  }

  below(): unknown {
    return this.#held?.byKeys ? html`<div class="bar">${this.#grid.t(messages.stretch)}</div>` : nothing;
  }

  pointerdown(event: PointerEvent, { element, inControl }: Place): boolean {
    this.#drop();
    const seeds = this.#area;
    if (!seeds || inControl || event.button !== 0 || !isOnHandle(event, element)) return false;
    this.#cancelDrag = dragRange(
      this.#grid,
      event,
      (corner) => this.#stretch(seeds, corner, false),
      (isCancelled) => this.#release(!isCancelled),
    );
    return true;
  }

  keydown(event: KeyboardEvent, { section, inControl }: Place): boolean {
    const grid = this.#grid;
    if (this.#held?.byKeys) return this.#keyWhileHeld(event, this.#held.seeds);
    const takesHold = shortcutOf(event) === 'd' && event.shiftKey && section === 'body' && !inControl;
    const seeds = takesHold && grid.use('editing') && grid.use('ranges')?.area;
    if (!seeds) return false;
    const corner = { index: seeds.to - 1, columnKey: seeds.columns.at(-1)!.key };
    grid.use('ranges')!.select(seeds);
    this.#stretch(seeds, corner, true);
    grid.navigation.moveTo({ section, ...corner });
    announce(grid.element, grid.t(messages.stretch));
    return true;
  }

  #keyWhileHeld(event: KeyboardEvent, seeds: Area): boolean {
    const { navigation } = this.#grid;
    const to = navigation.destinationOf(event);
    if (to?.section === 'body') {
      this.#stretch(seeds, to, true);
      navigation.moveTo(to);
    }
    if (to || MODIFIERS.includes(event.key)) return !!to;
    this.#release(event.key === 'Enter');
    return event.key === 'Enter' || event.key === 'Escape';
  }

  #stretch(seeds: Area, corner: Corner, byKeys: boolean): void {
    this.#held = { seeds, whole: stretched(this.#grid, seeds, corner), byKeys };
    this.#grid.requestUpdate();
  }

  #release(fills: boolean): void {
    const grid = this.#grid;
    const ranges = grid.use('ranges');
    const held = this.#held;
    this.#held = undefined;
    grid.requestUpdate();
    if (!ranges || !held || !fills || cellCount(held.whole) === cellCount(held.seeds)) return;
    ranges.select(held.whole);
    ranges.fill(() => continuing(grid, held.seeds, held.whole));
  }

  #drop(): void {
    this.#cancelDrag?.();
    this.#cancelDrag = undefined;
    if (this.#held) this.#release(false);
  }
}

export const plugin: BuiltInPlugin = (grid) => new FillHandle(grid);
