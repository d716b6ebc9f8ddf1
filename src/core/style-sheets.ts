// A constructed style sheet works in one document only, so an element that moves to another needs copies.
import type { CSSResultOrNative, ReactiveElement } from 'lit';

const copies = new WeakMap<Document, Map<CSSResultOrNative, CSSStyleSheet>>();
const addedStyles = new WeakMap<Element, Set<CSSResultOrNative>>();

function sheetIn(view: typeof window, style: CSSResultOrNative): CSSStyleSheet {
  if (view === window) return 'cssText' in style ? style.styleSheet! : style;
  const sheets = copies.get(view.document) ?? new Map<CSSResultOrNative, CSSStyleSheet>();
  copies.set(view.document, sheets);
  if (!sheets.has(style)) {
    const sheet = new view.CSSStyleSheet();
    sheet.replaceSync('cssText' in style ? style.cssText : [...style.cssRules].map(({ cssText }) => cssText).join(''));
    sheets.set(style, sheet);
  }
  return sheets.get(style)!;
}

/** Adds styles to those of an element's class. They go with it to other documents. */
export function addStyles(element: Element, styles: readonly CSSResultOrNative[]): void {
  const added = addedStyles.get(element) ?? new Set();
  addedStyles.set(element, added);
  const view = element.ownerDocument.defaultView;
  for (const style of styles) {
    if (view && !added.has(style)) element.shadowRoot!.adoptedStyleSheets.push(sheetIn(view, style));
    added.add(style);
  }
}

/** Gives an element all its styles, as sheets of the document that it is in now. */
export function adoptAllStyles(element: ReactiveElement): void {
  const view = element.ownerDocument.defaultView;
  if (!view || !element.shadowRoot) return;
  const { elementStyles } = element.constructor as typeof ReactiveElement;
  const styles = [...elementStyles, ...(addedStyles.get(element) ?? [])];
  element.shadowRoot.adoptedStyleSheets = styles.map((style) => sheetIn(view, style));
}
