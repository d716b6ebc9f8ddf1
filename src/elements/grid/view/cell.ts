import { Outlet, type Renderer } from '../../../core/renderer.js';
import { Watch } from '../../../base/watch.js';
import type { Column } from '../columns/column.js';
import type { CellPlacement } from '../columns/layout.js';
import { PartNames } from './part-names.js';

/** Where one column stands in every row that is drawn. */
export interface ColumnSlot extends CellPlacement {
  column: Column;
  index: number;
  part: string;
  /** An empty cell in this place. A copy of it costs a fraction of building one, and shares its parsed style. */
  blank?: HTMLElement;
}

function blankFor(slot: ColumnSlot): HTMLElement {
  const element = document.createElement('div');
  element.role = 'gridcell';
  element.tabIndex = -1;
  element.part.value = `cell body-cell ${slot.part}`;
  element.append('');
  placeElement(element, slot);
  return element;
}

function placeElement(element: HTMLElement, slot: ColumnSlot, before?: ColumnSlot): void {
  if (before?.classes !== slot.classes) element.className = slot.classes;
  if (before?.style !== slot.style) element.style.cssText = slot.style;
  if (before?.index !== slot.index) element.ariaColIndex = String(slot.index + 1);
}

/** A pooled cell of the body. It shows one thing at a time: text, a node of the grid's own, or a renderer's output. */
export class Cell {
  readonly element: HTMLElement;
  readonly parts: PartNames;
  /** Its column's key. */
  id = '';
  slot: ColumnSlot;
  /** What stands before the content, such as a tree's toggle. */
  prefix?: Node;

  readonly #host: Element;
  #rendered?: Watch;
  #content: Element;
  #outlet?: Outlet;
  #own?: { kind: unknown; node: Node };
  /** What its text node holds, which is slow to read back. */
  #text = '';

  constructor(host: Element, slot: ColumnSlot) {
    this.#host = host;
    this.slot = slot;
    this.#content = this.element = (slot.blank ??= blankFor(slot)).cloneNode(true) as HTMLElement;
    this.#own = { kind: Text, node: this.element.firstChild! };
    this.parts = new PartNames(this.element, slot.part);
  }

  get column(): Column {
    return this.slot.column;
  }

  place(slot: ColumnSlot): void {
    if (slot !== this.slot) placeElement(this.element, slot, this.slot);
    this.slot = slot;
  }

  showText(text: string): void {
    if (this.#own?.kind !== Text) this.showOwn(Text, () => new Text(text));
    else if (text !== this.#text) this.#own.node.nodeValue = text;
    this.#text = text;
  }

  /** Shows a node in the shadow DOM, and gives it. The node is made only if the cell holds none of that kind. */
  showOwn<N extends Node>(kind: unknown, create: () => N): N {
    if (!this.#own || this.#own.kind !== kind) {
      const node = create();
      this.release();
      this.#own = { kind, node };
      this.#content.replaceChildren(node);
    }
    return this.#own.node as N;
  }

  /** Calls a renderer, unless it was last called for the same `causes`: its nodes may hold focus or other state. */
  showRendered<Args extends unknown[]>(renderer: Renderer<Args>, causes: unknown[], makeArgs: () => Args): void {
    if (!(this.#rendered ??= new Watch()).changed(renderer, ...causes)) return;
    this.#own = undefined;
    (this.#outlet ??= new Outlet(this.#host, this.#content)).render(renderer, ...makeArgs());
  }

  setPrefix(prefix: Node | undefined): void {
    if (prefix === this.prefix) return;
    this.release();
    this.prefix = prefix;
    this.#outlet = undefined;
    this.#content = prefix ? Object.assign(document.createElement('div'), { className: 'label' }) : this.element;
    this.element.toggleAttribute('data-prefixed', !!prefix);
    this.element.replaceChildren(...(prefix ? [prefix, this.#content] : []));
  }

  release(): void {
    this.#outlet?.clear();
    this.#rendered?.forget();
    this.#own = undefined;
  }
}
