import { LitElement, type CSSResultGroup } from 'lit';
import type { MessageParams } from '../i18n/translate.js';
import { applyEarlyProperties } from './early-properties.js';
import { LocaleController } from './locale.js';
import { adoptAllStyles } from './style-sheets.js';
import { baseStyles } from './styles.js';
import { tokens } from './tokens.js';

type Translate = (key: string, params?: MessageParams) => string;

/** What every element shares: the theme, and a locale that it follows live. */
export class CrosshatchElement extends LitElement {
  static override styles: CSSResultGroup = [tokens, baseStyles];

  readonly #locale = new LocaleController(this);
  readonly #translate: Translate = (key, params) => this.#locale.t(key, params);

  /** @internal */
  declare readonly locale: string;
  /** @internal */
  declare readonly t: Translate;

  /** @internal */
  adoptedCallback(): void {
    adoptAllStyles(this);
  }

  /** @internal */
  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    if (this.ownerDocument === document) return super.createRenderRoot();
    const root = this.shadowRoot ?? this.attachShadow((this.constructor as typeof LitElement).shadowRootOptions);
    adoptAllStyles(this);
    return root;
  }

  /** @internal */
  protected override scheduleUpdate(): void | Promise<unknown> {
    if (!this.hasUpdated) applyEarlyProperties(this);
    return super.scheduleUpdate();
  }

  // These two are no public names, so what an application or a framework assigns to them is ignored.
  static {
    Object.defineProperties(this.prototype, {
      locale: {
        get(this: CrosshatchElement) {
          return this.#locale.locale;
        },
        set() {},
      },
      t: {
        get(this: CrosshatchElement) {
          return this.#translate;
        },
        set() {},
      },
    });
  }
}
