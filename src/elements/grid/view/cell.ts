import { isSameList } from '../../../base/values.js';
import { Outlet, type Renderer } from '../../../core/renderer.js';
import type { Column } from '../columns/column.js';
import type { CellPlacement } from '../columns/layout.js';
import type { CellDecoration, Effect, Widget } from '../contract/decorations.js';
import { Decorator } from './decorator.js';

/** Where one column stands in every row that is drawn. */
export interface ColumnSlot extends CellPlacement {
  column: Column;
  index: number;
  parts: string;
  /** An empty cell in this place. A copy of it costs a fraction of building one, and shares its parsed style. */
  blank?: HTMLElement;
}

/** A node in a cell, with what made it. */
interface Made {
  kind: unknown;
  node: Node;
}

/** More than fits on a line of any screen. A browser lays out even the text that it cuts off. */
const MAX_LINE_LENGTH = 1000;

/** The part that every cell of a column has. A selector cannot hold the dots and spaces of a key. */
export function columnPart(key: string): string {
  return `column-${key.replace(/[^\p{L}\d_-]+/gu, '-')}`;
}

function blankFor(slot: ColumnSlot): HTMLElement {
  const element = document.createElement('div');
  element.role = 'gridcell';
  element.tabIndex = -1;
  element.part.value = slot.parts;
  element.append('');
  placeElement(element, slot);
  return element;
}

function placeElement(element: HTMLElement, slot: ColumnSlot, before?: ColumnSlot): void {
  if (before?.classes !== slot.classes) element.className = slot.classes;
  if (before?.style !== slot.style) element.style.cssText = slot.style;
  if (before?.index !== slot.index) element.ariaColIndex = String(slot.index + 1);
}

/** A pooled cell of the body. It shows one thing at a time: text, a widget, or a renderer's output. */
export class Cell {
  readonly element: HTMLElement;
  /** Its column's key. */
  id = '';

  readonly #host: Element;
  readonly #decorator: Decorator;
  #slot: ColumnSlot;
  #content: Element;
  #own?: Made;
  #prefix?: Made;
  #effect?: { start: Effect; end(): void };
  #outlet?: Outlet;
  /** What the renderer's output was made from. */
  #renderedFor: unknown[] = [];
  /** What its text node holds, which is slow to read back. */
  #text = '';

  constructor(host: Element, slot: ColumnSlot) {
    slot.blank ??= blankFor(slot);
    this.element = slot.blank.cloneNode(true) as HTMLElement;
    this.#host = host;
    this.#slot = slot;
    this.#content = this.element;
    this.#own = { kind: Text, node: this.element.firstChild! };
    this.#decorator = new Decorator(this.element, slot.parts);
  }

  get column(): Column {
    return this.#slot.column;
  }

  place(slot: ColumnSlot): void {
    if (slot === this.#slot) return;
    placeElement(this.element, slot, this.#slot);
    this.#decorator.restoreStyle();
    this.#slot = slot;
  }

  decorate(decorations: readonly CellDecoration[]): void {
    this.#decorator.apply(decorations, this.#slot.parts);
    if (decorations.length > 0 || this.#effect) this.#play(decorations.find(({ effect }) => effect)?.effect);
  }

  showText(whole: string): void {
    const text = whole.length > MAX_LINE_LENGTH ? this.#shorten(whole) : whole;
    if (this.#own?.kind !== Text) this.#showOwn({ kind: Text, node: new Text(text) });
    else if (text !== this.#text) this.#own.node.nodeValue = text;
    this.#text = text;
  }

  showWidget(widget: Widget): void {
    if (this.#own?.kind !== widget.create) this.#showOwn({ kind: widget.create, node: widget.create() });
    widget.update(this.#own!.node);
  }

  /** Calls a renderer, unless it was last called for the same `causes`: its nodes may hold focus or other state. */
  showRendered<Args extends unknown[]>(renderer: Renderer<Args>, causes: unknown[], makeArgs: () => Args): void {
    const renderedFor = [renderer, ...causes];
    if (isSameList(renderedFor, this.#renderedFor)) return;
    this.#renderedFor = renderedFor;
    this.#own = undefined;
    this.#outlet ??= new Outlet(this.#host, this.#content);
    this.#outlet.render(renderer, ...makeArgs());
  }

  showPrefix(widget: Widget | undefined): void {
    if (widget?.create !== this.#prefix?.kind) this.#replacePrefix(widget);
    widget?.update(this.#prefix!.node);
  }

  release(): void {
    this.#outlet?.clear();
    this.#renderedFor = [];
    this.#own = undefined;
  }

  #shorten(text: string): string {
    const wraps = getComputedStyle(this.#content).whiteSpace !== 'nowrap';
    return wraps ? text : `${text.slice(0, MAX_LINE_LENGTH).replace(/\p{Surrogate}$/u, '')}…`;
  }

  #showOwn(own: Made): void {
    this.release();
    this.#own = own;
    this.#content.replaceChildren(own.node);
  }

  #replacePrefix(widget: Widget | undefined): void {
    this.release();
    this.#prefix = widget && { kind: widget.create, node: widget.create() };
    this.#outlet = undefined;
    this.#content = widget ? Object.assign(document.createElement('div'), { className: 'label' }) : this.element;
    this.element.toggleAttribute('data-prefixed', !!widget);
    this.element.replaceChildren(...(this.#prefix ? [this.#prefix.node, this.#content] : []));
  }

  #play(effect: Effect | undefined): void {
    if (effect === this.#effect?.start) return;
    this.#effect?.end();
    this.#effect = effect && { start: effect, end: effect(this.element) };
  }
}
