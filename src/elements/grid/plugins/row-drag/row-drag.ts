import { html, render } from 'lit';
import { emit } from '../../../../core/events.js';
import { gripIcon } from '../../../../core/icons.js';
import { findRow, type Row } from '../../../../data/rows/row-model.js';
import { takeHold } from '../../../../dnd/attach.js';
import type { Cargo, DragEndDetail, DragStartDetail, Grip, SourceBehavior } from '../../../../dnd/contract.js';
import { checkChoice, EFFECTS_ALLOWED } from '../../../../dnd/effects.js';
import { messages as dragMessages } from '../../../../dnd/messages.js';
import { keepFromScrolling } from '../../../../dnd/pointer-input.js';
import { PageDrag } from '../../../../dnd/session.js';
import type { Column } from '../../columns/column.js';
import type { GridColumn } from '../../columns/options.js';
import type { GridFeature } from '../../contract/hooks.js';
import type { Cell } from '../../view/cell.js';
import { placeOf } from '../../view/places.js';
import type { RowView } from '../../view/row-view.js';
import { cargoOf, pickUp, type CargoHost } from './cargo.js';
import { loadOf, SEARCHED_ROWS, type Load } from './host.js';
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
export class RowDrag implements GridFeature, SourceBehavior {
  readonly styles = dragStyles;

  readonly #host: CargoHost;
  #load?: Load;
  #grippedColumn = '';

  constructor(host: CargoHost) {
    this.#host = host;
    host.addEventListener('touchmove', keepFromScrolling, { passive: false });
  }

  dispose(): void {
    if (this.#load) PageDrag.current?.end();
    this.#host.removeEventListener('touchmove', keepFromScrolling);
    for (const { element } of this.#host.view.body.views) element.removeAttribute('data-liftable');
  }

  builtInColumns(): GridColumn[] {
    return [HANDLE_COLUMN];
  }

  headerExtras({ key }: Column): unknown {
    if (key !== HANDLE_COLUMN.key) return undefined;
    return html`<span class="visually-hidden">${this.#host.t(messages.handle)}</span>`;
  }

  keptRows(): number[] {
    const load = this.#load;
    if (!load) return [];
    const { rows } = this.#host.data;
    const { key } = load.gripped;
    // A branch that opens, or a live update, may have moved the row.
    if ((rows.rowAt(load.index)?.key ?? key) !== key) {
      const index = findRow(rows, key, Math.max(0, load.index - SEARCHED_ROWS), load.index + SEARCHED_ROWS);
      if (index >= 0) load.index = index;
    }
    return [load.index];
  }

  keptColumns(): string[] {
    return this.#load ? [this.#grippedColumn] : [];
  }

  fillCell(cell: Cell, row: Row): boolean {
    if (cell.id !== HANDLE_COLUMN.key || !this.#canDrag(row)) return false;
    const handle = cell.showOwn(createHandle, createHandle);
    handle.ariaLabel = this.#host.t(messages.handle);
    handle.ariaDescription = this.#host.t(dragMessages.hint, { keys: 'Enter' });
    return true;
  }

  updateRow({ element, row }: RowView): void {
    element.toggleAttribute('data-liftable', !this.#isHandleOnly && !!row && !row.synthetic);
    element.part.toggle('dragged-row', !!row && !!this.#load?.has(row));
  }

  keydown(event: KeyboardEvent): boolean {
    return takeHold(event, this.#host, this);
  }

  pointerdown(event: PointerEvent): boolean {
    return takeHold(event, this.#host, this);
  }

  grip(event: PointerEvent | KeyboardEvent): Grip | undefined {
    const host = this.#host;
    const { text, effectAllowed } = host.dragOptions ?? {};
    const place = placeOf(host.view, event);
    if (!place?.row || place.inControl || !this.#canDrag(place.row)) return undefined;
    const { row, index, column, element } = place;
    const onHandle = column.key === HANDLE_COLUMN.key;
    const holds = event instanceof KeyboardEvent ? liftsRow(event, onHandle) : onHandle || !this.#isHandleOnly;
    if (!holds) return undefined;
    checkChoice('effectAllowed', effectAllowed ?? 'all', EFFECTS_ALLOWED);
    this.#grippedColumn = column.key;
    const lift = (): Cargo => cargoOf(host, pickUp(host, row, index, this.#canDrag));
    return { element: element.parentElement!, onHandle, carriesText: !!text, lift };
  }

  started(detail: DragStartDetail): void {
    const load = loadOf(detail)!;
    this.#show(load);
    emit<GridDragStartDetail>(this.#host, 'x-drag-start', { ...detail, ...load.detail });
  }

  ended(detail: DragEndDetail): void {
    this.#show(undefined);
    emit<GridDragEndDetail>(this.#host, 'x-drag-end', { ...detail, ...loadOf(detail)!.detail });
  }

  /** Where cells can be selected, a drag across them does that. */
  get #isHandleOnly(): boolean {
    return !!(this.#host.dragOptions?.handleOnly || this.#host.rangeSelection);
  }

  readonly #canDrag = ({ item, synthetic }: Row): boolean => {
    const { canDrag } = this.#host.dragOptions ?? {};
    return !synthetic && item != null && (!canDrag || canDrag(item));
  };

  #show(load: Load | undefined): void {
    this.#load = load;
    for (const view of this.#host.view.body.views) this.updateRow(view);
  }
}

function liftsRow({ key, altKey, ctrlKey, metaKey, shiftKey }: KeyboardEvent, onHandle: boolean): boolean {
  if (ctrlKey || metaKey || shiftKey) return false;
  return key === 'Enter' ? altKey || onHandle : key === ' ' && onHandle && !altKey;
}
