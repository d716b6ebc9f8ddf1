// The page as it is drawn: through slots and shadow roots.

/** An element and all that it is drawn inside, innermost first. */
export function ancestorsOf(element: Element | null | undefined): Element[] {
  const ancestors: Element[] = [];
  for (let at = element; at; at = at.assignedSlot ?? at.parentElement ?? (at.parentNode as ShadowRoot | null)?.host) {
    ancestors.push(at);
  }
  return ancestors;
}

/** The innermost element at a point of the viewport. */
export function deepElementAt(x: number, y: number): Element | null {
  let element = document.elementFromPoint(x, y);
  for (;;) {
    const inner = element?.shadowRoot?.elementFromPoint(x, y);
    if (!inner || inner.getRootNode() !== element?.shadowRoot) return element;
    element = inner;
  }
}

/** The focused element, inside shadow roots too. */
export function deepActiveElement(): HTMLElement | null {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element as HTMLElement | null;
}
