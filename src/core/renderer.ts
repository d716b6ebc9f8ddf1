import { nothing, render, type TemplateResult } from 'lit';

/** What a renderer function may return. A string is always text. */
export type Content = string | number | Node | TemplateResult | null | undefined;

/** A renderer that makes its node once, and is told each time that node comes to show another item. */
export interface ReusableRenderer<Args extends unknown[]> {
  create(): Node;
  update(node: Node, ...args: Args): void;
  destroy?(node: Node): void;
}

export type Renderer<Args extends unknown[]> = ((...args: Args) => Content) | ReusableRenderer<Args>;

let slotCount = 0;

/**
 * Shows a renderer's output in `container`. Text goes straight in. Anything richer goes into the light DOM of
 * `host` and comes back through a slot, so that page CSS and framework portals reach it.
 */
export class Outlet {
  readonly #host: Element;
  readonly #container: Element;
  #holder?: HTMLElement;
  #reusable?: { renderer: ReusableRenderer<never>; node: Node };

  constructor(host: Element, container: Element) {
    this.#host = host;
    this.#container = container;
  }

  /** The light DOM element that holds rich output, if there is any. */
  get holder(): HTMLElement | undefined {
    return this.#holder;
  }

  render<Args extends unknown[]>(renderer: Renderer<Args>, ...args: Args): void {
    if (typeof renderer === 'function') return this.show(renderer(...args));
    if (this.#reusable?.renderer !== renderer) {
      const node = renderer.create();
      this.show(node);
      this.#reusable = { renderer, node };
    }
    renderer.update(this.#reusable.node, ...args);
  }

  show(content: Content): void {
    if (typeof content === 'object' && content !== null) {
      this.#destroyReusable();
      render(content, this.#openSlot());
    } else {
      this.clear();
      this.#container.textContent = String(content ?? '');
    }
  }

  /** Takes rich output out of the light DOM, and lets its renderer clean up. */
  clear(): void {
    if (!this.#holder) return;
    this.#destroyReusable();
    render(nothing, this.#holder);
    this.#holder.remove();
    this.#holder = undefined;
    this.#container.replaceChildren();
  }

  #openSlot(): HTMLElement {
    if (!this.#holder) {
      const slot = document.createElement('slot');
      this.#holder = document.createElement('div');
      this.#holder.style.display = 'contents';
      slot.name = `x-output-${slotCount++}`;
      this.#holder.slot = slot.name;
      this.#container.replaceChildren(slot);
    }
    // An application that rewrites the host's children takes the holder with them.
    if (this.#holder.parentNode !== this.#host) this.#host.append(this.#holder);
    return this.#holder;
  }

  #destroyReusable(): void {
    const reusable = this.#reusable;
    this.#reusable = undefined;
    reusable?.renderer.destroy?.(reusable.node);
  }
}
