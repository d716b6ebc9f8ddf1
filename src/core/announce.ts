import { windowOf } from './windows.js';

const KEEP_MS = 5000;

/**
 * Has a screen reader say `text`. The message is put inside `near`'s modal dialog, if it is in one, because
 * everything outside a modal dialog is silent.
 */
export function announce(near: Element, text: string): void {
  const region = document.createElement('div');
  region.role = 'status';
  region.style.cssText = 'position:fixed;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)';
  (modalAround(near) ?? near.ownerDocument.body).append(region);
  // A live region announces changes only, so it must be in the page before its text is.
  windowOf(near).requestAnimationFrame(() =>
    setTimeout(() => {
      region.textContent = text;
    }),
  );
  setTimeout(() => region.remove(), KEEP_MS);
}

function modalAround(element: Element): Element | undefined {
  let at: Element | undefined = element;
  while (at && !at.matches('dialog:modal')) {
    at = at.assignedSlot ?? at.parentElement ?? (at.getRootNode() as Partial<ShadowRoot>).host;
  }
  return at;
}
