import { messageWhenReady, type MessageParams } from '../i18n/translate.js';
import { localeOf, watchLanguage } from './locale.js';
import { isElement } from './windows.js';

/** What `data-x-…` can translate. Only what people read is listed, so no translation becomes a link or a handler. */
const TARGETS = [
  'text',
  'title',
  'placeholder',
  'alt',
  'label',
  'value',
  'aria-label',
  'aria-description',
  'aria-placeholder',
  'aria-roledescription',
  'aria-valuetext',
];
const KEY_ATTRIBUTES = TARGETS.map((target) => `data-x-${target}`);
const MARKED = KEY_ATTRIBUTES.map((name) => `[${name}]:not(script, style)`).join();

/** The white space that stood around each translated text, which keeps it apart from an icon or an input. */
const margins = new WeakMap<Text, [before: string, after: string]>();

/** Replaces an element's own text, and leaves its child elements where they are. */
function writeText(element: Element, text: string): void {
  const written = [...element.childNodes].filter(
    (node): node is Text => node instanceof Text && (margins.has(node) || node.data.trim() !== ''),
  );
  const [first = element.appendChild(new Text()), ...others] = written;
  if (!margins.has(first)) {
    const { data } = first;
    margins.set(first, [data === data.trimStart() ? '' : ' ', data === data.trimEnd() ? '' : ' ']);
  }
  const data = element.childElementCount ? margins.get(first)!.join(text) : text;
  if (first.data !== data) first.data = data;
  for (const other of others) other.data = '';
}

function paramsOf(element: Element): MessageParams | undefined {
  const json = element.getAttribute('data-x-params');
  try {
    return json ? (JSON.parse(json) as MessageParams) : undefined;
  } catch {
    console.warn(`Crosshatch cannot read data-x-params="${json}": it must be JSON.`);
    return undefined;
  }
}

function translateElement(element: Element): void {
  const params = paramsOf(element);
  const locale = localeOf(element);
  for (const target of TARGETS) {
    const key = element.getAttribute(`data-x-${target}`);
    const text = key ? messageWhenReady(key, params, locale) : undefined;
    if (text === undefined) continue;
    if (target === 'text') writeText(element, text);
    else if (element.getAttribute(target) !== text) element.setAttribute(target, text);
  }
}

function isOptedOut(element: Element, root: Node): boolean {
  // On the root or on <html>, the attribute is meant for the browser's own translator.
  const marker = element.closest('[translate]:not(html)');
  return marker !== root && root.contains(marker) && marker?.getAttribute('translate') === 'no';
}

/**
 * Translates the `data-x-text`, `data-x-title`, `data-x-placeholder` and the like under a root, now and from now on.
 * `translate="no"` leaves a subtree out. Gives the function that ends it.
 *
 * @remarks
 * Besides `data-x-text` and `data-x-params`, it reads `data-x-` with `title`, `placeholder`, `alt`, `label`, `value`
 * and the `aria-` texts. `translate="no"` leaves a subtree out. A shadow root needs its own call.
 */
export function translateDom(root: Element | Document | ShadowRoot = document): () => void {
  function translateOne(node: Node): void {
    if (isElement(node) && node.matches(MARKED) && !isOptedOut(node, root)) translateElement(node);
  }

  function translateUnder(node: Node): void {
    translateOne(node);
    (node as Partial<ParentNode>).querySelectorAll?.(MARKED).forEach(translateOne);
  }

  const observer = new MutationObserver((records) => {
    for (const { target, attributeName, addedNodes } of records) {
      if (attributeName === 'translate') translateUnder(target);
      else translateOne(target);
      addedNodes.forEach(translateUnder);
    }
  });
  const attributeFilter = [...KEY_ATTRIBUTES, 'data-x-params', 'translate'];
  observer.observe(root, { subtree: true, childList: true, attributeFilter });

  const translateAll = (): void => translateUnder(root);
  const stopWatching = watchLanguage(root, translateAll);
  // The parser may add to a text after it was translated, and tells no observer.
  document.addEventListener('DOMContentLoaded', translateAll);
  translateAll();

  return () => {
    observer.disconnect();
    stopWatching();
    document.removeEventListener('DOMContentLoaded', translateAll);
  };
}
