// What makes an ordinary element liftable by keys and known to a screen reader.
import { descendantsOf } from '../core/composed-tree.js';
import { localeOf } from '../core/locale.js';
import { isElement } from '../core/windows.js';
import { findMessage, t } from '../i18n/translate.js';
import { messages } from './messages.js';

const LONGEST_NAME = 80;

/** A selector, or the element itself. */
export type DragHandle = string | Element;

export const isHandle = (element: Element, handle: DragHandle): boolean =>
  typeof handle === 'string' ? element.matches(handle) : element === handle;

/** The keys that lift `element` while the focus is where `path` begins, if any do. */
function liftKeys(element: Element, path: Element[], handle?: DragHandle): 'Enter' | 'Alt+Enter' | undefined {
  if (handle && path.some((at) => isHandle(at, handle))) return 'Enter';
  if (path[0] !== element) return undefined;
  return element.matches('button, a[href], summary, [role=button], [role=link]') ? 'Alt+Enter' : 'Enter';
}

export function isLiftKey(event: KeyboardEvent, element: Element, path: Element[], handle?: DragHandle): boolean {
  const keys = liftKeys(element, path, handle);
  if (!keys || event.ctrlKey || event.metaKey || event.shiftKey) return false;
  return event.altKey ? event.key === 'Enter' : keys === 'Enter' && (event.key === 'Enter' || event.key === ' ');
}

/** Describes the keys on whatever has just been focused, for as long as it is, so that the language is current. */
export function describeLiftKeys(focusin: Event, element: Element, handle?: DragHandle): void {
  const path = focusin.composedPath().filter(isElement);
  const [focused] = path;
  const keys = liftKeys(element, path.slice(0, path.indexOf(element) + 1), handle);
  if (!keys || focused.hasAttribute('aria-description')) return;
  focused.setAttribute('aria-description', t(messages.hint, { keys }, localeOf(element)));
  focused.addEventListener('blur', () => focused.removeAttribute('aria-description'), { once: true });
}

/** The handle, if it can take the focus; or else the element. */
export function tabStopOf(element: HTMLElement, handle?: DragHandle): HTMLElement {
  const inside = handle ? [...descendantsOf(element)] : [];
  const grips = inside.filter((at) => isHandle(at, handle!)).flatMap((at) => [at, ...descendantsOf(at)]);
  return (grips as HTMLElement[]).find((at) => at.tabIndex >= 0) ?? element;
}

const givenTabIndex = new WeakSet<Element>();

/** Puts an element in the tab order if nothing else lets the keyboard lift it, or takes that back. */
export function setLiftable(element: HTMLElement, liftable: boolean, handle?: DragHandle): void {
  if (!liftable || tabStopOf(element, handle) !== element) {
    if (givenTabIndex.delete(element)) element.removeAttribute('tabindex');
  } else if (element.tabIndex < 0 && !element.hasAttribute('tabindex')) {
    element.tabIndex = 0;
    givenTabIndex.add(element);
  }
}

/** What to call an element in an announcement. */
export function nameOf(element: Element, { label, labelKey }: { label?: string; labelKey?: string } = {}): string {
  const translated = labelKey ? findMessage(labelKey, undefined, localeOf(element)) : undefined;
  const text = (element as Partial<HTMLElement>).innerText ?? element.textContent;
  const name = translated ?? label ?? element.getAttribute('aria-label') ?? text;
  return name.replace(/\s+/g, ' ').trim().slice(0, LONGEST_NAME);
}
