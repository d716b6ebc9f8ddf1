import { html, LitElement, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { LocaleController } from '../../core/locale.js';
import { messageWhenReady, type MessageParams } from '../../i18n/translate.js';

/**
 * Shows a message as plain text, in the language of its place.
 *
 * @tag x-text
 * @slot - What shows while the message is loading, or when none is named.
 */
export class XText extends LitElement {
  /** The message's key. */
  @property() message = '';

  /** The values of the message's parameters. As an attribute, JSON. */
  @property({ type: Object }) params?: MessageParams;

  readonly #locale = new LocaleController(this);

  protected override render(): TemplateResult {
    const text = this.message ? messageWhenReady(this.message, this.params, this.#locale.locale) : undefined;
    // Tools that find elements by their text pass over a bare text node in a shadow root.
    return text === undefined ? html`<slot></slot>` : html`<span>${text}</span>`;
  }
}
