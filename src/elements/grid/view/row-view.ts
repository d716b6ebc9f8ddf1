import type { Row } from '../../../data/rows/row-model.js';
import type { RowDecoration } from '../contract/decorations.js';
import { Cell, type ColumnSlot } from './cell.js';
import { Decorator } from './decorator.js';
import { recycle } from './recycle.js';

const PARTS = 'row body-row';

/** A pooled row of the body. */
export class RowView {
  readonly element = document.createElement('div');
  /** The index that it is to show. */
  id = -1;
  /** The index that it shows. */
  index = -1;
  /** Missing while the row is on its way. */
  row?: Row;
  cells: Cell[] = [];

  readonly #host: Element;
  readonly #onRelease: () => void;
  readonly #decorator = new Decorator(this.element, PARTS);
  #slots?: readonly ColumnSlot[];
  #panel?: Element;
  #top?: number;

  constructor(host: Element, onRelease: () => void) {
    this.#host = host;
    this.#onRelease = onRelease;
    this.element.role = 'row';
    this.element.className = 'row';
    this.element.part.value = PARTS;
  }

  /** Its panel, unless another row has taken that since. */
  get #heldPanel(): Element | undefined {
    return this.#panel?.parentNode === this.element ? this.#panel : undefined;
  }

  /** Gives the row a cell for each slot, and says whether that changed anything. */
  setSlots(slots: readonly ColumnSlot[]): boolean {
    if (slots === this.#slots) return false;
    this.#slots = slots;
    const keys = slots.map(({ column }) => column.key);
    const create = (at: number): Cell => new Cell(this.#host, slots[at]);
    this.cells = recycle(this.element, this.cells, keys, create, { end: this.#heldPanel });
    this.cells.forEach((cell, at) => cell.place(slots[at]));
    return true;
  }

  decorate(decorations: readonly RowDecoration[]): void {
    this.#decorator.apply(decorations);
    const panel = decorations.find((decoration) => decoration.panel)?.panel;
    this.#showPanel(panel?.element);
    panel?.fill();
  }

  moveTo(top: number): void {
    if (top !== this.#top) this.element.style.top = `${top}px`;
    this.#top = top;
  }

  release(): void {
    for (const cell of this.cells) cell.release();
    this.#showPanel(undefined);
    this.#onRelease();
  }

  #showPanel(panel: Element | undefined): void {
    const held = this.#heldPanel;
    this.#panel = panel;
    if (panel === held) return;
    held?.remove();
    if (panel) this.element.append(panel);
  }
}
