import { LitElement, type CSSResultGroup } from 'lit';
import type { MessageParams } from '../i18n/translate.js';
import { LocaleController } from './locale.js';
import { baseStyles } from './styles.js';
import { tokens } from './tokens.js';

/** What every element shares: the theme, and a locale that it follows live. */
export class CrosshatchElement extends LitElement {
  static override styles: CSSResultGroup = [tokens, baseStyles];

  readonly #locale = new LocaleController(this);

  /** @internal */
  get locale(): string {
    return this.#locale.locale;
  }

  /** @internal */
  t(key: string, params?: MessageParams): string {
    return this.#locale.t(key, params);
  }
}
