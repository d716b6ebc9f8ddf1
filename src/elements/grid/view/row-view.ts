import type { Row } from '../../../data/rows/row-model.js';
import { Cell, type ColumnSlot } from './cell.js';
import { PartNames } from './part-names.js';
import { recycle } from './recycle.js';

/** A pooled row of the body. */
export class RowView {
  readonly element = document.createElement('div');
  readonly parts = new PartNames(this.element);
  /** The index that it is to show. */
  id = -1;
  /** The index that it shows. */
  index = -1;
  /** Missing while the row is on its way. */
  row?: Row;
  cells: Cell[] = [];
  /** What a feature has put after the cells. */
  panel: Element | null = null;

  readonly #host: Element;
  readonly #onRelease: (view: RowView) => void;
  #slots?: readonly ColumnSlot[];
  #top?: number;

  constructor(host: Element, onRelease: (view: RowView) => void) {
    this.#host = host;
    this.#onRelease = onRelease;
    this.element.role = 'row';
    this.element.className = 'row';
    this.element.part.value = 'row body-row';
  }

  /** Gives the row a cell for each slot, and says whether that changed anything. */
  setSlots(slots: readonly ColumnSlot[]): boolean {
    if (slots === this.#slots) return false;
    this.#slots = slots;
    const keys = slots.map(({ column }) => column.key);
    const create = (at: number): Cell => new Cell(this.#host, slots[at]);
    this.cells = recycle(this.element, this.cells, keys, create, { end: this.panel });
    this.cells.forEach((cell, at) => cell.place(slots[at]));
    return true;
  }

  moveTo(top: number): void {
    if (top !== this.#top) this.element.style.top = `${(this.#top = top)}px`;
  }

  release(): void {
    for (const cell of this.cells) cell.release();
    this.#onRelease(this);
  }
}
