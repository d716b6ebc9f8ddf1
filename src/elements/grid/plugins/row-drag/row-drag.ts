import { html, render } from 'lit';
import { emit } from '../../../../core/events.js';
import { gripIcon } from '../../../../core/icons.js';
import { isKeyEvent } from '../../../../core/windows.js';
import { findRow, type Row } from '../../../../data/rows/row-model.js';
import { takeHold } from '../../../../dnd/attach.js';
import type { Cargo, DragEndDetail, DragStartDetail, Grip, SourceBehavior } from '../../../../dnd/contract.js';
import { checkChoice, EFFECTS_ALLOWED } from '../../../../dnd/effects.js';
import { messages as dragMessages } from '../../../../dnd/messages.js';
import { keepFromScrolling } from '../../../../dnd/pointer-input.js';
import { PageDrag } from '../../../../dnd/session.js';
import type { Column } from '../../columns/column.js';
import type { GridColumn } from '../../columns/options.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import { widget, type CellDecoration, type RowDecoration } from '../../contract/decorations.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import { cargoOf, pickUp } from './cargo.js';
import { loadOf, SEARCHED_ROWS, type Load } from './load.js';
import { messages } from './messages.js';
import type { GridDragEndDetail, GridDragStartDetail } from './options.js';
import { dragStyles } from './styles.js';

const HANDLE_COLUMN = { key: 'x-drag', width: 32, frozen: true, align: 'center' } satisfies GridColumn;

function createHandle(): HTMLElement {
  const handle = Object.assign(document.createElement('div'), { className: 'grip', role: 'button' });
  handle.part.value = 'drag-handle';
  render(gripIcon(), handle);
  return handle;
}

/** Makes a grid's rows a source of drags. */
class RowDrag implements BuiltInHooks, SourceBehavior {
  readonly styles = dragStyles;

  readonly columns = [HANDLE_COLUMN];

  readonly #grid: BuiltInContext;
  #load?: Load;
  #grippedColumn = '';

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    grid.element.addEventListener('touchmove', keepFromScrolling, { passive: false });
  }

  destroy(): void {
    if (this.#load) PageDrag.current?.end();
    this.#grid.element.removeEventListener('touchmove', keepFromScrolling);
  }

  headerExtras({ key }: Column): unknown {
    if (key !== HANDLE_COLUMN.key) return undefined;
    return html`<span class="visually-hidden">${this.#grid.t(messages.handle)}</span>`;
  }

  kept(): { rows: number[]; columns: string[] } | undefined {
    const load = this.#load;
    if (!load) return undefined;
    const { rows } = this.#grid.results;
    const { key } = load.gripped;
    // A branch that opens, or a live update, may have moved the row.
    if ((rows.rowAt(load.index)?.key ?? key) !== key) {
      const index = findRow(rows, key, Math.max(0, load.index - SEARCHED_ROWS), load.index + SEARCHED_ROWS);
      if (index >= 0) load.index = index;
    }
    return { rows: [load.index], columns: [this.#grippedColumn] };
  }

  decorateCell(row: Row | undefined, column: Column): CellDecoration | undefined {
    if (column.key !== HANDLE_COLUMN.key || !row || !this.#canDrag(row)) return undefined;
    const grip = widget(createHandle, (handle) => {
      handle.ariaLabel = this.#grid.t(messages.handle);
      handle.ariaDescription = this.#grid.t(dragMessages.hint, { keys: 'Enter' });
    });
    return { widget: grip };
  }

  decorateRow(row: Row | undefined): RowDecoration | undefined {
    if (!row || row.synthetic) return undefined;
    return {
      parts: this.#load?.has(row) ? ['dragged-row'] : [],
      attributes: { 'data-liftable': this.#isHandleOnly ? undefined : '' },
    };
  }

  keydown(event: KeyboardEvent): boolean {
    return takeHold(event, this.#grid.element, this);
  }

  pointerdown(event: PointerEvent): boolean {
    return takeHold(event, this.#grid.element, this);
  }

  grip(event: PointerEvent | KeyboardEvent): Grip | undefined {
    const grid = this.#grid;
    const { text, effectAllowed } = grid.element.dragOptions ?? {};
    const place = grid.view.placeOf(event);
    if (!place?.row || place.inControl || !this.#canDrag(place.row)) return undefined;
    const { row, index, column, element } = place;
    const onHandle = column.key === HANDLE_COLUMN.key;
    const holds = isKeyEvent(event) ? liftsRow(event, onHandle) : onHandle || !this.#isHandleOnly;
    if (!holds) return undefined;
    checkChoice('effectAllowed', effectAllowed ?? 'all', EFFECTS_ALLOWED);
    this.#grippedColumn = column.key;
    const lift = (): Cargo => cargoOf(grid, pickUp(grid, row, index, this.#canDrag));
    return { element: element.parentElement!, onHandle, carriesText: !!text, lift };
  }

  started(detail: DragStartDetail): void {
    const load = loadOf(detail)!;
    this.#show(load);
    emit<GridDragStartDetail>(this.#grid.element, 'x-drag-start', { ...detail, ...load.detail });
  }

  ended(detail: DragEndDetail): void {
    this.#show(undefined);
    emit<GridDragEndDetail>(this.#grid.element, 'x-drag-end', { ...detail, ...loadOf(detail)!.detail });
  }

  /** Where cells can be selected, a drag across them does that. */
  get #isHandleOnly(): boolean {
    const { dragOptions, rangeSelection, fillHandle } = this.#grid.element;
    return !!(dragOptions?.handleOnly || rangeSelection || fillHandle);
  }

  readonly #canDrag = ({ item, synthetic }: Row): boolean => {
    const { canDrag } = this.#grid.element.dragOptions ?? {};
    return !synthetic && item != null && (!canDrag || canDrag(item));
  };

  #show(load: Load | undefined): void {
    this.#load = load;
    this.#grid.view.redecorate();
  }
}

function liftsRow({ key, altKey, ctrlKey, metaKey, shiftKey }: KeyboardEvent, onHandle: boolean): boolean {
  if (ctrlKey || metaKey || shiftKey) return false;
  return key === 'Enter' ? altKey || onHandle : key === ' ' && onHandle && !altKey;
}

export const plugin: BuiltInPlugin = (grid) => new RowDrag(grid);
