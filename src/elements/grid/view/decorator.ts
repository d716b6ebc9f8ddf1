import { isSameList } from '../../../base/values.js';
import type { GridDecoration } from '../plugin.js';

type Values = ReadonlyMap<string, string>;

const NO_VALUES: Values = new Map();

/** Where several decorations name one attribute or property, the first wins. */
function merge(decorations: readonly GridDecoration[], kind: 'attributes' | 'style'): Values {
  let merged: Map<string, string> | undefined;
  for (const { [kind]: values } of decorations) {
    for (const name in values) {
      const value = values[name];
      if (value === undefined || merged?.has(name)) continue;
      merged ??= new Map();
      merged.set(name, String(value));
    }
  }
  return merged ?? NO_VALUES;
}

/** Keeps an element in line with its decorations. It writes only what differs, and takes back what is gone. */
export class Decorator {
  readonly #element: HTMLElement;
  #decorations: readonly GridDecoration[] = [];
  #ownParts: string;
  #parts: string;
  #attributes = NO_VALUES;
  #style = NO_VALUES;

  /** `ownParts` are those that the element has already. */
  constructor(element: HTMLElement, ownParts: string) {
    this.#element = element;
    this.#ownParts = ownParts;
    this.#parts = ownParts;
  }

  apply(decorations: readonly GridDecoration[], ownParts = this.#ownParts): void {
    if (ownParts === this.#ownParts && isSameList(decorations, this.#decorations)) return;
    this.#decorations = decorations;
    this.#ownParts = ownParts;
    this.#writeParts([ownParts, ...decorations.flatMap(({ parts }) => parts ?? [])].join(' '));
    this.#writeAttributes(merge(decorations, 'attributes'));
    this.#writeStyle(merge(decorations, 'style'));
  }

  /** Writes the decorations' style again, after the element's own was replaced. */
  restoreStyle(): void {
    for (const [name, value] of this.#style) this.#element.style.setProperty(name, value);
  }

  #writeParts(parts: string): void {
    if (parts !== this.#parts) this.#element.part.value = parts;
    this.#parts = parts;
  }

  #writeAttributes(attributes: Values): void {
    const before = this.#attributes;
    for (const name of before.keys()) if (!attributes.has(name)) this.#element.removeAttribute(name);
    for (const [name, value] of attributes) if (value !== before.get(name)) this.#element.setAttribute(name, value);
    this.#attributes = attributes;
  }

  #writeStyle(style: Values): void {
    const before = this.#style;
    for (const [name, value] of before) if (value !== style.get(name)) this.#element.style.removeProperty(name);
    for (const [name, value] of style) if (value !== before.get(name)) this.#element.style.setProperty(name, value);
    this.#style = style;
  }
}
