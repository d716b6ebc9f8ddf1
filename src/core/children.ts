import type { ReactiveController, ReactiveElement } from 'lit';

/** Assigning again what a slot has already would cost a layout, and fire `slotchange`. */
export function assignToSlot(slot: HTMLSlotElement, elements: Element[]): void {
  const assigned = slot.assignedElements();
  if (assigned.length === elements.length && assigned.every((element, index) => element === elements[index])) return;
  slot.assign(...elements);
}

/**
 * Updates its host when children come or go, or when one of the named attributes changes on a child. It is for
 * hosts that assign slots by hand, and so hear no `slotchange`.
 */
export class ChildrenController implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #attributes: string[];
  #observer?: MutationObserver;
  #stale = true;

  constructor(host: ReactiveElement, attributes: string[]) {
    this.#host = host;
    this.#attributes = attributes;
    host.addController(this);
  }

  /** The children that can be drawn. */
  get elements(): Element[] {
    return [...this.#host.children].filter((child) => !child.matches('script, style, link, template'));
  }

  /** Whether anything may have changed since this was last asked. */
  takeChanges(): boolean {
    if (!this.#observer || this.#observer.takeRecords().length > 0) this.#changed();
    const stale = this.#stale;
    this.#stale = false;
    return stale;
  }

  hostConnected(): void {
    this.#observer = new MutationObserver(() => this.#changed());
    this.#changed();
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
    this.#observer = undefined;
    this.#stale = true;
  }

  #changed(): void {
    this.#stale = true;
    this.#host.requestUpdate();
    // Each child is watched by itself: watching the subtree would mean hearing every row that a grid inside draws.
    this.#observer?.disconnect();
    this.#observer?.observe(this.#host, { childList: true });
    for (const child of this.#host.children) this.#observer?.observe(child, { attributeFilter: this.#attributes });
  }
}
