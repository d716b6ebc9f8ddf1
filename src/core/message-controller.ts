import type { ReactiveControllerHost } from 'lit';
import type { MessageParams } from '../i18n/translate.js';
import { LocaleController } from './locale.js';

const attributeFor = (name: string): string => `${name.replace(/[A-Z]/g, '-$&').toLowerCase()}-key`;

/**
 * Translates a Lit component, which names its texts and gives each a default key. One instance overrides the key of
 * `emptyText` with the attribute `empty-text-key`.
 */
export class MessageController<Name extends string = string> extends LocaleController {
  readonly #host: ReactiveControllerHost & Element;
  readonly #defaultKeys: Readonly<Record<Name, string>>;
  #overrides?: MutationObserver;

  constructor(host: ReactiveControllerHost & Element, defaultKeys = {} as Readonly<Record<Name, string>>) {
    super(host);
    this.#host = host;
    this.#defaultKeys = defaultKeys;
    if (host.isConnected) this.#watchOverrides();
  }

  /** The message for one of the component's named texts. */
  text(name: Name, params?: MessageParams): string {
    return this.t(this.#host.getAttribute(attributeFor(name)) || this.#defaultKeys[name], params);
  }

  override hostConnected(): void {
    super.hostConnected();
    // Lit connects a controller that is added late from within `super()`, when the fields do not exist yet.
    if (#host in this) this.#watchOverrides();
  }

  override hostDisconnected(): void {
    super.hostDisconnected();
    this.#overrides?.disconnect();
  }

  #watchOverrides(): void {
    this.#overrides ??= new MutationObserver(() => this.#host.requestUpdate());
    this.#overrides.observe(this.#host, { attributeFilter: Object.keys(this.#defaultKeys).map(attributeFor) });
  }
}
