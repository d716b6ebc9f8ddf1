/** A changing list of part names on an element, which leaves its other parts alone. */
export class PartNames {
  readonly #element: Element;
  #names: string;

  /** `names` are those that the element has already. */
  constructor(element: Element, names = '') {
    this.#element = element;
    this.#names = names;
  }

  set(names: string): void {
    if (names === this.#names) return;
    this.#element.part.remove(...(this.#names.match(/\S+/g) ?? []));
    this.#element.part.add(...(names.match(/\S+/g) ?? []));
    this.#names = names;
  }
}

/** The part that every cell of a column has. A selector cannot hold the dots and spaces of a key. */
export function columnPart(key: string): string {
  return `column-${key.replace(/[^\p{L}\d_-]+/gu, '-')}`;
}
