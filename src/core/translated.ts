import { AsyncDirective, directive, type DirectiveResult, type Part } from 'lit/async-directive.js';
import { messageWhenReady, t, type MessageParams } from '../i18n/translate.js';
import { localeOf, watchLanguage } from './locale.js';
import { isElement } from './windows.js';

function elementAround(part: Part): Element | undefined {
  if ('element' in part) return part.element;
  const parent = part.parentNode;
  return isElement(parent) ? parent : (parent as Partial<ShadowRoot>).host;
}

class TranslatedDirective extends AsyncDirective {
  #part!: Part;
  #message!: [key: string, params?: MessageParams];
  #stopWatching?: () => void;

  render(key: string, params?: MessageParams): string {
    return t(key, params);
  }

  override update(part: Part, message: [key: string, params?: MessageParams]): string {
    if (!this.#part) this.reconnected();
    this.#part = part;
    this.#message = message;
    return this.#text();
  }

  protected override reconnected(): void {
    // A new template is rendered before it is put in place, and only then are its trees and its `lang` known.
    queueMicrotask(() => {
      if (!this.isConnected) return;
      const refresh = (): void => this.setValue(this.#text());
      this.#stopWatching?.();
      this.#stopWatching = watchLanguage(this.#element(), refresh);
      refresh();
    });
  }

  protected override disconnected(): void {
    this.#stopWatching?.();
  }

  #element(): Element {
    const candidates = [elementAround(this.#part), this.#part.options?.host];
    const connected = candidates.find((node): node is Element => isElement(node) && node.isConnected);
    return connected ?? document.documentElement;
  }

  #text(): string {
    const [key, params] = this.#message;
    return messageWhenReady(key, params, localeOf(this.#element())) ?? '';
  }
}

/** A Lit directive that shows a message, as text or in an attribute, and follows the `lang` of its place. */
export const translated: (key: string, params?: MessageParams) => DirectiveResult = directive(TranslatedDirective);
