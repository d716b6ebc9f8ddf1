import type { ReactiveElement } from 'lit';

/** Whether the page's markup is still arriving. If so, `element` is updated again when it is all there. */
export function waitsForParser(element: ReactiveElement): boolean {
  if (document.readyState !== 'loading') return false;
  document.addEventListener('DOMContentLoaded', () => element.requestUpdate(), { once: true });
  return true;
}
