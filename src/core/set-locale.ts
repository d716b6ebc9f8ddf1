import { directionOf } from '../i18n/direction.js';
import { checkLocale, loadMissing } from '../i18n/registry.js';
import { localeOf } from './locale.js';

const latestSwitch = new WeakMap<Element, symbol>();

/**
 * Loads a language, then sets `lang` and `dir` on the page, or on one element. If loading fails, nothing changes and
 * the promise rejects. Of two switches under way, the later wins.
 */
export async function setLocale(locale: string, element: Element = document.documentElement): Promise<void> {
  const tag = checkLocale(locale);
  const thisSwitch = Symbol();
  latestSwitch.set(element, thisSwitch);
  await loadMissing(tag);
  if (latestSwitch.get(element) !== thisSwitch) return;
  element.setAttribute('lang', tag);
  element.setAttribute('dir', directionOf(tag));
}

/** The locale of the page, or of one element. */
export function getLocale(element: Element = document.documentElement): string {
  return localeOf(element);
}
