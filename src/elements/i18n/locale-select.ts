import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { toWords } from '../../core/attributes.js';
import { CrosshatchElement } from '../../core/element.js';
import { emit, type EventDetail } from '../../core/events.js';
import { chevronDownIcon, icon } from '../../core/icons.js';
import { localeOf, watchLanguage } from '../../core/locale.js';
import { setLocale } from '../../core/set-locale.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import { availableLocales } from '../../i18n/registry.js';
import { canonicalLocale, withParents } from '../../i18n/translate.js';
import { localeSelectStyles } from './locale-select-styles.js';
import { messages } from './messages.js';

export interface LocaleChangeDetail extends EventDetail {
  locale: string;
}

const GLOBE = 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M2 8h12M8 2c-3.2 3.3-3.2 8.7 0 12 3.2-3.3 3.2-8.7 0-12';

/** A language's name in that language: "Deutsch", "Français". */
function ownName(locale: string): string {
  const { baseName } = new Intl.Locale(locale);
  const name = new Intl.DisplayNames(locale, { type: 'language' }).of(baseName) ?? locale;
  return name.replace(/^\p{Script=Latin}|^\p{Script=Cyrillic}/u, (letter) => letter.toLocaleUpperCase(locale));
}

/**
 * Lets the user choose the language of the page, or of one element.
 *
 * @tag x-locale-select
 * @fires {CustomEvent<LocaleChangeDetail>} x-locale-change - The language changed, here or by other means.
 * @csspart select - The list of languages.
 * @csspart error - The message shown when a language cannot be loaded.
 */
export class XLocaleSelect extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, textStyles, buttonStyles, localeSelectStyles];
  static override shadowRootOptions = { ...CrosshatchElement.shadowRootOptions, delegatesFocus: true };

  /** The languages to offer, in order; as an attribute, `"en de fi"`. By default, all that have messages. */
  @property({ converter: toWords }) locales?: readonly string[];

  /** The id of the element whose language is chosen. By default it is the page's. */
  @property() for = '';

  /** Keeps the user's choice in `localStorage`, and restores it on the next visit. */
  @property({ type: Boolean }) remember = false;

  /** Whether the user is kept from choosing. */
  @property({ type: Boolean, reflect: true }) disabled = false;

  /** The accessible name. By default, "Language". */
  @property() label = '';

  /** The key of the accessible name. It wins over `label`. */
  @property({ attribute: 'label-key' }) labelKey = '';

  @state() private loading?: { locale: string; fromUser: boolean };
  @state() private failed?: string;

  #announced?: string;
  #stopWatching?: () => void;

  /** The chosen locale. Setting it switches to that language. */
  @property()
  get value(): string {
    return this.loading?.locale ?? this.#current;
  }

  set value(locale: string) {
    if (locale) void this.#choose(locale, false);
  }

  get #target(): Element | null {
    const root = this.getRootNode() as Partial<Document>;
    return this.for ? (root.getElementById?.(this.for) ?? null) : document.documentElement;
  }

  get #current(): string {
    return localeOf(this.#target ?? this);
  }

  get #offered(): string[] {
    return [...new Set((this.locales ?? availableLocales()).flatMap((locale) => canonicalLocale(locale) ?? []))];
  }

  get #storageKey(): string {
    return `crosshatch.locale.v1${this.for && `#${this.for}`}`;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#announced = this.#current;
    this.#stopWatching = watchLanguage(this, () => this.#followLang());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stopWatching?.();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('for')) this.#announced = this.#current;
    if (this.remember && (changed.has('remember') || changed.has('for'))) this.#restore();
  }

  protected override render(): TemplateResult {
    const offered = this.#offered;
    const chosen = canonicalLocale(this.value) ?? this.#current;
    const shown = withParents(chosen).find((locale) => offered.includes(locale)) ?? chosen;
    const option = (locale: string): TemplateResult =>
      html`<option value=${locale} lang=${locale} .selected=${live(locale === shown)}>${ownName(locale)}</option>`;
    return html`
      <div class="control">
        ${icon(GLOBE)}
        <select
          part="select"
          aria-label=${this.labelKey ? this.t(this.labelKey) : this.label || this.t(messages.label)}
          aria-busy=${!!this.loading}
          ?disabled=${this.disabled}
          @change=${(event: Event) => this.#choose((event.target as HTMLSelectElement).value, true)}
        >
          ${[...new Set([...offered, shown])].map(option)}
        </select>
        ${chevronDownIcon()}
      </div>
      ${this.failed ? this.#renderFailure(this.failed) : nothing}
    `;
  }

  #renderFailure(locale: string): TemplateResult {
    const retry = (): void => {
      this.focus();
      void this.#choose(locale, true);
    };
    return html`
      <span part="error" role="alert">${this.t(messages.failed, { language: ownName(locale) })}</span>
      <button class="button" @click=${retry}>${this.t(messages.retry)}</button>
    `;
  }

  async #choose(locale: string, fromUser: boolean): Promise<void> {
    const choice = { locale, fromUser };
    this.loading = choice;
    this.failed = undefined;
    try {
      // With `for`, the element may not be in place yet.
      if (!this.hasUpdated) await this.updateComplete;
      const target = this.#target;
      if (!target) return console.warn(`<x-locale-select> finds no element with the id "${this.for}".`);
      await setLocale(locale, target);
      if (fromUser && this.remember && this.loading === choice) this.#store(locale);
    } catch (error) {
      console.warn(error);
      if (this.loading === choice) this.failed = canonicalLocale(locale);
    } finally {
      if (this.loading === choice) this.loading = undefined;
    }
  }

  #followLang(): void {
    const locale = this.#current;
    if (locale === this.#announced) return;
    this.#announced = locale;
    this.failed = undefined;
    this.requestUpdate();
    const fromUser = this.loading?.locale === locale && this.loading.fromUser;
    emit<LocaleChangeDetail>(this, 'x-locale-change', { locale, fromUser });
  }

  #store(locale: string): void {
    try {
      localStorage.setItem(this.#storageKey, locale);
    } catch {
      // Where storage is blocked or full, the choice lasts as long as the page.
    }
  }

  #restore(): void {
    try {
      const locale = canonicalLocale(localStorage.getItem(this.#storageKey) ?? '');
      // Without a list any language will do, since the application may add its messages later.
      if (locale && (!this.locales || this.#offered.includes(locale))) this.value = locale;
    } catch {
      // Where storage is blocked, there is nothing to restore.
    }
  }
}
