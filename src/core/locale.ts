import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { t, type MessageParams } from '../i18n/translate.js';

function shadowHostOf(node: Node): Element | undefined {
  return (node.getRootNode() as Partial<ShadowRoot>).host;
}

/** The nearest `lang` at or above an element, across shadow roots, or else the browser's language. */
export function localeOf(element: Element): string {
  for (let at: Element | undefined = element; at; at = shadowHostOf(at)) {
    const lang = at.closest('[lang]')?.getAttribute('lang');
    if (lang == null) continue;
    try {
      return Intl.getCanonicalLocales(lang.replaceAll('_', '-'))[0];
    } catch {
      break; // An empty or malformed tag means "unknown", and would make every Intl call throw.
    }
  }
  return navigator.language;
}

const connected = new Set<LocaleController>();
let langObserver: MutationObserver | undefined;

/** Keeps a component's locale current, and renders it again when that changes. */
export class LocaleController implements ReactiveController {
  readonly #host: ReactiveControllerHost & Element;
  #locale?: string;

  constructor(host: ReactiveControllerHost & Element) {
    this.#host = host;
    host.addController(this);
  }

  get locale(): string {
    return this.#locale ?? localeOf(this.#host);
  }

  t(key: string, params?: MessageParams): string {
    return t(key, params, this.locale);
  }

  hostConnected(): void {
    connected.add(this);
    langObserver ??= new MutationObserver(() => connected.forEach((controller) => controller.#readLocale()));
    for (let at: Element | undefined = this.#host; at; at = shadowHostOf(at)) {
      langObserver.observe(at.getRootNode(), { subtree: true, attributeFilter: ['lang'] });
    }
    this.#readLocale();
  }

  hostDisconnected(): void {
    connected.delete(this);
    this.#locale = undefined;
  }

  #readLocale(): void {
    const locale = localeOf(this.#host);
    if (locale === this.#locale) return;
    this.#locale = locale;
    this.#host.requestUpdate();
  }
}
