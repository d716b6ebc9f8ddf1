// An id cannot be referred to across a shadow root, so a name from outside is handed to the control within.

/** `labels` searches the page, and its live list slows every later change, so it is read only if it can have any. */
export function labelsOf(element: Element & { readonly labels?: NodeList | null }): Node[] {
  return element.id || element.closest('label') ? [...(element.labels ?? [])] : [];
}

/** The elements that an element's `aria-labelledby` points at. */
export function namersOf(element: Element): Element[] {
  const ids = element.getAttribute('aria-labelledby');
  if (!ids) return ids === '' ? [...(element.ariaLabelledByElements ?? [])] : [];
  const root = element.getRootNode() as Partial<Document>;
  return ids.split(/\s+/).flatMap((id) => root.getElementById?.(id) ?? []);
}

export function nameIn(namers: Node[]): string {
  return namers
    .map((namer) => (namer as Element).ariaLabel ?? namer.textContent)
    .join(' ')
    .trim();
}
