import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { messageWatchers } from '../i18n/catalog.js';
import { canonicalLocale, lookUp, t, type MessageParams } from '../i18n/translate.js';

function shadowHostOf(node: Node): Element | undefined {
  return (node.getRootNode() as Partial<ShadowRoot>).host;
}

/** The nearest `lang` at or above an element, across shadow roots, or else the browser's language. */
export function localeOf(element: Element): string {
  let lang: string | null | undefined;
  for (let at: Element | undefined = element; at && lang == null; at = shadowHostOf(at)) {
    lang = at.closest('[lang]')?.getAttribute('lang');
  }
  return canonicalLocale(lang ?? '') ?? canonicalLocale(navigator.language) ?? lookUp.defaultLocale;
}

lookUp.currentLocale = () => (globalThis.document ? localeOf(document.documentElement) : lookUp.defaultLocale);

const langWatchers = new Set<() => void>();
let langObserver: MutationObserver | undefined;
// Made out here, or the observer would hold the first caller's element for ever.
const langChanged = (): void => langWatchers.forEach((watcher) => watcher());

/**
 * Calls `onMessages` when any message changes, and `onLang` when a `lang` changes in a tree that holds `node`.
 * Gives the function that ends both.
 */
export function watchLanguage(node: Node, onMessages: () => void, onLang = onMessages): () => void {
  langObserver ??= new MutationObserver(langChanged);
  for (let at: Node | undefined = node; at; at = shadowHostOf(at)) {
    langObserver.observe(at.getRootNode(), { subtree: true, attributeFilter: ['lang'] });
  }
  messageWatchers.add(onMessages);
  langWatchers.add(onLang);
  return () => {
    messageWatchers.delete(onMessages);
    langWatchers.delete(onLang);
  };
}

/** Keeps a component's locale current, and renders it again when that or any message changes. */
export class LocaleController implements ReactiveController {
  readonly #host: ReactiveControllerHost & Element;
  #locale?: string;
  #stopWatching?: () => void;

  constructor(host: ReactiveControllerHost & Element) {
    this.#host = host;
    host.addController(this);
  }

  /** The nearest `lang` at or above the component. */
  get locale(): string {
    return this.#locale ?? localeOf(this.#host);
  }

  /** The message for a key, in the component's locale. */
  t(key: string, params?: MessageParams): string {
    return t(key, params, this.locale);
  }

  hostConnected(): void {
    this.#stopWatching = watchLanguage(
      this.#host,
      () => this.#host.requestUpdate(),
      () => this.#readLocale(),
    );
    this.#readLocale();
  }

  hostDisconnected(): void {
    this.#stopWatching?.();
    this.#locale = undefined;
  }

  #readLocale(): void {
    const locale = localeOf(this.#host);
    if (locale === this.#locale) return;
    this.#locale = locale;
    this.#host.requestUpdate();
  }
}
