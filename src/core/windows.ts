// An element may be moved into an iframe or a pop-up. Its events and nodes are then not instances of this window's classes.

/** The window that shows a node, or in which an event's target is. */
export function windowOf(node: EventTarget | null | undefined): typeof window {
  return (node as Node | null)?.ownerDocument?.defaultView ?? window;
}

export function isElement(value: unknown): value is Element {
  return (value as Node | null | undefined)?.nodeType === 1;
}

export function isHtmlElement(value: unknown): value is HTMLElement {
  return isElement(value) && 'offsetWidth' in value;
}

export function hasTag<Tag extends keyof HTMLElementTagNameMap>(
  value: unknown,
  tag: Tag,
): value is HTMLElementTagNameMap[Tag] {
  return isHtmlElement(value) && value.localName === tag;
}

export function isKeyEvent(event: Event | undefined): event is KeyboardEvent {
  return !!event && 'key' in event;
}

export function isMouseEvent(event: Event | undefined): event is MouseEvent {
  return !!event && 'clientX' in event;
}
