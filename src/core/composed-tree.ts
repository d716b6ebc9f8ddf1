// The page as it is drawn: through slots and shadow roots.
import { hasTag, isElement } from './windows.js';

/** An element and all that it is drawn inside, innermost first. */
export function ancestorsOf(element: Element | null | undefined): Element[] {
  const ancestors: Element[] = [];
  for (let at = element; at; at = at.assignedSlot ?? at.parentElement ?? (at.parentNode as ShadowRoot | null)?.host) {
    ancestors.push(at);
  }
  return ancestors;
}

/** The innermost element at a point of the viewport. */
export function deepElementAt(x: number, y: number, page = document): Element | null {
  let element = page.elementFromPoint(x, y);
  for (;;) {
    const inner = element?.shadowRoot?.elementFromPoint(x, y);
    if (!inner || inner.getRootNode() !== element?.shadowRoot) return element;
    element = inner;
  }
}

/** The focused element, inside shadow roots too. */
export function deepActiveElement(page = document): HTMLElement | null {
  let element = page.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element as HTMLElement | null;
}

/** The nodes that are drawn directly inside an element. */
export function drawnChildrenOf(element: Element): Node[] {
  const assigned = hasTag(element, 'slot') ? element.assignedNodes() : [];
  return assigned.length ? assigned : [...(element.shadowRoot ?? element).childNodes];
}

/** Every element that is drawn inside one, in reading order. */
export function* descendantsOf(element: Element): Generator<Element> {
  for (const child of drawnChildrenOf(element)) {
    if (!isElement(child)) continue;
    yield child;
    yield* descendantsOf(child);
  }
}

/** The modal dialog that is on top, outside which everything is inert; or else the body. */
export function interactiveRoot(page = document): Element {
  // Even a corner of the screen belongs to that dialog, by its backdrop.
  return ancestorsOf(deepElementAt(0, 0, page)).find((element) => element.matches('dialog:modal')) ?? page.body;
}
