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
}

/** A pooled cell of the body. It shows one thing at a time: text, a node of the grid's own, or a renderer's output. */
export class Cell {
  readonly element = document.createElement('div');
  readonly parts = new PartNames(this.element);
  /** Its column's key. */
  id = '';
  slot!: ColumnSlot;
  /** What stands before the content, such as a tree's toggle. */
  prefix?: Node;

  readonly #host: Element;
  readonly #rendered = new Watch();
  #content: Element = this.element;
  #outlet?: Outlet;
  #own?: { kind: unknown; node: Node };

  constructor(host: Element) {
    this.#host = host;
    this.element.role = 'gridcell';
    this.element.tabIndex = -1;
    this.element.part.value = 'cell body-cell';
  }

  get column(): Column {
    return this.slot.column;
  }

  place(slot: ColumnSlot): void {
    const { element, slot: before } = this;
    this.slot = slot;
    if (before?.classes !== slot.classes) element.className = slot.classes;
    if (before?.style !== slot.style) element.style.cssText = slot.style;
    if (before?.index !== slot.index) element.ariaColIndex = String(slot.index + 1);
  }

  showText(text: string): void {
    const node = this.showOwn(Text, () => new Text());
    if (node.data !== text) node.data = text;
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
    if (!this.#rendered.changed(renderer, ...causes)) return;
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
    this.#rendered.forget();
    this.#own = undefined;
  }
}
