// What the browser brings back when the user returns to a page.
import { CrosshatchElement } from '../../core/element.js';

/** A field inside a form or a grid shows that element's record, which may be another one by then. */
export function isRestorable(field: Element & { autocomplete?: string; form: HTMLFormElement | null }): boolean {
  const { host } = field.getRootNode() as Partial<ShadowRoot>;
  const autocomplete =
    field.autocomplete || (field.getAttribute('autocomplete') ?? field.form?.getAttribute('autocomplete'));
  return autocomplete !== 'off' && !(host instanceof CrosshatchElement);
}

/** A field is restored as soon as it is defined, which is before the page's scripts have added their listeners. */
export function whenPageListens(tell: () => void): void {
  if (document.readyState === 'complete') setTimeout(tell);
  else addEventListener('load', () => setTimeout(tell), { once: true });
}
